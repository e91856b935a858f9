//! The JSON of Steve Hanov's Bits.js: a plain LOUDS trie of the letters a to z, six bits to a
//! character.
//!
//! ```text
//! trie:       10, then for each node a 1 a child and a 0; then for each node [final][letter: 5]
//! directory:  for each 32 bits of the first part, the ones since the last full entry, in 10 bits;
//!             every 32nd entry is full, and counts all ones so far
//! ```

use crate::blob::BASE64;
use crate::print::quoted;
use anyhow::{Context, Result, bail, ensure};
use base64::Engine;
use bitvec::{field::BitField, order::Msb0, slice::BitSlice, vec::BitVec};
use frostrie::format::bit_width;
use std::collections::VecDeque;

type Bits = BitVec<u8, Msb0>;

const CHAR_BITS: usize = 6;
const NODE_BITS: usize = 6;
const FINAL: u8 = 1 << 5;
/// The root's six bits, which mean nothing.
const ROOT: u8 = 0b11_1111;
const SPAN: usize = 32;
const SHORT_ENTRY_BITS: usize = 10;

fn push(bits: &mut Bits, value: usize, width: usize) {
    bits.extend((0..width).rev().map(|bit| value >> bit & 1 == 1));
}

fn to_text(mut bits: Bits) -> String {
    let chars = bits.len().div_ceil(CHAR_BITS);
    bits.resize(bits.len().next_multiple_of(4 * CHAR_BITS), false);
    let mut text = BASE64.encode(bits.as_raw_slice());
    text.truncate(chars);
    text
}

fn from_text(text: &str) -> Option<Bits> {
    let padded = text.to_owned() + &"A".repeat(text.len().next_multiple_of(4) - text.len());
    let mut bits = Bits::from_vec(BASE64.decode(padded).ok().filter(|_| !text.contains('='))?);
    bits.truncate(text.len() * CHAR_BITS);
    Some(bits)
}

fn directory(louds: &BitSlice<u8, Msb0>) -> Bits {
    let (mut bits, mut all, mut recent) = (Bits::new(), 0, 0);
    for (number, span) in (1..).zip(louds.chunks_exact(SPAN)) {
        recent += span.count_ones();
        if number % SPAN == 0 {
            all += std::mem::take(&mut recent);
            push(&mut bits, all, bit_width(louds.len() as u64 - 1));
        } else {
            push(&mut bits, recent, SHORT_ENTRY_BITS);
        }
    }
    bits
}

/// The JSON for `keys`, which must be sorted and distinct.
pub fn write(keys: &[Vec<u8>]) -> Result<String> {
    let is_word = |key: &&Vec<u8>| !key.is_empty() && key.iter().all(u8::is_ascii_lowercase);
    if let Some(key) = keys.iter().find(|key| !is_word(key)) {
        bail!(
            "Bits.js holds only words of the letters a-z, and not the key {}; use --as base64",
            quoted(key)
        );
    }
    let (mut louds, mut nodes) = (Bits::from_iter([true, false]), vec![ROOT]);
    // Each node as its depth and the keys that go on from it.
    let mut waiting = VecDeque::from([(0, keys)]);
    while let Some((depth, keys)) = waiting.pop_front() {
        for child in keys.chunk_by(|a, b| a[depth] == b[depth]) {
            let is_final = child[0].len() == depth + 1;
            louds.push(true);
            nodes.push(child[0][depth] - b'a' + FINAL * u8::from(is_final));
            waiting.push_back((depth + 1, &child[is_final.into()..]));
        }
        louds.push(false);
    }
    let (count, directory) = (nodes.len(), to_text(directory(&louds)));
    nodes.into_iter().for_each(|node| push(&mut louds, node.into(), NODE_BITS));
    let trie = to_text(louds);
    Ok(format!(
        "{{\n    \"nodeCount\": {count},\n    \"directory\": \"{directory}\",\n    \"trie\": \
         \"{trie}\"\n}}\n"
    ))
}

/// Gives each word of the trie in `json` to `take`.
pub fn read(json: &[u8], mut take: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
    const WRONG: &str = "not the JSON of Bits.js, which has nodeCount, directory and trie";
    const DAMAGED: &str = "the Bits.js trie is damaged; write it again";
    let json: serde_json::Value = serde_json::from_slice(json).context(WRONG)?;
    let count = json["nodeCount"].as_u64().context(WRONG)?;
    let bits = |field| from_text(json[field].as_str().context(WRONG)?).context(DAMAGED);
    let (trie, stated_directory) = (bits("trie")?, bits("directory")?);
    let count = usize::try_from(count).ok().filter(|count| (1..=trie.len()).contains(count));
    let count = count.context(DAMAGED)?;
    let len = (2 + NODE_BITS) * count + 1;
    ensure!(trie.len() == len.next_multiple_of(CHAR_BITS), "nodeCount does not fit: {DAMAGED}");
    let (louds, nodes) = trie.split_at(2 * count + 1);
    let is_directory = to_text(stated_directory) == to_text(directory(louds));
    ensure!(is_directory, "the directory does not fit: {DAMAGED}");

    // The children of node `n` are those from `firsts[n]` to `firsts[n + 1]`.
    let firsts = Vec::from_iter(louds.iter_zeros().enumerate().map(|(node, at)| at - node));
    let is_tree = firsts.len() == count + 1 && (0..count).all(|node| firsts[node] > node);
    ensure!(is_tree && firsts[0] == 1 && firsts[count] == count, DAMAGED);

    let (mut word, mut path) = (Vec::new(), Vec::from_iter(Some(firsts[0]..firsts[1])));
    while let Some(children) = path.last_mut() {
        let Some(node) = children.next() else {
            path.pop();
            word.pop();
            continue;
        };
        let code: u8 = nodes[node * NODE_BITS..][..NODE_BITS].load_be();
        let letter = b'a' + code % FINAL;
        ensure!(letter.is_ascii_lowercase(), "node {node} has no letter from a to z: {DAMAGED}");
        word.push(letter);
        if code >= FINAL {
            take(&word)?;
        }
        path.push(firsts[node]..firsts[node + 1]);
    }
    Ok(())
}
