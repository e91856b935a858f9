//! What the builders promise: order and memory do not matter, repeats are settled, limits hold.

use crate::common;
use crate::common::{Shape, map, set};
use fastrand::Rng;
use frostrie::{AnyDictionary, Map, Set, TextMap};
use frostrie_encoder::{
    Duplicates, Error, MapBuilder, MultiMapBuilder, Operation, Scratch, SetBuilder, TextMapBuilder,
};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

#[test]
fn order_repeats_and_memory_do_not_change_the_blob() {
    for (seed, shape) in (0..).zip(Shape::ALL) {
        let rng = &mut Rng::with_seed(seed);
        let keys = shape.keys(rng, 4000);
        let mut shuffled = Vec::from_iter(keys.iter().chain(keys.iter().step_by(3)));
        rng.shuffle(&mut shuffled);
        let mut builder = SetBuilder::new().scratch(Scratch::new().memory(0));
        builder.extend(&shuffled).unwrap();
        assert!(
            builder.finish().unwrap() == set(&keys, false)
                && set(shuffled, false) == set(&keys, false)
        );
    }
}

#[test]
fn the_number_of_threads_does_not_change_the_blob() {
    for (seed, shape) in (0..).zip(Shape::ALL) {
        let rng = &mut Rng::with_seed(seed);
        // Each key is two of the shape's, so that there are runs, and enough edges to be shared out.
        let pairs = Vec::from_iter((0..12_000).map(|_| {
            let [first, second, value] = [(); 3].map(|()| shape.key(rng));
            ([first, second].concat(), value)
        }));
        let blobs = |threads| {
            let scratch = || Scratch::new().threads(threads).memory(1 << 20);
            let keys = pairs.iter().map(|(key, _)| key);
            let set = SetBuilder::new().ids(true).fast_suggest(true).scratch(scratch()).build(keys);
            let multi = MultiMapBuilder::new().scratch(scratch()).build(pairs.iter().cloned());
            [set.unwrap(), multi.unwrap()]
        };
        let alone = blobs(1);
        assert!(alone == blobs(3), "{seed}");
        let keys = BTreeSet::from_iter(pairs.iter().map(|(key, _)| key.clone()));
        assert!(Set::new(&alone[0]).unwrap().iter().eq(keys));
    }
}

#[test]
fn a_build_that_is_told_to_stop_after_its_last_entry_still_stops() {
    let stop = Arc::new(AtomicBool::new(false));
    let builder = MapBuilder::new().scratch(Scratch::new().stop_when(stop.clone()));
    let builder = builder.duplicates_with(move |_, old, _| {
        stop.store(true, Ordering::Relaxed);
        old
    });
    assert!(matches!(builder.build([("a", 1), ("z", 1), ("z", 2)]), Err(Error::Output(_))));
}

#[test]
fn a_repeated_key_is_an_error_that_names_it_and_both_insertions() {
    let mut builder = MapBuilder::new();
    builder.extend([("k", 1), ("j", 5), ("k", 2)]).unwrap();
    let error = builder.finish().unwrap_err();
    assert_eq!(error.to_string(), r#"the key "k" is given twice"#);
    assert!(matches!(error, Error::Duplicate { first: 0, second: 2, .. }));
}

#[test]
fn each_policy_sees_the_values_in_the_order_given_even_across_spills() {
    let rng = &mut Rng::with_seed(1);
    let rows = Vec::from_iter((0..5000).map(|_| (Shape::TwoLetters.key(rng), rng.u64(..1000))));
    type Combine = fn(u64, u64) -> u64;
    let with = |policy| MapBuilder::new().duplicates(policy);
    let policies: [(MapBuilder, Combine); 5] = [
        (with(Duplicates::First), |old, _| old),
        (with(Duplicates::Last), |_, new| new),
        (with(Duplicates::Sum), |old, new| old + new),
        (with(Duplicates::Max), u64::max),
        (MapBuilder::new().duplicates_with(|_, old, new| (3 * old + new) % 1009), |old, new| {
            (3 * old + new) % 1009
        }),
    ];
    for (builder, combine) in policies {
        let (mut builder, mut model) =
            (builder.scratch(Scratch::new().memory(20_000)), BTreeMap::new());
        for (key, value) in rows.clone() {
            builder.insert(&key, value).unwrap();
            model.entry(key).and_modify(|old| *old = combine(*old, value)).or_insert(value);
        }
        assert!(Map::new(builder.finish().unwrap()).unwrap().iter().eq(model));
    }
}

#[test]
fn a_sum_that_overflows_is_an_error() {
    let mut builder = MapBuilder::new().duplicates(Duplicates::Sum);
    builder.extend([("k", u64::MAX), ("k", 1)]).unwrap();
    assert!(matches!(builder.finish(), Err(Error::Overflow { key, .. }) if key == b"k"));
}

#[test]
fn values_take_few_bits_when_they_can() {
    let keys = Shape::Words.keys(&mut Rng::with_seed(1), 8000);
    let bits = |distribution| {
        let blob = map(keys.iter().zip(common::values(&mut Rng::with_seed(2), distribution)));
        let values = frostrie::Info::new(&blob).unwrap().sections().find(|own| own.0 == "values");
        8.0 * values.unwrap().1 as f64 / keys.len() as f64
    };
    let [all_equal, three_huge, skewed] = [0, 1, 3].map(bits);
    assert!(
        all_equal < 0.01 && three_huge < 2.1 && skewed < 7.0,
        "{all_equal} {three_huge} {skewed}"
    );
}

#[test]
fn a_text_value_is_stored_once_and_borrowed_from_the_blob() {
    let (mut builder, value) = (TextMapBuilder::new(), "long ".repeat(200));
    builder.extend((0..100).map(|key| (key.to_string(), &value))).unwrap();
    let blob = builder.finish().unwrap();
    let own = TextMap::new(&blob).unwrap();
    assert!(
        blob.len() < 2 * value.len()
            && blob.as_ptr_range().contains(&own.get("42").unwrap().as_ptr())
    );
}

#[test]
fn a_key_over_the_limit_is_refused_and_the_builder_goes_on() {
    let mut builder = SetBuilder::new();
    assert!(matches!(builder.insert(vec![b'a'; (16 << 20) + 1]), Err(Error::Limit { .. })));
    builder.insert("a").unwrap();
    assert_eq!(builder.finish().unwrap(), set(["a"], false));
}

#[test]
fn a_failed_spill_is_never_followed_by_a_blob() {
    let mut builder =
        SetBuilder::new().scratch(Scratch::new().memory(0).temp_dir("no/such/folder"));
    let failures = (0..30_000).filter(|key| builder.insert(key.to_string()).is_err()).count();
    assert!(failures > 0 && matches!(builder.finish(), Err(Error::TempFile { .. })));
}

#[test]
fn a_very_regular_set_is_padded_and_still_whole() {
    let keys = (0..1 << 12).map(|number| format!("{number:012b}{}", "x".repeat(5000)));
    let own = Set::new(set(keys, false)).unwrap();
    assert_eq!(
        (own.verify(), own.iter().rev().map(|key| key.len()).sum()),
        (Ok(()), 5012_usize << 12)
    );
}

#[test]
fn merges_agree_with_the_standard_sets() {
    for seed in 0..20 {
        let rng = &mut Rng::with_seed(seed);
        let [a, b, c] =
            [(); 3].map(|()| Shape::ALL[seed as usize % 3].keys(rng, 20 * seed as usize));
        let inputs = [&a, &b, &c].map(|keys| Set::new(set(keys, false)).unwrap());
        for (operation, expected) in [
            (Operation::Union, &(&a | &b) | &c),
            (Operation::Intersection, &(&a & &b) & &c),
            (Operation::Difference, &(&a - &b) - &c),
        ] {
            let mut builder = SetBuilder::new();
            builder.merge(operation, &inputs).unwrap();
            assert_eq!(builder.finish().unwrap(), set(expected, false));
        }
    }
}

#[test]
fn merged_maps_follow_the_policy_and_a_set_can_pick_their_keys() {
    let blobs =
        [map([("a", 1), ("b", 2), ("c", 3)]), map([("b", 2), ("c", 4)]), set(["a", "z"], false)];
    let [first, second, picks] = blobs.map(|blob| AnyDictionary::new(blob).unwrap());
    let merged = |operation, policy, inputs: [_; 2]| {
        let mut builder = MapBuilder::new().duplicates(policy);
        builder
            .merge(operation, inputs)
            .and_then(|()| builder.finish())
            .map_err(|error| error.to_string())
    };
    let (union, no_policy) = (Operation::Union, Duplicates::Error);
    assert_eq!(
        merged(union, Duplicates::Sum, [&first, &second]),
        Ok(map([("a", 1), ("b", 4), ("c", 7)]))
    );
    assert_eq!(
        merged(union, no_policy, [&first, &second]),
        Err(r#"the key "c" is given twice"#.into())
    );
    assert_eq!(merged(Operation::Intersection, no_policy, [&picks, &first]), Ok(map([("a", 1)])));
    assert!(
        merged(union, no_policy, [&first, &picks])
            .unwrap_err()
            .contains(r#"value for the key "z""#)
    );
}

#[test]
fn the_blob_of_the_lookup_example_is_what_the_encoder_makes_of_its_list() {
    let words = include_str!("../../examples/lookup/words.txt");
    let blob = SetBuilder::new().build(words.lines()).unwrap();
    assert!(blob == include_bytes!("../../examples/lookup/words.frost"), "freeze the list again");
    let set = Set::new(blob).unwrap();
    assert!(set.len() == words.lines().count() && words.lines().all(|word| set.contains(word)));
}
