//! The instructions of a lookup on 64-bit Arm, beside fst's. They are counted under QEMU.

use crate::program::Program;
use crate::timing::{head, summary};
use crate::{corpus, peers};
use std::path::Path;
use std::process::Command;

const STANDARD: [&str; 4] = ["english-small", "japanese", "urls", "cities"];
const COMPILE: &str = r#"cc -shared -fPIC benches/c/instructions.c -o "$0/plugin.so" &&
    target=aarch64-unknown-linux-gnu &&
    scripts/cargo-for $target build --quiet --release --manifest-path benches/arm/Cargo.toml \
        --config "target.$target.linker='aarch64-linux-gnu-gcc'" &&
    cp benches/target/$target/release/lookups "$0/program""#;

/// The instructions of one job of `benches/arm`, which must find all `queries`.
fn instructions(dir: &Path, job: &str, queries: usize) -> f64 {
    let mut qemu = Command::new("qemu-aarch64");
    qemu.args(["-L", "/usr/aarch64-linux-gnu", "-plugin", "./plugin.so", "program", job]);
    let output = qemu.args(["blob", "fst", "queries"]).current_dir(dir).output().unwrap();
    let [found, count] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(found.trim(), queries.to_string(), "{count}");
    count.trim().parse().unwrap()
}

fn measure(dir: &Path, name: &str) -> [f64; 2] {
    let text = corpus::read(name);
    let keys = corpus::sorted_keys(&text);
    let hits = corpus::hits(&keys);
    let queries = hits.lines().count();
    std::fs::write(dir.join("blob"), peers::frostrie_blob(&keys, false)).unwrap();
    std::fs::write(dir.join("fst"), fst::Set::from_iter(&keys).unwrap().as_fst().as_bytes())
        .unwrap();
    std::fs::write(dir.join("queries"), hits.trim_end_matches('\n')).unwrap();
    let idle = instructions(dir, "none", queries);
    let [single, batch, fst] = ["frostrie", "batch", "fst"]
        .map(|job| (instructions(dir, job, queries) - idle) / queries as f64);
    println!("| {name} | {single:.0} | {fst:.0} | {:.2} | {:.2} |", single / fst, batch / fst);
    [single / fst, batch / fst]
}

pub fn run(names: &[String]) {
    let dir = Program::compile(COMPILE);
    head("List | A hit | In fst | Hit ÷ fst | Batch ÷ fst");
    let names = if names.is_empty() { STANDARD.into() } else { corpus::or_standard(names) };
    let rows = Vec::from_iter(names.into_iter().map(|name| measure(dir.path(), name)));
    for (label, [single, batch]) in summary(&rows) {
        println!("| **{label}** | | | {single:.2} | {batch:.2} |");
    }
}
