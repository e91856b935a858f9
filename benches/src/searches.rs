//! Maps, ids, iteration, fuzzy search, top-k and base64, each beside a peer.

use crate::timing::{Job, compare, head, sizes};
use crate::{corpus, peers};
use base64::Engine;
use frostrie::{Levenshtein, Map, Set};
use fst::{Automaton, IntoStreamer, Streamer};
use rsmarisa::Agent;
use std::cmp::Reverse;

fn maps() {
    let text = corpus::read("web-1grams.tsv");
    let rows = text.lines().filter_map(|line| line.split_once('\t'));
    let mut entries: Vec<_> =
        rows.map(|(word, count)| (word, count.parse::<u64>().unwrap())).collect();
    entries.sort_unstable();
    let mut builder = frostrie_encoder::MapBuilder::new();
    builder.extend(entries.iter().copied()).unwrap();
    let blob = builder.finish().unwrap();
    let (map, fst) =
        (Map::new(&blob[..]).unwrap(), fst::Map::from_iter(entries.iter().copied()).unwrap());
    sizes("webwords with counts, bytes; fst", blob.len(), fst.as_fst().size());

    let hits = corpus::hits(&Vec::from_iter(entries.iter().map(|entry| entry.0)));
    let hits = Vec::from_iter(hits.lines());
    let by_fst = || Box::new(|| hits.iter().filter_map(|key| fst.get(key)).sum()) as Job;
    compare(
        "`get`",
        hits.len(),
        &["fst"],
        vec![Box::new(|| hits.iter().filter_map(|key| map.get(key)).sum()), by_fst()],
    );
    compare(
        "`get_many`",
        hits.len(),
        &["fst"],
        vec![Box::new(|| map.get_many(&hits).flatten().sum()), by_fst()],
    );

    let top = |letter| {
        map.top([letter]).take(10).map(|(key, count)| count + key.len() as u64).sum::<u64>()
    };
    let by_listing = |letter| {
        let (mut entries, mut best) = (map.prefix([letter]), std::collections::BinaryHeap::new());
        while let Some((key, count)) = entries.next_ref() {
            if best.len() < 10 || best.peek().is_some_and(|&(Reverse(least), _)| count > least) {
                best.push((Reverse(count), key.to_vec()));
                best.len().gt(&10).then(|| best.pop());
            }
        }
        best.into_iter().map(|(Reverse(count), key)| count + key.len() as u64).sum::<u64>()
    };
    let jobs: Vec<Job> = vec![
        Box::new(|| (b'a'..=b'z').map(top).sum()),
        Box::new(|| (b'a'..=b'z').map(by_listing).sum()),
    ];
    compare("top 10 of a letter", 26, &["listing and selecting"], jobs);
}

fn ids(keys: &[&str], marisa: &rsmarisa::Trie) {
    let blob = peers::frostrie_blob(keys, true);
    let set = Set::new(&blob[..]).unwrap();
    let hits = corpus::hits(keys);
    let hits = Vec::from_iter(hits.lines());
    // The two number keys differently, so each is asked for its own ids of the same keys.
    let own_ids = || hits.iter().filter_map(|key| set.id(key).unwrap());
    let other_ids = || {
        hits.iter().scan(Agent::new(), |agent, key| {
            agent.set_query_bytes(key.as_bytes());
            marisa.lookup(agent).then(|| agent.key().id())
        })
    };
    let count =
        |ids: &mut dyn Iterator<Item = usize>| ids.filter(|&id| id < keys.len()).count() as u64;
    compare(
        "key → id",
        hits.len(),
        &["marisa"],
        vec![Box::new(|| count(&mut own_ids())), Box::new(|| count(&mut other_ids()))],
    );

    let (own_ids, other_ids) = (Vec::from_iter(own_ids()), Vec::from_iter(other_ids()));
    let own =
        || own_ids.iter().filter_map(|&id| set.key(id).unwrap()).map(|key| key.len() as u64).sum();
    let mut agent = Agent::new();
    let other = || {
        let len = |&id| {
            agent.set_query_id(id);
            marisa.reverse_lookup(&mut agent);
            agent.key().as_bytes().len() as u64
        };
        other_ids.iter().map(len).sum()
    };
    compare("id → key", hits.len(), &["marisa"], vec![Box::new(own), Box::new(other)]);
}

fn total_len(mut keys: impl for<'a> Streamer<'a, Item = &'a [u8]>) -> u64 {
    std::iter::from_fn(|| keys.next().map(|key| key.len() as u64)).sum()
}

fn listing(
    task: &str,
    prefixes: &[&str],
    set: &Set<&[u8]>,
    fst: &fst::Set<Vec<u8>>,
    marisa: &rsmarisa::Trie,
) {
    let own = |prefix: &&str| {
        let mut keys = set.prefix(prefix);
        std::iter::from_fn(|| keys.next_ref().map(|key| key.len() as u64)).sum::<u64>()
    };
    let by_fst = |prefix: &&str| match *prefix {
        "" => total_len(fst.stream()),
        _ => total_len(fst.search(fst::automaton::Str::new(prefix).starts_with()).into_stream()),
    };
    let by_marisa = |prefix: &&str| {
        let mut agent = Agent::new();
        agent.set_query_bytes(prefix.as_bytes());
        let next =
            || marisa.predictive_search(&mut agent).then(|| agent.key().as_bytes().len() as u64);
        std::iter::from_fn(next).sum::<u64>()
    };
    let jobs: Vec<Job> = vec![
        Box::new(|| prefixes.iter().map(own).sum()),
        Box::new(|| prefixes.iter().map(by_fst).sum()),
        Box::new(|| prefixes.iter().map(by_marisa).sum()),
    ];
    compare(
        task,
        prefixes.iter().map(|prefix| set.count_prefix(prefix)).sum(),
        &["fst", "marisa"],
        jobs,
    );
}

fn fuzzy(words: &[&str], set: &Set<&[u8]>, fst: &fst::Set<Vec<u8>>) {
    // fst miscounts some edits of longer characters, so only ASCII keys are held against it.
    let own = |word: &&str| {
        set.fuzzy(Levenshtein::new(word, 2).unwrap()).filter(|(key, _)| key.is_ascii()).count()
    };
    let other = |word: &&str| {
        let automaton = fst::automaton::Levenshtein::new_with_limit(word, 2, usize::MAX).unwrap();
        fst.search(automaton).into_stream().into_bytes().iter().filter(|key| key.is_ascii()).count()
    };
    let jobs: Vec<Job> = vec![
        Box::new(|| words.iter().map(own).sum::<usize>() as u64),
        Box::new(|| words.iter().map(other).sum::<usize>() as u64),
    ];
    compare("fuzzy within 2", words.len(), &["fst"], jobs);
}

fn base64(blob: &[u8], hits: &[&str]) {
    let text = base64::prelude::BASE64_URL_SAFE_NO_PAD.encode(blob);
    let (on_text, on_bytes) = (Set::from_base64(text.as_str()).unwrap(), Set::new(blob).unwrap());
    let jobs: Vec<Job> = vec![
        Box::new(|| hits.iter().filter(|key| on_text.contains(key)).count() as u64),
        Box::new(|| hits.iter().filter(|key| on_bytes.contains(key)).count() as u64),
    ];
    compare("hit on base64 text", hits.len(), &["on bytes"], jobs);
}

pub fn run() {
    head("Task; rival | frostrie | Rival | Ratio");
    maps();
    let text = corpus::read("english");
    let keys = corpus::sorted_keys(&text);
    let (blob, marisa) = (peers::frostrie_blob(&keys, false), peers::marisa(&keys));
    let (set, fst) = (Set::new(&blob[..]).unwrap(), fst::Set::from_iter(&keys).unwrap());
    ids(&keys, &marisa);
    let hits = corpus::hits(&keys);
    let hits = Vec::from_iter(hits.lines());
    listing("full iteration, a key", &[""], &set, &fst, &marisa);
    let prefixes = Vec::from_iter(hits.iter().filter_map(|key| key.get(..3)).take(1000));
    listing("three-letter prefixes, a key", &prefixes, &set, &fst, &marisa);
    fuzzy(&Vec::from_iter(hits.iter().copied().filter(|key| key.is_ascii()).take(100)), &set, &fst);
    base64(&blob, &hits);
}
