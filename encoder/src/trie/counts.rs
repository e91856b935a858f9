//! The counts behind ids, each block in the width of its greatest.

use super::order::Placed;
use crate::bits::Bits;
use crate::container::Section;
use frostrie::format::{BLOCK, COUNT_WIDTH_BITS, bit_width};

/// Gives the counts of each block to `take`, with their width. `is_single` tells which positions
/// need none, since they carry one key.
fn blocks(
    edges: &[Placed],
    is_single: impl Fn(usize) -> bool,
    mut take: impl FnMut(&[u32], usize),
) {
    let (mut counts, mut sum) = ([0; BLOCK], 0);
    for (index, block) in edges.chunks(BLOCK).enumerate() {
        let mut len = 0;
        for (slot, edge) in block.iter().enumerate() {
            sum = if edge.is_last { 0 } else { sum + edge.keys };
            counts[len] = sum;
            len += usize::from(!edge.is_last & (slot == 0 || !is_single(index * BLOCK + slot)));
        }
        take(
            &counts[..len],
            bit_width(counts[..len].iter().fold(1, |all, count| all | count).into()),
        );
    }
}

/// The bits of the fields.
pub(super) fn bits(edges: &[Placed], is_single: impl Fn(usize) -> bool) -> u64 {
    let mut bits = 0;
    blocks(edges, is_single, |counts, width| bits += (counts.len() * width) as u64);
    bits
}

pub(super) fn section(edges: &[Placed], is_single: impl Fn(usize) -> bool) -> Section {
    let (mut heads, mut fields) = (Vec::new(), Bits::default());
    blocks(edges, is_single, |counts, width| {
        heads.push((fields.len() as u64) << COUNT_WIDTH_BITS | (width as u64 - 1));
        counts.iter().for_each(|&count| fields.push(count.into(), width));
    });
    let mut section = Section::default();
    section.packed(&heads).sizes([fields.len()]).bits(&fields);
    section
}
