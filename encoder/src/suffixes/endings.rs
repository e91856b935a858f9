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

/// Writes `cells`, which hold `columns` endings for each pattern.
pub(super) fn write(cells: &[&[u8]], columns: usize, section: &mut Section) -> Result<()> {
    let (text, offsets) = pool(cells);
    let longest = cells.iter().map(|ending| ending.len()).max().unwrap_or(0);
    let codes = cells.iter().enumerate().map(|(index, &ending)| {
        let repeats = index % columns > 0 && cells[index - 1] == ending;
        if repeats {
            0
        } else {
            1 + offsets[ending] as u64 * (longest as u64 + 1) + ending.len() as u64
        }
    });
    Column::of(codes)?.write(section.sizes([longest]))?;
    section.table(&text);
    Ok(())
}
