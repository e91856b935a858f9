//! Imports any bytes as ARPA. What is taken must be sound, and must score the same after an export.
#![no_main]

use frostrie::{LanguageModel, Marks};
use frostrie_encoder::{ArpaImporter, write_arpa};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let bits = [None, None, Some(2), Some(5)][data.len() % 4];
    let importer = bits.into_iter().fold(ArpaImporter::new(), ArpaImporter::bits);
    let Ok(blob) = importer.import(data) else { return };
    let (model, mut arpa) = (LanguageModel::new(blob).unwrap(), Vec::new());
    model.verify().unwrap();
    write_arpa(&model, &mut arpa).unwrap();

    // An export has -99 for a back-off weight of minus infinity, and sums of huge weights overflow.
    let is_tame = |line: &[u8]| {
        let mut fields = line.split(|&byte| byte == b'\t').step_by(2);
        let weight = |field| str::from_utf8(field).ok()?.parse::<f32>().ok();
        fields
            .all(|field| weight(field).is_none_or(|weight| weight.abs() < 99.0 || field == b"-100"))
    };
    let lines = arpa.split(|&byte| byte == b'\n');
    if lines.filter(|line| !line.starts_with(b"-99\t<s>")).all(is_tame) {
        let copy = LanguageModel::new(ArpaImporter::new().import(&arpa[..]).unwrap()).unwrap();
        for line in data.split(|&byte| byte == b'\n') {
            let [before, after] =
                [&model, &copy].map(|model| model.score_sentence(line, Marks::NONE));
            let (before, after) = (before.log10, after.log10);
            assert!((before - after).abs() <= 1e-4 * before.abs().max(10.0) || before == after);
        }
    }
});
