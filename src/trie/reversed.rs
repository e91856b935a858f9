//! The trie of the reversed keys, which lets a search for near keys start from both ends.
//!
//! Its section holds the whole blob of a set. Only those searches and `verify` open it, each time
//! anew, so no other query pays for it in code or in the size of a reader.

use super::layout::Layout;
use crate::bytes::container::{Container, Raw};
use crate::format::constants::tag;
use crate::format::error::Error;
use crate::format::kind::Kind;

pub(crate) struct Reversed<'a> {
    pub blob: &'a [u8],
    pub layout: Layout,
}

impl<'a> Reversed<'a> {
    /// The bytes of the section in `blob`, if it has one.
    #[inline]
    pub fn section(blob: &'a [u8]) -> Option<&'a [u8]> {
        let mut fields = Container::open(Raw::bytes(blob)).ok()?.section(tag::REVERSED);
        let len = fields.remaining();
        blob.get(fields.table(len, 8)..)?.get(..len).filter(|_| len > 0)
    }

    #[inline]
    pub fn open(section: &'a [u8]) -> Result<Self, Error> {
        let container = Container::open_as(Raw::bytes(section), Kind::Set.bit())?;
        Ok(Self { blob: section, layout: Layout::parse(&container)? })
    }
}
