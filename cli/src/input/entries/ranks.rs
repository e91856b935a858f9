//! `--values rank`: the first of `n` keys gets `n`, and the last 1.

use super::Take;
use crate::input::origins::Origins;
use crate::input::place::Place;
use anyhow::Result;
use frostrie::Value;

/// The keys so far, which wait until it is known how many there are.
#[derive(Default)]
pub struct Ranks {
    /// The keys, end to end.
    bytes: Vec<u8>,
    ends: Vec<usize>,
    origins: Origins,
}

impl Ranks {
    pub fn push(&mut self, key: &[u8], place: Place<'_>) -> Result<()> {
        self.bytes.extend(key);
        self.ends.push(self.bytes.len());
        self.origins.push(place);
        Ok(())
    }

    pub fn finish(self, take: &mut Take<'_>) -> Result<()> {
        let mut start = 0;
        for (index, &end) in self.ends.iter().enumerate() {
            let rank = Value::Int((self.ends.len() - index) as u64);
            let place = self.origins.place(index as u64);
            take(&self.bytes[start..end], rank, place).map_err(|error| place.locate(error))?;
            start = end;
        }
        Ok(())
    }
}
