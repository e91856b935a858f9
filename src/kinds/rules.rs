//! Inflection rules: a suffix trie whose values number *patterns*. A pattern has one ending for
//! each column, and the first is the one that it removes.
//!
//! ```text
//! removed:  for each pattern, the bytes in its first ending
//! cells:    for each pattern and column: 0 for the ending of the column before,
//!           or 1 + its offset in the pool × span + its length
//! pool:     text in which the endings overlap
//! ```
//!
//! The path through the trie has checked the end of the first ending, and often all of it. So the
//! first cell holds only the start that is left to check, and is 0 if there is none.

use super::suffix_map::{Guess, Suffixes};
use crate::bits::ints::Ints;
use crate::bytes::container::{Container, Raw};
use crate::format::constants::{MAX_COLUMNS, MAX_KEY_LEN, tag};
use crate::format::error::{Error, attempt, ensure};
use crate::format::kind::Kind;
use core::fmt;

#[derive(Clone, Copy, Debug)]
struct Endings {
    columns: usize,
    patterns: usize,
    /// One more than the longest ending.
    span: u64,
    removed: Ints,
    cells: Ints,
    pool_at: usize,
    pool_len: usize,
}

impl Endings {
    const fn parse(container: &Container<'_>, max_patterns: usize) -> Result<Self, Error> {
        let mut fields = container.section(tag::ENDINGS);
        let columns = fields.up_to(MAX_COLUMNS);
        let patterns = fields.up_to(max_patterns);
        let span = fields.up_to(MAX_KEY_LEN) as u64 + 1;
        let removed = Ints::parse(&mut fields, patterns);
        let cells = Ints::parse(&mut fields, patterns.saturating_mul(columns));
        let pool_len = fields.remaining();
        let pool_at = fields.table(pool_len, 8);
        fields.require(patterns.checked_mul(columns).is_some() && (columns > 0 || patterns == 0));
        attempt!(fields.finish("endings"));
        Ok(Self { columns, patterns, span, removed, cells, pool_at, pool_len })
    }

    /// The ending in cell `index`, which is `before` if the cell repeats the last.
    fn get<'a>(&self, blob: &'a [u8], index: usize, before: &'a str) -> Option<&'a str> {
        let Some(cell) = self.cells.get(blob, index).checked_sub(1) else { return Some(before) };
        let pool = blob.get(self.pool_at..)?.get(..self.pool_len)?;
        let bytes = pool
            .get(usize::try_from(cell / self.span).ok()?..)?
            .get(..(cell % self.span) as usize)?;
        core::str::from_utf8(bytes).ok()
    }

    fn apply<'a>(
        &'a self,
        blob: &'a [u8],
        suffixes: &Suffixes,
        word: &'a str,
    ) -> Option<Forms<'a>> {
        suffixes.find(blob, word, |index| {
            let pattern = suffixes.values.ints.get(blob, index);
            let pattern = (pattern < self.patterns as u64).then_some(pattern as usize)?;
            let removed = usize::try_from(self.removed.get(blob, pattern)).ok()?;
            let (stem, ending) = word.split_at_checked(word.len().checked_sub(removed)?)?;
            let first = pattern * self.columns;
            let (cells, next) = (first..first + self.columns, Form { stem, ending });
            ending.starts_with(self.get(blob, first, "")?).then_some(Forms {
                blob,
                endings: self,
                cells,
                next,
            })
        })
    }

    fn verify(&self, blob: &[u8], suffixes: &Suffixes) -> Result<(), Error> {
        suffixes.verify(blob)?;
        let is_pattern = |index| suffixes.values.ints.get(blob, index) < self.patterns as u64;
        ensure((0..suffixes.len()).all(is_pattern), "values")?;
        let cells = self.patterns * self.columns;
        let is_ending = |cell| self.get(blob, cell, "").is_some();
        ensure(self.removed.is_sound(blob, self.patterns), "endings")?;
        ensure(self.cells.is_sound(blob, cells) && (0..cells).all(is_ending), "endings")
    }
}

/// Rules that inflect words by their endings, learnt from a table of known words.
///
/// Every row of that table comes back exactly. Other words get the forms of the known words that
/// end as they do, as far as the [`Guess`] allows.
///
/// ```
/// let mut builder = frostrie_encoder::RulesBuilder::new(frostrie::Guess::Cautious);
/// builder.insert(["Knútur", "Knút", "Knúti", "Knúts"])?;
/// builder.insert(["Anna", "Önnu", "Önnu", "Önnu"])?;
/// let rules = frostrie::Rules::new(builder.finish()?)?;
///
/// let dative = rules.form("Bjartur", 2).unwrap();
/// assert_eq!((dative.stem, dative.ending), ("Bjart", "i"));
/// assert!(rules.apply("Maya").is_none()); // It does not end in "Anna".
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Rules<D> {
    data: D,
    suffixes: Suffixes,
    endings: Endings,
}

impl<'a> Rules<&'a [u8]> {
    /// [`new`](Self::new), for constants. See [`embed!`](crate::embed).
    pub const fn from_slice(blob: &'a [u8]) -> Result<Self, Error> {
        let container = attempt!(Container::open_as(Raw::bytes(blob), Kind::Rules.bit()));
        let suffixes = attempt!(Suffixes::parse(&container));
        Ok(Self {
            data: blob,
            suffixes,
            endings: attempt!(Endings::parse(&container, suffixes.len())),
        })
    }
}

impl<D: AsRef<[u8]>> Rules<D> {
    /// Opens a blob, in constant time. Fails as [`Dictionary::new`](crate::Dictionary::new) does.
    pub fn new(data: D) -> Result<Self, Error> {
        let Rules { suffixes, endings, .. } = Rules::from_slice(data.as_ref())?;
        Ok(Self { data, suffixes, endings })
    }

    /// The forms of `word`, one for each column and itself first, if a rule fits it. Linear in the
    /// length of the ending that decides; allocates nothing.
    pub fn apply<'a>(&'a self, word: &'a str) -> Option<Forms<'a>> {
        self.endings.apply(self.data.as_ref(), &self.suffixes, word)
    }

    /// The form of `word` in `column`, counting from 0, if a rule fits it and has that column.
    pub fn form<'a>(&'a self, word: &'a str, column: usize) -> Option<Form<'a>> {
        self.apply(word)?.nth(column)
    }

    /// The blob, to save it or to open it again.
    pub fn as_bytes(&self) -> &[u8] {
        self.data.as_ref()
    }

    /// The number of columns, the word's own included.
    pub const fn columns(&self) -> usize {
        self.endings.columns
    }

    /// The number of distinct ways in which the known words inflect.
    pub const fn patterns(&self) -> usize {
        self.endings.patterns
    }

    /// How it guesses.
    pub const fn guess(&self) -> Guess {
        self.suffixes.guess
    }

    /// Checks the checksum and the structure, in linear time and without allocating.
    pub fn verify(&self) -> Result<(), Error> {
        self.endings.verify(self.data.as_ref(), &self.suffixes)
    }
}

/// Two are equal if their blobs are.
impl<D: AsRef<[u8]>, E: AsRef<[u8]>> PartialEq<Rules<E>> for Rules<D> {
    fn eq(&self, other: &Rules<E>) -> bool {
        self.as_bytes() == other.as_bytes()
    }
}

impl<D: AsRef<[u8]>> Eq for Rules<D> {}

impl<D> fmt::Debug for Rules<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rules").field("columns", &self.endings.columns).finish_non_exhaustive()
    }
}

/// One form of a word, in two borrowed parts. It displays as the two joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Form<'a> {
    /// The start of the word that was asked for.
    pub stem: &'a str,
    /// What follows it, from the blob or from the word.
    pub ending: &'a str,
}

impl fmt::Display for Form<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.stem)?;
        f.write_str(self.ending)
    }
}

/// What [`Rules::apply`] gives: a word's forms, column by column.
#[derive(Clone)]
pub struct Forms<'a> {
    blob: &'a [u8],
    endings: &'a Endings,
    cells: core::ops::Range<usize>,
    next: Form<'a>,
}

impl<'a> Iterator for Forms<'a> {
    type Item = Form<'a>;

    fn next(&mut self) -> Option<Form<'a>> {
        let (form, cell) = (self.next, self.cells.next()? + 1);
        if !self.cells.is_empty() {
            self.next.ending = self.endings.get(self.blob, cell, form.ending).unwrap_or_default();
        }
        Some(form)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.cells.size_hint()
    }
}

impl ExactSizeIterator for Forms<'_> {}

impl fmt::Debug for Forms<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
