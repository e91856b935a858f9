//! What can go wrong when reading.

use super::constants::{MAX_DISTANCE, VERSION};
use super::kind::Kind;
use core::fmt;

/// Why a blob cannot be opened, or a query cannot be answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The bytes do not start as a blob does.
    NotABlob,
    /// The blob is shorter than its header says.
    Truncated,
    /// The blob has this format version, which is newer than this reader.
    NewerVersion(u8),
    /// The blob holds a kind of data that was added after this reader was written.
    UnknownKind(u8),
    /// The blob is of this kind, and was opened as another.
    WrongKind(Kind),
    /// The suffix map's values are of another type than it was opened with.
    WrongValueType,
    /// The named part of the blob is inconsistent.
    Damaged(&'static str),
    /// The blob is over 512 MiB and the host has 32-bit addresses.
    TooLarge,
    /// The query needs ids, and the set or multimap was built without them.
    NoIds,
    /// A key or a value is longer than the buffer given for it.
    BufferTooSmall,
    /// The edit distance is above [`MAX_DISTANCE`](crate::MAX_DISTANCE).
    DistanceTooLarge,
    /// The keys were asked for as text, and some are not UTF-8.
    NotText,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotABlob => f.write_str("not a frostrie blob; make one with `frostrie build`"),
            Self::Truncated => f.write_str("the blob is cut short; copy or build it again"),
            Self::NewerVersion(found) => write!(
                f,
                "the blob has format version {found}, newer than this reader's {}; upgrade \
                 frostrie",
                VERSION
            ),
            Self::UnknownKind(code) => write!(
                f,
                "the blob is of unknown kind {code}; upgrade frostrie, or build the blob again"
            ),
            Self::WrongKind(found) => write!(f, "wrong kind of blob: its kind is {found}"),
            Self::WrongValueType => f.write_str("the blob's values are of another type"),
            Self::Damaged(part) => {
                write!(f, "the blob is damaged (bad {part}); copy or build it again")
            }
            Self::TooLarge => f.write_str("a blob over 512 MiB needs a 64-bit host"),
            Self::NoIds => f.write_str(
                "the blob has no ids; build it with `--ids`, or with its builder's `ids(true)`",
            ),
            Self::BufferTooSmall => f.write_str(
                "the buffer is too small; a key needs `max_key_len()` bytes, and a value its `len()`",
            ),
            Self::NotText => f.write_str("some keys are not UTF-8; take them as bytes"),
            Self::DistanceTooLarge => {
                write!(f, "the edit distance can be {MAX_DISTANCE} at most")
            }
        }
    }
}

impl core::error::Error for Error {}

/// Fails with [`Error::Damaged`] unless `holds`.
pub(crate) const fn ensure(holds: bool, part: &'static str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Damaged(part)) }
}

/// `?` for `const fn`.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(crate) use attempt;
