//! The encodings of format 2, as docs/format.md describes them, and the version that a blob states.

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
