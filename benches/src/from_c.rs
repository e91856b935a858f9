//! A hit through the C library, beside one from Rust and one in marisa's C++.

use crate::corpus;
use crate::program::Program;
use crate::timing::{Job, head, race, summary};
use std::path::Path;

/// Installs the library in the folder `$0`, and builds the program there with the shared one.
const COMPILE: &str = r#"capi/install "$0" && c++ -O2 benches/c/hits.cpp -I"$0/include" -L"$0/lib" \
                         -Wl,-rpath,"$0/lib" -lfrostrie -lmarisa -o "$0/program""#;

fn compare(dir: &Path, name: &str) -> [f64; 2] {
    let text = corpus::read(name);
    let keys = corpus::sorted_keys(&text);
    let blob = frostrie_encoder::SetBuilder::new().build(&keys).unwrap();
    let (list, hits) = (keys.join("\n") + "\n", corpus::hits(&keys));
    let program = Program::start(dir, &[&blob, list.as_bytes(), hits.as_bytes()]);
    let (set, hits) = (frostrie::Set::new(&blob[..]).unwrap(), Vec::from_iter(hits.lines()));
    let times = race(vec![
        Box::new(|| program.ask("frostrie")) as Job,
        Box::new(|| hits.iter().filter(|key| set.contains(key)).count() as u64),
        Box::new(|| program.ask("marisa")),
    ]);
    let ratios = [times[0] / times[1], times[0] / times[2]];
    let nanos = times[0] * 1e9 / hits.len() as f64;
    println!("| {name} | {nanos:.0} | {:.2} | {:.2} |", ratios[0], ratios[1]);
    ratios
}

pub fn run(names: &[String]) {
    let dir = Program::compile(COMPILE);
    head("List | A hit from C, ns | ÷ from Rust | ÷ marisa");
    let names = corpus::or_standard(names);
    let rows = Vec::from_iter(names.iter().map(|name| compare(dir.path(), name)));
    for (name, [rust, marisa]) in summary(&rows) {
        println!("| **{name}** | | {rust:.2} | {marisa:.2} |");
    }
}
