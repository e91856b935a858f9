//! Tells which of its arguments are Rust keywords, from a set that `build.rs` froze.

use frostrie::Set;

static KEYWORDS: Set<&[u8]> = frostrie::embed!(Set, concat!(env!("OUT_DIR"), "/keywords.frost"));

fn main() {
    for word in std::env::args().skip(1) {
        println!("{word}\t{}", KEYWORDS.contains(&word));
    }
}

#[test]
fn the_static_holds_the_list() {
    assert!(include_str!("../keywords.txt").lines().all(|word| KEYWORDS.contains(word)));
    assert!(!KEYWORDS.contains("class"));
}
