//! Stepping through the keys by hand, and listing completions that way. Nothing here allocates.

use super::open::Dictionary;
use crate::format::constants::utf8_len;
use crate::format::error::Error;
use crate::kinds::key::{KeyType, Sealed};
use crate::kinds::value::ValueType;
use crate::queries::compiled::Queries;
use crate::queries::storage::Storage;
use crate::trie::spot::Spot;
use core::fmt;

/// A place in a [`Dictionary`], reached by the start of one or more keys.
///
/// It is `Copy`, and a step gives a new cursor, so going back is free. A step costs about what a
/// character of a lookup does, and listing a child bisects the edges of one node. No method allocates.
///
/// ```
/// # let blob = frostrie_encoder::SetBuilder::new().build(["né", "nè", "n"])?;
/// # let words = frostrie::Set::new(blob)?;
/// let n = words.cursor().step_char('n').unwrap();
/// assert!(n.is_key());
/// assert!(n.char_children().map(|(char, _)| char).eq(['è', 'é']));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Cursor<'a, D, V: ?Sized, K: ?Sized = [u8]> {
    dictionary: &'a Dictionary<D, V, K>,
    pub(super) spot: Spot,
}

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    /// A cursor before the first byte of every key.
    pub fn cursor(&self) -> Cursor<'_, D, V, K> {
        Cursor { dictionary: self, spot: self.layout.first_spot() }
    }

    /// The entries whose keys start with `prefix`, in order, each written into `buffer` in turn.
    /// This is for targets with no heap: each entry costs a cursor's step for each of its bytes.
    ///
    /// ```
    /// # let blob = frostrie_encoder::SetBuilder::new().build(["to", "toad", "toast"])?;
    /// # let words = frostrie::Set::new(blob)?;
    /// let mut buffer = [0; 32];
    /// let mut completions = words.completions("toa", &mut buffer);
    /// assert_eq!(completions.next_ref(), Some(Ok(&b"toad"[..])));
    /// assert_eq!(completions.next_ref(), Some(Ok(&b"toast"[..])));
    /// assert_eq!(completions.next_ref(), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn completions<'a, 'b>(
        &'a self,
        prefix: impl AsRef<[u8]>,
        buffer: &'b mut [u8],
    ) -> Completions<'a, 'b, D, V, K> {
        let prefix = prefix.as_ref();
        buffer.iter_mut().zip(prefix).for_each(|(to, from)| *to = *from);
        Completions {
            start: self.cursor().step_bytes(prefix).filter(|_| !self.is_empty()),
            prefix_len: prefix.len(),
            buffer,
            len: None,
            budget: self.layout.text_len,
        }
    }
}

impl<'a, D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Cursor<'a, D, V, K> {
    /// The cursor one byte further, if any key goes on with `byte`.
    #[must_use]
    pub fn step(self, byte: u8) -> Option<Self> {
        self.step_bytes([byte])
    }

    /// The cursor one character further, if any key goes on with `char`.
    #[must_use]
    pub fn step_char(self, char: char) -> Option<Self> {
        self.step_bytes(char.encode_utf8(&mut [0; 4]))
    }

    /// The cursor after all of `bytes`, if any key goes on with them.
    #[must_use]
    pub fn step_bytes(self, bytes: impl AsRef<[u8]>) -> Option<Self> {
        let Dictionary { data, layout, .. } = self.dictionary;
        let with_ids = self.dictionary.needs_ids();
        Some(Self {
            spot: data.source().pass(layout, self.spot, bytes.as_ref(), with_ids)?,
            ..self
        })
    }

    /// Whether the bytes so far are a key. Constant time.
    pub fn is_key(self) -> bool {
        self.id().is_some()
    }

    /// The value of the bytes so far, if they are a key. Constant time.
    pub fn value(self) -> Option<V::Ref<'a>> {
        Some(self.dictionary.value(self.id()?))
    }

    /// Each byte that a key goes on with, in order, and the cursor after it.
    pub fn children(self) -> impl Iterator<Item = (u8, Self)> {
        core::iter::successors(self.child_from(0), move |&(byte, _)| self.child_after(byte))
    }

    /// Each character that a key goes on with, in order, and the cursor after it. Keys that go on
    /// with bytes that are not UTF-8 are passed over.
    pub fn char_children(self) -> impl Iterator<Item = (char, Self)> {
        // A depth-first search, four bytes deep: the cursors so far, and the least byte left to try.
        let mut path = [(self, Some(0)); 4];
        let (mut bytes, mut depth) = ([0; 4], 0_usize);
        core::iter::from_fn(move || {
            loop {
                let (cursor, min) = path.get_mut(depth)?;
                let Some((byte, child)) = min.and_then(|min| cursor.child_from(min)) else {
                    depth = depth.checked_sub(1)?;
                    continue;
                };
                (*min, *bytes.get_mut(depth)?) = (byte.checked_add(1), byte);
                match core::str::from_utf8(bytes.get(..=depth)?) {
                    Ok(text) => return Some((text.chars().next()?, child)),
                    Err(error) if error.error_len().is_none() && depth + 1 < utf8_len(bytes[0]) => {
                        depth += 1;
                        *path.get_mut(depth)? = (child, Some(0));
                    }
                    Err(_) => {}
                }
            }
        })
    }

    /// The same place in `dictionary`, which reads the same blob in the same way. For C's cursor.
    #[doc(hidden)]
    pub fn within<'b>(self, dictionary: &'b Dictionary<D, V, K>) -> Cursor<'b, D, V, K> {
        Cursor { dictionary, spot: self.spot }
    }

    fn id(self) -> Option<usize> {
        self.spot.id()
    }

    fn child_from(self, min: u8) -> Option<(u8, Self)> {
        let Dictionary { data, layout, .. } = self.dictionary;
        let (byte, spot) =
            data.source().next_byte(layout, self.spot, min, self.dictionary.needs_ids())?;
        Some((byte, Self { spot, ..self }))
    }

    fn child_after(self, byte: u8) -> Option<(u8, Self)> {
        self.child_from(byte.checked_add(1)?)
    }
}

impl<D, V: ?Sized, K: ?Sized> Clone for Cursor<'_, D, V, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D, V: ?Sized, K: ?Sized> Copy for Cursor<'_, D, V, K> {}

impl<D, V: ?Sized, K: ?Sized> fmt::Debug for Cursor<'_, D, V, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").finish_non_exhaustive()
    }
}

/// What [`Dictionary::completions`] gives.
pub struct Completions<'a, 'b, D, V: ?Sized, K: ?Sized = [u8]> {
    /// The cursor after the prefix; none once the list has ended.
    start: Option<Cursor<'a, D, V, K>>,
    prefix_len: usize,
    buffer: &'b mut [u8],
    /// The length of the last key, which the buffer holds in place of a stack.
    len: Option<usize>,
    /// Bytes left to give, which ends the list even if the links form a cycle.
    budget: u64,
}

impl<'a, D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Completions<'a, '_, D, V, K> {
    /// The next entry. Keys that do not fit the buffer give [`Error::BufferTooSmall`], once for
    /// all that share a full buffer's bytes, and the list then goes on.
    pub fn next_ref(&mut self) -> Option<Result<V::Entry<'a, &K>, Error>> {
        let start = self.start.take()?;
        let (mut len, mut cursor) = (self.prefix_len, start);
        let mut next = None;
        if let Some(last_len) = self.len {
            (len, next) = self.next_branch(start, last_len)?;
        }
        let id = loop {
            if let Some((byte, child)) = next {
                self.buffer.get_mut(len).into_iter().for_each(|slot| *slot = byte);
                (len, cursor) = (len + 1, child);
            }
            if len > self.buffer.len() {
                break None;
            } else if let Some(id) = cursor.id() {
                break Some(id);
            }
            next = Some(cursor.child_from(0)?);
        };
        self.budget = self.budget.checked_sub(len as u64 + 1)?;
        (self.start, self.len) = (Some(start), Some(len));
        let entry = id
            .zip(self.buffer.get(..len))
            .map(|(id, key)| start.dictionary.entry(K::lend(key, Sealed), id));
        Some(entry.ok_or(Error::BufferTooSmall))
    }

    /// The last place on the path of the last key from which a later key branches off.
    #[allow(clippy::type_complexity, reason = "a length, and a step to take there")]
    fn next_branch(
        &self,
        mut cursor: Cursor<'a, D, V, K>,
        last_len: usize,
    ) -> Option<(usize, Option<(u8, Cursor<'a, D, V, K>)>)> {
        let mut branch = None;
        for (len, &byte) in self.buffer.iter().enumerate().take(last_len).skip(self.prefix_len) {
            branch = cursor.child_after(byte).map(|step| (len, Some(step))).or(branch);
            cursor = cursor.step(byte)?;
        }
        let longer = cursor.child_from(0).filter(|_| last_len <= self.buffer.len());
        longer.map(|step| (last_len, Some(step))).or(branch)
    }
}

impl<D, V: ?Sized, K: ?Sized> fmt::Debug for Completions<'_, '_, D, V, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Completions").finish_non_exhaustive()
    }
}
