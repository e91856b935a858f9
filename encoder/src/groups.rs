//! The sizes of many groups, as the reader's `bits/groups.rs` describes them.

use crate::bits::Bits;
use crate::container::Section;
use crate::error::Result;
use crate::scratch::{Scratch, Spool};
use frostrie::format::{BLOCK, low_bits_of_ends};

pub(crate) struct Groups {
    /// The members so far of the present block, and where its closed groups end.
    members: u64,
    ends: Vec<u64>,
    firsts: Vec<u64>,
    offsets: Vec<u64>,
    blocks: Spool,
}

impl Groups {
    pub fn new(scratch: &Scratch) -> Self {
        let blocks = scratch.spool();
        Self { members: 0, ends: Vec::new(), firsts: vec![0], offsets: Vec::new(), blocks }
    }

    pub fn add_member(&mut self) {
        self.members += 1;
    }

    pub fn close_group(&mut self) -> Result<()> {
        self.ends.push(self.members);
        if self.ends.len() < BLOCK {
            return Ok(());
        }
        let width = low_bits_of_ends(self.members as usize);
        let mut highs = [0_u8; 3 * BLOCK / 8];
        for (slot, end) in self.ends.iter().enumerate() {
            let bit = slot + (end >> width) as usize;
            highs[bit / 8] |= 1 << (bit % 8);
        }
        self.firsts.push(self.firsts[self.offsets.len()] + self.members);
        self.offsets.push(self.blocks.len);
        let lows = self.ends.drain(..).map(|end| end % (1 << width));
        self.blocks.write(Bits::of(lows, width).bytes())?;
        let len = BLOCK + (std::mem::take(&mut self.members) >> width) as usize;
        self.blocks.write(&highs[..len.div_ceil(8)])
    }

    pub fn write(mut self, section: &mut Section) -> Result<()> {
        while !self.ends.is_empty() {
            self.close_group()?;
        }
        section.number(self.firsts[self.offsets.len()]).packed(&self.firsts).packed(&self.offsets);
        section.number(self.blocks.len).spool(self.blocks);
        Ok(())
    }
}
