//! Bytes → characters, for automata that count in characters. Each byte that is part of no
//! character stands for one that equals no other.

use crate::format::constants::utf8_len;

/// The start of a character.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Pending {
    bytes: [u8; 4],
    pub len: u8,
}

impl Pending {
    /// Takes `byte`. Gives how many stray bytes that settles, and then the character it completes.
    #[inline(always)]
    pub fn push(&mut self, byte: u8) -> (usize, Option<char>) {
        let mut stray = 0;
        if byte & 0xC0 != 0x80 {
            stray = core::mem::take(&mut self.len).into();
            if byte.is_ascii() {
                return (stray, Some(byte.into()));
            }
        }
        self.bytes.get_mut(usize::from(self.len)).into_iter().for_each(|slot| *slot = byte);
        self.len += 1;
        if usize::from(self.len) < utf8_len(self.bytes[0]) {
            return (stray, None);
        }
        let bytes = self.bytes.get(..core::mem::take(&mut self.len).into()).unwrap_or_default();
        match core::str::from_utf8(bytes) {
            Ok(text) => (stray, text.chars().next()),
            Err(_) => (stray + bytes.len(), None),
        }
    }
}
