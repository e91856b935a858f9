//! Language models beside KenLM's tries, on the text of gcide.

use crate::corpus;
use crate::timing::{head, timed};
use frostrie::{LanguageModel, ModelState, WordScore};
use std::fs::{self, File};
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const TRAINING_TEXT: &str = "corpora/gcide-train.text";
const TEST_TEXT: &str = "corpora/gcide-test.text";
/// Each of frostrie's models, and the one of KenLM's that its size is held against.
const MODELS: [(&str, &str); 3] =
    [("trained", "rounded-trie"), ("exact", "exact-trie"), ("rounded", "rounded-trie")];
const ROUNDS: usize = 15;
/// The hypotheses in a call of `score_many`.
const BEAM: usize = 64;

/// Runs a command line with `input` as its standard input, and gives its output and its seconds.
/// A word of it that starts with `@` names a file in `dir`.
fn run_in(dir: &Path, line: &str, input: &Path) -> (Vec<u8>, f64) {
    let mut words = line.split(' ');
    let program = match words.next().unwrap() {
        "frostrie" => PathBuf::from("target/release/frostrie"),
        tool => Path::new(&std::env::var_os("KENLM").unwrap_or_default()).join(tool),
    };
    let argument = |word: &str| word.strip_prefix('@').map_or(word.into(), |name| dir.join(name));
    let mut command = Command::new(&program);
    command.args(words.map(argument)).stdin(File::open(input).unwrap()).stderr(Stdio::null());
    let (output, seconds) = timed(|| command.output());
    let output = output.expect("KenLM's programs must be on PATH, or in the folder $KENLM");
    assert!(output.status.success(), "`{line}` failed");
    (output.stdout, seconds)
}

/// The score of each word of each sentence, from the lines of KenLM's `query`.
fn kenlm_scores(output: &[u8]) -> Vec<Vec<f64>> {
    let score = |field: &str| field.rsplit(' ').next().unwrap().parse().unwrap();
    let lines = str::from_utf8(output).unwrap().lines();
    let words = lines.filter_map(|line| line.split_once("\tTotal:"));
    words.map(|(words, _)| words.split('\t').map(score).collect()).collect()
}

fn scores(model: &LanguageModel<Vec<u8>>, text: &str) -> Vec<Vec<f64>> {
    let words = |line| model.word_scores(line, frostrie::Marks::BOTH);
    text.lines().map(|line| words(line).map(|word| word.log10.into()).collect()).collect()
}

/// The greatest error in a word's score, and the mean error in a sentence's.
fn errors(found: &[Vec<f64>], exact: &[Vec<f64>]) -> String {
    assert!(found.iter().map(Vec::len).eq(exact.iter().map(Vec::len)));
    let words = found.iter().flatten().zip(exact.iter().flatten());
    let worst = words.map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    let sum = |scores: &Vec<f64>| scores.iter().sum::<f64>();
    let total: f64 = found.iter().zip(exact).map(|(a, b)| (sum(a) - sum(b)).abs()).sum();
    format!("{worst:.1e} | {:.5}", total / exact.len() as f64)
}

/// The seconds that each of three ways takes to score `text` from ids: word by word, in sequence,
/// and as hypotheses that each have a state.
fn scoring_times(model: &LanguageModel<Vec<u8>>, text: &str) -> [f64; 3] {
    let (begin, end) = (model.begin(), model.end_id());
    let ids_of = |line: &str| Vec::from_iter(line.split(' ').map(|word| model.word_id(word)));
    let ids = Vec::from_iter(text.lines().flat_map(|line| [ids_of(line), vec![end]].concat()));
    let step = |state: &mut ModelState, id| {
        let (score, next) = model.score(state, id);
        *state = if id == end { begin } else { next };
        score.log10
    };
    let mut state = begin;
    let singly = timed(|| ids.iter().map(|&id| step(&mut state, id)).sum::<f32>()).1;

    // `<s>` starts each sentence afresh. Its lanes are timed, but not counted as words.
    let marked = text.lines().map(|line| [vec![model.word_id("<s>")], ids_of(line), vec![end]]);
    let marked = Vec::from_iter(marked.flatten().flatten());
    let mut found = vec![WordScore::default(); marked.len()];
    let in_turn = timed(|| model.score_sequence(&mut state, &marked, black_box(&mut found))).1;

    // Each hypothesis goes through a stretch of the text of its own.
    let stretch = ids.len() / BEAM;
    let mut states = [begin; BEAM];
    let apart = timed(|| {
        for at in 0..stretch {
            let words: [_; BEAM] = std::array::from_fn(|lane| ids[lane * stretch + at]);
            model.score_many(&mut states, &words, black_box(&mut found));
            for (state, _) in states.iter_mut().zip(words).filter(|&(_, id)| id == end) {
                *state = begin;
            }
        }
    });
    [singly, in_turn, apart.1]
}

/// The rows of the tables of sizes, of times and of training, for one order.
fn compare(order: &str) -> [Vec<String>; 3] {
    let dir = tempfile::tempdir().unwrap();
    let (dir, text) = (dir.path(), corpus::read(TEST_TEXT));
    let make = |line: &str| run_in(dir, line, Path::new(TRAINING_TEXT)).1;
    let ask = |line: &str| run_in(dir, line, Path::new(TEST_TEXT));
    let size = |name: &str| fs::metadata(dir.join(name)).unwrap().len();

    let kenlm_training = make(&format!("lmplz -o {order} -S 1G -T @ --arpa @arpa"))
        + make("build_binary -q 8 -b 8 -a 22 trie @arpa @rounded-trie");
    let training = make(&format!("frostrie lm train - --order {order} -o @trained"));
    make("build_binary -a 22 trie @arpa @exact-trie");
    make("frostrie lm import @arpa -o @exact");
    make("frostrie lm import @arpa --bits 8 -o @rounded");
    fs::write(dir.join("ids"), ask("kenlm_benchmark -v -m @rounded-trie").0).unwrap();

    let query = |name| kenlm_scores(&ask(&format!("query -v word -v sentence @{name}")).0);
    let exact = query("exact-trie");
    let rounded_errors = errors(&query("rounded-trie"), &exact);
    let mut sizes = vec![
        format!("| {order} | KenLM, exact | {} | | | |", size("exact-trie")),
        format!("| {order} | KenLM, 8 bits | {} | | {rounded_errors} |", size("rounded-trie")),
    ];
    let models = MODELS.map(|(name, peer)| {
        let model = LanguageModel::new(fs::read(dir.join(name)).unwrap()).unwrap();
        let ratio = size(name) as f64 / size(peer) as f64;
        let errors = errors(&scores(&model, &text), &exact);
        sizes.push(format!("| {order} | {name} | {} | {ratio:.3} | {errors} |", size(name)));
        (name, model)
    });

    let (mut peer, mut query, mut best) = (f64::MAX, f64::MAX, [[f64::MAX; 4]; MODELS.len()]);
    for _ in 0..ROUNDS {
        let report = run_in(dir, "kenlm_benchmark -q -t 1 -m @rounded-trie", &dir.join("ids")).0;
        let report = String::from_utf8(report).unwrap();
        let line = report.lines().find(|line| line.starts_with("Excluding load")).unwrap();
        peer = peer.min(line.rsplit(' ').next().unwrap().parse().unwrap());
        query = query.min(ask("query -v sentence @rounded-trie").1);
        for ((name, model), best) in models.iter().zip(&mut best) {
            let [singly, in_turn, apart] = scoring_times(model, &text);
            let round = [singly, in_turn, apart, ask(&format!("frostrie lm score @{name}")).1];
            *best = std::array::from_fn(|index| best[index].min(round[index]));
        }
    }
    let words = exact.iter().map(Vec::len).sum::<usize>() as f64;
    let times = Vec::from_iter(models.iter().zip(best).map(|((name, _), best)| {
        let [singly, in_turn, apart, command] = best;
        let ratios = [singly / peer, in_turn / peer, apart / peer, command / query];
        let ratios = ratios.map(|ratio| format!("{ratio:.2}")).join(" | ");
        format!("| {order} | {name} | {:.0} | {ratios} |", singly * 1e9 / words)
    }));
    let ratio = training / kenlm_training;
    [sizes, times, vec![format!("| {order} | {training:.1} | {kenlm_training:.1} | {ratio:.2} |")]]
}

pub fn run(orders: &[String]) {
    let usual = ["3", "5"].map(String::from);
    let orders = if orders.is_empty() { &usual } else { orders };
    let tables = Vec::from_iter(orders.iter().map(|order| compare(order)));
    let heads = [
        "Order | Model | Bytes | ÷ KenLM | Greatest error in a word | Mean error in a sentence",
        "Order | Model | A word, ns | ÷ KenLM | In sequence | Many states | `lm score` ÷ `query`",
        "Order | `lm train`, s | `lmplz` and `build_binary`, s | Ratio",
    ];
    for (index, columns) in heads.into_iter().enumerate() {
        head(columns);
        tables.iter().flat_map(|rows| &rows[index]).for_each(|row| println!("{row}"));
    }
}
