//! Writes the edges: blocks of bit planes with their directory, the links, and the LOUDS and
//! final bit strings.

use crate::bits::Bits;
use crate::container::Blob;
use crate::error::{Result, limit};
use crate::trie::graph::{Edge, NO_RUN};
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
        edges: &[(Edge, bool)],
        run_marks: &[u32],
        blob: &mut Blob,
    ) -> Result<()> {
        let (alphabet, order) = (&self.alphabet, &self.order);
        let widths = [0, order.short_widths[0], order.short_widths[1], self.node_bits];
        let name = |edge: &Edge| self.names[edge.target as usize];
        let tier = |edge: &Edge, is_tree: bool| match is_tree {
            true => 0,
            false => 1 + widths[1..3].iter().filter(|&&width| name(edge) >> width > 0).count(),
        };
        let mut tiers =
            edges.iter().zip(&order.is_tree).map(|((edge, _), &is_tree)| tier(edge, is_tree));
        let tier_planes = if tiers.any(|tier| tier > 1) { 2 } else { 1 };

        let (mut planes, mut directory) = (Vec::new(), Vec::new());
        let (mut louds, mut finals, mut links) = (Vec::new(), Vec::new(), Bits::default());
        let (mut child, mut rare) = (order.roots, Vec::new());
        for (index, block) in edges.chunks(BLOCK).enumerate() {
            let (mut labels, mut flags) = ([0; BLOCK], [0; BLOCK]);
            for (slot, (edge, _)) in block.iter().enumerate().skip(usize::from(index == 0)) {
                let symbol = alphabet.symbol(edge.unit);
                labels[slot] = symbol.min(alphabet.common) as u16;
                rare.extend(symbol.checked_sub(alphabet.common));
            }
            let rare_end = links.len() + rare.len() * alphabet.rare_bits;
            links.skip(rare_end.next_multiple_of(8) - rare_end);
            rare.drain(..).rev().for_each(|symbol| links.push(symbol as u64, alphabet.rare_bits));

            let first_child = order.nodes.get(child).map(|&node| order.positions[node as usize]);
            let mark = first_child.unwrap_or(edges.len() as u32) - 1;
            directory.push(u64::from(mark) | (links.len() as u64 / 8) << self.node_bits);
            for (slot, (edge, is_last)) in block.iter().enumerate() {
                let tier = tier(edge, order.is_tree[index * BLOCK + slot]);
                match tier {
                    0 => child += 1,
                    _ => links.push(name(edge).into(), widths[tier]),
                }
                flags[slot] = tier as u16
                    | u16::from(edge.run != NO_RUN) << HAS_RUN
                    | u16::from(*is_last) << IS_LAST
                    | u16::from(edge.is_final) << IS_FINAL;
            }
            planes.extend((0..alphabet.planes).flat_map(|plane| plane_of(&labels, plane)));
            planes.extend((0..tier_planes).flat_map(|plane| plane_of(&flags, plane)));
            if let Some(mark) = run_marks.get(index) {
                planes.extend(plane_of(&flags, HAS_RUN).into_iter().chain(mark.to_le_bytes()));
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
        for (planes, entry) in planes.chunks(planes.len() / directory.len()).zip(directory) {
            section.table(planes).table(&entry.to_le_bytes()[..directory_bits.div_ceil(8)]);
        }
        blob.section(tag::LOUDS).table(&louds[..edges.len().div_ceil(8)]);
        blob.section(tag::FINALS).table(&finals[..edges.len().div_ceil(8)]);
        blob.section(tag::LINKS).bits(&links);
        Ok(())
    }
}
