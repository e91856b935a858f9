//! Finding keys inside a text without regard to case and accents.
//!
//! From each place, a depth-first search looks for the keys that fold to a start of the folded text.
//! At a node it tries only those characters of the blob's alphabet that can come next: the ones that
//! fold to the text's next character, and marks.

use super::options::Scan;
use crate::kinds::dictionary::cursor::Cursor;
use crate::kinds::dictionary::open::Dictionary;
use crate::kinds::key::KeyType;
use crate::kinds::value::ValueType;
use crate::queries::storage::Storage;
use crate::trie::indices::Symbol;
use crate::unicode::chars::{after_white_space, char_at, char_before};
use crate::unicode::folding::Folder;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// The text from one place on, folded as far as the search has asked for it.
///
/// It is read in clusters. A cluster is a character with all that continues it, such as its accents,
/// and a match ends only where a cluster does.
struct Window<'t> {
    text: &'t [u8],
    any_space: bool,
    folder: Folder,
    /// Where the unread text starts, and where the longest match would end.
    read: usize,
    limit: usize,
    /// Each folded character. The last of each cluster also has where that ends in the text.
    folded: Vec<(char, Option<usize>)>,
}

impl Window<'_> {
    /// Moves to `start`. Fails if no match can start there.
    fn open(&mut self, start: usize, longest_span: usize) -> Option<()> {
        let first = char_at(self.text, start)?;
        self.folder = Folder::new(self.any_space);
        if !first.is_ascii() {
            if let Some(before) = char_before(self.text, start) {
                let mut folder = self.folder;
                folder.push(before, &mut |_| {});
                (!folder.is_continued_by(first)).then_some(())?;
            }
        }
        self.read = start;
        self.limit = start.saturating_add(longest_span);
        self.folded.clear();
        self.read_cluster()?;
        (!self.folded.is_empty()).then_some(())
    }

    fn next_char(&self) -> Option<char> {
        char_at(self.text, self.read).filter(|_| self.read < self.limit)
    }

    fn read_cluster(&mut self) -> Option<()> {
        let len_before = self.folded.len();
        let mut char = self.next_char()?;
        loop {
            self.folder.push(char, &mut |part| self.folded.push((part, None)));
            if self.any_space && char.is_whitespace() {
                // However long the run is, it counts as one byte towards the limit.
                let run_end = after_white_space(self.text, self.read);
                self.limit = self.limit.saturating_add(run_end - self.read - 1);
                self.read = run_end;
            } else {
                self.read += char.len_utf8();
            }
            match self.next_char() {
                Some(next) if self.folder.is_continued_by(next) => char = next,
                _ => break,
            }
        }
        self.folder.flush(&mut |part| self.folded.push((part, None)));
        if let Some([.., (_, end)]) = self.folded.get_mut(len_before..) {
            *end = Some(self.read);
        }
        Some(())
    }

    fn get(&mut self, index: usize) -> Option<char> {
        while self.folded.len() <= index {
            self.read_cluster()?;
        }
        Some(self.folded.get(index)?.0)
    }

    /// Counts `char` into `matched` if it is the next folded character, and otherwise clears that.
    fn expect(&mut self, matched: &mut Option<usize>, char: char) {
        *matched = matched.filter(|&index| self.get(index) == Some(char)).map(|index| index + 1);
    }
}

/// How far a key agrees with the window.
#[derive(Clone, Copy)]
struct Agreement {
    /// What has folded the key so far. It may hold marks back.
    folder: Folder,
    /// How many of the window's folded characters it has given.
    matched: usize,
}

impl Agreement {
    /// The agreement of the key with `char` added, if that still agrees.
    fn after(mut self, char: char, window: &mut Window<'_>) -> Option<Self> {
        let mut matched = Some(self.matched);
        self.folder.push(char, &mut |part| window.expect(&mut matched, part));
        Some(Self { matched: matched?, ..self })
    }

    /// How many folded characters are matched if the key has no further mark.
    fn settled(mut self, window: &mut Window<'_>) -> Option<usize> {
        let mut matched = Some(self.matched);
        self.folder.flush(&mut |part| window.expect(&mut matched, part));
        matched
    }
}

/// A step that the search has yet to take: `char`, after the first `key_len` bytes of the key.
struct Step<C> {
    key_len: usize,
    char: char,
    cursor: C,
    agreement: Agreement,
}

struct Finder<'a, D, V: ?Sized, K: ?Sized> {
    dictionary: &'a Dictionary<D, V, K>,
    /// The blob's alphabet, in order of the first character that each folds to. That is `None` for
    /// marks, and for what else folds to nothing.
    spellings: Vec<(Option<char>, char)>,
    key: String,
    steps: Vec<Step<Cursor<'a, D, V, K>>>,
}

impl<'a, D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Finder<'a, D, V, K> {
    fn new(dictionary: &'a Dictionary<D, V, K>, any_space: bool) -> Self {
        let trie = dictionary.trie();
        let symbols = (0..dictionary.layout.alphabet.len).map(Symbol);
        let chars = symbols.filter_map(|symbol| char_at(&trie.unit(symbol).0.0.to_le_bytes(), 0));
        let mut spellings = Vec::from_iter(chars.map(|char| {
            let mut first = None;
            Folder::new(any_space).push(char, &mut |part| first = first.or(Some(part)));
            (first, char)
        }));
        spellings.sort_unstable();
        spellings.dedup();
        Self { dictionary, spellings, key: String::new(), steps: Vec::new() }
    }

    /// Plans each step from `cursor` after which the key still agrees with the window.
    fn plan(&mut self, cursor: Cursor<'a, D, V, K>, agreement: Agreement, window: &mut Window<'_>) {
        let next = agreement.settled(window).and_then(|matched| window.get(matched));
        let key_len = self.key.len();
        let mut plan = |(char, cursor)| {
            if let Some(agreement) = agreement.after(char, window) {
                self.steps.push(Step { key_len, char, cursor, agreement });
            }
        };
        // Inside a run only one character follows, and an alphabet of bytes lists no characters.
        if !(cursor.spot.is_at_node() && self.dictionary.layout.alphabet.is_utf8) {
            return cursor.char_children().for_each(plan);
        }
        let more_space = Some(' ').filter(|_| agreement.folder.is_in_white_space());
        let wanted = [next, more_space.filter(|_| next != more_space)];
        for first in [None].into_iter().chain(wanted.into_iter().filter(Option::is_some)) {
            let skipped = self.spellings.partition_point(|spelling| spelling.0 < first);
            let spellings = self.spellings.iter().skip(skipped);
            for &(_, char) in spellings.take_while(|spelling| spelling.0 == first) {
                if let Some(child) = cursor.step_char(char) {
                    plan((char, child));
                }
            }
        }
    }

    /// Gives `take` the end, the key and the value of each match at the start of `window`.
    fn find(&mut self, window: &mut Window<'_>, mut take: impl FnMut(usize, &str, V::Ref<'a>)) {
        let layout = &self.dictionary.layout;
        self.key.clear();
        self.steps.clear();
        let nothing = Agreement { folder: Folder::new(window.any_space), matched: 0 };
        self.plan(self.dictionary.cursor(), nothing, window);
        // The budget and the longest key each end the search, even if damaged links form a cycle.
        let mut budget = layout.text_len.saturating_mul(2);
        while let Some(Step { key_len, char, cursor, agreement }) = self.steps.pop() {
            self.key.truncate(key_len);
            self.key.push(char);
            let matched = if cursor.is_key() { agreement.settled(window) } else { None };
            let end = matched.and_then(|matched| window.folded.get(matched.wrapping_sub(1))?.1);
            if let Some((end, value)) = end.and_then(|end| Some((end, cursor.value()?))) {
                take(end, &self.key, value);
                budget = budget.saturating_sub(self.key.len() as u64);
            }
            budget = budget.saturating_sub(1);
            if budget > 0 && self.key.len() < layout.max_key_len {
                self.plan(cursor, agreement, window);
            }
        }
    }
}

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    /// [`scan`](Self::scan) without regard to case and accents, as [`Folded`](crate::Folded) has it.
    /// It gives the stored spelling; if several match the same bytes, each of them in key order. A
    /// match covers whole characters with their accents, whether the text is composed or not.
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
        let text = text.as_ref().as_ref();
        let any_space = scan.any_space;
        let mut finder = Finder::new(self, any_space);
        let folder = Folder::new(any_space);
        let mut window = Window { text, any_space, folder, read: 0, limit: 0, folded: Vec::new() };
        let places = core::iter::from_fn(move || {
            let start = (scan.from..text.len()).find(|&at| {
                scan.may_start(text, at) && window.open(at, self.longest_span()).is_some()
            })?;
            let mut found = Vec::new();
            finder.find(&mut window, |end, key, value| {
                found.extend(scan.may_end(text, end).then(|| (end, Vec::from(key), value)));
            });
            found.sort_unstable_by(|a, b| (a.0, &a.1).cmp(&(b.0, &b.1)));
            scan.from = start + 1;
            if let Some(&(longest, ..)) = found.last().filter(|_| !scan.overlapping) {
                found.retain(|&(end, ..)| end == longest);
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
