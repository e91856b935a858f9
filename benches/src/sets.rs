//! Sets and maps: the time to build, and for random hits and misses.

use crate::sizes::Originals;
use crate::timing::{Job, head, race, summary, timed};
use crate::{corpus, peers};
use frostrie_encoder::{Scratch, SetBuilder};

const FROSTRIE: usize = 0;
const FST: usize = 1;
const MARISA: usize = 2;

/// One rival on one corpus. Times are seconds: in all for the build, and a key for the rest.
pub struct Figures {
    bytes: f64,
    build: f64,
    hit: f64,
    miss: f64,
}

pub struct Outcome {
    name: String,
    /// In the order of [`peers::ALL`].
    rivals: Vec<Figures>,
    /// It has no Rust port to time.
    cfsa2_bytes: f64,
    batch: f64,
    portable: f64,
    build_on_one_thread: f64,
    /// `get` and `get_many` of a map, each ÷ fst's `get`.
    map: [f64; 2],
}

impl Outcome {
    /// `bytes` ÷ the least of fst, marisa and CFSA2.
    fn size(&self, bytes: f64) -> f64 {
        bytes / self.rivals[FST].bytes.min(self.rivals[MARISA].bytes).min(self.cfsa2_bytes)
    }

    pub fn cfsa2_size(&self) -> f64 {
        self.size(self.cfsa2_bytes)
    }

    /// The size as above, and the time of a hit ÷ fst's.
    pub fn standing(&self, rival: usize) -> (f64, f64) {
        (self.size(self.rivals[rival].bytes), self.rivals[rival].hit / self.rivals[FST].hit)
    }

    fn ratios(&self) -> [f64; 9] {
        let (own, fst, [get, get_many]) = (&self.rivals[FROSTRIE], &self.rivals[FST], self.map);
        let (hit, miss, batch) = (own.hit / fst.hit, own.miss / fst.miss, self.batch / fst.hit);
        let (marisa, portable) = (own.hit / self.rivals[MARISA].hit, self.portable / own.hit);
        [
            hit,
            miss,
            batch,
            get,
            get_many,
            own.build / fst.build,
            self.build_on_one_thread / fst.build,
            marisa,
            portable,
        ]
    }
}

/// The values are counts by Zipf's law, in random order.
fn map_ratios(keys: &[&str], hits: &[&str]) -> [f64; 2] {
    let mut counts = Vec::from_iter((1..=keys.len() as u64).map(|rank| 100_000_000 / rank));
    fastrand::Rng::with_seed(1).shuffle(&mut counts);
    let entries = || keys.iter().zip(counts.iter().copied());
    let blob = frostrie_encoder::MapBuilder::new().build(entries()).unwrap();
    let (map, fst) = (frostrie::Map::new(blob).unwrap(), fst::Map::from_iter(entries()).unwrap());
    let times = race(vec![
        Box::new(|| hits.iter().filter_map(|key| map.get(key)).sum()),
        Box::new(|| map.get_many(hits).flatten().sum()),
        Box::new(|| hits.iter().filter_map(|key| fst.get(key)).sum()),
    ]);
    [times[0] / times[2], times[1] / times[2]]
}

fn measure(name: &str, peers: &[(&str, peers::Build)]) -> Outcome {
    let text = corpus::read(name);
    let keys = corpus::sorted_keys(&text);
    let (hits, misses) = (corpus::hits(&keys), corpus::misses(&keys));
    let (hits, misses) = (Vec::from_iter(hits.lines()), Vec::from_iter(misses.lines()));
    let mut built: Vec<_> = peers.iter().map(|(_, build)| timed(|| build(&keys))).collect();
    let mut build_on_one_thread = f64::MAX;
    for _ in 0..2 {
        for rival in [FROSTRIE, FST] {
            built[rival].1 = built[rival].1.min(timed(|| peers[rival].1(&keys)).1);
        }
        let alone = SetBuilder::new().scratch(Scratch::new().threads(1));
        build_on_one_thread = build_on_one_thread.min(timed(|| alone.build(&keys).unwrap()).1);
    }

    let blob = peers::frostrie_blob(&keys, false);
    let set = frostrie::Set::new(blob.as_slice()).unwrap();
    let portable = set.clone().portable();
    assert!(set.contains_many(&keys).all(|found| found) && set.len() == keys.len());
    let [hit, miss] = [&hits, &misses].map(|queries| {
        let rivals = built.iter().map(|(rival, _)| Box::new(|| rival.count(queries) as u64) as Job);
        let mut jobs: Vec<_> = rivals.collect();
        jobs.push(Box::new(|| set.contains_many(queries).filter(|&found| found).count() as u64));
        jobs.push(Box::new(|| queries.iter().filter(|key| portable.contains(key)).count() as u64));
        Vec::from_iter(race(jobs).into_iter().map(|seconds| seconds / queries.len() as f64))
    });
    let originals = Originals::of(&keys);
    let rivals = built.iter().enumerate().map(|(index, (rival, build))| Figures {
        bytes: match index {
            MARISA => originals.marisa,
            _ => rival.bytes(),
        } as f64,
        build: *build,
        hit: hit[index],
        miss: miss[index],
    });
    Outcome {
        name: name.into(),
        rivals: rivals.collect(),
        cfsa2_bytes: originals.cfsa2 as f64,
        map: map_ratios(&keys, &hits),
        build_on_one_thread,
        batch: hit[peers.len()],
        portable: hit[peers.len() + 1],
    }
}

pub fn run(names: &[String], all_peers: bool) -> Vec<Outcome> {
    let peers = if all_peers { &peers::ALL[..] } else { &peers::ALL[..=MARISA] };
    head("Corpus, rival | Bytes | ÷ fst | Build ms | ÷ fst | Hit ns | ÷ fst | Miss ns | ÷ fst");
    let mut outcomes = Vec::new();
    for name in corpus::or_standard(names) {
        let outcome = measure(name, peers);
        let cells = |own: &Figures| [own.bytes, own.build * 1e3, own.hit * 1e9, own.miss * 1e9];
        for ((rival, _), own) in peers.iter().zip(&outcome.rivals) {
            let pairs = cells(own).into_iter().zip(cells(&outcome.rivals[FST]));
            let row: String =
                pairs.map(|(own, fst)| format!(" {own:.0} | {:.2} |", own / fst)).collect();
            println!("| {name}, {rival} |{row}");
        }
        outcomes.push(outcome);
    }

    head(
        "List | Hit | Miss | Batch | `get` | `get_many` | Build | On one thread | Hit ÷ marisa | Portable ÷ tuned",
    );
    let row = |ratios: [f64; 9]| ratios.map(|ratio| format!(" {ratio:.2} |")).concat();
    for outcome in &outcomes {
        println!("| {} |{}", outcome.name, row(outcome.ratios()));
    }
    for (label, ratios) in summary(&Vec::from_iter(outcomes.iter().map(Outcome::ratios))) {
        println!("| **{label}** |{}", row(ratios));
    }
    head("÷ fst | Bytes | Build | Hit | Miss");
    for (rival, (name, _)) in peers.iter().enumerate().skip(MARISA) {
        let ratios = outcomes.iter().map(|outcome| {
            let (own, fst) = (&outcome.rivals[rival], &outcome.rivals[FST]);
            [own.bytes / fst.bytes, own.build / fst.build, own.hit / fst.hit, own.miss / fst.miss]
        });
        let [(_, means), _] = summary(&Vec::from_iter(ratios));
        println!("| {name} |{}", means.map(|ratio| format!(" {ratio:.2} |")).concat());
    }
    outcomes
}
