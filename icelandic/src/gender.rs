//! Whose name it is.

use core::fmt;
use core::str::FromStr;

/// Whether a name is a woman's or a man's. It parses from `female`, `f` or `kvk`, and from `male`,
/// `m` or `kk`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Gender {
    /// Kvenkyn.
    Female,
    /// Karlkyn.
    Male,
}

impl FromStr for Gender {
    type Err = UnknownGender;

    fn from_str(text: &str) -> Result<Self, UnknownGender> {
        let is_among = |names: [&str; 3]| names.iter().any(|name| name.eq_ignore_ascii_case(text));
        match (is_among(["female", "f", "kvk"]), is_among(["male", "m", "kk"])) {
            (true, _) => Ok(Self::Female),
            (_, true) => Ok(Self::Male),
            _ => Err(UnknownGender),
        }
    }
}

/// The text is not the name of a [`Gender`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownGender;

impl fmt::Display for UnknownGender {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("unknown gender; use female or male, or kvk or kk")
    }
}

impl core::error::Error for UnknownGender {}
