//! The methods that suggest.

use super::groups::{Keys, Method, Widening};
use super::word::Suggest;
use crate::kinds::dictionary::open::Dictionary;
use crate::kinds::key::KeyType;
use crate::kinds::value::ValueType;
use crate::queries::compiled::Queries;
use crate::queries::storage::Storage;
use crate::tuning::FAVOURS_SPEED;
use crate::unicode::case::Casing;
use alloc::string::String;

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    /// The entries near a word, each with its distance: nearest first, then by falling value, and
    /// then in key order. For the best `k`, use `take(k)`, which spares the wider searches.
    ///
    /// ```
    /// let blob = frostrie_encoder::MapBuilder::new().build([("tea", 40), ("the", 900), ("theme", 9)])?;
    /// let counts = frostrie::Map::new(blob)?.text()?;
    /// use frostrie::Suggest;
    ///
    /// let best = counts.suggest(Suggest::new("teh", 2)?).next();
    /// assert_eq!(best, Some((("the".to_string(), 900), 1)));
    /// let typed = Suggest::new("thme", 1)?.prefix(true);
    /// assert_eq!(counts.suggest(typed).count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn suggest(&self, word: Suggest) -> impl Iterator<Item = (V::Entry<'_, K::Owned>, usize)> {
        // A program without the feature `fold` links no lenient search for this method.
        let method = Self::method(cfg!(feature = "fold") && word.fold);
        let entries = self.entries_of_groups(word, method);
        entries.map(|(entry, distance)| (Self::owned(entry), distance))
    }

    /// [`suggest`](Self::suggest) for a word that may start a sentence or be all in capitals. Each
    /// item is a suggestion in the word's case, the stored entry that it comes from, and its
    /// distance. If two entries give the same suggestion, only the first comes.
    ///
    /// ```
    /// # let blob = frostrie_encoder::SetBuilder::new().build(["CEO", "hello", "iPhone"])?;
    /// # let words = frostrie::Set::new(blob)?.text()?;
    /// let best = |word| words.suggest_cased(frostrie::Suggest::new(word, 2).ok()?).next();
    /// assert_eq!(best("HELO"), Some(("HELLO".into(), "hello".into(), 1)));
    /// assert_eq!(best("Helo"), Some(("Hello".into(), "hello".into(), 1)));
    /// assert_eq!(best("Iphone"), Some(("iPhone".into(), "iPhone".into(), 0)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// If the word has a capital, case costs no edit, and among equally near suggestions the nearest
    /// in spelling comes first. A key never loses a capital. For a word with no capital, the
    /// suggestions are those of `suggest`.
    pub fn suggest_cased(
        &self,
        mut word: Suggest,
    ) -> impl Iterator<Item = (K::Owned, V::Entry<'_, K::Owned>, usize)> {
        word.casing = Casing::of(&word.typed.word);
        let method = Self::method(word.fold || word.casing.is_some());
        self.entries_of_groups(word.clone(), method).map(move |(entry, distance)| {
            (K::own(word.shown(&entry.0)), Self::owned(entry), distance)
        })
    }

    #[inline(always)]
    fn method(is_lenient: bool) -> Method<Self> {
        if is_lenient {
            Method { next_group: Self::next_lenient_group, shown: Suggest::shown }
        } else {
            Method { next_group: Self::next_exact_group, shown: |_, key| key.into() }
        }
    }

    /// Where every difference costs an edit, there is one group for each distance.
    fn next_exact_group(&self, search: &mut Widening) -> Keys {
        let word = search.word.within(search.distance);
        search.distance += 1;
        if FAVOURS_SPEED && word.max == 0 && !word.prefix {
            // A lookup is much quicker than the narrowest search.
            let key = String::from_iter(&word.word).into_bytes();
            return Keys::from_iter(self.data.source().id(&self.layout, &key).map(|_| (key, 0)));
        }
        self.near_keys(word)
    }
}
