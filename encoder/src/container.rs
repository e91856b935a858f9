//! Sections, and the container that they are written in.

use crate::bits::Bits;
use crate::error::{Error, Result};
use crate::scratch::{Spool, Varint};
use frostrie::Kind;
use frostrie::format::{Checksum, MAGIC, MAX_EXPANSION, TRAILER_BYTES, bit_width, tag};
use std::io::Write;

/// A section being written: parameters and tables, in the order that the reader takes them.
#[derive(Default)]
pub(crate) struct Section {
    /// Tables that may be too large for memory, each with the bytes before it.
    spooled: Vec<(Vec<u8>, Spool)>,
    pub bytes: Vec<u8>,
}

impl Section {
    pub fn number(&mut self, value: u64) -> &mut Self {
        Varint::push(&mut self.bytes, value);
        self
    }

    pub fn sizes<const N: usize>(&mut self, values: [usize; N]) -> &mut Self {
        values.into_iter().fold(self, |section, value| section.number(value as u64))
    }

    pub fn table(&mut self, bytes: &[u8]) -> &mut Self {
        self.bytes.extend_from_slice(bytes);
        self
    }

    pub fn bits(&mut self, bits: &Bits) -> &mut Self {
        self.table(bits.bytes())
    }

    /// Writes a width, and `values` in that width.
    pub fn packed(&mut self, values: &[u64]) -> &mut Self {
        let width = bit_width(values.iter().copied().max().unwrap_or(0));
        self.sizes([width]).bits(&Bits::of(values.iter().copied(), width))
    }

    /// Writes `lists` end to end, and where each starts.
    pub fn lists(&mut self, lists: &[Vec<u32>]) -> &mut Self {
        let members = || lists.iter().flatten().map(|&member| u64::from(member));
        let starts = lists
            .iter()
            .scan(0, |end, list| Some(std::mem::replace(end, *end + list.len() as u64)));
        let len = members().count();
        let member_bits = bit_width(members().max().unwrap_or(0));
        self.sizes([len, member_bits]).bits(&Bits::of(starts, 16));
        self.bits(&Bits::of(members(), member_bits))
    }

    pub fn spool(&mut self, spool: Spool) -> &mut Self {
        self.spooled.push((std::mem::take(&mut self.bytes), spool));
        self
    }

    pub fn len(&self) -> u64 {
        let spooled = self.spooled.iter().map(|(before, spool)| before.len() as u64 + spool.len);
        spooled.sum::<u64>() + self.bytes.len() as u64
    }
}

/// A blob whose sections are being gathered.
pub(crate) struct Blob {
    kind: Kind,
    sections: Vec<(u8, Section)>,
    /// The size of the trie's keys written one a line, which the blob's size must bear out.
    pub text_len: u64,
    /// The oldest format that has every encoding used so far.
    pub version: u8,
}

impl Blob {
    pub fn new(kind: Kind) -> Self {
        Self { kind, sections: Vec::new(), text_len: 0, version: 1 }
    }

    /// Starts the next section.
    pub fn section(&mut self, tag: u8) -> &mut Section {
        let index = self.sections.len();
        self.sections.push((tag, Section::default()));
        &mut self.sections[index].1
    }

    /// Takes the kind of `values`, and adds its sections.
    pub fn with(mut self, values: Self) -> Self {
        self.sections.extend(values.sections);
        Self { kind: values.kind, version: self.version.max(values.version), ..self }
    }

    /// The bytes of the sections.
    pub fn len(&self) -> u64 {
        self.sections.iter().map(|(_, section)| section.len()).sum()
    }

    /// The bytes of the section with `tag`.
    pub fn len_of(&self, tag: u8) -> u64 {
        let found = self.sections.iter().find(|section| section.0 == tag);
        found.map_or(0, |(_, section)| section.len())
    }

    pub fn write(mut self, mut out: impl Write) -> Result<()> {
        let len = self.len();
        let missing = (self.text_len / MAX_EXPANSION).saturating_sub(len + TRAILER_BYTES as u64);
        self.section(tag::PADDING).bytes.resize(missing as usize, 0);
        self.sections.retain(|(_, section)| section.len() > 0);

        let mut header = Section::default();
        header.table(&MAGIC).table(&[self.version, self.kind as u8, self.sections.len() as u8]);
        for (tag, section) in &self.sections {
            header.table(&[*tag]).number(section.len());
        }
        let mut checksum = Checksum::default();
        let mut put = |bytes: &[u8]| {
            checksum.update(bytes);
            out.write_all(bytes).map_err(Error::Output)
        };
        put(&header.bytes)?;
        for (_, section) in self.sections {
            for (before, spool) in section.spooled {
                put(&before)?;
                spool.read()?.drain(&mut put)?;
            }
            put(&section.bytes)?;
        }
        out.write_all(&checksum.0.to_le_bytes()).and_then(|()| out.flush()).map_err(Error::Output)
    }

    pub fn into_bytes(self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.write(&mut bytes)?;
        Ok(bytes)
    }
}
