//! Lays the tokens' bytes over one another, in two steps. First, a token that lies inside a longer
//! one takes no room. Then the remaining *outer* tokens are joined into chains, in which each
//! starts with the bytes that the one before ends in. The longest overlaps are joined first.

use hashbrown::HashMap;
use std::cmp::Reverse;

/// Where a token lies: the index of an outer token, and the offset in that.
type Home = (usize, usize);
type Homes<'a> = HashMap<&'a [u8], Option<Home>>;

/// The pool, and where each of `texts` starts in it.
pub fn pack<'a>(texts: impl Iterator<Item = &'a [u8]>) -> (Vec<u8>, HashMap<&'a [u8], u32>) {
    let mut texts = Vec::from_iter(texts);
    texts.sort_unstable_by_key(|&text| (Reverse(text.len()), text));
    texts.dedup();
    let (outer, homes) = find_homes(texts);
    let (pool, starts) = chain(&outer);
    let offset = |(index, offset): Home| (starts[index] + offset) as u32;
    let offsets = homes.into_iter().filter_map(|(text, home)| Some((text, offset(home?))));
    (pool, offsets.collect())
}

/// The outer tokens among `longest_first`, and the home of every token.
fn find_homes(longest_first: Vec<&[u8]>) -> (Vec<&[u8]>, Homes<'_>) {
    let mut homes = HashMap::from_iter(longest_first.iter().map(|&text| (text, None)));
    let mut outer = Vec::new();
    for text in longest_first {
        if homes[text].is_some() {
            continue;
        }
        for end in 1..=text.len() {
            for start in 0..end {
                if let Some(home @ None) = homes.get_mut(&text[start..end]) {
                    *home = Some((outer.len(), start));
                }
            }
        }
        outer.push(text);
    }
    (outer, homes)
}

/// The pool of the `outer` tokens, and where each starts in it.
fn chain(outer: &[&[u8]]) -> (Vec<u8>, Vec<usize>) {
    let successors = successors(outer);
    let mut is_first = vec![true; outer.len()];
    successors.iter().flatten().for_each(|&(next, _)| is_first[next] = false);
    let (mut pool, mut starts) = (Vec::new(), vec![0; outer.len()]);
    for first in (0..outer.len()).filter(|&index| is_first[index]) {
        for (index, overlap) in
            std::iter::successors(Some((first, 0)), |&(index, _)| successors[index])
        {
            starts[index] = pool.len() - overlap;
            pool.extend(&outer[index][overlap..]);
        }
    }
    (pool, starts)
}

/// For each of `longest_first`, the token that is to follow it and the bytes that the two share.
fn successors(longest_first: &[&[u8]]) -> Vec<Option<(usize, usize)>> {
    let mut successors = vec![None; longest_first.len()];
    let mut has_predecessor = vec![false; longest_first.len()];
    // The first token of each chain has its last here, and the last has its first.
    let mut other_end = Vec::from_iter(0..longest_first.len());
    for overlap in (1..longest_first.first().map_or(0, |text| text.len())).rev() {
        let long_enough =
            &longest_first[..longest_first.partition_point(|text| text.len() > overlap)];
        let firsts = long_enough.iter().enumerate().filter(|&(index, _)| !has_predecessor[index]);
        let mut by_prefix = HashMap::<_, Vec<_>>::new();
        firsts.for_each(|(index, text)| by_prefix.entry(&text[..overlap]).or_default().push(index));
        for (last, text) in long_enough.iter().enumerate() {
            let waiting = successors[last]
                .is_none()
                .then(|| by_prefix.get_mut(&text[text.len() - overlap..]));
            let Some(waiting) = waiting.flatten() else { continue };
            // A chain must not be joined to its own start.
            let Some(place) = waiting.iter().rposition(|&first| first != other_end[last]) else {
                continue;
            };
            let next = waiting.swap_remove(place);
            successors[last] = Some((next, overlap));
            has_predecessor[next] = true;
            let (start, end) = (other_end[last], other_end[next]);
            other_end[start] = end;
            other_end[end] = start;
        }
    }
    successors
}
