//! Holds every query of a dictionary against a `BTreeMap`. The fuzzer uses it too.

use frostrie::{Cursor, Dictionary, Error, Levenshtein, Scan, Storage, Suggest, Value, ValueType};
use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::{Range, RangeBounds};

pub type Model<'a> = BTreeMap<Vec<u8>, Value<'a>>;
type Entry<'a> = (Vec<u8>, Value<'a>);

fn own<V: ValueType + ?Sized, K: AsRef<[u8]>>(entry: V::Entry<'_, K>) -> Entry<'_> {
    let (key, value) = V::split(entry);
    (key.as_ref().to_vec(), value)
}

fn erase<V: ValueType + ?Sized>(value: V::Ref<'_>) -> Value<'_> {
    V::split(V::entry((), value)).1
}

fn select<'a>(model: &Model<'a>, wanted: impl Fn(&Vec<u8>) -> bool) -> Vec<Entry<'a>> {
    model.iter().filter(|(key, _)| wanted(key)).map(|(key, &value)| (key.clone(), value)).collect()
}

pub fn by_falling_value(a: Value<'_>, b: Value<'_>) -> Ordering {
    match (a, b) {
        (Value::Int(a), Value::Int(b)) => b.cmp(&a),
        (Value::Float(a), Value::Float(b)) => b.total_cmp(&a),
        _ => Ordering::Equal,
    }
}

/// The textbook table. A byte that is part of no character equals nothing.
pub fn distance(word: &str, key: &[u8], swaps: bool, prefix: bool) -> usize {
    let word = Vec::from_iter(word.chars().map(Some));
    let key = key.utf8_chunks().flat_map(|chunk| {
        chunk.valid().chars().map(Some).chain(chunk.invalid().iter().map(|_| None))
    });
    let key = Vec::from_iter(key);
    let mut table = vec![Vec::from_iter(0..=word.len())];
    for i in 1..=key.len() {
        table.push(vec![i]);
        for j in 1..=word.len() {
            let replaced = table[i - 1][j - 1] + usize::from(key[i - 1] != word[j - 1]);
            let mut best = replaced.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
            if swaps && i > 1 && j > 1 && key[i - 1] == word[j - 2] && key[i - 2] == word[j - 1] {
                best = best.min(table[i - 2][j - 2] + 1);
            }
            table[i].push(best);
        }
    }
    let rows = if prefix { &table[..] } else { &table[key.len()..] };
    rows.iter().map(|row| row[word.len()]).min().unwrap()
}

/// Of `all` matches in order, those that a scan gives.
pub fn chosen<T>(mut all: Vec<(Range<usize>, T)>, overlapping: bool) -> Vec<(Range<usize>, T)> {
    if !overlapping {
        all.sort_by_key(|(span, _)| (span.start, Reverse(span.end)));
        let mut last = 0..0;
        all.retain(|(span, _)| {
            last = if span.start >= last.end { span.clone() } else { last.clone() };
            *span == last
        });
    }
    all
}

pub struct Pair<'a, D, V: ?Sized>(pub &'a Dictionary<D, V>, pub &'a Model<'a>);

impl<D: Storage, V: ValueType + ?Sized> Pair<'_, D, V> {
    pub fn check_all(&self, probes: &[Vec<u8>]) {
        self.check_entries();
        self.check_lookups(probes);
        for (index, pair) in probes.windows(2).enumerate() {
            self.check_prefix(&pair[0]);
            self.check_cursor(&pair[0]);
            self.check_range(&pair[0], &pair[1], index);
            self.check_fuzzy(&pair[0], index);
            self.check_scan(&[&pair[0][..], b" ", &pair[1], &pair[0]].concat(), index);
        }
    }

    pub fn check_entries(&self) {
        let Self(dictionary, model) = self;
        assert_eq!(dictionary.verify(), Ok(()));
        assert_eq!(dictionary.len(), model.len());
        assert_eq!(dictionary.max_key_len(), model.keys().map(Vec::len).max().unwrap_or(0));
        let all = select(model, |_| true);
        assert_eq!(Vec::from_iter(dictionary.iter().map(own::<V, _>)), all);
        assert!(dictionary.iter().rev().map(own::<V, _>).eq(all.iter().rev().cloned()));
        self.check_lookups(&Vec::from_iter(model.keys().cloned()));
        if !dictionary.has_ids() {
            return assert_eq!(
                (dictionary.id(""), dictionary.key(0)),
                (Err(Error::NoIds), Err(Error::NoIds))
            );
        }
        let mut buffer = vec![0; dictionary.max_key_len()];
        for (id, key) in model.keys().enumerate() {
            assert_eq!(dictionary.id(key), Ok(Some(id)));
            assert_eq!(dictionary.key(id), Ok(Some(key.clone())));
            assert_eq!(dictionary.key_into(id, &mut buffer), Ok(Some(&key[..])));
        }
        assert_eq!(dictionary.key(model.len()), Ok(None));
    }

    pub fn check_lookups(&self, probes: &[Vec<u8>]) {
        let Self(dictionary, model) = self;
        let expected = Vec::from_iter(probes.iter().map(|key| model.get(key).copied()));
        let erased = |value: Option<_>| value.map(erase::<V>);
        assert_eq!(Vec::from_iter(probes.iter().map(|key| erased(dictionary.get(key)))), expected);
        assert_eq!(Vec::from_iter(dictionary.get_many(probes).map(erased)), expected);
        assert!(
            probes
                .iter()
                .map(|key| dictionary.contains(key))
                .eq(expected.iter().map(Option::is_some))
        );
        assert!(dictionary.contains_many(probes).eq(expected.iter().map(Option::is_some)));
    }

    fn check_prefix(&self, text: &Vec<u8>) {
        let Self(dictionary, model) = self;
        let starts = select(model, |key| text.starts_with(key));
        assert_eq!(Vec::from_iter(dictionary.prefixes(text).map(own::<V, _>)), starts);
        assert_eq!(dictionary.longest_prefix(text).map(own::<V, _>).as_ref(), starts.last());

        let mut under = select(model, |key| key.starts_with(text));
        assert_eq!(Vec::from_iter(dictionary.prefix(text).map(own::<V, _>)), under);
        assert_eq!(dictionary.count_prefix(text), under.len());
        let mut buffer = vec![0; dictionary.max_key_len()];
        let mut completions = dictionary.completions(text, &mut buffer);
        let listed = std::iter::from_fn(|| Some(own::<V, _>(completions.next_ref()?.unwrap())));
        assert!(listed.take(50).eq(under.iter().take(50).cloned()));
        under.sort_by(|a, b| by_falling_value(a.1, b.1));
        assert_eq!(Vec::from_iter(dictionary.top(text).map(own::<V, _>)), under);

        let (before, after) = (select(model, |key| key < text), select(model, |key| key > text));
        assert_eq!(dictionary.predecessor(text).map(own::<V, _>).as_ref(), before.last());
        assert_eq!(dictionary.successor(text).map(own::<V, _>).as_ref(), after.first());
        assert_eq!(dictionary.rank(text).ok(), dictionary.has_ids().then_some(before.len()));
    }

    fn check_cursor(&self, text: &Vec<u8>) {
        let Self(dictionary, model) = self;
        let rests = Vec::from_iter(model.keys().filter_map(|key| key.strip_prefix(&text[..])));
        let cursor = text.iter().copied().try_fold(dictionary.cursor(), Cursor::step);
        assert_eq!(cursor.is_some(), !rests.is_empty() || text.is_empty());
        let Some(cursor) = cursor else { return };
        assert_eq!(cursor.is_key(), model.contains_key(text));
        assert_eq!(cursor.value().map(erase::<V>), model.get(text).copied());
        let bytes = BTreeSet::from_iter(rests.iter().filter_map(|rest| rest.first().copied()));
        assert!(cursor.children().map(|(byte, _)| byte).eq(bytes));
        let chars =
            rests.iter().filter_map(|rest| rest.utf8_chunks().next()?.valid().chars().next());
        assert!(cursor.char_children().map(|(char, _)| char).eq(BTreeSet::from_iter(chars)));
        for (char, child) in cursor.char_children() {
            let is_key = model.contains_key(&[text, char.to_string().as_bytes()].concat());
            assert_eq!(
                (child.is_key(), cursor.step_char(char).map(Cursor::is_key)),
                (is_key, Some(is_key))
            );
        }
    }

    /// `variant` picks the kinds of bounds, and the turns that the two ends take.
    fn check_range(&self, low: &Vec<u8>, high: &Vec<u8>, variant: usize) {
        let Self(dictionary, model) = self;
        let bound = |key, kind: usize| [Included(key), Excluded(key), Unbounded][kind % 3];
        let bounds = (bound(low, variant), bound(high, variant / 3));
        let mut expected =
            select(model, |key| RangeBounds::<Vec<u8>>::contains(&bounds, key)).into_iter();
        assert_eq!(dictionary.count_range::<Vec<u8>>(bounds), expected.len());
        let mut entries = dictionary.range::<Vec<u8>>(bounds);
        for turn in 0..40 {
            match variant >> (turn % 5) & 1 {
                0 => assert_eq!(entries.next().map(own::<V, _>), expected.next()),
                _ => assert_eq!(entries.next_back().map(own::<V, _>), expected.next_back()),
            }
        }
        assert_eq!(entries.count(), expected.len());
    }

    fn check_fuzzy(&self, word: &[u8], variant: usize) {
        let Self(dictionary, model) = self;
        let (word, max) = (String::from_utf8_lossy(word), [1, 2, 0, 3, 16][variant % 5]);
        let (swaps, prefix) = (variant & 1 == 1, variant & 2 == 2);
        let near = select(model, |_| true).into_iter().filter_map(|entry| {
            let distance = distance(&word, &entry.0, swaps, prefix);
            (distance <= max).then_some((entry, distance))
        });
        let found =
            dictionary.fuzzy(Levenshtein::new(&word, max).unwrap().swaps(swaps).prefix(prefix));
        let found = found.map(|(entry, distance)| (own::<V, _>(entry), distance));
        let mut near = Vec::from_iter(near);
        assert_eq!(Vec::from_iter(found), near, "{word:?} within {max}");
        if swaps {
            near.sort_by(|a, b| a.1.cmp(&b.1).then(by_falling_value(a.0.1, b.0.1)));
            let found = dictionary.suggest(Suggest::new(&word, max).unwrap().prefix(prefix));
            let found = found.map(|(entry, distance)| (own::<V, _>(entry), distance));
            assert_eq!(Vec::from_iter(found), near, "{word:?} within {max}");
        }
    }

    pub fn check_scan(&self, text: &[u8], variant: usize) {
        let Self(dictionary, model) = self;
        let overlapping = variant & 1 == 1;
        let longest = dictionary.max_key_len();
        let spans = (0..text.len())
            .flat_map(|start| (start + 1..=text.len()).take(longest).map(move |end| start..end));
        let all = spans.filter_map(|span| {
            Some((span.clone(), (text[span.clone()].to_vec(), *model.get(&text[span])?)))
        });
        let found = dictionary.scan(text, Scan::new().overlapping(overlapping));
        let found = Vec::from_iter(found.map(|(span, entry)| (span, own::<V, _>(entry))));
        assert_eq!(found, chosen(all.collect(), overlapping));
    }
}
