//! What can go wrong when building.

use std::path::PathBuf;
use std::{fmt, io};

/// Why a blob cannot be built.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// A key came twice, and no [`Duplicates`](crate::Duplicates) policy was chosen.
    #[non_exhaustive]
    Duplicate {
        /// The key.
        key: Vec<u8>,
        /// Which insertion first gave the key, counting from 0.
        first: u64,
        /// Which insertion gave it again.
        second: u64,
    },
    /// The values of one key, or the counts of one n-gram, add up to more than `u64::MAX`.
    #[non_exhaustive]
    Overflow {
        /// The key, or the n-gram's words with spaces between.
        key: Vec<u8>,
    },
    /// A map of integers was given a negative one.
    #[non_exhaustive]
    Negative {
        /// The key.
        key: Vec<u8>,
    },
    /// A map of fractions was given NaN, which has no place in their order.
    #[non_exhaustive]
    NotANumber {
        /// The key.
        key: Vec<u8>,
    },
    /// A merge keeps a key for which no input has a value of the builder's type.
    #[non_exhaustive]
    NoValue {
        /// The key.
        key: Vec<u8>,
    },
    /// The input passes a limit of the format.
    #[non_exhaustive]
    Limit {
        /// What there is too much of.
        what: &'static str,
        /// The most that is allowed.
        max: u64,
    },
    /// A row has another number of columns than the first row.
    #[non_exhaustive]
    Columns {
        /// The columns of the first row.
        expected: usize,
        /// The columns of this one.
        found: usize,
    },
    /// An n-gram has no words, or a row no columns.
    Empty,
    /// A language model cannot be made as asked, for this reason.
    Model(&'static str),
    /// An ARPA file is not sound, or cannot be read.
    #[non_exhaustive]
    Arpa {
        /// The line at which that showed, counting from 1.
        line: u64,
        /// What is wrong, and what to do about it.
        problem: String,
    },
    /// A temporary file could not be written or read.
    #[non_exhaustive]
    TempFile {
        /// The folder that it was in.
        dir: PathBuf,
        /// The cause.
        source: io::Error,
    },
    /// The writer given for the blob failed.
    Output(io::Error),
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Fails with [`Error::Limit`] if `amount` is over `max`.
pub(crate) fn limit(amount: usize, max: usize, what: &'static str) -> Result<()> {
    if amount > max { Err(Error::Limit { what, max: max as u64 }) } else { Ok(()) }
}

/// A key in quotes, cut short if it would flood a message.
pub(crate) fn quoted(key: &[u8]) -> String {
    const SHOWN: usize = 120;
    let cut = if key.len() > SHOWN { "…" } else { "" };
    format!("{:?}{cut}", String::from_utf8_lossy(&key[..key.len().min(SHOWN)]))
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Duplicate { key, .. } => write!(f, "the key {} is given twice", quoted(key)),
            Self::Overflow { key } => {
                write!(f, "overflow: the sum for {} is over {}", quoted(key), u64::MAX)
            }
            Self::Negative { key } => write!(f, "the value of {} is below zero", quoted(key)),
            Self::NotANumber { key } => {
                write!(f, "the value of {} is NaN, which is no number", quoted(key))
            }
            Self::NoValue { key } => write!(f, "no input has a value for the key {}", quoted(key)),
            Self::Limit { what, max } => write!(f, "too many {what}: the limit is {max}"),
            Self::Columns { expected, found } => {
                write!(f, "the row has {found} columns, but the first row has {expected}")
            }
            Self::Empty => f.write_str("the row has no words"),
            Self::Model(reason) => f.write_str(reason),
            Self::Arpa { line, problem } => write!(f, "line {line}: {problem}"),
            Self::TempFile { dir, source } => {
                write!(f, "cannot use a temporary file in {}: {source}", dir.display())
            }
            Self::Output(source) => write!(f, "cannot write the blob: {source}"),
        }
    }
}

impl std::error::Error for Error {}
