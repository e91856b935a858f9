//! The quick way to keep compressed values: an fst map from each key to its FSST-coded values.

use fsst::Compressor;
use std::mem::MaybeUninit;

pub struct FsstMap {
    /// For each key, where its values start in `records`.
    keys: fst::Map<Vec<u8>>,
    /// Each value is its codes, after a varint of twice their length, plus one if more values follow.
    records: Vec<u8>,
    symbols: Compressor,
}

impl FsstMap {
    /// `pairs` must be sorted.
    pub fn new(pairs: &[(String, Vec<u8>)]) -> Self {
        let symbols = Compressor::train(&pairs.iter().map(|(_, value)| &value[..]).collect());
        let (mut keys, mut records) = (fst::MapBuilder::memory(), Vec::new());
        for group in pairs.chunk_by(|a, b| a.0 == b.0) {
            keys.insert(&group[0].0, records.len() as u64).unwrap();
            for (index, (_, value)) in group.iter().enumerate() {
                let codes = symbols.compress(value);
                let mut head = 2 * codes.len() + usize::from(index + 1 < group.len());
                while head >= 0x80 {
                    records.push(head as u8 | 0x80);
                    head >>= 7;
                }
                records.push(head as u8);
                records.extend(codes);
            }
        }
        Self { keys: keys.into_map(), records, symbols }
    }

    pub fn bytes(&self) -> usize {
        self.keys.as_fst().size() + self.records.len() + 9 * self.symbols.symbol_table().len()
    }

    /// Copies each value of `key` into `buffer` in turn, and gives the bytes of all.
    pub fn read(&self, key: &str, buffer: &mut [MaybeUninit<u8>]) -> usize {
        let (mut at, mut total) = (self.keys.get(key).unwrap() as usize, 0);
        let decompressor = self.symbols.decompressor();
        loop {
            let mut head = 0;
            for shift in (0..).step_by(7) {
                head |= usize::from(self.records[at] & 0x7F) << shift;
                at += 1;
                if self.records[at - 1] < 0x80 {
                    break;
                }
            }
            total += decompressor.decompress_into(&self.records[at..at + head / 2], buffer);
            at += head / 2;
            if head % 2 == 0 {
                return total;
            }
        }
    }
}
