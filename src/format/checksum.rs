//! CRC-64/XZ. It catches every change confined to eight neighbouring bytes.

const POLYNOMIAL: u64 = 0xC96C_5795_D787_0F42;

/// Bytes taken in one step. Each costs a 2 kB table, so small targets take one.
const STRIDE: usize = if cfg!(feature = "std") { 8 } else { 1 };

/// `tables()[n][byte]` is the remainder of `byte` followed by `n` zero bytes.
#[allow(clippy::indexing_slicing, reason = "each index is below its bound")]
const fn tables() -> [[u64; 256]; STRIDE] {
    let mut tables = [[0; 256]; STRIDE];
    let mut byte = 0;
    while byte < 256 {
        let (mut remainder, mut bits) = (byte as u64, 0);
        while bits < 8 * STRIDE {
            remainder = (remainder >> 1) ^ ((remainder & 1) * POLYNOMIAL);
            tables[bits / 8][byte] = remainder;
            bits += 1;
        }
        byte += 1;
    }
    tables
}

static TABLES: [[u64; 256]; STRIDE] = tables();

/// The checksum of the bytes seen so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Checksum(pub u64);

impl Checksum {
    /// Takes in more bytes.
    #[allow(clippy::indexing_slicing, reason = "a byte indexes 256 entries")]
    pub fn update(&mut self, mut bytes: &[u8]) {
        // A page would have to download the table, and making it takes only microseconds.
        let tables = if cfg!(all(target_family = "wasm", not(feature = "std"))) {
            &tables()
        } else {
            &TABLES
        };
        let mut crc = !self.0;
        while let (8, Some((word, rest))) = (STRIDE, bytes.split_first_chunk()) {
            let mixed = (crc ^ u64::from_le_bytes(*word)).to_be_bytes();
            let parts = tables.iter().zip(mixed);
            crc = parts.fold(0, |sum, (table, byte)| sum ^ table[usize::from(byte)]);
            bytes = rest;
        }
        for &byte in bytes {
            crc = (crc >> 8) ^ tables[0][usize::from(crc as u8 ^ byte)];
        }
        self.0 = !crc;
    }
}
