//! Both layouts of n-grams against a `BTreeMap`.

use crate::common;
use crate::common::Grams;
use crate::versions::novelties;
use fastrand::Rng;
use frostrie::{NgramLayout, Ngrams};
use frostrie_encoder::{Error, NgramsBuilder, Scratch};
use std::cmp::Reverse;

const LAYOUTS: [NgramLayout; 2] = [NgramLayout::Louds, NgramLayout::Packed];

fn followers(grams: &Grams, context: &[Vec<u8>]) -> Vec<(Vec<u8>, u64)> {
    let longer = grams.iter().filter(|(gram, _)| gram[..gram.len() - 1] == *context);
    longer.map(|(gram, &count)| (gram[context.len()].clone(), count)).collect()
}

fn score(grams: &Grams, gram: &[Vec<u8>]) -> f64 {
    let Some((_, context)) = gram.split_last() else { return 0.0 };
    let Some(&count @ 1..) = grams.get(gram) else { return 0.4 * score(grams, &gram[1..]) };
    let counts = followers(grams, context).into_iter().map(|(_, count)| count);
    let total = match grams.get(context) {
        Some(&own @ 1..) => own as f64,
        _ if context.is_empty() => counts.fold(0, u64::saturating_add) as f64,
        _ => counts.map(|count| count as f64).sum(),
    };
    count as f64 / total
}

fn agrees(own: Ngrams<&[u8]>, grams: &Grams, probes: &[Vec<Vec<u8>>]) {
    assert_eq!((own.verify(), own.len()), (Ok(()), grams.len()));
    assert_eq!(own.order(), grams.keys().map(Vec::len).max().unwrap_or(0));
    assert!(own.iter().count() == grams.len() && Grams::from_iter(own.iter()) == *grams);
    assert!(grams.iter().all(|(gram, &count)| own.count(gram) == Some(count)));
    // Twice over, so that the batch meets what it remembers.
    let all = || probes.iter().chain(grams.keys()).cycle().take(2 * (probes.len() + grams.len()));
    assert!(own.count_many(all()).eq(all().map(|gram| grams.get(gram).copied())));
    for gram in probes {
        assert_eq!(own.count(gram), grams.get(gram).copied());
        let (mut found, mut expected) =
            (Vec::from_iter(own.followers(gram)), followers(grams, gram));
        found.sort();
        assert_eq!(found, expected);
        expected.sort_by_key(|&(_, count)| Reverse(count));
        assert_eq!(own.top_followers(gram, 3), expected[..expected.len().min(3)]);
        let expected = score(grams, &gram[gram.len().saturating_sub(own.order())..]);
        assert!((own.score(gram) - expected).abs() <= 1e-9 * expected);
    }
}

#[test]
fn every_query_agrees() {
    for seed in 0..62 {
        let (rng, size) = (&mut Rng::with_seed(seed), seed as usize);
        let grams = match size {
            ..46 => common::grams(rng, 4 * size),
            46..50 => common::grams(rng, 5000),
            50..60 => common::text_grams(rng, 8 * (size - 49), size - 43, 20),
            _ => common::text_grams(rng, 2500, 4, [10, usize::MAX][size % 2]),
        };
        let mut probes = vec![vec![], vec![vec![]], vec![b"unknown".to_vec()]];
        for gram in grams.keys().step_by(1 + grams.len() / 20) {
            probes.extend([
                gram.clone(),
                gram[1..].into(),
                gram[..gram.len() - 1].into(),
                [gram.clone(), gram.clone()].concat(),
                gram.iter().rev().cloned().collect(),
                [&gram[..gram.len() - 1], &[b"unknown".to_vec()]].concat(),
            ]);
        }
        for layout in LAYOUTS {
            let blob = common::ngrams(&grams, layout);
            let own = Ngrams::new(&blob[..]).unwrap();
            assert_eq!(own.layout(), layout);
            agrees(own.clone(), &grams, &probes);
            agrees(own.portable(), &grams, &probes);
        }
    }
}

#[test]
fn words_are_ranked_unless_many_pairs_are_missing() {
    let rng = &mut Rng::with_seed(1);
    let mut longest = common::text_grams(rng, 3000, 4, usize::MAX);
    longest.retain(|gram, _| gram.len() == 4);
    // Now counts rise from an n-gram to a longer one.
    let mut rising = common::text_grams(rng, 3000, 3, 10);
    rising.iter_mut().for_each(|(gram, count)| *count <<= 20 * gram.len() - 20);
    for (grams, is_ranked) in [(longest, true), (rising, true), (common::grams(rng, 3000), false)] {
        let blob = common::ngrams(&grams, NgramLayout::Louds);
        assert_eq!(novelties(&blob).contains("ranked grams"), is_ranked);
        assert_eq!(frostrie::Info::new(&blob).unwrap().version(), 2);
        let pairs = grams.keys().step_by(50).map(|gram| gram[gram.len().max(2) - 2..].to_vec());
        agrees(Ngrams::new(&blob[..]).unwrap(), &grams, &Vec::from_iter(pairs));
    }
}

#[test]
fn one_missing_pair_among_more_than_the_builder_samples_is_added() {
    let whole = common::text_grams(&mut Rng::with_seed(1), 30_000, 3, usize::MAX);
    for word in ["lone", "sole", "only"] {
        let gram = Vec::from(["0", "0", word].map(Vec::from));
        let grams = Grams::from_iter(whole.clone().into_iter().chain([(gram.clone(), 7)]));
        let blob = common::ngrams(&grams, NgramLayout::Louds);
        let own = Ngrams::new(&blob[..]).unwrap();
        assert!(novelties(&blob).contains("ranked grams"));
        assert_eq!(
            (own.verify(), own.count(&gram), own.count(&gram[1..])),
            (Ok(()), Some(7), None)
        );
    }
}

#[test]
fn a_batch_tells_apart_words_that_differ_in_any_one_byte() {
    let changed = |len: usize, at| Vec::from_iter((0..len).map(|own| u8::from(own == at)));
    let words = (0..20).flat_map(|len| (0..=len).map(move |at| vec![changed(len, at)]));
    let grams = Grams::from_iter(words.zip(0..));
    agrees(Ngrams::new(&common::ngrams(&grams, NgramLayout::Louds)[..]).unwrap(), &grams, &[]);
}

#[test]
fn order_split_rows_and_memory_do_not_change_the_blob() {
    let rng = &mut Rng::with_seed(1);
    for grams in [common::grams(rng, 6000), common::text_grams(rng, 9000, 3, 40)] {
        builds_alike(rng, &grams);
    }
}

fn builds_alike(rng: &mut Rng, grams: &Grams) {
    let mut rows = Vec::from_iter(
        grams.iter().flat_map(|(gram, &count)| [(gram, count / 3), (gram, count - count / 3)]),
    );
    rng.shuffle(&mut rows);
    for layout in LAYOUTS {
        let (mut builder, mut blob) = (
            NgramsBuilder::new().layout(layout).scratch(Scratch::new().memory(10_000)),
            Vec::new(),
        );
        rows.iter().for_each(|&(gram, count)| builder.insert(gram, count).unwrap());
        assert_eq!(builder.finish_into(&mut blob).unwrap(), grams.len() as u64);
        assert!(blob == common::ngrams(grams, layout));
    }
}

fn build(mut builder: NgramsBuilder, rows: &[(&str, u64)]) -> Result<Ngrams<Vec<u8>>, Error> {
    rows.iter().try_for_each(|(gram, count)| builder.insert(gram.split_whitespace(), *count))?;
    Ok(Ngrams::new(builder.finish()?).unwrap())
}

#[test]
fn a_missing_lower_order_is_absent_and_not_zero() {
    for layout in LAYOUTS {
        let own = build(NgramsBuilder::new().layout(layout), &[("x y z", 5), ("x", 0)]).unwrap();
        assert_eq!(
            ["x", "x y", "x y z"].map(|gram| own.count(gram.split(' '))),
            [Some(0), None, Some(5)]
        );
    }
}

#[test]
fn rows_add_up_before_they_are_pruned() {
    let own =
        build(NgramsBuilder::new().min_count(5), &[("of the", 3), ("rare", 4), ("of the", 2)])
            .unwrap();
    assert_eq!(
        (own.count(["of", "the"]), own.len(), own.vocabulary().contains("rare")),
        (Some(5), 1, false)
    );
}

#[test]
fn overflow_too_many_words_and_none_are_errors() {
    let fails = |rows: &[(&str, u64)]| build(NgramsBuilder::new(), rows).unwrap_err();
    assert!(
        matches!(fails(&[("a b", u64::MAX), ("a b", 1)]), Error::Overflow { key, .. } if key == b"a b")
    );
    assert!(matches!(fails(&[(&"a ".repeat(17), 1)]), Error::Limit { max: 16, .. }));
    assert!(matches!(fails(&[("", 1)]), Error::Empty));
    assert_eq!(
        build(NgramsBuilder::new(), &[(&"a ".repeat(16), 1)]).unwrap().count(["a"; 16]),
        Some(1)
    );
}
