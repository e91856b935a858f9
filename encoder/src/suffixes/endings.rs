//! The table of endings: a pool of text in which they overlap, and a cell that points into it for
//! each pattern and column.

use crate::container::Section;
use crate::error::Result;
use crate::ints::Column;
use hashbrown::HashMap;
use std::cmp::Reverse;

/// Longer endings are stored whole, which keeps the search for overlaps linear.
const MAX_SHARED: usize = 32;

/// Text that holds each of `endings`, and where.
fn pool<'a>(endings: &[&'a [u8]]) -> (Vec<u8>, HashMap<&'a [u8], usize>) {
    let mut sorted = endings.to_vec();
    sorted.sort_unstable_by_key(|&ending| (Reverse(ending.len()), ending));
    sorted.dedup();

    // Longest first, an ending either lies in an earlier piece or becomes one.
    let mut homes: HashMap<_, Option<(usize, usize)>> =
        sorted.iter().map(|&ending| (ending, None)).collect();
    let mut pieces = Vec::new();
    for ending in sorted {
        if homes[ending].is_none() {
            let lens = (1..ending.len()).filter(|_| ending.len() <= MAX_SHARED);
            let parts = lens.flat_map(|len| ending.windows(len).enumerate());
            for (at, part) in parts.chain([(0, ending)]) {
                homes.get_mut(part).map(|home| home.get_or_insert((pieces.len(), at)));
            }
            pieces.push(ending);
        }
    }

    // Chain the pieces, longest overlap first. `other_end` joins the two ends of each chain.
    let mut next: Vec<Option<(usize, usize)>> = vec![None; pieces.len()];
    let (mut is_head, mut other_end) = (vec![true; pieces.len()], Vec::from_iter(0..pieces.len()));
    for overlap in (1..MAX_SHARED).rev() {
        let long = || (0..pieces.len()).filter(|&piece| pieces[piece].len() > overlap);
        let mut heads = HashMap::<_, Vec<_>>::new();
        for piece in long().filter(|&piece| is_head[piece]) {
            heads.entry(&pieces[piece][..overlap]).or_default().push(piece);
        }
        for tail in long() {
            let fitting = heads.get_mut(&pieces[tail][pieces[tail].len() - overlap..]);
            let Some(fitting) = fitting.filter(|_| next[tail].is_none()) else { continue };
            let Some(at) = fitting.iter().rposition(|&head| head != other_end[tail]) else {
                continue;
            };
            let head = fitting.swap_remove(at);
            (next[tail], is_head[head]) = (Some((head, overlap)), false);
            let (first, last) = (other_end[tail], other_end[head]);
            (other_end[first], other_end[last]) = (last, first);
        }
    }

    let (mut text, mut starts) = (Vec::new(), vec![0; pieces.len()]);
    for head in (0..pieces.len()).filter(|&piece| is_head[piece]) {
        for (piece, overlap) in std::iter::successors(Some((head, 0)), |&(piece, _)| next[piece]) {
            starts[piece] = text.len() - overlap;
            text.extend(&pieces[piece][overlap..]);
        }
    }
    let offset = |(ending, home): (&'a [u8], Option<(usize, usize)>)| {
        (ending, home.filter(|_| !ending.is_empty()).map_or(0, |(piece, at)| starts[piece] + at))
    };
    (text, homes.into_iter().map(offset).collect())
}

/// A pattern's endings, column by column, and how many bytes of a word the trie has surely matched
/// when it gives the pattern.
pub(super) struct Pattern<'a> {
    pub endings: Vec<&'a str>,
    pub matched: usize,
}

impl<'a> Pattern<'a> {
    /// The text of each column, or none if it repeats the ending before. The first is only the
    /// start of its ending, as far as the trie has not checked it.
    fn cells(&self) -> impl Iterator<Item = Option<&'a [u8]>> {
        let removed = self.endings[0];
        let unchecked = &removed.as_bytes()[..removed.len().saturating_sub(self.matched)];
        let others =
            self.endings.windows(2).map(|pair| (pair[0] != pair[1]).then(|| pair[1].as_bytes()));
        std::iter::once(Some(unchecked).filter(|text| !text.is_empty())).chain(others)
    }
}

pub(super) fn write(patterns: &[Pattern<'_>], section: &mut Section) -> Result<()> {
    let cells = Vec::from_iter(patterns.iter().flat_map(Pattern::cells));
    let endings = Vec::from_iter(cells.iter().flatten().copied());
    let (text, offsets) = pool(&endings);
    let longest = endings.iter().map(|ending| ending.len()).max().unwrap_or(0);
    let code =
        |ending| 1 + offsets[ending] as u64 * (longest as u64 + 1) + <[u8]>::len(ending) as u64;
    section.sizes([patterns.len(), longest]);
    Column::of(patterns.iter().map(|pattern| pattern.endings[0].len() as u64))?.write(section)?;
    Column::of(cells.into_iter().map(|cell| cell.map_or(0, code)))?.write(section)?;
    section.table(&text);
    Ok(())
}
