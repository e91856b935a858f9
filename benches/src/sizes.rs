//! Sizes, each beside the smallest peer that offers the same.

use crate::timing::{head, summary};
use crate::{corpus, peers};
use std::fs::File;
use std::io::{Seek, Write};
use std::process::{Command, Stdio};

/// The bytes that the peers outside Rust take.
pub struct Originals {
    /// From the C++ tool, whose tries are smaller than those of the Rust port. It has its default options.
    pub marisa: usize,
    pub cfsa2: usize,
    /// CFSA2 with the numbers that give ids.
    numbered: usize,
}

fn output(command: &[&str], mut input: &File) -> Vec<u8> {
    input.rewind().unwrap();
    let mut program = Command::new(command[0]);
    program.args(&command[1..]).stdin(input.try_clone().unwrap()).stderr(Stdio::null());
    let output = program.output().ok().filter(|output| output.status.success());
    output
        .unwrap_or_else(|| panic!("{} failed: see docs/benchmarks.md for its package", command[0]))
        .stdout
}

fn file_of(keys: &[&str]) -> File {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all((keys.join("\n") + "\n").as_bytes()).unwrap();
    file
}

impl Originals {
    pub fn of(keys: &[&str]) -> Self {
        let file = file_of(keys);
        let java = output(&["java", "-cp", "/usr/share/java/*", "benches/Cfsa2.java"], &file);
        let java = Vec::from_iter(
            str::from_utf8(&java).unwrap().lines().map(|size| size.parse().unwrap()),
        );
        Self { marisa: output(&["marisa-build"], &file).len(), cfsa2: java[0], numbered: java[1] }
    }
}

/// marisa with its smallest cache, and with more tries for as long as one more makes it smaller.
fn smallest_marisa(keys: &[&str]) -> usize {
    let (file, mut least) = (file_of(keys), usize::MAX);
    for tries in 1..=127 {
        let size = output(&["marisa-build", "-c", "1", "-n", &tries.to_string()], &file).len();
        if size >= least {
            break;
        }
        least = size;
    }
    least
}

pub fn run(names: &[String]) {
    head("List | fst | marisa | CFSA2 | Numbered | Set | ÷ least | With ids | ÷ least with ids");
    let ratios = corpus::or_standard(names).into_iter().chain(names.is_empty().then_some("aliases")).map(|name| {
        let text = corpus::read(name);
        let keys = corpus::sorted_keys(&text);
        let (Originals { cfsa2, numbered, .. }, marisa) = (Originals::of(&keys), smallest_marisa(&keys));
        let fst = fst::Set::from_iter(&keys).unwrap().as_fst().size();
        let fst_ids = fst::Map::from_iter(keys.iter().zip(0..)).unwrap().as_fst().size();
        let [set, ids] = [false, true].map(|ids| peers::frostrie_blob(&keys, ids).len());
        let bare = set as f64 / fst.min(marisa).min(cfsa2) as f64;
        let counted = ids as f64 / fst_ids.min(marisa).min(numbered) as f64;
        println!("| {name} | {fst} | {marisa} | {cfsa2} | {numbered} | {set} | {bare:.3} | {ids} | {counted:.3} |");
        [bare, counted]
    });
    for (label, [bare, counted]) in summary(&Vec::from_iter(ratios)) {
        println!("| **{label}** | | | | | | {bare:.3} | | {counted:.3} |");
    }
}
