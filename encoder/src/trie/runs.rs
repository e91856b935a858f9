//! Writes the runs, as codes of tokens in the order of their edges.

use super::graph::{Edge, Graph, NO_RUN};
use super::tokens::Tokens;
use crate::bits::Bits;
use crate::container::Section;
use crate::error::{Result, limit};
use frostrie::format::{BLOCK, bit_width};

/// Writes the section, and gives each block's run mark. Both are empty if no edge has a run.
pub(super) fn write(
    graph: &Graph,
    edges: &[(Edge, bool)],
    section: &mut Section,
) -> Result<Vec<u32>> {
    let run_of = |(edge, _): &(Edge, bool)| (edge.run != NO_RUN).then(|| graph.runs.get(edge.run));
    let runs: Vec<_> = edges.iter().filter_map(run_of).collect();
    if runs.is_empty() {
        return Ok(Vec::new());
    }
    let tokens = Tokens::learn(&runs);
    let code_bits = bit_width(tokens.list.len() as u64 - 1);
    let (mut ends, mut codes, mut marks) = (Bits::of([1], 1), Bits::of([0], code_bits), Vec::new());
    for block in edges.chunks(BLOCK) {
        marks.push(ends.len() as u32 - 1);
        for run in block.iter().filter_map(run_of) {
            let count = tokens.spell(run).map(|code| codes.push(code.into(), code_bits)).count();
            ends.skip(count - 1);
            ends.push_bit(true);
        }
        limit(ends.len(), i32::MAX as usize, "tokens in the keys' unshared parts")?;
    }
    let bytes = tokens.list.concat();
    let offset_bits = bit_width(bytes.len() as u64);
    let offsets = tokens.list.iter().scan(0, |end, token| {
        *end += token.len() as u64;
        Some(*end)
    });
    section.sizes([ends.len(), code_bits, tokens.list.len(), offset_bits]).bits(&ends).bits(&codes);
    section.bits(&Bits::of([0].into_iter().chain(offsets), offset_bits)).table(&bytes);
    Ok(marks)
}
