//! Values by a word's ending: a trie of reversed words, cut back to the endings that matter.
//!
//! No node is shared, so an edge's position tells its value. Sibling leaves with one value lie side
//! by side, and only the last is final. The value of a leaf or a final edge is therefore the one
//! whose index is the number of final edges before it.

use super::value::ValueType;
use crate::bits::directory::Directory;
use crate::bytes::container::{Container, Raw};
use crate::format::constants::tag;
use crate::format::error::{Error, attempt, ensure};
use crate::format::kind::Kind;
use crate::tables::values::Values;
use crate::trie::indices::{LEAF, Position};
use crate::trie::layout::Layout;
use crate::trie::sections::alphabet::Unit;
use core::fmt;
use core::marker::PhantomData;

/// How a [`SuffixMap`] or [`Rules`](crate::Rules) answers for words that it was not given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Guess {
    /// Only where all the known words with the same ending agree.
    #[default]
    Cautious = 0,
    /// Each ending has a default, and only exceptions are stored. Smaller and more often right,
    /// but also more often wrong.
    Bold = 1,
}

/// The trie and values of a suffix map or of rules.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Suffixes {
    layout: Layout,
    pub guess: Guess,
    finals: Directory,
    pub values: Values,
}

impl Suffixes {
    pub const fn parse(container: &Container<'_>) -> Result<Self, Error> {
        let layout = attempt!(Layout::parse(container));
        let mut fields = container.section(tag::SUFFIXES);
        let guess = if fields.up_to(1) == 1 { Guess::Bold } else { Guess::Cautious };
        let Some(kind @ (Kind::Map | Kind::FloatMap | Kind::BytesMap | Kind::TextMap)) =
            Kind::from_code(fields.up_to(u8::MAX as usize) as u8)
        else {
            return Err(Error::Damaged("suffixes"));
        };
        let finals = Directory::parse(&mut fields, layout.finals_at, layout.edges());
        fields.require(layout.len == finals.ones + layout.has_empty_key as usize);
        attempt!(fields.finish("suffixes"));
        Ok(Self {
            layout,
            guess,
            finals,
            values: attempt!(Values::parse(container, kind, layout.len)),
        })
    }

    pub const fn len(&self) -> usize {
        self.layout.len
    }

    /// Reads `word` from its end. Of the indices of the values that apply, gives the deepest that
    /// `accept` takes.
    pub fn find<T>(
        &self,
        blob: &[u8],
        word: &str,
        accept: impl Fn(usize) -> Option<T>,
    ) -> Option<T> {
        let (trie, has_root_value) = (self.layout.trie(blob), self.layout.has_empty_key);
        let (mut node, mut index, mut best) = (trie.root(), has_root_value.then_some(0), None);
        let mut rest = word.chars();
        loop {
            if self.guess == Guess::Bold || node == LEAF || rest.as_str().is_empty() {
                best = index.and_then(&accept).or(best);
            }
            let unit = rest
                .next_back()
                .map(|char| Unit::of(char.encode_utf8(&mut [0; 4]).as_bytes().iter()));
            let symbol = unit.and_then(|unit| self.layout.alphabet.symbol(blob, unit));
            let Some(edge) = symbol.and_then(|symbol| trie.find(node, symbol)) else { return best };
            node = trie.target(edge, trie.symbol(edge));
            index = (node == LEAF || trie.is_final(edge.position)).then(|| {
                self.finals.rank(blob, edge.position.0).wrapping_add(has_root_value.into())
            });
        }
    }

    fn index_of(&self, blob: &[u8], word: &str) -> Option<usize> {
        self.find(blob, word, Some)
    }

    pub fn verify(&self, blob: &[u8]) -> Result<(), Error> {
        Raw::bytes(blob).verify_checksum()?;
        let trie = self.layout.trie(blob);
        trie.verify_tree()?;
        ensure(self.finals.is_sound(blob), "suffixes")?;
        let is_leaf = |position| {
            trie.edge(position).is_some_and(|edge| trie.target(edge, trie.symbol(edge)) == LEAF)
        };
        let has_value = |at: Position| {
            !is_leaf(at) || trie.is_final(at) || !trie.is_last(at) && is_leaf(at.next())
        };
        ensure((1..self.layout.edges()).map(Position).all(has_value), "finals")?;
        self.values.verify(blob, blob, self.len())
    }
}

/// Word → value by the word's ending, for a gender or a word class, say. It gives each word that
/// it was built from its own value, and guesses for others. `V` is `u64`, `f64`, `[u8]` or `str`.
///
/// ```
/// use frostrie::{Guess, SuffixMap};
/// let mut builder = frostrie_encoder::SuffixMapBuilder::<str>::new(Guess::Cautious);
/// for (word, gender) in [("Zeitung", "f"), ("Wohnung", "f"), ("Mädchen", "n")] {
///     builder.insert(word, gender)?;
/// }
/// let genders = SuffixMap::<_, str>::new(builder.finish()?)?;
/// assert_eq!(genders.get("Ordnung"), Some("f"));
/// assert_eq!(genders.get("Tisch"), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct SuffixMap<D, V: ?Sized> {
    data: D,
    suffixes: Suffixes,
    value_type: PhantomData<fn(&V)>,
}

impl<'a, V: ValueType + ?Sized> SuffixMap<&'a [u8], V> {
    /// [`new`](Self::new), for constants. See [`embed!`](crate::embed).
    pub const fn from_slice(blob: &'a [u8]) -> Result<Self, Error> {
        let container = attempt!(Container::open_as(Raw::bytes(blob), Kind::SuffixMap.bit()));
        let suffixes = attempt!(Suffixes::parse(&container));
        if suffixes.values.kind.bit() & V::KINDS == 0 {
            return Err(Error::WrongValueType);
        }
        Ok(Self { data: blob, suffixes, value_type: PhantomData })
    }
}

impl<D: AsRef<[u8]>, V: ValueType + ?Sized> SuffixMap<D, V> {
    /// Opens a blob, in constant time. Fails as [`Dictionary::new`](crate::Dictionary::new) does,
    /// or with [`Error::WrongValueType`].
    pub fn new(data: D) -> Result<Self, Error> {
        let suffixes = SuffixMap::<_, V>::from_slice(data.as_ref())?.suffixes;
        Ok(Self { data, suffixes, value_type: PhantomData })
    }

    /// The value for `word`, if there is one or a guess. Linear in the length of the ending that
    /// decides; allocates nothing.
    pub fn get(&self, word: &str) -> Option<V::Ref<'_>> {
        let index = self.suffixes.index_of(self.data.as_ref(), word)?;
        Some(V::read(&self.suffixes.values, &self.data, index))
    }

    /// The blob, to save it or to open it again.
    pub fn as_bytes(&self) -> &[u8] {
        self.data.as_ref()
    }

    /// How it guesses.
    pub const fn guess(&self) -> Guess {
        self.suffixes.guess
    }

    /// Checks the checksum and the structure, in linear time and without allocating.
    pub fn verify(&self) -> Result<(), Error> {
        self.suffixes.verify(self.data.as_ref())
    }
}

impl<D: Clone, V: ?Sized> Clone for SuffixMap<D, V> {
    fn clone(&self) -> Self {
        Self { data: self.data.clone(), suffixes: self.suffixes, value_type: PhantomData }
    }
}

/// Two are equal if their blobs are.
impl<D: AsRef<[u8]>, E: AsRef<[u8]>, V: ?Sized> PartialEq<SuffixMap<E, V>> for SuffixMap<D, V> {
    fn eq(&self, other: &SuffixMap<E, V>) -> bool {
        self.data.as_ref() == other.data.as_ref()
    }
}

impl<D: AsRef<[u8]>, V: ?Sized> Eq for SuffixMap<D, V> {}

impl<D, V: ?Sized> fmt::Debug for SuffixMap<D, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SuffixMap").field("guess", &self.suffixes.guess).finish_non_exhaustive()
    }
}
