//! A sequence of word ids as a key for the sorter.

use frostrie::format::bit_width;

/// Adds `id` as one to five bytes that sort as ids do: a one for each byte after the first, a zero,
/// and the id's bits.
pub(crate) fn push_id(key: &mut Vec<u8>, id: u32) {
    let len = bit_width(id.into()).div_ceil(7).max(1);
    let marks = ((1 << len) - 2) << (7 * len);
    key.extend(&(marks | u64::from(id)).to_be_bytes()[8 - len..]);
}

/// Replaces `key` by that of `ids`.
#[inline]
pub(crate) fn key_of<'k>(key: &'k mut Vec<u8>, ids: &[u32]) -> &'k [u8] {
    key.clear();
    ids.iter().for_each(|&id| push_id(key, id));
    key
}

pub(crate) fn ids_of(mut key: &[u8]) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let bytes;
        (bytes, key) = key.split_at_checked(key.first()?.leading_ones() as usize + 1)?;
        let bits = bytes.iter().fold(0, |bits, &byte| bits << 8 | u64::from(byte));
        Some((bits & ((1 << (7 * bytes.len())) - 1)) as u32)
    })
}

/// Replaces `path` by the ids of `key`, and tells how many of them it already had.
pub(crate) fn follow(path: &mut Vec<u32>, key: &[u8]) -> usize {
    let shared = path.iter().zip(ids_of(key)).take_while(|(a, b)| *a == b).count();
    path.clear();
    path.extend(ids_of(key));
    shared
}
