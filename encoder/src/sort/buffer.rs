//! Records in memory, and their sort. Each gets a *handle*, which holds the start of its key and its
//! place, so that sorting seldom has to look at the records.

use crate::error::Result;
use crate::scratch::{push_record, take_record};

/// The key bytes in a [`handle`].
const HEAD: usize = 11;

/// A number that sorts as `key` does as far as `HEAD` bytes tell, and then by `tie`.
#[inline]
pub fn handle(key: &[u8], tie: u32) -> u128 {
    let (mut bytes, len) = ([0; 16], key.len().min(HEAD));
    bytes[..len].copy_from_slice(&key[..len]);
    bytes[HEAD] = key.len().min(HEAD + 1) as u8;
    u128::from_be_bytes(bytes) | u128::from(tie)
}

pub fn same_head(a: &u128, b: &u128) -> bool {
    a >> 32 == b >> 32
}

#[derive(Default)]
pub struct Buffer {
    records: Vec<u8>,
    count: usize,
    last_key: std::ops::Range<usize>,
    is_unsorted: bool,
}

impl Buffer {
    #[inline]
    pub fn push(&mut self, key: &[u8], value: &[u8]) {
        self.is_unsorted = self.is_unsorted || key < &self.records[self.last_key.clone()];
        push_record(&mut self.records, key, value);
        let key_end = self.records.len() - value.len();
        self.last_key = key_end - key.len()..key_end;
        self.count += 1;
    }

    pub fn is_unsorted(&self) -> bool {
        self.is_unsorted
    }

    /// The bytes of the records.
    pub fn len(&self) -> usize {
        self.records.len()
    }

    /// The bytes that it takes while it is being sorted.
    pub fn size(&self) -> usize {
        self.records.len() + if self.is_unsorted { self.count * size_of::<u128>() } else { 0 }
    }

    fn record(&self, handle: u128) -> (&[u8], &[u8]) {
        take_record(&mut &self.records[handle as u32 as usize..])
    }

    /// Sorts by heads, then each group that ties by its next bytes.
    fn sort(&self, handles: &mut [u128]) {
        let mut groups = vec![(handles, HEAD)];
        while let Some((group, depth)) = groups.pop() {
            group.sort_unstable();
            for tied in group.chunk_by_mut(same_head) {
                if tied.len() > 1 && usize::from((tied[0] >> 32) as u8) > HEAD {
                    for entry in &mut *tied {
                        *entry = handle(&self.record(*entry).0[depth..], *entry as u32);
                    }
                    groups.push((tied, depth + HEAD));
                }
            }
        }
    }

    /// Gives every record to `take` in order.
    pub fn drain(&self, mut take: impl FnMut(&[u8], &[u8]) -> Result<()>) -> Result<()> {
        let (mut rest, mut handles) = (self.records.as_slice(), Vec::new());
        handles.reserve_exact(if self.is_unsorted { self.count } else { 0 });
        while !rest.is_empty() {
            let at = self.records.len() - rest.len();
            let (key, value) = take_record(&mut rest);
            match self.is_unsorted {
                true => handles.push(handle(key, at as u32)),
                false => take(key, value)?,
            }
        }
        self.sort(&mut handles);
        handles.into_iter().map(|entry| self.record(entry)).try_for_each(|(k, v)| take(k, v))
    }
}
