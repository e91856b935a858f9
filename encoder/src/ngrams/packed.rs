//! Writes n-grams as a tightly packed trie. A node is written as it closes, so only the children of
//! the open nodes are held.

use super::writer::{Writer, count_of};
use crate::container::Blob;
use crate::error::Result;
use crate::scratch::{Scratch, Spool, Varint};
use frostrie::format::{MAX_ORDER, tag};

#[derive(Default)]
struct Open {
    id: u32,
    count: Option<u64>,
    /// Each child's word id and offset.
    children: Vec<(u32, u64)>,
}

pub(super) struct Nodes {
    out: Spool,
    path: [Open; MAX_ORDER + 1],
    index: Vec<u8>,
}

impl Nodes {
    pub fn new(scratch: &Scratch) -> Self {
        Self { out: scratch.spool(), path: Default::default(), index: Vec::new() }
    }

    /// Writes the open node at `depth`, and gives its offset.
    fn write(&mut self, depth: usize) -> Result<u64> {
        let (node, at) = (&mut self.path[depth], self.out.len);
        self.index.clear();
        for (id, child) in node.children.drain(..) {
            self.index.extend(Varint::new(id.into()).bytes().iter().map(|byte| byte | 0x80));
            self.index.extend(Varint::new(at - child).bytes().iter().map(|byte| byte & 0x7F));
        }
        self.out.write_number(2 * self.index.len() as u64 + u64::from(node.count.is_some()))?;
        node.count.map_or(Ok(()), |count| self.out.write_number(count))?;
        self.out.write(&self.index)?;
        Ok(at)
    }
}

impl Writer for Nodes {
    fn open(&mut self, depth: usize, id: u32, value: &[u8]) -> Result<()> {
        let node = &mut self.path[depth + 1];
        node.id = id;
        node.count = count_of(value);
        Ok(())
    }

    fn close(&mut self, depth: usize) -> Result<()> {
        let child = (self.path[depth + 1].id, self.write(depth + 1)?);
        self.path[depth].children.push(child);
        Ok(())
    }

    fn finish(mut self, blob: &mut Blob) -> Result<()> {
        let root = self.write(0)?;
        blob.section(tag::NODES).number(root).spool(self.out);
        Ok(())
    }
}
