//! Writes the edges: blocks of bit planes with their directory, the links, and the LOUDS and
//! final bit strings.

use crate::bits::Bits;
use crate::container::Blob;
use crate::error::{Result, limit};
use crate::trie::graph::NO_RUN;
use crate::trie::links::Links;
use crate::trie::plan::Plan;
use frostrie::format::{BLOCK, bit_width, tag};

/// Bit `plane` of each of `values`.
fn plane_of(values: &[u16; BLOCK], plane: usize) -> [u8; 8] {
    let bits = values.iter().enumerate().map(|(slot, value)| u64::from(value >> plane & 1) << slot);
    bits.fold(0, |word, bit| word | bit).to_le_bytes()
}

/// The places of an edge's flags in one number, the tier taking the lowest two.
const HAS_RUN: usize = 2;
const IS_LAST: usize = 3;
const IS_FINAL: usize = 4;

impl Plan<'_> {
    pub fn write_blocks(
        &self,
        (run_marks, mark_bits): (Vec<u32>, usize),
        blob: &mut Blob,
    ) -> Result<()> {
        let Self { alphabet, order, edges, .. } = self;
        let Links { tiers, fields, widths, .. } = &self.links;
        let tier_planes = self.links.tier_planes();
        let (mut planes, mut directory) = (Vec::new(), Vec::new());
        let (mut louds, mut finals, mut links) = (Vec::new(), Vec::new(), Bits::default());
        let (mut child, mut rare) = (order.roots, Vec::new());
        for (index, block) in edges.chunks(BLOCK).enumerate() {
            let (mut labels, mut flags) = ([0; BLOCK], [0; BLOCK]);
            for (slot, edge) in block.iter().enumerate().skip(usize::from(index == 0)) {
                labels[slot] = edge.label;
                if usize::from(edge.label) == alphabet.common {
                    rare.push(alphabet.symbol(edge.unit) - alphabet.common);
                }
            }
            let rare_end = links.len() + rare.len() * alphabet.rare_bits;
            links.skip(rare_end.next_multiple_of(8) - rare_end);
            rare.drain(..).rev().for_each(|symbol| links.push(symbol as u64, alphabet.rare_bits));

            let first_child = order.nodes.get(child).map(|&node| order.positions[node as usize]);
            let mark = first_child.unwrap_or(edges.len() as u32) - 1;
            directory.push(u64::from(mark) | (links.len() as u64 / 8) << self.node_bits);
            for (slot, edge) in block.iter().enumerate() {
                let tier = tiers[index * BLOCK + slot];
                match tier {
                    0 => child += 1,
                    _ => links.push(fields[index * BLOCK + slot].into(), widths[usize::from(tier)]),
                }
                flags[slot] = u16::from(tier)
                    | u16::from(edge.run != NO_RUN) << HAS_RUN
                    | u16::from(edge.is_last) << IS_LAST
                    | u16::from(edge.is_final) << IS_FINAL;
            }
            planes.extend((0..alphabet.planes).flat_map(|plane| plane_of(&labels, plane)));
            planes.extend((0..tier_planes).flat_map(|plane| plane_of(&flags, plane)));
            if !run_marks.is_empty() {
                planes.extend(plane_of(&flags, HAS_RUN));
            }
            louds.extend(plane_of(&flags, IS_LAST));
            finals.extend(plane_of(&flags, IS_FINAL));
        }
        limit(links.bytes().len(), u32::MAX as usize, "bytes of links")?;

        let directory_bits = self.node_bits + bit_width(links.bytes().len() as u64);
        let (totals, root) = (self.graph.totals, self.names[self.graph.root as usize] as usize);
        let section = blob.section(tag::BLOCKS);
        section.sizes([totals.keys]).number(totals.text_len);
        section.sizes([totals.max_key_len, totals.has_empty_key.into(), edges.len(), root]);
        section.sizes([alphabet.planes, tier_planes, self.node_bits, directory_bits]);
        section.sizes([widths[1], widths[2], widths[3]]);
        let directory_bytes = (directory_bits + mark_bits).div_ceil(8);
        for (index, planes) in planes.chunks(planes.len() / directory.len()).enumerate() {
            let run_mark = u128::from(run_marks.get(index).copied().unwrap_or(0));
            let entry = u128::from(directory[index]) | run_mark << directory_bits;
            section.table(planes).table(&entry.to_le_bytes()[..directory_bytes]);
        }
        blob.section(tag::LOUDS).table(&louds[..edges.len().div_ceil(8)]);
        blob.section(tag::FINALS).table(&finals[..edges.len().div_ceil(8)]);
        blob.section(tag::LINKS).bits(&links);
        Ok(())
    }
}
