//! Pairs → the section of coded values.

use super::heads::{Heads, Place, Value};
use super::stems::Stems;
use super::token_code::TokenCode;
use crate::bits::Bits;
use crate::container::Blob;
use crate::error::{Result, limit};
use crate::groups::Groups;
use crate::intern::Interner;
use crate::pairs::Pairs;
use crate::scratch::Scratch;
use crate::tokens::speller::spell_all;
use crate::tokens::token::{Piece, Sample};
use crate::tokens::values::Vocabulary;
use crate::workers::Workers;
use frostrie::Kind;
use frostrie::format::coded::MAX_SYMBOLS;
use frostrie::format::{MAX_KEY_LEN, bit_width, tag};

/// A group holds so many keys that it has about this many bits. Its start takes about 10 bits to
/// record, and a lookup passes over half of it.
const BITS_IN_GROUP: usize = 128;
const MOST_KEYS_IN_GROUP: usize = 8;

/// The values of all keys, split into stems and tails.
#[derive(Default)]
struct Split {
    values: Vec<Value>,
    tails: Interner<u8>,
    max_len: usize,
    has_binary: bool,
}

impl Split {
    fn new(pairs: &mut Pairs) -> Result<Self> {
        let (mut split, mut stems) = (Self::default(), Stems::default());
        pairs.each_key(|key, values| {
            values.iter().for_each(|value| stems.count(key, value));
            Ok(())
        })?;
        split.tails.intern(&[]);
        pairs.each_key(|key, values| {
            for (index, value) in values.iter().enumerate() {
                let (stem, tail) = stems.split(key, value);
                let tail = split.tails.intern(tail);
                split.values.push(Value { stem, tail, is_last: index + 1 == values.len() });
                split.max_len = split.max_len.max(value.len());
                split.has_binary = split.has_binary || std::str::from_utf8(value).is_err();
            }
            limit(split.tails.len(), i32::MAX as usize, "distinct values")
        })?;
        split.tails.seal();
        Ok(split)
    }

    fn samples(&self) -> Vec<Sample<'_>> {
        let mut uses = vec![0_u32; self.tails.len()];
        for value in &self.values {
            uses[value.tail as usize] = uses[value.tail as usize].saturating_add(1);
        }
        let samples = (0..).zip(uses).flat_map(|(number, uses)| {
            let tail = self.tails.get(number);
            let is_text = !self.has_binary || std::str::from_utf8(tail).is_ok();
            Piece::all(0, tail, is_text).map(move |piece| Sample { piece, uses })
        });
        samples.collect()
    }
}

/// A blob of `kind` that has only the values of `pairs`, or nothing if there are none, or they are
/// beyond its limits.
pub(crate) fn compress(pairs: &mut Pairs, kind: Kind, workers: &Workers) -> Result<Option<Blob>> {
    let scratch = &workers.scratch;
    let split = Split::new(pairs)?;
    if split.values.is_empty() || split.max_len > MAX_KEY_LEN {
        return Ok(None);
    }
    let samples = split.samples();
    let vocabulary = Vocabulary::learn(&samples, workers)?;
    let (spellings, tail_costs) =
        spell_all(&samples, workers, |piece, spelling| vocabulary.spell(piece, spelling))?;
    drop(samples);
    let heads = Heads::new(&split.values, &tail_costs);
    if heads.symbol_count().max(vocabulary.tokens().len()) > MAX_SYMBOLS {
        return Ok(None);
    }
    let follows =
        |&(index, _): &(usize, &Value)| matches!(heads.place(index), Place::Follows { .. });
    let following = split.values.iter().enumerate().filter(follows).map(|(_, value)| value.tail);
    let spelt = heads.listed.iter().copied().chain(following);
    let text = Vec::from_iter(spelt.flat_map(|tail| spellings.get(tail)).copied());
    let tokens = TokenCode::new(vocabulary.tokens(), &text);
    drop(text);
    scratch.go_on()?;

    let stream = Stream::new(&split.values, &heads, &tokens, &spellings);
    let group_bits = stream.group_bits();
    let mut blob = Blob::new(kind);
    blob.version = 3;
    let section = blob.section(tag::CODED);
    section.sizes([split.values.len(), usize::from(!split.has_binary), split.max_len, group_bits]);
    heads.write(&stream.tail_starts, section);
    tokens.write(section);
    stream.groups(group_bits, scratch)?.write(section)?;
    section.bits(&stream.bits);
    Ok(Some(blob))
}

/// The heads and the tails as bits.
struct Stream {
    bits: Bits,
    /// The first position at which each tail is spelt.
    tail_starts: Vec<u64>,
    /// The position of each key's first head, and then the stream's length.
    key_starts: Vec<usize>,
}

impl Stream {
    fn new(
        values: &[Value],
        heads: &Heads,
        tokens: &TokenCode<'_>,
        spellings: &Interner<u32>,
    ) -> Self {
        let (mut bits, mut tail_starts) = (Bits::default(), vec![u64::MAX; spellings.len()]);
        for &tail in &heads.listed {
            tail_starts[tail as usize] = bits.len() as u64;
            tokens.push(&mut bits, spellings.get(tail));
        }
        let mut key_starts = vec![bits.len()];
        for (index, value) in values.iter().enumerate() {
            let pointer_bits = bit_width(bits.len() as u64);
            let tail_start = &mut tail_starts[value.tail as usize];
            heads.push(&mut bits, index);
            match heads.place(index) {
                Place::Follows { .. } => {
                    *tail_start = (bits.len() as u64).min(*tail_start);
                    tokens.push(&mut bits, spellings.get(value.tail));
                }
                Place::Earlier { .. } => bits.push(*tail_start, pointer_bits),
                Place::None { .. } | Place::Listed { .. } => {}
            }
            if value.is_last {
                key_starts.push(bits.len());
            }
        }
        Self { bits, tail_starts, key_starts }
    }

    fn group_bits(&self) -> usize {
        let keys = self.key_starts.len() - 1;
        let keys_in_group = (BITS_IN_GROUP * keys).div_ceil(self.bits.len().max(1));
        bit_width(keys_in_group.clamp(1, MOST_KEYS_IN_GROUP) as u64 - 1)
    }

    /// Groups whose members are the stream's bits.
    fn groups(&self, group_bits: usize, scratch: &Scratch) -> Result<Groups> {
        let (key_starts, end) = self.key_starts.split_at(self.key_starts.len() - 1);
        let (mut groups, mut start) = (Groups::new(scratch), 0);
        for &end in key_starts.iter().step_by(1 << group_bits).chain(end) {
            (std::mem::replace(&mut start, end)..end).for_each(|_| groups.add_member());
            groups.close_group()?;
        }
        Ok(groups)
    }
}
