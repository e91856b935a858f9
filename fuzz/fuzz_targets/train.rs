//! Trains a model on a text that the input spells, and holds it against a naive estimator.
#![no_main]

#[allow(dead_code, reason = "only the estimator is used here")]
#[path = "../../tests/library/common/backoff.rs"]
mod backoff;

use frostrie_encoder::ModelTrainer;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [settings, text @ ..] = data else { return };
    let order = 1 + usize::from(settings % 5);
    let thresholds: &[u64] = [&[][..], &[1], &[0, 1], &[0, 0, 2]][usize::from(settings / 64)];
    let thresholds = &thresholds[..thresholds.len().min(order)];
    let spell =
        |line: &[u8]| String::from_iter(line.iter().map(|byte| format!("{:x} ", byte % 32)));
    let sentences = Vec::from_iter(text.split(|&byte| byte >= 0xE0).map(spell));
    let blob = ModelTrainer::new(order).prune(thresholds.to_vec()).build(&sentences).unwrap();
    let probes = [sentences[0].clone(), sentences.concat(), "1 z 0".into()];
    backoff::Table::estimate(&sentences, order, thresholds).check(&blob, &probes);
});
