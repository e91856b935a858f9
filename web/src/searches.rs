//! Sets, maps and multimaps: near keys, scans and folding.

use crate::boundary::{Bytes, or_throw, push_array, push_size};
use crate::dictionary::Dictionary;
use alloc::vec::Vec;
use core::ops::Range;
use frostrie::{Found, Levenshtein, Scan, Suggest};

impl Dictionary {
    /// Pushes an array of an entry and its distance.
    fn push_near(&self, shown: &[u8], key: &[u8], found: Found, distance: usize) {
        push_array(|| {
            self.push_entry_as(shown, key, found);
            push_size(distance);
        });
    }

    /// Pushes an array of each match's entry, start and end, counted in UTF-16 as JavaScript does it.
    fn push_matches(
        &self,
        text: &[u8],
        matches: impl Iterator<Item = (Range<usize>, (Vec<u8>, Found))>,
    ) {
        let units = |span: Range<usize>| -> usize {
            let bytes = text.get(span).unwrap_or_default().iter();
            bytes.map(|&byte| usize::from(byte & 0xC0 != 0x80) + usize::from(byte >= 0xF0)).sum()
        };
        // These are where the last match started.
        let (mut start_byte, mut start_unit) = (0, 0);
        for (span, entry) in matches {
            start_unit += units(start_byte..span.start);
            start_byte = span.start;
            push_array(|| {
                self.push_entry(entry);
                push_size(start_unit);
                push_size(start_unit + units(span));
            });
        }
    }
}

/// Pushes the near entries, in key order.
#[unsafe(no_mangle)]
extern "C" fn fuzzy(
    dictionary: &Dictionary,
    word: Bytes<'_>,
    distance: usize,
    swaps: bool,
    prefix: bool,
) {
    let Some(near) = or_throw(Levenshtein::new(word.text(), distance)) else { return };
    for ((key, found), distance) in dictionary.lexicon.fuzzy(near.swaps(swaps).prefix(prefix)) {
        dictionary.push_near(&key, &key, found, distance);
    }
}

/// Pushes the best near entries.
#[unsafe(no_mangle)]
extern "C" fn suggest(
    dictionary: &Dictionary,
    word: Bytes<'_>,
    distance: usize,
    limit: usize,
    prefix: bool,
    match_case: bool,
) {
    if let Some(word) = or_throw(Suggest::new(word.text(), distance)) {
        push_suggestions(dictionary, word.prefix(prefix), limit, match_case);
    }
}

fn push_suggestions(dictionary: &Dictionary, word: Suggest, limit: usize, match_case: bool) {
    if match_case {
        for (shown, (key, found), distance) in dictionary.lexicon.suggest_cased(word).take(limit) {
            dictionary.push_near(&shown, &key, found, distance);
        }
    } else {
        for ((key, found), distance) in dictionary.lexicon.suggest(word).take(limit) {
            dictionary.push_near(&key, &key, found, distance);
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn scan(
    dictionary: &Dictionary,
    text: Bytes<'_>,
    overlapping: bool,
    words: bool,
    any_space: bool,
) {
    let scan = Scan::new().overlapping(overlapping).words(words).any_space(any_space);
    let key_of = |matched: &[u8]| match any_space {
        true => dictionary.lexicon.scanned_key(matched).collect(),
        false => matched.to_vec(),
    };
    let matches = dictionary.lexicon.scan(text.get(), scan);
    dictionary.push_matches(
        text.get(),
        matches.map(|(span, (matched, found))| (span, (key_of(matched), found))),
    );
}

#[cfg(feature = "fold")]
mod folding {
    use super::{Bytes, Dictionary, Scan, Suggest, or_throw, push_suggestions};

    #[unsafe(no_mangle)]
    extern "C" fn suggest_folded(
        dictionary: &Dictionary,
        word: Bytes<'_>,
        distance: usize,
        limit: usize,
        prefix: bool,
        match_case: bool,
    ) {
        if let Some(word) = or_throw(Suggest::new(word.text(), distance)) {
            push_suggestions(dictionary, word.prefix(prefix).fold(true), limit, match_case);
        }
    }

    #[unsafe(no_mangle)]
    extern "C" fn folded(dictionary: &Dictionary, key: Bytes<'_>) {
        let entries = dictionary.lexicon.search(frostrie::Folded::new(key.text()));
        entries.for_each(|entry| dictionary.push_entry(entry));
    }

    #[unsafe(no_mangle)]
    extern "C" fn top_folded(dictionary: &Dictionary, prefix: Bytes<'_>, limit: usize) {
        let entries = dictionary.lexicon.top_folded(prefix.text());
        entries.take(limit).for_each(|entry| dictionary.push_entry(entry));
    }

    #[unsafe(no_mangle)]
    extern "C" fn scan_folded(
        dictionary: &Dictionary,
        text: Bytes<'_>,
        overlapping: bool,
        words: bool,
        any_space: bool,
    ) {
        let scan = Scan::new().overlapping(overlapping).words(words).any_space(any_space);
        dictionary.push_matches(text.get(), dictionary.lexicon.scan_folded(text.get(), scan));
    }
}
