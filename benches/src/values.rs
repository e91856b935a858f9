//! Compressed values beside marisa's `BytesTrie`, fst with FSST, gzip and zstd.

use crate::corpus;
use crate::fsst_map::FsstMap;
use crate::program::Program;
use crate::timing::{head, race, race_briefly, summary};
use fastrand::Rng;
use frostrie::MultiMap;
use frostrie_encoder::{MultiMapBuilder, TextMapBuilder};
use std::hint::black_box;
use std::mem::MaybeUninit;
use std::path::Path;

const STANDARD: [&str; 6] =
    ["messages", "vendors", "pronunciations", "glosses", "edict", "city-aliases"];
const COMPILE: &str = r#"c++ -O2 benches/c/values.cpp -lmarisa -o "$0/program""#;
const QUERIES: usize = 50_000;
const BUFFER_BYTES: usize = 1 << 16;

fn with_lengths(strings: impl Iterator<Item = Vec<u8>>) -> Vec<u8> {
    strings.flat_map(|bytes| (bytes.len() as u32).to_ne_bytes().into_iter().chain(bytes)).collect()
}

/// The size that `values.py` found for a corpus in another format.
fn size_in(name: &str, format: &str) -> f64 {
    corpus::read(&format!("{name}.{format}")).parse().unwrap()
}

fn measure(dir: &Path, name: &str) -> [f64; 5] {
    let pairs = corpus::pairs(name);
    let mut keys = Vec::from_iter(pairs.iter().map(|(key, _)| key));
    keys.dedup();
    let mut rng = Rng::with_seed(1);
    let queries = Vec::from_iter((0..QUERIES).map(|_| keys[rng.usize(..keys.len())].clone()));
    let joined = |key: &str, value: &[u8]| [key.as_bytes(), b"\xFF", value].concat();
    let marisa_pairs = with_lengths(pairs.iter().map(|(key, value)| joined(key, value)));
    let marisa_queries = with_lengths(queries.iter().map(|key| joined(key, b"")));
    let marisa = Program::start(dir, &[&marisa_pairs, &marisa_queries]);

    let mut blob = Vec::new();
    let builds = race_briefly(vec![
        Box::new(|| {
            blob = MultiMapBuilder::new().build(pairs.iter().map(|(a, b)| (a, b))).unwrap();
            MultiMap::new(&blob).unwrap().pair_count()
        }),
        Box::new(|| marisa.ask("build")),
    ]);
    let map = MultiMap::new(&blob[..]).unwrap().text().unwrap();
    assert!(map.pairs().eq(pairs.iter().cloned()));

    let fsst = FsstMap::new(&pairs);
    let (mut buffer, mut fsst_buffer) = ([0; BUFFER_BYTES], [MaybeUninit::uninit(); BUFFER_BYTES]);
    let mut read = |key: &String| -> usize {
        map.get(key).map(|value| black_box(value.copy_to(&mut buffer).unwrap()).len()).sum()
    };
    let gets = race(vec![
        Box::new(|| queries.iter().map(&mut read).sum::<usize>() as u64),
        Box::new(|| marisa.ask("get")),
        Box::new(|| {
            queries.iter().map(|key| fsst.read(key, black_box(&mut fsst_buffer)) as u64).sum()
        }),
    ]);

    let (bytes, fsst) = (blob.len() as f64, fsst.bytes() as f64);
    let [marisa, gzip, zstd] = ["marisa", "gzip", "zstd"].map(|format| size_in(name, format));
    let ratios =
        [bytes / marisa, bytes / fsst, gets[0] / gets[1], gets[0] / gets[2], builds[0] / builds[1]];
    let nanos = gets[0] * 1e9 / QUERIES as f64;
    print_row(
        &format!("{name} | {bytes} | {marisa} | {fsst} | {gzip} | {zstd} | {nanos:.0}"),
        ratios,
    );
    ratios
}

fn print_row(first_cells: &str, ratios: [f64; 5]) {
    println!("| {first_cells} | {} |", ratios.map(|ratio| format!("{ratio:.2}")).join(" | "));
}

/// The corpus of messages has one value for each key, and so can be a map too.
fn measure_map() {
    let pairs = corpus::pairs("messages");
    head("messages as a text map | Bytes | ÷ marisa");
    for (label, compress) in [("Whole", false), ("Compressed", true)] {
        let entries = pairs.iter().map(|(key, value)| (key, str::from_utf8(value).unwrap()));
        let bytes = TextMapBuilder::new().compress(compress).build(entries).unwrap().len();
        println!("| {label} | {bytes} | {:.2} |", bytes as f64 / size_in("messages", "marisa"));
    }
}

pub fn run(names: &[String]) {
    let dir = Program::compile(COMPILE);
    head(
        "Corpus | Bytes | marisa | fst + FSST | gzip | zstd | `get`, ns | Bytes ÷ marisa | \
         Bytes ÷ FSST | `get` ÷ marisa | `get` ÷ FSST | Build ÷ marisa",
    );
    let names = if names.is_empty() { STANDARD.into() } else { corpus::or_standard(names) };
    let rows = Vec::from_iter(names.into_iter().map(|name| measure(dir.path(), name)));
    for (label, ratios) in summary(&rows) {
        print_row(&format!("**{label}** | | | | | |"), ratios);
    }
    measure_map();
}
