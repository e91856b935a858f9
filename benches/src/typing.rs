//! Suggestions beside SymSpell, scanning beside an Aho-Corasick automaton, and the cursor.

use crate::timing::{Job, compare, head, sizes};
use crate::{corpus, peers};
use daachorse::DoubleArrayAhoCorasick;
use frostrie::{Cursor, Levenshtein, Map, Scan, Set, Suggest};
use std::cmp::Reverse;
use std::fs::{self, File};
use std::hint::black_box;
use std::process::{Command, Stdio};
use symspell_rs::{SymSpell, Verbosity};

const TYPOS: usize = 2000;

fn resident_bytes() -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap();
    1024 * line.trim().trim_end_matches(" kB").parse::<usize>().unwrap()
}

fn sum<'a, T>(items: &'a [T], mut job: impl FnMut(&T) -> u64 + 'a) -> Job<'a> {
    Box::new(move || items.iter().map(&mut job).sum())
}

fn best(map: &Map<Vec<u8>, str>, typo: &str) -> Option<(String, u64)> {
    map.suggest(Suggest::new(typo, 2).unwrap()).next().map(|(entry, _)| entry)
}

/// Races the command, from its start to its end, against `library`. It reads `input` and writes to
/// the null device. Each gives the number of its results, which is checked once.
fn command(
    task: &str,
    items: usize,
    arguments: &[&str],
    (blob, input): (&[u8], &str),
    library: impl Fn() -> usize,
) {
    let folder = tempfile::tempdir().unwrap();
    let [blob_path, input_path] = ["blob", "input"].map(|name| folder.path().join(name));
    fs::write(&blob_path, blob).unwrap();
    fs::write(&input_path, input).unwrap();
    let run = |output: Stdio| {
        let mut command = Command::new("target/release/frostrie");
        command.args(arguments).arg(&blob_path).stdin(File::open(&input_path).unwrap());
        command.stdout(output).output().unwrap().stdout
    };
    let lines = run(Stdio::piped()).iter().filter(|&&byte| byte == b'\n').count();
    let jobs: Vec<Job> =
        vec![Box::new(|| (run(Stdio::null()).len() + lines) as u64), Box::new(|| library() as u64)];
    compare(&format!("`frostrie {}`, {task}", arguments.join(" ")), items, &["the library"], jobs);
}

fn suggestions() {
    let (text, typos) = (corpus::read("speller"), corpus::read("typos"));
    let rows = text.lines().filter_map(|line| line.split_once(' '));
    let entries = Vec::from_iter(rows.map(|(word, count)| (word, count.parse::<usize>().unwrap())));
    let (before, mut symspell) = (resident_bytes(), SymSpell::new(2, None, 7, 1));
    entries.iter().for_each(|&(word, count)| _ = symspell.create_dictionary_entry(word, count));
    let memory = resident_bytes() - before;
    let [map, fast] = [false, true].map(|fast_suggest| {
        let builder = frostrie_encoder::MapBuilder::new().fast_suggest(fast_suggest);
        Map::new(builder.build(entries.iter().copied()).unwrap()).unwrap().text().unwrap()
    });
    let maps = [("", &map), (", with `--fast-suggest`", &fast)];
    for (flag, map) in maps {
        sizes(&format!("speller{flag}, bytes; SymSpell"), map.as_bytes().len(), memory);
    }

    let all = Vec::from_iter(typos.lines().filter_map(|line| line.split_once("->")));
    let other = |typo: &str, which| symspell.lookup(typo, which, 2, &None, None, false);
    let corrected =
        |is_right: &dyn Fn(&str, &str) -> bool| all.iter().filter(|(a, b)| is_right(a, b)).count();
    sizes(
        &format!("corrected, of {} typos; SymSpell", all.len()),
        corrected(&|typo, word| best(&map, typo).is_some_and(|entry| entry.0 == word)),
        corrected(&|typo, word| {
            other(typo, Verbosity::Top).first().is_some_and(|own| own.term == word)
        }),
    );

    let typos = Vec::from_iter(all.iter().step_by(all.len() / TYPOS).map(|own| own.0));
    let near = |typo: &str, max| Levenshtein::new(typo, max).unwrap().swaps(true);
    for (flag, map) in maps {
        let count = |entry: &symspell_rs::Suggestion| entry.count as u64;
        let jobs = vec![
            sum(&typos, |typo| map.fuzzy(near(typo, 2)).map(|((_, count), _)| count).sum()),
            sum(&typos, |typo| other(typo, Verbosity::All).iter().map(count).sum()),
        ];
        compare(&format!("all within 2{flag}"), typos.len(), &["SymSpell"], jobs);
        let jobs = vec![
            sum(&typos, |typo| best(map, typo).map_or(0, |(_, count)| count)),
            sum(&typos, |typo| other(typo, Verbosity::Top).first().map_or(0, count)),
        ];
        compare(&format!("the best within 2{flag}"), typos.len(), &["SymSpell"], jobs);
        let best_five = |typo: &&str| map.suggest(Suggest::new(typo, 2).unwrap()).take(5).count();
        let files = (map.as_bytes(), &*typos.join("\n"));
        let library = || typos.iter().map(best_five).sum();
        command(&format!("a typo{flag}"), typos.len(), &["suggest"], files, library);
    }

    for len in [3, 4, 6] {
        let starts = typos.iter().filter_map(|typo| typo.get(..len));
        let starts = Vec::from_iter(starts.filter(|start| map.count_prefix(start) == 0).take(100));
        let own = |start: &&str| {
            let found = map.suggest(Suggest::new(start, 1).unwrap().prefix(true));
            found.take(10).map(|own| own.0.1).sum()
        };
        let listed = |start: &&str| {
            let mut counts =
                Vec::from_iter(map.fuzzy(near(start, 1).prefix(true)).map(|own| Reverse(own.0.1)));
            counts.sort_unstable();
            counts.iter().take(10).map(|own| own.0).sum()
        };
        let task = format!("top 10 for {len} letters with a typo");
        compare(
            &task,
            starts.len(),
            &["listing the matches"],
            vec![sum(&starts, own), sum(&starts, listed)],
        );
    }
}

fn scanning(words: &[&str]) {
    let (text, words) = (
        corpus::read("text"),
        Vec::from_iter(words.iter().copied().filter(|word| word.len() >= 4)),
    );
    let set = Set::new(peers::frostrie_blob(&words, false)).unwrap();
    let other = DoubleArrayAhoCorasick::<u32>::new(&words).unwrap();
    sizes("words to scan for, bytes; daachorse", set.as_bytes().len(), other.heap_bytes());
    let is_in_word =
        |char: Option<char>| char.is_some_and(|char| char.is_alphanumeric() || char == '_');
    for whole in [false, true] {
        let is_kept = |own: &daachorse::Match<u32>| {
            !(whole
                && (is_in_word(text[..own.start()].chars().next_back())
                    || is_in_word(text[own.end()..].chars().next())))
        };
        let scan = Scan::new().overlapping(true).words(whole);
        let jobs: Vec<Job> = vec![
            Box::new(|| set.scan(&text, scan).map(|own| own.0.end as u64).sum()),
            Box::new(|| {
                other.find_overlapping_iter(&text).filter(is_kept).map(|own| own.end() as u64).sum()
            }),
        ];
        let task = if whole { "whole words, a kB of text" } else { "overlapping, a kB of text" };
        compare(task, text.len() / 1000, &["daachorse"], jobs);
    }
    for flag in ["", "--words", "--overlapping"] {
        let scan = Scan::new().words(flag == "--words").overlapping(flag == "--overlapping");
        let arguments = Vec::from_iter(["scan", flag].into_iter().filter(|word| !word.is_empty()));
        let library = || set.scan(&text, scan).map(black_box).fold(0, |count, _| count + 1);
        command("a kB of text", text.len() / 1000, &arguments, (set.as_bytes(), &text), library);
    }
}

fn cursor(words: &[&str]) {
    let (set, hits) = (Set::new(peers::frostrie_blob(words, false)).unwrap(), corpus::hits(words));
    let hits = Vec::from_iter(hits.lines());
    let walk = |key: &&str| {
        key.bytes().try_fold(set.cursor(), Cursor::step).is_some_and(Cursor::is_key).into()
    };
    let jobs = vec![sum(&hits, walk), sum(&hits, |key| set.contains(key).into())];
    compare("a key by the cursor, byte by byte", hits.len(), &["`contains`"], jobs);
}

pub fn run() {
    head("Task; rival | frostrie | Rival | Ratio");
    suggestions();
    let text = corpus::read("english-small");
    let words = corpus::sorted_keys(&text);
    scanning(&words);
    cursor(&words);
}
