//! The encodings of formats 2 and 3, as docs/format.md describes them, and the version that a blob states.

use crate::common::{Shape, set};
use fastrand::Rng;
use frostrie::Info;
use std::collections::BTreeSet;

/// The bytes of the section `name`.
fn section<'a>(blob: &'a [u8], name: &str) -> Option<&'a [u8]> {
    let sections = Vec::from_iter(Info::new(blob).unwrap().sections());
    let index = sections.iter().position(|own| own.0 == name)?;
    let after = sections[index..].iter().map(|own| own.1).sum::<usize>() + 8;
    Some(&blob[blob.len() - after..][..sections[index].1])
}

fn number(bytes: &mut &[u8]) -> usize {
    let digits = bytes.split_off(..=bytes.iter().position(|&byte| byte < 0x80).unwrap()).unwrap();
    digits.iter().rfold(0, |value, &digit| value << 7 | usize::from(digit & 0x7F))
}

/// What `blob` uses that format 1 lacks.
pub fn novelties(blob: &[u8]) -> BTreeSet<&'static str> {
    let mut blocks = section(blob, "blocks").unwrap();
    let [.., edges] = [(); 5].map(|()| number(&mut blocks));
    let is_sparse = |mut counts: &[u8]| {
        let heads = (number(&mut counts) * edges.div_ceil(64)).div_ceil(8);
        counts = &counts[heads..];
        number(&mut counts).div_ceil(8) < counts.len()
    };
    let tokens = section(blob, "tokens");
    let found = [
        section(blob, "targets").map(|_| "targets"),
        tokens.map(|own| if own[0] == 0 { "tokens" } else { "tokens by context" }),
        section(blob, "counts").filter(|own| is_sparse(own)).map(|_| "sparse counts"),
        section(blob, "grams").map(|own| if own[0] == 0 { "grams" } else { "ranked grams" }),
    ];
    found.into_iter().flatten().collect()
}

pub const NOVELTIES: [&str; 6] =
    ["grams", "ranked grams", "sparse counts", "targets", "tokens", "tokens by context"];

/// Reads a prefix code, and gives its number of contexts and its entries.
fn prefix_code(bytes: &mut &[u8]) -> (usize, Vec<u64>) {
    let [peek_bits, contexts] = [(); 2].map(|()| number(bytes));
    *bytes = &bytes[4 * (contexts << peek_bits)..];
    let [symbols, width] = [(); 2].map(|()| number(bytes));
    let table = bytes.split_off(..(symbols * width).div_ceil(8)).unwrap();
    let bit = |at: usize| u64::from(table[at / 8] >> (at % 8) & 1);
    let entry = |symbol| (0..width).map(|at| bit(symbol * width + at) << at).sum();
    (contexts, (0..symbols).map(entry).collect())
}

/// What the coded values of `blob` use, if it has any.
pub fn codings(blob: &[u8]) -> BTreeSet<&'static str> {
    let Some(mut coded) = section(blob, "coded") else { return BTreeSet::new() };
    let [.., group_bits] = [(); 4].map(|()| number(&mut coded));
    let (_, heads) = prefix_code(&mut coded);
    number(&mut coded);
    let (contexts, _) = prefix_code(&mut coded);
    let mut found = BTreeSet::new();
    found.extend((contexts > 1).then_some("contexts"));
    found.extend((group_bits > 0).then_some("groups"));
    for head in heads {
        let (place, stem) = (head as usize >> 1 & 3, head >> 3);
        found.insert(["no tail", "following tail", "earlier tail", "listed tail"][place]);
        if place != 3 && stem != 0 {
            found.insert(if stem & 1 == 1 { "stem by cut" } else { "stem by length" });
            found.extend((stem >> 13 & 15 != 0).then_some("skip"));
            found.extend((stem >> 17 != 0).then_some("shift"));
        }
    }
    found
}

pub const CODINGS: [&str; 10] = [
    "contexts",
    "groups",
    "no tail",
    "following tail",
    "earlier tail",
    "listed tail",
    "stem by cut",
    "stem by length",
    "skip",
    "shift",
];

#[test]
fn a_blob_says_version_2_only_if_an_older_reader_would_misread_it() {
    let (mut seen, mut old) = (BTreeSet::new(), 0);
    for shape in Shape::ALL {
        for (len, ids) in [(3, false), (100, true), (6000, false), (6000, true)] {
            let blob = set(shape.keys(&mut Rng::with_seed(1), len), ids);
            let new = novelties(&blob);
            assert_eq!(Info::new(&blob).unwrap().version(), if new.is_empty() { 1 } else { 2 });
            old += usize::from(new.is_empty());
            seen.extend(new);
        }
    }
    assert!(old > 0);
    assert!(seen.iter().eq(NOVELTIES.iter().filter(|name| !name.ends_with("grams"))));
}

#[test]
fn the_format_page_explains_the_bytes_that_the_encoder_writes() {
    let page = include_str!("../../docs/format.md");
    let example = page.split("\n## ").find(|part| part.starts_with("One blob")).unwrap();
    let cells = example.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next());
    let bytes =
        cells.flat_map(str::split_whitespace).map(|hex| u8::from_str_radix(hex, 16).unwrap());
    assert_eq!(Vec::from_iter(bytes), set(["to", "toad", "ton", "yak"], false));
}
