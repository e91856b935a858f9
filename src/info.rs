//! What a blob is, told from its header alone.

use crate::container::{Container, Raw, verify_checksum};
use crate::{Error, format};
use core::fmt;

/// What a blob holds, and so which type opens it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A [`Set`](crate::Set).
    Set = 1,
    /// A [`Map`](crate::Map).
    Map = 2,
    /// A [`BytesMap`](crate::BytesMap).
    BytesMap = 3,
    /// A [`TextMap`](crate::TextMap).
    TextMap = 4,
    /// A [`SuffixMap`](crate::SuffixMap).
    SuffixMap = 5,
    /// [`Rules`](crate::Rules).
    Rules = 6,
    /// [`Ngrams`](crate::Ngrams).
    Ngrams = 7,
}

impl Kind {
    pub(crate) const fn from_code(code: u8) -> Option<Self> {
        Some(match code {
            1 => Self::Set,
            2 => Self::Map,
            3 => Self::BytesMap,
            4 => Self::TextMap,
            5 => Self::SuffixMap,
            6 => Self::Rules,
            7 => Self::Ngrams,
            _ => return None,
        })
    }

    /// This kind as a member of a set of kinds.
    pub(crate) const fn bit(self) -> u32 {
        1 << self as u32
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Set => "set",
            Self::Map => "map",
            Self::BytesMap => "bytes-map",
            Self::TextMap => "text-map",
            Self::SuffixMap => "suffix-map",
            Self::Rules => "rules",
            Self::Ngrams => "ngrams",
        })
    }
}

/// The header of a blob of any kind.
///
/// ```
/// # let blob = frostrie_encoder::SetBuilder::new().finish()?;
/// let info = frostrie::Info::new(&blob)?;
/// assert_eq!(info.kind(), frostrie::Kind::Set);
/// assert!(info.sections().any(|(name, _bytes)| name == "louds"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Info<'a>(Container<'a>);

impl<'a> Info<'a> {
    /// Reads the header, in constant time.
    pub const fn new(blob: &'a [u8]) -> Result<Self, Error> {
        Ok(Self(crate::error::attempt!(Container::open(Raw::bytes(blob)))))
    }

    /// What the blob holds.
    pub const fn kind(&self) -> Kind {
        self.0.kind
    }

    /// The blob's format version.
    pub const fn version(&self) -> u8 {
        self.0.version()
    }

    /// The name and size in bytes of each section. One that is newer than this reader is
    /// named `unknown`.
    pub fn sections(&self) -> impl Iterator<Item = (&'static str, usize)> + use<'a> {
        let mut table = self.0.table();
        core::iter::from_fn(move || table.next()).map(|(tag, fields)| {
            let name = format::tag::NAMES.get(usize::from(tag));
            (*name.unwrap_or(&"unknown"), fields.remaining())
        })
    }

    /// Checks the checksum alone, in one pass. That catches accidents; the readers' `verify`
    /// methods check the structure as well.
    pub fn verify_checksum(&self) -> Result<(), Error> {
        verify_checksum(&self.0.raw.in_place())
    }
}

impl fmt::Debug for Info<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Info").field("kind", &self.kind()).finish_non_exhaustive()
    }
}
