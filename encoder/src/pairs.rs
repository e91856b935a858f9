//! Sorted pairs of a key and a string value, kept so that they can be read more than once.

use crate::error::Result;
use crate::scratch::{Replay, Scratch, Spool};
use std::ops::Range;

pub(crate) struct Pairs {
    records: Replay,
    scratch: Scratch,
    /// The size of the records.
    pub bytes: usize,
}

impl Pairs {
    /// `spool` has a record for each pair, in the order of the keys.
    pub fn new(spool: Spool, scratch: &Scratch) -> Result<Self> {
        let bytes = spool.len.try_into().unwrap_or(usize::MAX);
        Ok(Self { records: spool.read()?, scratch: scratch.clone(), bytes })
    }

    /// Gives `take` each key, with its distinct values in byte order.
    pub fn each_key(&mut self, mut take: impl FnMut(&[u8], &[&[u8]]) -> Result<()>) -> Result<()> {
        let (mut key, mut record) = (Vec::new(), Vec::new());
        // The values of `key` so far lie end to end in `bytes`.
        let (mut bytes, mut spans) = (Vec::new(), Vec::<Range<usize>>::new());
        self.records.rewind()?;
        loop {
            self.scratch.go_on()?;
            let next = self.records.record(&mut record)?.map(|key_len| record.split_at(key_len));
            if !spans.is_empty() && next.is_none_or(|(next_key, _)| next_key != key) {
                if spans.len() == 1 {
                    take(&key, &[&bytes])?;
                } else {
                    let mut values = Vec::from_iter(spans.iter().map(|span| &bytes[span.clone()]));
                    values.sort_unstable();
                    values.dedup();
                    take(&key, &values)?;
                }
                spans.clear();
                bytes.clear();
            }
            let Some((next_key, value)) = next else { return Ok(()) };
            next_key.clone_into(&mut key);
            spans.push(bytes.len()..bytes.len() + value.len());
            bytes.extend(value);
        }
    }
}
