//! Writes the runs, as codes of tokens in the order of their edges.

use crate::bits::Bits;
use crate::container::Section;
use crate::error::{Result, limit};
use crate::trie::graph::{Edge, Graph, NO_RUN};
use crate::trie::tokens::Tokens;
use frostrie::format::{BLOCK, MAX_TOKEN_LEN, TOKEN_PAD, bit_width};

/// Writes the section, and gives each block's run mark. Both are empty if no edge has a run.
pub(crate) fn write(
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
    let mut table = Vec::new();
    for block in edges.chunks(BLOCK) {
        marks.push(ends.len() as u32 - 1);
        for run in block.iter().filter_map(run_of) {
            let count = tokens
                .spell_shortest(run, &mut table)
                .map(|code| codes.push(code.into(), code_bits))
                .count();
            ends.skip(count - 1);
            ends.push_bit(true);
        }
        limit(ends.len(), i32::MAX as usize, "tokens in the keys' unshared parts")?;
    }
    section.sizes([ends.len(), code_bits, tokens.list.len()]).bits(&ends).bits(&codes);
    for token in tokens.list {
        section.table(token).table(&[TOKEN_PAD; MAX_TOKEN_LEN][token.len()..]);
    }
    Ok(marks)
}
