//! How the command's time and memory grow with its input. GNU `time` reports the peak memory.

use crate::timing::{head, timed};
use fastrand::Rng;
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

/// The seconds of a command, and the `figure` that GNU `time` reports.
fn metered(dir: &Path, figure: &str, arguments: &[&str]) -> (f64, f64) {
    let mut time = Command::new("time");
    time.args(["-f", figure]).arg(std::fs::canonicalize("target/release/frostrie").unwrap());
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
