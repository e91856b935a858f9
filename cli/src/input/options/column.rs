//! A column, as a flag picks it.

use std::fmt::{self, Display};
use std::ops::Range;
use std::str::FromStr;

/// Indices count from 0, though flags count from 1.
#[derive(Clone, PartialEq, Eq)]
pub enum Column {
    Index(usize),
    /// This column and all after it, written as `2-`.
    Rest(usize),
    Name(String),
}

impl FromStr for Column {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let start = text.strip_suffix('-');
        match start.unwrap_or(text).parse::<usize>() {
            Ok(0) => Err("columns count from 1"),
            Ok(number) if start.is_some() => Ok(Self::Rest(number - 1)),
            Ok(number) => Ok(Self::Index(number - 1)),
            Err(_) => Ok(Self::Name(text.trim().into())),
        }
    }
}

impl Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Index(index) => write!(f, "{}", index + 1),
            Self::Rest(index) => write!(f, "{}-", index + 1),
            Self::Name(name) => f.write_str(&crate::print::quoted(name)),
        }
    }
}

impl Column {
    /// Its index among columns that have `names`. A name in another case fits if none fits better.
    pub fn find(&self, names: &[impl AsRef<[u8]>]) -> Option<usize> {
        let wanted = match self {
            Self::Index(index) | Self::Rest(index) => return Some(*index),
            Self::Name(name) => name,
        };
        let names = || names.iter().map(AsRef::as_ref);
        names().position(|name| name == wanted.as_bytes()).or_else(|| {
            let wanted = wanted.to_lowercase();
            names().position(|name| String::from_utf8_lossy(name).to_lowercase() == wanted)
        })
    }

    /// The indices that it stands for, if the first of them is `start`.
    pub fn span(&self, start: usize) -> Range<usize> {
        start..if matches!(self, Self::Rest(_)) { usize::MAX } else { start + 1 }
    }
}
