//! The suggestions that were given so far.

use alloc::vec::Vec;

/// A hash set of strings, with open addressing. A `BTreeSet` would take several times the code.
#[derive(Default)]
pub(super) struct Seen {
    /// At least half of the slots are free, so every search ends at one.
    slots: Vec<Option<Vec<u8>>>,
    len: usize,
}

impl Seen {
    /// Adds `string`, and tells whether it is new.
    #[inline]
    pub fn insert(&mut self, string: Vec<u8>) -> bool {
        if 2 * self.len >= self.slots.len() {
            let mut old = core::mem::take(self);
            self.slots.resize_with(4 * old.len + 16, || None);
            while let Some(slot) = old.slots.pop() {
                _ = slot.is_some_and(|string| self.insert(string));
            }
        }
        let mut index = string
            .iter()
            .fold(0, |hash: usize, &byte| (hash ^ usize::from(byte)).wrapping_mul(0x0100_0193));
        loop {
            index = index.wrapping_add(1).checked_rem(self.slots.len()).unwrap_or(0);
            match self.slots.get_mut(index) {
                Some(Some(other)) if *other != string => {}
                Some(free @ None) => {
                    *free = Some(string);
                    self.len += 1;
                    return true;
                }
                _ => return false,
            }
        }
    }
}
