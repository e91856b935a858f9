//! Opens any bytes as every kind of blob, and runs every query. The fuzzer uses it too.

use frostrie::format::{Checksum, TRAILER_BYTES};
use frostrie::{AnyDictionary, Dictionary, IgnoreCase, Info, Levenshtein, Map, Ngrams, Rules, Set};
use frostrie::{BitVector, MultiMap, Scan, Storage, SuffixMap, Suggest, Value, ValueType};
use frostrie::{CompressedMap, MultiValue};
use frostrie::{LanguageModel, Marks, ModelState, WordScore};
use std::hint::black_box;

const PROBES: [&str; 8] = ["", "a", "ab", "abab", "zy", "é", "/usr/sharez", "\u{4E00}"];

/// Makes the checksum fit, as an attacker would.
pub fn seal(blob: &mut [u8]) {
    if let Some((body, trailer)) = blob.split_last_chunk_mut::<TRAILER_BYTES>() {
        let mut checksum = Checksum::default();
        checksum.update(body);
        *trailer = checksum.0.to_le_bytes();
    }
}

/// Takes up to `most` items of each listing, and tells whether any reader found `blob` sound.
pub fn bytes(blob: &[u8], most: usize) -> bool {
    black_box(Info::new(blob).map(|info| info.sections().count())).ok();
    if let Ok(bits) = BitVector::new(blob) {
        for at in [0, 1, 63, 300, bits.len(), bits.count_ones().wrapping_sub(1)] {
            black_box((bits.get(at), bits.rank0(at), bits.select0(at), bits.select1(at)));
        }
    }
    AnyDictionary::new(blob).is_ok_and(|own| {
        probe(&own.clone().portable(), &PROBES);
        dictionary(&own, most)
    }) || Rules::new(blob).is_ok_and(|rules| {
        black_box(PROBES.map(|word| rules.apply(word).map(Iterator::count)));
        rules.verify().is_ok()
    }) || SuffixMap::<_, Value>::new(blob).is_ok_and(|map| {
        black_box(PROBES.map(|word| map.get(word)));
        map.verify().is_ok()
    }) || Ngrams::new(blob).is_ok_and(|own| ngrams(&own, most))
        || LanguageModel::new(blob).is_ok_and(|model| language_model(&model, most))
        || MultiMap::new(blob).is_ok_and(|own| multi_map(&own, most))
        || CompressedMap::new(blob).is_ok_and(|map| compressed_map(&map, most))
}

/// [`bytes`], for base64.
pub fn text(text: &[u8], most: usize) -> bool {
    Set::from_base64(text).is_ok_and(|set| dictionary(&set, most))
        || Map::from_base64(text).is_ok_and(|map| dictionary(&map, most))
}

fn probe<D: Storage, V: ValueType + ?Sized>(own: &Dictionary<D, V>, keys: &[impl AsRef<[u8]>]) {
    black_box((own.contains_many(keys).count(), own.get_many(keys).count()));
    for key in keys {
        black_box(
            (
                own.contains(key),
                own.get(key),
                own.prefixes(key).count(),
                own.id(key),
                own.rank(key),
            )
                .0,
        );
    }
}

fn dictionary<D: Storage, V: ValueType + ?Sized>(own: &Dictionary<D, V>, most: usize) -> bool {
    let keys = Vec::from_iter(own.iter().take(most).map(|entry| V::split(entry).0));
    probe(own, &PROBES);
    probe(own, &keys[..keys.len().min(40)]);
    black_box((own.iter().rev().take(most).count(), own.edges().take(most).count(), own.root()));
    for (id, word) in PROBES.into_iter().enumerate() {
        black_box((
            own.predecessor(word),
            own.successor(word),
            own.top(word).take(most.min(50)).count(),
        ));
        black_box(
            (
                own.prefix(word).take(most).count(),
                own.key(id * id),
                own.key_into(id, &mut [0; 4]).is_ok(),
            )
                .0,
        );
        let cursor = own.cursor().step_bytes(word);
        black_box(
            cursor.map(|at| {
                (at.value(), at.children().count(), at.char_children().take(most).count())
            }),
        );
        let mut buffer = [0; 12];
        let mut completions = own.completions(word, &mut buffer);
        black_box(
            std::iter::from_fn(|| completions.next_ref().map(drop)).take(most.min(50)).count(),
        );
    }
    black_box(own.fuzzy(Levenshtein::new("abz", 1).unwrap().swaps(true)).take(most).count());
    for prefix in [false, true] {
        let word = Suggest::new("abz", 2).unwrap().prefix(prefix);
        black_box(
            [word.clone(), word.fold(true)]
                .map(|word| own.suggest(word).take(most.min(20)).count()),
        );
    }
    let text = PROBES.concat();
    black_box((
        own.scan(&text, Scan::new().overlapping(true)).count(),
        own.scan(&text, Scan::new().any_space(true).words(true)).count(),
        own.scan_folded(&text, Scan::new()).count(),
        own.suggest_cased(Suggest::new("Abz", 1).unwrap()).take(most.min(20)).count(),
    ));
    black_box(own.search(IgnoreCase::new("A").prefix(true)).take(most).count());

    // Whatever passes `verify` must agree with itself.
    let is_sound = own.verify().is_ok();
    if is_sound {
        assert_eq!(keys.len(), own.len().min(most));
        assert!(keys.is_sorted_by(|a, b| a < b) && own.contains_many(&keys).all(|found| found));
        for (id, key) in keys.iter().enumerate() {
            assert!(
                own.contains(key) && own.cursor().step_bytes(key).is_some_and(|at| at.is_key())
            );
            assert!(
                !own.has_ids()
                    || own.id(key) == Ok(Some(id)) && own.key(id) == Ok(Some(key.clone()))
            );
        }
    }
    is_sound
}

/// Every way of reading `value` gives one length, within the bound of `docs/guarantees.md`.
fn string(value: MultiValue<'_>, key_len: usize, blob: &[u8]) {
    let len = value.len();
    assert!(len <= key_len + 3 + 512 * blob.len());
    assert_eq!(value.parts().map(<[u8]>::len).sum::<usize>(), len);
    assert_eq!(value.copy_to(&mut [0; 40]).map(<[u8]>::len).ok(), (len <= 40).then_some(len));
    black_box(value.to_string());
}

fn compressed_map(map: &CompressedMap<&[u8]>, most: usize) -> bool {
    for (key, found) in map.iter().take(most) {
        string(map.value_of(&key, found), key.len(), map.as_bytes());
    }
    black_box(PROBES.map(|key| map.get(key).map(|value| value.len())));
    map.verify().is_ok()
}

fn multi_map(own: &MultiMap<&[u8]>, most: usize) -> bool {
    for key in PROBES {
        own.get(key).take(most).for_each(|value| string(value, key.len(), own.as_bytes()));
    }
    let pairs = own.pairs().take(most).count();
    let is_sound = dictionary(own, most) && own.verify().is_ok();
    assert!(!is_sound || pairs as u64 == own.pair_count().min(most as u64));
    is_sound
}

fn ngrams(own: &Ngrams<&[u8]>, most: usize) -> bool {
    let grams = Vec::from_iter(own.iter().take(most));
    let probes = [vec![], vec![b"a".to_vec()]];
    for gram in grams.iter().map(|(gram, _)| gram).take(12).chain(&probes) {
        black_box((
            own.count(gram),
            own.score(gram),
            own.followers(gram).take(most).count(),
            own.top_followers(gram, 3),
        ));
    }
    let batch = Vec::from_iter(own.count_many(grams.iter().map(|(gram, _)| gram).chain(&probes)));
    probe(&own.vocabulary(), &PROBES);
    let is_sound = own.verify().is_ok();
    if is_sound {
        assert_eq!(grams.len(), own.len().min(most));
        assert!(grams.iter().all(|(gram, count)| own.count(gram) == Some(*count)));
        assert!(grams.iter().zip(batch).all(|((_, count), own)| own == Some(*count)));
    }
    is_sound
}

fn language_model(model: &LanguageModel<&[u8]>, most: usize) -> bool {
    // The longest n-grams lead to every level.
    let mut ids = vec![0, 1, u32::MAX, model.end_id()];
    let _full = model.each_line(model.order(), |gram, _, _| {
        ids.extend(gram);
        if ids.len() < most.min(80) { Ok(()) } else { Err(()) }
    });
    let (mut states, mut singly) = (vec![model.begin()], Vec::new());
    for (at, &id) in ids.iter().enumerate() {
        let (score, next) = model.score(&states[at], id);
        singly.push(score);
        states.push(next);
    }
    let mut apart = vec![WordScore::default(); ids.len()];
    let mut in_turn = apart.clone();
    model.score_many(&mut states.clone(), &ids, &mut apart);
    model.score_sequence(&mut model.begin(), &ids, &mut in_turn);
    let forged = ModelState::from_numbers([2; 16]);
    for (state, prefix) in states.iter().rev().step_by(20).chain([&forged]).zip(PROBES) {
        black_box((model.next_words(state, prefix, 3), model.score(state, 0), model.word(1)));
    }
    black_box(
        model.score_sentences(PROBES, Marks::BOTH).map(|score| score.perplexity()).sum::<f64>(),
    );
    let is_sound = model.verify().is_ok();
    // Huge weights can add up to no number, so the bits are compared.
    let bits = |score: &WordScore| (score.log10.to_bits(), score.matched);
    let agrees = |batch: &[WordScore]| batch.iter().map(bits).eq(singly.iter().map(bits));
    assert!(!is_sound || agrees(&apart) && agrees(&in_turn));
    is_sound
}
