//! Multimaps against a `BTreeMap` of `BTreeSet`s.

use crate::common::oracle::Pair;
use crate::common::pairs::{Pairs, check};
use crate::common::{self, Shape, meter, multi_map, probes};
use fastrand::Rng;
use frostrie::{AnyDictionary, Error, Kind, MultiMap, Set, Value};
use frostrie_encoder::{MultiMapBuilder, Operation, Scratch};

fn check_all(pairs: &Pairs, rng: &mut Rng) {
    let (blob, keys) = (multi_map(pairs), pairs.iter().map(|(key, _)| key));
    let map = MultiMap::new(&blob[..]).unwrap();
    check(&map, pairs, &probes(rng, keys.clone(), 200));
    let model = keys.clone().map(|key| (key.clone(), Value::None)).collect();
    Pair(&map, &model).check_all(&probes(rng, keys, 8));
}

#[test]
fn pairs_of_any_bytes_agree() {
    common::check(100, (|pairs| check_all(&pairs, &mut Rng::with_seed(1))) as fn(_));
}

#[test]
fn pairs_of_every_shape_and_style_agree() {
    for (index, shape) in Shape::ALL.into_iter().enumerate() {
        for (len, style) in [(3, 0), (80, 0), (80, 1), (80, 2), (3000, index)] {
            let rng = &mut Rng::with_seed(index as u64);
            check_all(&common::pairs(rng, shape, len, style), rng);
        }
    }
}

#[test]
fn a_key_or_a_value_may_be_empty_or_long() {
    let long = "x".repeat(10_000);
    let pairs =
        [("", ""), ("", "a"), ("a", ""), ("a", "a"), (&long, "x"), (&long, &long), ("x", &long)];
    let pairs = pairs.map(|(key, value)| (key.into(), value.into())).into();
    check(&MultiMap::new(&multi_map(&pairs)[..]).unwrap(), &pairs, &[]);
}

#[test]
fn order_repeats_and_memory_do_not_change_the_blob() {
    let rng = &mut Rng::with_seed(1);
    let pairs = common::pairs(rng, Shape::Words, 3000, 0);
    let mut shuffled = Vec::from_iter(pairs.iter().chain(pairs.iter().step_by(3)).cloned());
    rng.shuffle(&mut shuffled);
    let builder = MultiMapBuilder::new().scratch(Scratch::new().memory(0));
    assert!(builder.build(shuffled).unwrap() == multi_map(&pairs));
}

#[test]
fn lemmas_cost_little_more_than_their_keys() {
    let stems = Vec::from_iter((0..2000).map(|number| format!("b{}t", number * 7919 % 100_003)));
    let forms = |stem: &String| {
        let upper = stem.replace('b', "B");
        [format!("{stem}e"), format!("ge{stem}"), format!("{upper}ung")]
            .map(|form| (form, format!("{stem}en")))
    };
    let pairs = Vec::from_iter(stems.iter().flat_map(forms));
    let keys = common::set(pairs.iter().map(|pair| &pair.0), false);
    assert!(MultiMapBuilder::new().build(pairs).unwrap().len() < keys.len() * 3 / 2);
}

#[test]
fn one_key_holds_very_many_values() {
    let pairs = Pairs::from_iter((0..50_000).map(|value| ("k".into(), value.to_string().into())));
    check(&MultiMap::new(&multi_map(&pairs)[..]).unwrap(), &pairs, &[]);
}

#[test]
fn get_allocates_nothing() {
    let pairs = common::pairs(&mut Rng::with_seed(1), Shape::MixedWidths, 500, 0);
    let blob = multi_map(&pairs);
    let queries = || {
        let map = MultiMap::new(&blob).unwrap();
        assert!(pairs.iter().all(|(key, value)| map.get(key).any(|own| own == *value)));
    };
    assert_eq!(meter::largest_allocation(queries), 0);
}

#[test]
fn merges_work_on_pairs() {
    for seed in 0..20 {
        let rng = &mut Rng::with_seed(seed);
        let [a, b, c] =
            [(); 3].map(|()| common::pairs(rng, Shape::TwoLetters, 20 * seed as usize, 0));
        let inputs = [&a, &b, &c].map(|pairs| MultiMap::new(multi_map(pairs)).unwrap());
        for (operation, expected) in [
            (Operation::Union, &(&a | &b) | &c),
            (Operation::Intersection, &(&a & &b) & &c),
            (Operation::Difference, &(&a - &b) - &c),
        ] {
            let mut builder = MultiMapBuilder::new();
            builder.merge(operation, &inputs).unwrap();
            let merged = MultiMap::new(builder.finish().unwrap()).unwrap();
            assert!(merged.pairs().eq(expected.iter().cloned()));
            assert_eq!(merged == inputs[0], expected == a);
        }
    }
}

#[test]
fn no_other_reader_drops_the_values() {
    let blob = MultiMapBuilder::new().ids(true).build([("a", "x"), ("b", "y")]).unwrap();
    let wrong = Some(Error::WrongKind(Kind::MultiMap));
    assert_eq!((Set::new(&blob).err(), AnyDictionary::new(&blob).err()), (wrong, wrong));
    assert_eq!(MultiMap::new(&blob).unwrap().id("b"), Ok(Some(1)));
}
