//! Finding keys inside a text without regard to case and accents.
//!
//! From each place a depth-first search tries the spellings of the text. At a node it asks only for
//! the characters of the blob's alphabet that fold to the next one of the text, or to nothing.

use super::cursor::Cursor;
use super::open::Dictionary;
use super::scan::Scan;
use crate::automata::folded::fold;
use crate::kinds::key::KeyType;
use crate::kinds::text::char_at;
use crate::kinds::value::ValueType;
use crate::queries::storage::Storage;
use crate::trie::indices::Symbol;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// The first character that `char` folds to; none for an accent.
fn first_folded(char: char) -> Option<char> {
    let mut first = None;
    fold(char, &mut |own| first = first.or(Some(own)));
    first
}

/// The text from one place on, folded as far as it has been asked for.
struct Window<'t> {
    /// The text up to where the longest match would end.
    text: &'t [u8],
    read: usize,
    /// Each folded character. The last of those from one character of the text also has the end of
    /// that and of its accents.
    chars: Vec<(char, Option<usize>)>,
}

impl Window<'_> {
    fn get(&mut self, index: usize) -> Option<char> {
        while self.chars.len() <= index {
            let (char, len) = (char_at(self.text, self.read)?, self.chars.len());
            fold(char, &mut |own| self.chars.push((own, None)));
            self.chars.get(len)?;
            self.read += char.len_utf8();
            while let Some(accent) =
                char_at(self.text, self.read).filter(|&own| first_folded(own).is_none())
            {
                self.read += accent.len_utf8();
            }
            self.chars.last_mut()?.1 = Some(self.read);
        }
        Some(self.chars.get(index)?.0)
    }

    /// How many folded characters are matched after `char`, if it goes on from `matched`.
    fn pass(&mut self, char: char, matched: usize) -> Option<usize> {
        let mut next = Some(matched);
        fold(char, &mut |own| next = next.filter(|&at| self.get(at) == Some(own)).map(|at| at + 1));
        next
    }
}

/// A character to take: the bytes of the key before it, itself, the cursor after it, and how much
/// of the window is then matched.
type Task<C> = (usize, char, C, usize);

struct Finder<'a, D, V: ?Sized, K: ?Sized> {
    dictionary: &'a Dictionary<D, V, K>,
    /// Each character of the alphabet after its [`first_folded`], in order.
    spellings: Vec<(Option<char>, char)>,
    key: String,
    tasks: Vec<Task<Cursor<'a, D, V, K>>>,
}

impl<'a, D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Finder<'a, D, V, K> {
    fn new(dictionary: &'a Dictionary<D, V, K>) -> Self {
        let (trie, alphabet) = (dictionary.trie(), &dictionary.layout.alphabet);
        let chars = (0..alphabet.len)
            .filter_map(|symbol| char_at(&trie.unit(Symbol(symbol)).0.0.to_le_bytes(), 0));
        let mut spellings = Vec::from_iter(chars.map(|char| (first_folded(char), char)));
        spellings.sort_unstable();
        spellings.dedup();
        Self { dictionary, spellings, key: String::new(), tasks: Vec::new() }
    }

    fn plan(&mut self, cursor: Cursor<'a, D, V, K>, matched: usize, window: &mut Window<'_>) {
        let wanted = window.get(matched);
        let mut plan = |(char, child)| {
            self.tasks
                .extend(window.pass(char, matched).map(|next| (self.key.len(), char, child, next)));
        };
        if !(cursor.spot.is_at_node() && self.dictionary.layout.alphabet.is_utf8) {
            return cursor.char_children().for_each(plan);
        }
        for first in [None].into_iter().chain(wanted.map(Some)) {
            let same =
                self.spellings.iter().skip(self.spellings.partition_point(|own| own.0 < first));
            let chars = same.take_while(|own| own.0 == first).map(|own| own.1);
            chars.filter_map(|char| Some((char, cursor.step_char(char)?))).for_each(&mut plan);
        }
    }

    /// Gives `take` the end, the key and the value of each match at the start of `window`.
    fn find(&mut self, window: &mut Window<'_>, mut take: impl FnMut(usize, &str, V::Ref<'a>)) {
        let layout = &self.dictionary.layout;
        self.key.clear();
        self.tasks.clear();
        self.plan(self.dictionary.cursor(), 0, window);
        // Both bounds end the search even if the links form a cycle.
        let mut budget = layout.text_len.saturating_mul(2);
        while let Some((len, char, cursor, matched)) = self.tasks.pop() {
            self.key.truncate(len);
            self.key.push(char);
            let end = matched.checked_sub(1).and_then(|last| window.chars.get(last)?.1);
            if let Some((end, value)) = end.and_then(|end| Some((end, cursor.value()?))) {
                take(end, &self.key, value);
                budget = budget.saturating_sub(self.key.len() as u64);
            }
            budget = budget.saturating_sub(1);
            if budget > 0 && self.key.len() < layout.max_key_len {
                self.plan(cursor, matched, window);
            }
        }
    }
}

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    /// [`scan`](Self::scan) without regard to case and accents, as [`Folded`](crate::Folded) has it.
    /// It gives the stored spelling; if several match the same bytes, each of them in key order. A
    /// match covers whole characters with their accents.
    ///
    /// ```
    /// # let blob = frostrie_encoder::SetBuilder::new().build(["São Paulo"])?;
    /// # let places = frostrie::Set::new(blob)?.text()?;
    /// let found = places.scan_folded("to SAO PAULO", frostrie::Scan::new());
    /// assert!(found.eq([(3..12, "São Paulo".to_string())]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn scan_folded<'a, 't, T: AsRef<K> + ?Sized>(
        &'a self,
        text: &'t T,
        mut scan: Scan,
    ) -> impl Iterator<Item = (Range<usize>, V::Entry<'a, K::Owned>)> + use<'a, 't, D, V, K, T>
    {
        let (text, mut finder) = (text.as_ref().as_ref(), Finder::new(self));
        let mut window = Window { text, read: 0, chars: Vec::new() };
        let places = core::iter::from_fn(move || {
            let start = (scan.from..text.len()).find(|&at| scan.may_start(text, at))?;
            (window.text, window.read) =
                (text.get(..start + self.longest_span()).unwrap_or(text), start);
            window.chars.clear();
            let mut found = Vec::new();
            finder.find(&mut window, |end, key, value| {
                found.extend(scan.may_end(text, end).then(|| (end, Vec::from(key), value)));
            });
            found.sort_unstable_by(|a, b| (a.0, &a.1).cmp(&(b.0, &b.1)));
            scan.from = start + 1;
            if let Some(&(longest, ..)) = found.last().filter(|_| !scan.overlapping) {
                found.retain(|own| own.0 == longest);
                scan.from = longest;
            }
            Some(
                found
                    .into_iter()
                    .map(move |(end, key, value)| (start..end, Self::owned((key, value)))),
            )
        });
        places.flatten()
    }
}
