//! The four cases and their names.

use crate::part::Part;
use core::fmt;
use core::str::FromStr;

/// A grammatical case. It parses from its Icelandic or English name, short or full, in capitals
/// or not: `þgf`, `dat`, `þágufall`, `dative`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    /// Nefnifall, `nf`.
    Nominative,
    /// Þolfall, `þf`.
    Accusative,
    /// Þágufall, `þgf`.
    Dative,
    /// Eignarfall, `ef`.
    Genitive,
}

impl Case {
    /// The cases in their usual order, which is that of the columns of [`RULES`](crate::RULES).
    pub const ALL: [Self; 4] = [Self::Nominative, Self::Accusative, Self::Dative, Self::Genitive];
}

const NAMES: [[&str; 4]; 4] = [
    ["nf", "nom", "nefnifall", "nominative"],
    ["þf", "acc", "þolfall", "accusative"],
    ["þgf", "dat", "þágufall", "dative"],
    ["ef", "gen", "eignarfall", "genitive"],
];

impl FromStr for Case {
    type Err = UnknownCase;

    fn from_str(text: &str) -> Result<Self, UnknownCase> {
        let given = || Part(text).chars().flat_map(char::to_lowercase);
        let index =
            NAMES.iter().position(|names| names.iter().any(|name| given().eq(name.chars())));
        index.map(|index| Self::ALL[index]).ok_or(UnknownCase)
    }
}

/// The text is not the name of a [`Case`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownCase;

impl fmt::Display for UnknownCase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("unknown case; use nf, þf, þgf or ef, or nom, acc, dat or gen, or a full name")
    }
}

impl core::error::Error for UnknownCase {}
