//! Writes the edges: blocks of bit planes with their directory, the links, and the LOUDS and
//! final bit strings.

use super::runs::RunMarks;
use crate::bits::Bits;
use crate::container::Blob;
use crate::error::{Result, limit};
use crate::trie::links::Links;
use crate::trie::order::Role;
use crate::trie::plan::Plan;
use frostrie::format::{BLOCK, bit_width, tag};

/// Bit `plane` of each of `values`.
fn plane_of(values: &[u8; BLOCK], plane: usize) -> [u8; 8] {
    std::array::from_fn(|group| {
        let eight = u64::from_le_bytes(std::array::from_fn(|byte| values[8 * group + byte]));
        // The product gathers the lowest bit of each byte in its top byte.
        ((eight >> plane & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
    })
}

/// The places of an edge's flags in one number, the tier taking the lowest two.
const IS_LAST: usize = 2;
const IS_FINAL: usize = 3;

impl Plan<'_> {
    pub fn write_blocks(&self, scheme: &Links, runs: &RunMarks, blob: &mut Blob) -> Result<()> {
        let Self { alphabet, order, .. } = self;
        let (edges, node_bits, widths) = (&order.edges, order.node_bits, scheme.widths);
        let tier_planes = scheme.tier_planes();
        let (mut planes, mut directory) = (Vec::new(), Vec::new());
        let (mut louds, mut finals, mut links) = (Vec::new(), Vec::new(), Bits::default());
        let mut rare = Vec::new();
        // This is the position of the first child of this block or of a later one.
        let mut next_child = order.first_child;
        for (index, block) in edges.chunks(BLOCK).enumerate() {
            // The low and the high byte of each label.
            let mut labels = [[0; BLOCK]; 2];
            for (slot, edge) in block.iter().enumerate().skip(usize::from(index == 0)) {
                [labels[0][slot], labels[1][slot]] = edge.label.to_le_bytes();
                if usize::from(edge.label) == alphabet.common {
                    rare.push(alphabet.symbol(edge.step) - alphabet.common);
                }
            }
            let rare_end = links.len() + rare.len() * alphabet.rare_bits;
            links.skip(rare_end.next_multiple_of(8) - rare_end);
            rare.drain(..).rev().for_each(|symbol| links.push(symbol as u64, alphabet.rare_bits));

            directory.push((next_child as u64 - 1) | (links.len() as u64 / 8) << node_bits);
            if let Some(last) = block.iter().rfind(|edge| edge.role == Role::Tree) {
                let child = last.name as usize;
                next_child =
                    child + 1 + edges[child..].iter().take_while(|edge| !edge.is_last).count();
            }
            let mut flags = [0; BLOCK];
            for ((edge, flags), position) in block.iter().zip(&mut flags).zip(index * BLOCK..) {
                let tier = scheme.tiers[position];
                let width = widths[usize::from(tier)];
                if width > 0 {
                    links.push(scheme.field(position, edge.name).into(), width);
                }
                *flags = tier
                    | u8::from(edge.is_last) << IS_LAST
                    | u8::from(edge.step.is_final()) << IS_FINAL;
            }
            planes
                .extend((0..alphabet.planes).map(|plane| plane_of(&labels[plane / 8], plane % 8)));
            planes.extend((0..tier_planes).map(|plane| plane_of(&flags, plane)));
            planes.extend(runs.blocks.get(index).map(|block| block.plane.to_le_bytes()));
            louds.extend(plane_of(&flags, IS_LAST));
            finals.extend(plane_of(&flags, IS_FINAL));
        }
        limit(links.bytes().len(), u32::MAX as usize, "bytes of links")?;

        let directory_bits = node_bits + bit_width(links.bytes().len() as u64);
        let (totals, root) = (self.graph.totals, order.root_name as usize);
        let section = blob.section(tag::BLOCKS);
        section.sizes([totals.keys]).number(totals.text_len);
        section.sizes([totals.max_key_len, totals.has_empty_key.into(), edges.len(), root]);
        section.sizes([alphabet.planes, tier_planes, node_bits, directory_bits]);
        section.sizes([widths[1], widths[2], widths[3]]);
        let directory_bytes = (directory_bits + runs.mark_bits).div_ceil(8);
        for (index, planes) in planes.chunks(planes.len() / directory.len()).enumerate() {
            let run_mark = u128::from(runs.blocks.get(index).map_or(0, |block| block.mark));
            let entry = u128::from(directory[index]) | run_mark << directory_bits;
            section.table(planes.as_flattened()).table(&entry.to_le_bytes()[..directory_bytes]);
        }
        blob.section(tag::LOUDS).table(&louds[..edges.len().div_ceil(8)]);
        blob.section(tag::FINALS).table(&finals[..edges.len().div_ceil(8)]);
        blob.section(tag::LINKS).bits(&links);
        Ok(())
    }
}
