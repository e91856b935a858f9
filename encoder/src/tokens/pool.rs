//! Lays the tokens' bytes over one another, in two steps. First, a token that lies inside a longer
//! one takes no room. Then the remaining *outer* tokens are chained, so that each starts, if it can,
//! with the bytes that the pool already ends in.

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
    let offset = |(index, offset): Home| Some((starts[index]? + offset) as u32);
    let offsets = homes.into_iter().filter_map(|(text, home)| Some((text, offset(home?)?)));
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
fn chain(outer: &[&[u8]]) -> (Vec<u8>, Vec<Option<usize>>) {
    let mut by_prefix = HashMap::<_, Vec<_>>::new();
    for (index, text) in outer.iter().enumerate() {
        (1..=text.len()).for_each(|end| by_prefix.entry(&text[..end]).or_default().push(index));
    }
    let (mut pool, mut starts) = (Vec::new(), vec![None; outer.len()]);
    for first in 0..outer.len() {
        let mut next = starts[first].is_none().then_some((first, 0));
        while let Some((index, overlap)) = next {
            let text = outer[index];
            starts[index] = Some(pool.len() - overlap);
            pool.extend(&text[overlap..]);
            // The next token is an unplaced one that starts with the longest possible end of this.
            next = (1..text.len()).find_map(|skip| {
                let waiting = by_prefix.get_mut(&text[skip..])?;
                let mut candidates = std::iter::from_fn(|| waiting.pop());
                Some((candidates.find(|&index| starts[index].is_none())?, text.len() - skip))
            });
        }
    }
    (pool, starts)
}
