//! How the command's time and memory grow with its input. GNU `time` reports the peak memory.

use crate::timing::{head, timed};
use fastrand::Rng;
use std::collections::HashSet;
use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::path::Path;
use std::process::Command;

const VOCABULARY: f64 = 1e6;

/// The seconds and peak megabytes of a `frostrie` command run in `dir`.
fn command(dir: &Path, arguments: &[&str]) -> (f64, f64) {
    let (seconds, kibibytes) = metered(dir, "%M", arguments);
    (seconds, kibibytes * 1024.0 / 1e6)
}

/// The mean number of pages that a count reads from disk, if none of the blob is in memory.
fn cold_pages(dir: &Path, grams: &[String]) -> f64 {
    let pages = grams.iter().map(|gram| {
        let mut evict = Command::new("dd");
        evict.args(["if=blob", "iflag=nocache", "count=0", "status=none"]).current_dir(dir);
        assert!(evict.status().unwrap().success());
        metered(dir, "%F", &["ngrams", "count", "blob", gram]).1
    });
    pages.sum::<f64>() / grams.len() as f64
}

/// The seconds of a `frostrie` command, and the `figure` that GNU `time` reports.
fn metered(dir: &Path, figure: &str, arguments: &[&str]) -> (f64, f64) {
    let program = std::fs::canonicalize("target/release/frostrie").unwrap();
    metered_program(dir, figure, &program, arguments)
}

fn metered_program(dir: &Path, figure: &str, program: &Path, arguments: &[&str]) -> (f64, f64) {
    let mut time = Command::new("time");
    time.args(["-f", figure]).arg(program);
    let (output, seconds) =
        timed(|| time.args(arguments).current_dir(dir).output().expect("GNU time is installed"));
    let report = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{report}");
    (seconds, report.lines().last().unwrap().parse().unwrap())
}

/// Writes `rows` lines to `dir/input`, and gives its megabytes.
fn generate(dir: &Path, rows: usize, mut row: impl FnMut(&mut Rng, &mut Vec<u8>)) -> f64 {
    let mut file = BufWriter::new(File::create(dir.join("input")).unwrap());
    let (mut rng, mut line) = (Rng::with_seed(1), Vec::new());
    for _ in 0..rows {
        line.clear();
        row(&mut rng, &mut line);
        line.push(b'\n');
        file.write_all(&line).unwrap();
    }
    file.into_inner().unwrap().metadata().unwrap().len() as f64 / 1e6
}

fn letters(rng: &mut Rng, len: usize) -> impl Iterator<Item = u8> {
    (0..len).map(|_| rng.lowercase() as u8)
}

/// Writes the distinct sequences of up to five words of gcide, with its sentence marks, in the order that
/// they first come. `dir/all` gets them all, and `dir/tenth` every tenth.
fn write_phrases(dir: &Path) {
    let text = crate::corpus::read("gcide-train.text");
    let marked = Vec::from_iter(text.lines().map(|line| format!("<s> {line} </s>")));
    let mut files =
        ["all", "tenth"].map(|name| BufWriter::new(File::create(dir.join(name)).unwrap()));
    let mut seen = HashSet::new();
    for line in marked.iter().map(String::as_str).chain(["<unk>"]) {
        let starts = line.match_indices(' ').map(|(at, _)| at + 1);
        for rest in [0].into_iter().chain(starts).map(|start| &line[start..]) {
            let ends = rest.match_indices(' ').map(|(at, _)| at).chain([rest.len()]);
            for phrase in ends.take(5).map(|end| &rest[..end]) {
                if seen.insert(phrase) {
                    let copies = if seen.len().is_multiple_of(10) { 2 } else { 1 };
                    files[..copies].iter_mut().for_each(|file| writeln!(file, "{phrase}").unwrap());
                }
            }
        }
    }
}

/// A large build beside marisa's. Each keeps the better of two turns.
fn phrases(dir: &Path) {
    write_phrases(dir);
    let build = |input, flags: &[&str]| {
        let usual = ["build", "--raw", "--ids", "--memory", "128M", input, "-o", "blob"];
        command(dir, &[&usual, flags].concat())
    };
    let marisa = || {
        let (seconds, kibibytes) =
            metered_program(dir, "%M", Path::new("marisa-build"), &["all", "-o", "blob"]);
        (seconds, kibibytes * 1024.0 / 1e6)
    };
    type Run<'a> = &'a dyn Fn() -> (f64, f64);
    let runs: [(&str, Run<'_>); 4] = [
        ("`marisa-build`", &marisa),
        ("frostrie", &|| build("all", &[])),
        ("frostrie, `--threads 1`", &|| build("all", &["--threads", "1"])),
        ("frostrie, a tenth of the keys", &|| build("tenth", &[])),
    ];
    let mut best = [(f64::MAX, 0.0, 0); 4];
    for _ in 0..2 {
        for ((_, run), best) in runs.iter().zip(&mut best) {
            let (seconds, peak) = run();
            *best =
                (seconds.min(best.0), peak.max(best.1), dir.join("blob").metadata().unwrap().len());
        }
    }
    head("phrases | Bytes | Seconds | Peak MB | Time ÷ marisa | Memory ÷ marisa");
    for ((name, _), (seconds, peak, bytes)) in runs.iter().zip(best) {
        let (time, memory) = (seconds / best[0].0, peak / best[0].1);
        println!("| {name} | {bytes} | {seconds:.2} | {peak:.0} | {time:.2} | {memory:.2} |");
    }
}

pub fn keys() {
    type Row = fn(&mut Rng, &mut Vec<u8>);
    let shapes: [(&str, usize, Row); 5] = [
        ("8 random letters", 500_000, |rng, key| key.extend(letters(rng, 8))),
        ("10,000 random letters", 1000, |rng, key| key.extend(letters(rng, 10_000))),
        ("16 random bytes", 300_000, |rng, key| key.extend((0..16).map(|_| rng.u8(b'\n' + 1..)))),
        ("one 100 kB prefix", 300, |rng, key| {
            key.extend([b'p'; 100_000].into_iter().chain(letters(rng, 8)))
        }),
        ("8 random letters, with 12 words as the value", 100_000, |rng, row| {
            row.extend(letters(rng, 8).chain(*b"\t"));
            (0..12).for_each(|_| write!(row, "w{:x} ", VOCABULARY.powf(rng.f64()) as u64).unwrap());
        }),
    ];
    let dir = tempfile::tempdir().unwrap();
    phrases(dir.path());
    head("Keys, unsorted | Input MB | Seconds | Peak MB | Time at 10 × | Memory at 10 ×");
    for (name, rows, row) in shapes {
        let [(size, small), (_, large)] = [rows, 10 * rows].map(|rows| {
            let flags = if name.ends_with("value") { "--values=multi" } else { "--raw" };
            (
                generate(dir.path(), rows, row),
                command(dir.path(), &["build", flags, "input", "-o", "blob"]),
            )
        });
        let (time, memory) = (large.0 / small.0, large.1 / small.1);
        println!(
            "| {name} | {size:.1} | {:.2} | {:.0} | {time:.1} × | {memory:.1} × |",
            small.0, small.1
        );
    }

    let polish = std::fs::canonicalize("corpora/polish.txt").unwrap();
    let (seconds, peak) = command(dir.path(), &["build", polish.to_str().unwrap(), "-o", "blob"]);
    let (_, by_fst) = timed(|| {
        let mut builder =
            fst::SetBuilder::new(BufWriter::new(File::create(dir.path().join("fst")).unwrap()))
                .unwrap();
        BufReader::new(File::open(&polish).unwrap())
            .split(b'\n')
            .for_each(|key| builder.insert(key.unwrap()).unwrap());
        builder.finish().unwrap();
    });
    println!(
        "\npolish, from its sorted file: {seconds:.2} s, {:.2} × fst's time; {peak:.0} MB",
        seconds / by_fst
    );
}

/// One to five words whose ranks follow Zipf's law, and a count that does too.
fn zipf_gram(rng: &mut Rng, row: &mut Vec<u8>) {
    for index in 0..rng.usize(1..=5) {
        let rank = VOCABULARY.powf(rng.f64()) as u64;
        write!(row, "{}w{rank:x}", if index > 0 { " " } else { "" }).unwrap();
    }
    write!(row, "\t{}", (1.0 / (1.0 - rng.f64())) as u32).unwrap();
}

pub fn ngrams() {
    let dir = tempfile::tempdir().unwrap();
    head("Rows, layout | Input MB | Blob MB | Seconds | Peak MB | Peak MB of a query | Pages read");
    for rows in [10_000_000, 100_000_000] {
        let size = generate(dir.path(), rows, zipf_gram);
        let lines = BufReader::new(File::open(dir.path().join("input")).unwrap()).lines();
        let grams = lines.map(|row| row.unwrap().split('\t').next().unwrap().to_owned());
        let grams = Vec::from_iter(grams.filter(|gram| gram.split(' ').count() == 5).take(20));
        for layout in ["louds", "packed"] {
            let build =
                ["ngrams", "build", "input", "-o", "blob", "--memory", "512M", "--layout", layout];
            let (seconds, peak) = command(dir.path(), &build);
            let peak_of = |gram: &String| command(dir.path(), &["ngrams", "count", "blob", gram]).1;
            let query = grams.iter().map(peak_of).fold(0.0, f64::max);
            let pages = cold_pages(dir.path(), &grams);
            let blob = dir.path().join("blob").metadata().unwrap().len() as f64 / 1e6;
            println!(
                "| {rows}, {layout} | {size:.0} | {blob:.0} | {seconds:.1} | {peak:.0} | \
                 {query:.1} | {pages:.0} |"
            );
        }
    }
}
