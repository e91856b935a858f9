//! A blob as base64 text, URL-safe or standard, read where it lies: each load decodes the few
//! characters around it.

use super::source::Source;
use crate::tuning::Cpu;

/// The six bits that `char` stands for, if it is in either alphabet.
pub(crate) const fn sextet(char: u8) -> Option<u8> {
    Some(match char {
        b'A'..=b'Z' => char - b'A',
        b'a'..=b'z' => char - b'a' + 26,
        b'0'..=b'9' => char - b'0' + 52,
        b'-' | b'+' => 62,
        b'_' | b'/' => 63,
        _ => return None,
    })
}

/// What a character adds to its group's three bytes, for each of its four places in a group.
#[allow(clippy::indexing_slicing, reason = "evaluated by the compiler")]
static PLACES: [[u32; 256]; 4] = {
    let mut places = [[0; 256]; 4];
    let mut index = 0;
    while index < 4 * 256 {
        let (place, char) = (index / 256, index % 256);
        if let Some(bits) = sextet(char as u8) {
            places[place][char] = ((bits as u32) << (26 - 6 * place)).swap_bytes();
        }
        index += 1;
    }
    places
};

#[inline(always)]
#[allow(clippy::indexing_slicing, reason = "a byte indexes 256 entries")]
fn group(chars: &[u8]) -> u64 {
    let parts = PLACES.iter().zip(chars);
    parts.fold(0, |bytes, (place, &char)| bytes | place[usize::from(char)]).into()
}

/// The decoded bytes of `chars`, from byte `start` on.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    chars: &'a [u8],
    start: usize,
    cpu: Cpu,
}

impl<'a> Text<'a> {
    pub(crate) const fn new(chars: &'a [u8]) -> Self {
        Self { chars, start: 0, cpu: Cpu::PORTABLE }
    }
}

/// Bytes `skip..skip + 8` of four groups. The last is needed only when `skip` is 2.
#[inline(never)]
fn decode_portably(chars: &[u8; 16], skip: usize) -> u64 {
    let (second, third) = (group(&chars[4..8]), group(&chars[8..12]));
    let low = group(&chars[..4]) | second << 24 | third << 48;
    let high = third >> 16 | group(&chars[12..14]) << 8;
    ((u128::from(high) << 64 | u128::from(low)) >> (8 * skip % 32)) as u64
}

impl Source for Text<'_> {
    #[cfg_attr(favour_speed, inline(always))]
    fn word(self, at: usize) -> u64 {
        #[cold]
        fn near_the_end(rest: &[u8], skip: usize) -> u64 {
            let mut padded = [0; 16];
            padded.iter_mut().zip(rest).for_each(|(to, from)| *to = *from);
            decode_portably(&padded, skip)
        }
        let at = self.start.wrapping_add(at);
        let rest = self.chars.get((at / 3).wrapping_mul(4)..).unwrap_or_default();
        match rest.first_chunk() {
            Some(chars) => match self.cpu.decode_base64(chars, at % 3) {
                Some(word) => word,
                None => decode_portably(chars, at % 3),
            },
            None => near_the_end(rest, at % 3),
        }
    }

    fn on(self, cpu: Cpu) -> Self {
        Self { cpu, ..self }
    }

    #[inline(always)]
    fn narrow(self, at: usize, _len: usize) -> Option<Self> {
        Some(Self { start: self.start.wrapping_add(at), ..self })
    }
}
