//! Maps to `f64`: every bit comes back, and ranking follows the numbers.

use crate::common::oracle::Pair;
use crate::common::{Shape, probes};
use fastrand::Rng;
use frostrie::{FloatMap, Guess, Info, SuffixMap, Value};
use frostrie_encoder::{Duplicates, Error, FloatMapBuilder, SuffixMapBuilder};

const EDGES: [f64; 8] =
    [0.0, -0.0, 5e-324, f64::MAX, f64::MIN, f64::INFINITY, f64::NEG_INFINITY, 0.1];

fn float(rng: &mut Rng, distribution: usize) -> f64 {
    match distribution % 6 {
        0 => Some(f64::from_bits(rng.u64(..))).filter(|own| !own.is_nan()).unwrap_or(1.0),
        1 => f64::from(rng.i32(-99_999..100)) / 10_000.0,
        2 => f64::from(rng.f32().ln()),
        3 => EDGES[rng.usize(..EDGES.len())],
        4 => f64::from(rng.u8(1..)).ln(),
        _ => -2.5,
    }
}

#[test]
fn every_bit_comes_back_and_every_query_agrees() {
    for seed in 0..36 {
        let rng = &mut Rng::with_seed(seed);
        let keys = Shape::Words.keys(rng, [0, 1, 5, 40, 300, 2000][seed as usize / 6]);
        let entries = Vec::from_iter(keys.iter().map(|key| (key, float(rng, seed as usize))));
        let map = FloatMap::new(FloatMapBuilder::new().build(entries.clone()).unwrap()).unwrap();
        assert!(map.values().map(f64::to_bits).eq(entries.iter().map(|own| own.1.to_bits())));
        let model =
            entries.iter().map(|&(key, value)| (key.clone(), Value::Float(value))).collect();
        Pair(&map, &model).check_all(&probes(rng, &keys, 8));
    }
}

#[test]
fn decimals_singles_and_repeats_take_few_bits() {
    let rng = &mut Rng::with_seed(1);
    let keys = Shape::Words.keys(rng, 8000);
    let [decimals, singles, repeats] = [1, 2, 4].map(|distribution| {
        let blob = FloatMapBuilder::new()
            .build(keys.iter().map(|key| (key, float(rng, distribution))))
            .unwrap();
        8 * Info::new(&blob).unwrap().sections().find(|own| own.0 == "values").unwrap().1
            / keys.len()
    });
    assert!(decimals <= 17 && singles <= 28 && repeats <= 12, "{decimals} {singles} {repeats}");
}

#[test]
fn nan_is_refused_also_as_a_sum() {
    let mut builder = FloatMapBuilder::new().duplicates(Duplicates::Sum);
    assert!(
        matches!(builder.insert("a", -f64::NAN), Err(Error::NotANumber { key, .. }) if key == b"a")
    );
    builder.extend([("b", f64::INFINITY), ("b", f64::NEG_INFINITY)]).unwrap();
    assert!(matches!(builder.finish(), Err(Error::NotANumber { key, .. }) if key == b"b"));
}

fn sum_of(terms: &[f64]) -> f64 {
    let builder = FloatMapBuilder::new().duplicates(Duplicates::Sum);
    let blob = builder.build(terms.iter().map(|&term| ("k", term))).unwrap();
    FloatMap::new(blob).unwrap().get("k").unwrap()
}

#[test]
fn a_sum_is_exact_and_rounded_once_in_any_order() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut check = |mut terms: Vec<f64>, expected: f64| {
        for _ in 0..3 {
            rng.shuffle(&mut terms);
            assert_eq!(sum_of(&terms).to_bits(), expected.to_bits(), "{terms:?}");
        }
    };
    check(vec![0.1, 0.2, 0.3], 0.6);
    check(vec![f64::MAX, f64::MAX, -f64::MAX], f64::MAX);
    check(vec![f64::MAX, f64::MAX, f64::NEG_INFINITY], f64::NEG_INFINITY);
    check(vec![-f64::MAX, -f64::MAX], f64::NEG_INFINITY);
    check(vec![1e300, 5e-324, -1e300], 5e-324);
    check(vec![-0.0, -0.0], -0.0);
    check(vec![-0.0, 1.5, -1.5], 0.0);
    let rng = &mut fastrand::Rng::with_seed(2);
    for _ in 0..100 {
        // The hardware rounds the sum of two floats once, and so it does an integer.
        let bits = rng.u64(..f64::MAX.to_bits() - (1 << 56)) >> (12 * rng.u32(..2));
        let pair = [f64::from_bits(bits), -f64::from_bits(bits + rng.u64(..1 << 56))];
        check(pair.into(), pair[0] + pair[1]);
        let ints = [(); 5].map(|()| i128::from(rng.i32(..)) << rng.u32(..60));
        check(ints.map(|int| int as f64).into(), ints.iter().sum::<i128>() as f64);
    }
}

#[test]
fn policies_go_by_the_numbers() {
    for (policy, expected) in [(Duplicates::Max, -0.5), (Duplicates::Sum, -6.5)] {
        let blob = FloatMapBuilder::new().duplicates(policy).build([
            ("k", -2.0),
            ("k", -0.5),
            ("k", -4.0),
        ]);
        assert_eq!(FloatMap::new(blob.unwrap()).unwrap().get("k"), Some(expected));
    }
}

#[test]
fn a_suffix_map_holds_fractions_too() {
    let blob =
        SuffixMapBuilder::<f64>::new(Guess::Cautious).build([("sing", 0.25), ("walked", -1.5)]);
    assert_eq!(SuffixMap::<_, f64>::new(blob.unwrap()).unwrap().get("talked"), Some(-1.5));
}
