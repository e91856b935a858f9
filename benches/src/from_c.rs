//! A hit through the C library, beside one from Rust and one in marisa's C++.

use crate::corpus;
use crate::timing::{Job, head, race, summary};
use std::cell::RefCell;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

/// Installs the library in `dir`, and builds `hits` there with the shared one.
fn compile(dir: &Path) {
    let script = r#"capi/install "$0" && c++ -O2 benches/c/hits.cpp -I"$0/include" -L"$0/lib" \
                    -Wl,-rpath,"$0/lib" -lfrostrie -lmarisa -o "$0/hits""#;
    let status = Command::new("sh").args(["-c", script]).arg(dir).status().unwrap();
    assert!(status.success(), "this needs a C++ compiler and libmarisa-dev");
}

fn compare(dir: &Path, name: &str) -> [f64; 2] {
    let text = corpus::read(name);
    let keys = corpus::sorted_keys(&text);
    let blob = frostrie_encoder::SetBuilder::new().build(&keys).unwrap();
    let (list, hits) = (keys.join("\n") + "\n", corpus::hits(&keys));
    let files = [("blob", &blob[..]), ("keys", list.as_bytes()), ("queries", hits.as_bytes())];
    let mut program = Command::new(dir.join("hits"));
    for (name, bytes) in files {
        std::fs::write(dir.join(name), bytes).unwrap();
        program.arg(dir.join(name));
    }
    let mut child = program.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let answers = BufReader::new(child.stdout.take().unwrap()).lines();
    let pipes = RefCell::new((child.stdin.take().unwrap(), answers));
    let ask = |rival: &str| {
        let (questions, answers) = &mut *pipes.borrow_mut();
        writeln!(questions, "{rival}").unwrap();
        answers.next().unwrap().unwrap().parse().unwrap()
    };
    let (set, hits) = (frostrie::Set::new(&blob[..]).unwrap(), Vec::from_iter(hits.lines()));
    let times = race(vec![
        Box::new(|| ask("frostrie")) as Job,
        Box::new(|| hits.iter().filter(|key| set.contains(key)).count() as u64),
        Box::new(|| ask("marisa")),
    ]);
    drop(pipes);
    assert!(child.wait().unwrap().success());
    let ratios = [times[0] / times[1], times[0] / times[2]];
    let nanos = times[0] * 1e9 / hits.len() as f64;
    println!("| {name} | {nanos:.0} | {:.2} | {:.2} |", ratios[0], ratios[1]);
    ratios
}

pub fn run(names: &[String]) {
    let dir = tempfile::tempdir().unwrap();
    compile(dir.path());
    head("List | A hit from C, ns | ÷ from Rust | ÷ marisa");
    let names = corpus::or_standard(names);
    let rows = Vec::from_iter(names.iter().map(|name| compare(dir.path(), name)));
    for (name, [rust, marisa]) in summary(&rows) {
        println!("| **{name}** | | {rust:.2} | {marisa:.2} |");
    }
}
