//! Lists of small integers, end to end. A short code names a member of the list that its context
//! picks: a link's target by the edge's label, or a token by the byte before it.

use crate::bytes::container::Fields;
use crate::bytes::source::{Source, below};
use crate::format::constants::MAX_LISTED;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lists {
    /// The members of all the lists. None if the section is absent.
    pub len: usize,
    starts_at: usize,
    member_bits: usize,
    member_mask: u32,
    members_at: usize,
}

impl Lists {
    pub const fn parse(fields: &mut Fields<'_>, lists: usize) -> Self {
        let (len, member_bits) = (fields.or_zero(MAX_LISTED), fields.or_zero(32));
        let starts_at = fields.table(if len > 0 { lists } else { 0 }, 16);
        let (member_mask, members_at) = (below(member_bits) as u32, fields.table(len, member_bits));
        Self { len, starts_at, member_bits, member_mask, members_at }
    }

    /// Where member `code` of `list` lies among all members.
    #[inline(always)]
    pub fn index(&self, source: impl Source, list: usize, code: usize) -> usize {
        usize::from(source.word(self.starts_at + 2 * list) as u16).wrapping_add(code)
    }

    #[inline(always)]
    pub fn get(&self, source: impl Source, list: usize, code: usize) -> usize {
        let bit = self.index(source, list, code).wrapping_mul(self.member_bits);
        (source.window(self.members_at, bit) as u32 & self.member_mask) as usize
    }
}
