//! Compressed strings, of which each key has one or more. Any can be read in place, alone.
//!
//! A value is a *stem*, which it takes from its key, and then a *tail*, which is spelt in tokens.
//! All values lie in one stream of bits, in the order of their keys' ids. Each starts with a *head*,
//! which gives its stem, whether it is its key's last value, and where its tail is:
//!
//! ```text
//! [head]                     no tail
//! [head][token][token]...    the tail follows, up to a token that has no next context
//! [head][position]           the tail was spelt earlier in the stream
//! [head]                     the tail is frequent, and the head's entry has its position
//! ```
//!
//! Heads and tokens each have a [`PrefixCode`]. A token's entry points into a pool of bytes.
//!
//! The table records where the values of every few keys start. Finding a key's values so passes
//! over those of the keys before it in its group. Group 0 has no keys, and holds the frequent tails.

use super::edits::Stem;
use crate::bits::groups::Groups;
use crate::bits::prefix_code::{PrefixCode, bits_at};
use crate::bytes::container::Container;
use crate::bytes::source::low_bits;
use crate::format::coded::{
    END_BITS, MAX_GROUP_BITS, MAX_TOKEN_LEN, SKIP_BITS, TAIL_EARLIER, TAIL_FOLLOWS, TAIL_LISTED,
};
use crate::format::constants::{MAX_KEY_LEN, bit_width, tag};
use crate::format::error::{Error, attempt, ensure};
use crate::format::kind::Kind;
use crate::trie::layout::Layout;
use crate::tuning::loads::copy;
use crate::tuning::{Cpu, FAVOURS_SPEED};

/// The context of every head, and of the first token of a tail.
const FIRST_CONTEXT: usize = 1;
/// A token of up to this many bytes is copied by one load and one store.
const SHORT_TOKEN: usize = 16;

#[derive(Clone, Copy, Debug)]
pub struct Coded {
    pub(crate) pairs: u64,
    pub(crate) are_text: bool,
    /// No value is longer, and no tail gives more bytes even if it is damaged.
    pub(crate) max_len: usize,
    /// A group has `1 << group_bits` keys.
    group_bits: usize,
    /// The bits in which a token's entry states its length, less one.
    len_bits: usize,
    heads: PrefixCode,
    tokens: PrefixCode,
    pool_at: usize,
    pool_len: usize,
    groups: Groups,
    /// The stream's first bit in the blob, and the one after its last.
    start: usize,
    end: usize,
}

/// One value, with its tail still to be read.
pub struct Head {
    pub(crate) stem: Stem,
    /// The first bit of the tail, if it has one.
    pub(crate) tail: Option<usize>,
    pub(crate) is_last: bool,
    /// Whether the tail starts at `end`, and so lies before the next head.
    tail_follows: bool,
    end: usize,
}

impl Coded {
    pub(crate) const fn parse(container: &Container<'_>, layout: &Layout) -> Result<Self, Error> {
        let (mut fields, keys) = (container.section(tag::CODED), layout.len);
        let pairs = fields.number();
        let are_text = fields.up_to(1) == 1;
        let max_len = fields.up_to(MAX_KEY_LEN);
        let group_bits = fields.up_to(MAX_GROUP_BITS);
        let heads = PrefixCode::parse(&mut fields);
        let len_bits = fields.up_to(bit_width(MAX_TOKEN_LEN as u64 - 1));
        let tokens = PrefixCode::parse(&mut fields);
        let pool_len = fields.up_to(usize::MAX);
        let pool_at = fields.table(pool_len, 8);
        let groups = Groups::parse(&mut fields, keys.div_ceil(1 << group_bits).saturating_add(1));
        let start = 8 * fields.table(groups.members, 1);
        // Each value takes a bit at least.
        fields.require(keys as u64 <= pairs && pairs <= groups.members as u64);
        fields.require(layout.has_ids());
        fields.require(pairs == keys as u64 || matches!(container.kind, Kind::MultiMap));
        attempt!(fields.finish("coded values"));
        let end = start + groups.members;
        Ok(Self {
            pairs,
            are_text,
            max_len,
            group_bits,
            len_bits,
            heads,
            tokens,
            pool_at,
            pool_len,
            groups,
            start,
            end,
        })
    }

    /// The first bit of the values of the key with `id`.
    #[inline(always)]
    pub(crate) fn find(&self, blob: &[u8], cpu: Cpu, id: usize) -> usize {
        let group = (id >> self.group_bits).wrapping_add(1);
        let mut bit = self.start.wrapping_add(self.groups.get(blob, cpu, group).start);
        let mut keys_before = id % (1 << self.group_bits);
        while keys_before > 0 {
            let Some(head) = self.head(blob, bit) else { break };
            bit = self.after(blob, &head);
            keys_before -= usize::from(head.is_last);
        }
        bit
    }

    /// The head at `bit`, unless that is outside the stream.
    #[cfg_attr(favour_speed, inline(always))]
    pub(crate) fn head(&self, blob: &[u8], bit: usize) -> Option<Head> {
        if !(self.start..self.end).contains(&bit) {
            return None;
        }
        let code = self.heads.read(blob, bit, FIRST_CONTEXT);
        let entry = self.heads.entry(blob, code.symbol);
        let (place, rest) = (entry >> 1 & 3, entry >> 3);
        let mut end = code.end;
        let tail = match place {
            TAIL_FOLLOWS => Some(end),
            TAIL_LISTED => Some(self.start.wrapping_add(rest as usize)),
            TAIL_EARLIER => {
                // The position is less than the head's own, so it needs no more bits than that.
                let width = bit_width((bit - self.start) as u64);
                end = end.wrapping_add(width);
                Some(self.start.wrapping_add(low_bits(bits_at(blob, code.end), width) as usize))
            }
            _ => None,
        };
        let stem = unpack_stem(if place == TAIL_LISTED { 0 } else { rest });
        Some(Head { stem, tail, is_last: entry & 1 == 1, tail_follows: place == TAIL_FOLLOWS, end })
    }

    /// The first bit of the value after the one that `head` starts.
    #[cfg_attr(favour_speed, inline(always))]
    pub(crate) fn after(&self, blob: &[u8], head: &Head) -> usize {
        let (mut bit, mut context) = (head.end, FIRST_CONTEXT * usize::from(head.tail_follows));
        while context != 0 && bit < self.end {
            let code = self.tokens.read(blob, bit, context);
            (bit, context) = (code.end, code.next_context);
        }
        bit
    }

    /// Where the bytes of the token `symbol` start in the pool, and how many they are.
    #[cfg_attr(favour_speed, inline(always))]
    const fn token(&self, blob: &[u8], symbol: usize) -> (usize, usize) {
        let entry = self.tokens.entry(blob, symbol);
        ((entry >> self.len_bits) as usize, low_bits(entry, self.len_bits) as usize + 1)
    }

    /// Checks each token, that each group starts where the one before ends, and the number of pairs.
    pub(crate) fn verify(&self, blob: &[u8], keys: usize) -> Result<(), Error> {
        let pool = blob.get(self.pool_at..self.pool_at + self.pool_len).unwrap_or_default();
        let is_sound = |symbol| {
            let (at, len) = self.token(blob, symbol);
            let bytes = pool.get(at..at.wrapping_add(len));
            bytes.is_some_and(|bytes| !self.are_text || core::str::from_utf8(bytes).is_ok())
        };
        ensure((0..self.tokens.symbols).all(is_sound), "coded values")?;

        let start_of = |group| self.groups.get(blob, Cpu::PORTABLE, group).start;
        let mut bit = if keys == 0 { self.end } else { self.start.wrapping_add(start_of(1)) };
        let (mut pairs, mut id) = (0, 0);
        while let Some(head) = self.head(blob, bit) {
            let latest_tail = head.end.min(self.end - 1);
            let has_tail = head.tail.is_none_or(|tail| (self.start..=latest_tail).contains(&tail));
            bit = self.after(blob, &head);
            pairs += 1;
            id += usize::from(head.is_last);
            let starts_group = head.is_last && id < keys && id % (1 << self.group_bits) == 0;
            let is_found =
                !starts_group || start_of((id >> self.group_bits) + 1) == bit - self.start;
            ensure(has_tail && is_found && (head.is_last || bit < self.end), "coded values")?;
        }
        ensure(bit == self.end && id == keys, "coded values")?;
        ensure(pairs == self.pairs, "number of pairs")
    }
}

/// A head's entry has its stem as `[counts from the end: 1 | end | skip | shift]`. The field `end` is
/// the stem's length, or else the number of bytes that it leaves at the key's end.
#[inline(always)]
fn unpack_stem(bits: u64) -> Stem {
    let end = low_bits(bits >> 1, END_BITS) as usize;
    let skip = low_bits(bits >> (1 + END_BITS), SKIP_BITS) as usize;
    let (cut, max_len) = if bits & 1 == 1 { (end, usize::MAX) } else { (0, end) };
    Stem { skip, cut, max_len, shift: (bits >> (1 + END_BITS + SKIP_BITS)) as u32 }
}

/// The tokens of a tail that are still to be read.
#[derive(Clone, Copy)]
pub struct Tail<'a> {
    blob: &'a [u8],
    table: &'a Coded,
    bit: usize,
    /// The context of the next token, or 0 after the last.
    context: usize,
    /// How many more bytes the tail may give. Each token has one at least, so this bounds the work.
    budget: usize,
}

impl<'a> Tail<'a> {
    pub(crate) const fn new(blob: &'a [u8], table: &'a Coded, bit: usize) -> Self {
        Self { blob, table, bit, context: FIRST_CONTEXT, budget: table.max_len }
    }

    /// The length of the next token, and the rest of the blob from its first byte.
    #[cfg_attr(favour_speed, inline(always))]
    const fn advance(&mut self) -> Option<(usize, &'a [u8])> {
        if self.context == 0 || self.bit >= self.table.end {
            return None;
        }
        let code = self.table.tokens.read(self.blob, self.bit, self.context);
        let (at, len) = self.table.token(self.blob, code.symbol);
        match self.blob.split_at_checked(self.table.pool_at.wrapping_add(at)) {
            Some((_, rest)) if len <= rest.len() && len <= self.budget => {
                self.bit = code.end;
                self.context = code.next_context;
                self.budget -= len;
                Some((len, rest))
            }
            _ => None,
        }
    }

    pub(crate) const fn len(mut self) -> usize {
        while self.advance().is_some() {}
        self.table.max_len - self.budget
    }

    /// The loop of [`copy_to`](Self::copy_to).
    #[inline(always)]
    pub(crate) fn decode(mut self, buffer: &mut [u8]) -> Option<usize> {
        let mut written = 0;
        while let Some((len, bytes)) = self.advance() {
            let room = buffer.get_mut(written..)?;
            match (room.first_chunk_mut::<SHORT_TOKEN>(), bytes.first_chunk()) {
                (Some(room), Some(bytes)) if FAVOURS_SPEED && len <= SHORT_TOKEN => *room = *bytes,
                _ => copy(room.get_mut(..len)?, bytes),
            }
            written += len;
        }
        Some(written)
    }
}

impl<'a> Iterator for Tail<'a> {
    type Item = &'a [u8];

    #[inline]
    fn next(&mut self) -> Option<&'a [u8]> {
        self.advance().and_then(|(len, bytes)| bytes.get(..len))
    }
}
