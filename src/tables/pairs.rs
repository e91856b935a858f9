//! The two ways to store string values that come in pieces.

use super::coded::Coded;
use super::edits::Edits;
use crate::bytes::container::Container;
use crate::format::constants::tag;
use crate::format::error::{Error, attempt};
use crate::format::kind::Kind;
use crate::trie::layout::Layout;

/// The values of a multimap or of a compressed map.
#[derive(Clone, Copy, Debug)]
#[allow(clippy::large_enum_variant, reason = "a reader has one, and no heap to box it in")]
pub(crate) enum Pairs {
    Edits(Edits),
    Coded(Coded),
}

impl Pairs {
    pub const fn parse(container: &Container<'_>, layout: &Layout) -> Result<Self, Error> {
        if matches!(container.kind, Kind::MultiMap) && container.section(tag::CODED).is_empty() {
            return Ok(Self::Edits(attempt!(Edits::parse(container, layout))));
        }
        Ok(Self::Coded(attempt!(Coded::parse(container, layout))))
    }

    pub const fn count(&self) -> u64 {
        match self {
            Self::Edits(edits) => edits.pairs,
            Self::Coded(coded) => coded.pairs,
        }
    }

    /// Whether every value is UTF-8.
    pub const fn are_text(&self) -> bool {
        match self {
            Self::Edits(edits) => edits.are_text,
            Self::Coded(coded) => coded.are_text,
        }
    }
}
