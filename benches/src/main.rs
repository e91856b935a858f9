//! Compares frostrie with its peers, and prints Markdown tables. Run it through `benches/run`.

mod arm;
mod chart;
mod corpus;
mod from_c;
mod fsst_map;
mod models;
mod ngrams;
mod pairs;
mod peers;
mod program;
mod scale;
mod searches;
mod sets;
mod sizes;
mod timing;
mod typing;
mod values;

use std::process::ExitCode;

const HELP: &str = "\
benches/run sizes [CORPUS...]    bytes with and without ids, beside fst, marisa and CFSA2
benches/run [sets] [CORPUS...]   size, build, hits and misses beside every peer
benches/run quick [CORPUS...]    the same beside fst and marisa alone
benches/run chart                `sets`, and writes docs/chart.svg
benches/run c [CORPUS...]        a hit through the C library, beside Rust and the C++ marisa
benches/run arm [CORPUS...]      the instructions of a hit on 64-bit Arm, counted under QEMU
benches/run searches             maps, ids, iteration, fuzzy search, top-k and base64
benches/run typing               suggestions beside SymSpell, scanning beside daachorse, and the cursor
benches/run pairs [CORPUS...]    multimaps of lemmas beside marisa's BytesTrie
benches/run values [CORPUS...]   compressed values beside marisa, fst with FSST, gzip and zstd
benches/run ngrams [FILE...]     n-grams beside fst and tongrams; files are N-grams.sorted.gz, by order
benches/run models [ORDER...]    language models beside KenLM, whose programs must be on PATH or in $KENLM
benches/run scale                a build of 11 million keys beside marisa, and builds at one and ten times the size
benches/run large                the same for 10 and 100 million n-grams (10 minutes, 12 GB of \
                    disk)

A corpus is a name in corpora/, or the path of a list. The default is the 14 standard ones.";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let (command, rest) = arguments.split_first().map_or(("sets", &[][..]), |(a, b)| (a, b));
    match command {
        "sets" => drop(sets::run(rest, true)),
        "sizes" => sizes::run(rest),
        "quick" => drop(sets::run(rest, false)),
        "chart" => chart::write(&sets::run(&[], true), "docs/chart.svg"),
        "c" => from_c::run(rest),
        "arm" => arm::run(rest),
        "searches" => searches::run(),
        "typing" => typing::run(),
        "pairs" => pairs::run(rest),
        "values" => values::run(rest),
        "ngrams" => ngrams::run(rest),
        "models" => models::run(rest),
        "scale" => scale::keys(),
        "large" => scale::ngrams(),
        _ => {
            eprintln!("{HELP}");
            return ExitCode::from(if command == "help" { 0 } else { 2 });
        }
    }
    ExitCode::SUCCESS
}
