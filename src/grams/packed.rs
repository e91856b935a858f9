//! N-grams as a tightly packed trie: depth first, each node after its children.
//!
//! ```text
//! node:   LEB128(2 × bytes of index + has count)  LEB128(count)?  index
//! index:  for each child by word id: the id, then how far before this node the child starts
//! ```
//!
//! Numbers in the index take seven bits a byte, low bits first, as in LEB128. But the high bit is
//! set in every byte of an id and clear in every byte of a distance, so that bisection can land
//! on any byte and find the start of its entry.

use super::node::{Children, Node};
use crate::bytes::container::Container;
use crate::format::constants::tag;
use crate::format::error::{Error, attempt};
use core::ops::Range;

/// The most bytes in one number.
const MAX_DIGITS: usize = 10;

#[derive(Clone, Copy)]
pub(crate) struct Nodes {
    at: usize,
    pub len: usize,
    pub root: usize,
}

#[inline]
fn is_id(byte: u8) -> bool {
    byte >= 0x80
}

/// Reads digits from `bytes[*at]` on, as long as their high bit says `of_id`.
#[cfg_attr(favour_speed, inline(always))]
fn digits(bytes: &[u8], at: &mut usize, of_id: bool) -> Option<u64> {
    let (mut value, mut len) = (0, 0);
    while let Some(&byte) = bytes.get(*at).filter(|&&byte| is_id(byte) == of_id && len < MAX_DIGITS)
    {
        value |= u64::from(byte & 0x7F) << (7 * len);
        (*at, len) = (*at + 1, len + 1);
    }
    (len > 0).then_some(value)
}

#[inline(always)]
fn leb128(bytes: &[u8], at: &mut usize) -> Option<u64> {
    let start = *at;
    let low = digits(bytes, at, true).unwrap_or(0);
    let high = u64::from(*bytes.get(*at)?).checked_shl(7 * (*at - start) as u32)?;
    *at += 1;
    Some(high | low)
}

impl Nodes {
    #[inline]
    pub const fn parse(container: &Container<'_>) -> Result<Self, Error> {
        let mut fields = container.section(tag::NODES);
        let root = fields.up_to(fields.remaining());
        let len = fields.remaining();
        let nodes = Self { at: fields.table(len, 8), len, root };
        attempt!(fields.finish("nodes"));
        Ok(nodes)
    }

    /// The first `len` bytes of the nodes.
    #[inline(always)]
    fn bytes<'a>(&self, blob: &'a [u8], len: usize) -> Option<&'a [u8]> {
        blob.get(self.at..)?.get(..len)
    }

    /// The count of `node`, and where its index lies.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn read(&self, blob: &[u8], node: Node) -> Option<(Option<u64>, Range<usize>)> {
        let (bytes, mut at) = (self.bytes(blob, self.len)?, node.at);
        let head = leb128(bytes, &mut at)?;
        let count = if head & 1 == 1 { Some(leb128(bytes, &mut at)?) } else { None };
        (head / 2 <= (self.len - at) as u64).then(|| (count, at..at + (head / 2) as usize))
    }

    #[cfg_attr(favour_speed, inline(always))]
    pub fn next(&self, blob: &[u8], children: &mut Children) -> Option<(usize, usize)> {
        let (bytes, at) = (self.bytes(blob, children.range.end)?, &mut children.range.start);
        let id = usize::try_from(digits(bytes, at, true)?).ok()?;
        let distance = usize::try_from(digits(bytes, at, false)?).ok()?;
        Some((id, children.parent.at.checked_sub(distance).filter(|_| distance > 0)?))
    }

    #[inline(always)]
    pub fn find(
        &self,
        blob: &[u8],
        Children { parent, range, .. }: Children,
        id: usize,
    ) -> Option<usize> {
        let (bytes, Range { start: mut low, end: mut high }) =
            (self.bytes(blob, range.end)?, range);
        while low < high {
            let middle = low + (high - low) / 2;
            let earliest = low.max(middle.saturating_sub(2 * MAX_DIGITS));
            let pair = |at: usize| bytes.get(at - 1..=at);
            let is_start = |at| matches!(pair(at), Some(&[a, b]) if !is_id(a) && is_id(b));
            let start = (earliest + 1..=middle).rev().find(|&at| is_start(at)).unwrap_or(earliest);
            let mut rest = Children { parent, range: start..high, followers: None };
            let (found, child) = self.next(blob, &mut rest)?;
            match found.cmp(&id) {
                core::cmp::Ordering::Less => low = rest.range.start.max(middle + 1),
                core::cmp::Ordering::Equal => return Some(child),
                core::cmp::Ordering::Greater => high = start,
            }
        }
        None
    }
}
