//! Lays the tokens' bytes over one another: a token inside another takes no room, and each that
//! is added starts, if it can, with the bytes that the pool ends in.

use hashbrown::HashMap;
use std::cmp::Reverse;

/// The pool, and where each of `texts` starts in it.
pub fn pack<'a>(texts: impl Iterator<Item = &'a [u8]>) -> (Vec<u8>, HashMap<&'a [u8], u32>) {
    let mut texts = Vec::from_iter(texts);
    texts.sort_unstable_by_key(|&text| (Reverse(text.len()), text));
    texts.dedup();
    // For each text: one that holds it and is inside no other, and where.
    let mut homes: HashMap<_, Option<(usize, usize)>> =
        texts.iter().map(|&text| (text, None)).collect();
    let (mut outer, mut by_start) = (Vec::new(), HashMap::<_, Vec<_>>::new());
    for text in texts {
        if homes[text].is_some() {
            continue;
        }
        for end in 1..=text.len() {
            by_start.entry(&text[..end]).or_default().push(outer.len());
            for start in 0..end {
                if let Some(home @ None) = homes.get_mut(&text[start..end]) {
                    *home = Some((outer.len(), start));
                }
            }
        }
        outer.push(text);
    }

    let (mut pool, mut starts) = (Vec::new(), vec![None; outer.len()]);
    for first in 0..outer.len() {
        let mut next = starts[first].is_none().then_some((first, 0));
        while let Some((index, shared)) = next {
            let text = outer[index];
            starts[index] = Some(pool.len() - shared);
            pool.extend(&text[shared..]);
            next = (1..text.len()).find_map(|skip| {
                let waiting = by_start.get_mut(&text[skip..])?;
                let free = std::iter::from_fn(|| waiting.pop()).find(|&own| starts[own].is_none());
                Some((free?, text.len() - skip))
            });
        }
    }
    let offset = |(index, start): (usize, usize)| Some((starts[index]? + start) as u32);
    let offsets = homes.into_iter().filter_map(|(text, home)| Some((text, offset(home?)?)));
    (pool, offsets.collect())
}
