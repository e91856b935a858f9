//! The symbols that label edges.
//!
//! A *unit* is one UTF-8 character if all keys are UTF-8, and one byte otherwise. A *symbol* is a
//! unit's index in the alphabet: first the common units in order, then the rare ones in order. A
//! common symbol is its own label; rare ones share one escape label.
//!
//! Bisection finds any unit. Two optional tables spare it: a direct one for single bytes, and a
//! hashed cache for longer units.

use crate::bytes::container::Fields;
use crate::bytes::source::{Source, low_bits};
use crate::format::constants::{NO_SYMBOL, bit_width, cache_slot, utf8_len};
use crate::trie::indices::Symbol;

/// The bytes of one unit, first byte lowest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Unit(pub u32);

impl Unit {
    pub fn of<'a>(bytes: impl DoubleEndedIterator<Item = &'a u8>) -> Self {
        Self(bytes.rfold(0, |unit, &byte| unit << 8 | u32::from(byte)))
    }

    /// The first `len` bytes.
    pub fn start(self, len: usize) -> Self {
        Self(low_bits(self.0.into(), 8 * len) as u32)
    }

    /// A number that sorts as the bytes do.
    pub fn order(self) -> u32 {
        self.0.swap_bytes()
    }

    #[inline(always)]
    pub fn byte(self, index: usize) -> u8 {
        (self.0 >> (8 * (index % 4))) as u8
    }
}

/// Every Unicode code point, and a little more.
const MAX_SYMBOLS: usize = 1 << 21;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Alphabet {
    pub is_utf8: bool,
    pub len: usize,
    /// The symbols below this are common. If any is rare, this is also the escape label.
    pub common: usize,
    /// The bits that tell one rare symbol from another.
    pub rare_bits: usize,
    unit_bytes: usize,
    unit_mask: u32,
    units_at: usize,
    direct_len: usize,
    direct_at: usize,
    cache_bits: usize,
    multiplier: u32,
    cache_at: usize,
}

impl Alphabet {
    pub const fn parse(fields: &mut Fields<'_>, planes: usize) -> Self {
        let is_utf8 = fields.up_to(1) == 1;
        let len = fields.up_to(MAX_SYMBOLS);
        let unit_bytes = fields.up_to(if is_utf8 { 4 } else { 1 });
        let direct_len = fields.up_to(if is_utf8 { 128 } else { 256 });
        let cache_bits = fields.up_to(16);
        let multiplier = fields.up_to(u32::MAX as usize) as u32;
        fields.require(unit_bytes > 0);
        let common = if len > 1 << planes { (1 << planes) - 1 } else { len };
        Self {
            is_utf8,
            len,
            common,
            rare_bits: bit_width((len - common).saturating_sub(1) as u64),
            unit_bytes,
            unit_mask: u32::MAX >> ((8 * unit_bytes).wrapping_neg() % 32),
            units_at: fields.table(len, 8 * unit_bytes),
            direct_len,
            direct_at: fields.table(direct_len, 16),
            cache_bits,
            multiplier,
            cache_at: fields.table(if cache_bits > 0 { 1 << cache_bits } else { 0 }, 16),
        }
    }

    #[inline(always)]
    pub fn is_common(&self, symbol: Symbol) -> bool {
        symbol.0 < self.common
    }

    /// What the label planes hold for an edge that has `symbol`.
    #[inline(always)]
    pub fn label(&self, symbol: Symbol) -> usize {
        symbol.0.min(self.common)
    }

    #[inline(always)]
    pub fn unit(&self, source: impl Source, symbol: Symbol) -> Unit {
        Unit(source.word(self.units_at + symbol.0 * self.unit_bytes) as u32 & self.unit_mask)
    }

    /// The length of the unit that starts with `lead`.
    #[inline(always)]
    pub fn unit_len(&self, lead: u8) -> usize {
        if lead >= 0xC0 && self.is_utf8 { utf8_len(lead) } else { 1 }
    }

    /// A table of symbols by byte that can be read with no check. It need not hold every one.
    #[inline(always)]
    pub fn direct_table(&self, source: impl Source) -> [u16; 256] {
        let mut table = [NO_SYMBOL; 256];
        let groups = table.chunks_exact_mut(4).take(self.direct_len / 4);
        for (index, four) in groups.enumerate() {
            let word = source.word(self.direct_at + 8 * index);
            four.copy_from_slice(&[0, 16, 32, 48].map(|shift| (word >> shift) as u16));
        }
        table
    }

    /// The symbol of the unit at `key[at]`, and where the unit ends.
    #[inline(always)]
    pub fn read(&self, source: impl Source, key: &[u8], at: usize) -> Option<(Symbol, usize)> {
        let lead = *key.get(at)?;
        if usize::from(lead) < self.direct_len {
            return Some(match source.word(self.direct_at + 2 * usize::from(lead)) as u16 {
                NO_SYMBOL => return None,
                symbol => (Symbol(symbol.into()), at + 1),
            });
        }
        let rest = key.get(at..)?;
        let pair = || rest.first_chunk().map(|&pair| u32::from(u16::from_le_bytes(pair)));
        let (unit, len) = if lead < 0xC0 || !self.is_utf8 {
            (lead.into(), 1)
        } else if lead < 0xE0 {
            (pair()?, 2)
        } else if lead < 0xF0 {
            (pair()? | u32::from(*rest.get(2)?) << 16, 3)
        } else {
            (u32::from_le_bytes(*rest.first_chunk()?), 4)
        };
        Some((self.symbol(source, Unit(unit))?, at + len))
    }

    #[inline(always)]
    pub fn symbol(&self, source: impl Source, unit: Unit) -> Option<Symbol> {
        let slot = cache_slot(unit.0, self.multiplier, self.cache_bits);
        let cached = Symbol(usize::from(source.word(self.cache_at + 2 * slot) as u16));
        if cached.0 < self.len && self.unit(source, cached) == unit {
            return Some(cached);
        }
        crate::tuning::hints::cold_path();
        self.bisect(source, unit)
    }

    /// Looks for `unit` among the common symbols, and then among the rare ones.
    #[inline(never)]
    fn bisect(&self, source: impl Source, unit: Unit) -> Option<Symbol> {
        let (mut low, mut len, mut is_rare) = (0, self.common, false);
        loop {
            while len > 1 {
                let middle = low + len / 2;
                let passed = self.unit(source, Symbol(middle)).order() <= unit.order();
                low = crate::tuning::hints::select_unpredictable(passed, middle, low);
                len -= len / 2;
            }
            if len == 1 && self.unit(source, Symbol(low)) == unit {
                return Some(Symbol(low));
            } else if is_rare {
                return None;
            }
            (low, len, is_rare) = (self.common, self.len - self.common, true);
        }
    }

    /// Whether the units are well formed and distinct, and the tables lead to them.
    pub fn is_sound(&self, source: impl Source) -> bool {
        let units_hold = (0..self.len).map(Symbol).all(|symbol| {
            let unit = self.unit(source, symbol);
            let (bytes, len) = (unit.0.to_le_bytes(), self.unit_len(unit.byte(0)));
            let (used, spare) = bytes.split_at(len);
            spare.iter().all(|&byte| byte == 0)
                && (!self.is_utf8 || core::str::from_utf8(used).is_ok())
                && self.bisect(source, unit) == Some(symbol)
                && self.read(source, used, 0) == Some((symbol, len))
        });
        units_hold
            && (0..self.direct_len).all(|byte| {
                let direct = self.read(source, &[byte as u8], 0).map(|(symbol, _)| symbol);
                direct == self.bisect(source, Unit(byte as u32))
            })
    }
}
