//! Sets: size, build time, and time for random hits and misses.

use crate::timing::{Job, geometric_mean, head, race, timed};
use crate::{corpus, peers};

const FROSTRIE: usize = 0;
const FST: usize = 1;
const MARISA: usize = 2;

/// One rival on one corpus. Times are seconds: in all for the build, and a key for the rest.
pub struct Figures {
    pub bytes: f64,
    build: f64,
    pub hit: f64,
    miss: f64,
}

pub struct Outcome {
    name: String,
    /// In the order of [`peers::ALL`].
    pub rivals: Vec<Figures>,
    batch: f64,
    portable: f64,
}

impl Outcome {
    /// Size ÷ the smaller of fst and marisa, and hit time ÷ fst's.
    pub fn standing(&self, rival: usize) -> (f64, f64) {
        let (own, fst) = (&self.rivals[rival], &self.rivals[FST]);
        (own.bytes / fst.bytes.min(self.rivals[MARISA].bytes), own.hit / fst.hit)
    }

    fn ratios(&self) -> [f64; 7] {
        let (own, fst, (size, hit)) =
            (&self.rivals[FROSTRIE], &self.rivals[FST], self.standing(FROSTRIE));
        let (marisa, portable) = (own.hit / self.rivals[MARISA].hit, self.portable / own.hit);
        [
            size,
            hit,
            own.miss / fst.miss,
            self.batch / fst.hit,
            own.build / fst.build,
            marisa,
            portable,
        ]
    }
}

fn measure(name: &str, peers: &[(&str, peers::Build)]) -> Outcome {
    let text = corpus::read(name);
    let keys = corpus::sorted_keys(&text);
    let (hits, misses) = (corpus::hits(&keys), corpus::misses(&keys));
    let (hits, misses) = (Vec::from_iter(hits.lines()), Vec::from_iter(misses.lines()));
    let mut built: Vec<_> = peers.iter().map(|(_, build)| timed(|| build(&keys))).collect();
    for rival in [FROSTRIE, FST, FROSTRIE, FST] {
        built[rival].1 = built[rival].1.min(timed(|| peers[rival].1(&keys)).1);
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
    let rivals = built.iter().enumerate().map(|(index, (rival, build))| Figures {
        bytes: match index {
            MARISA => corpus::marisa_bytes(name, rival.bytes()),
            _ => rival.bytes(),
        } as f64,
        build: *build,
        hit: hit[index],
        miss: miss[index],
    });
    Outcome {
        name: name.into(),
        rivals: rivals.collect(),
        batch: hit[peers.len()],
        portable: hit[peers.len() + 1],
    }
}

pub fn run(names: &[String], all_peers: bool) -> Vec<Outcome> {
    let peers = if all_peers { &peers::ALL[..] } else { &peers::ALL[..=MARISA] };
    let names =
        if names.is_empty() { corpus::STANDARD.map(String::from).to_vec() } else { names.to_vec() };
    head("Corpus, rival | Bytes | ÷ fst | Build ms | ÷ fst | Hit ns | ÷ fst | Miss ns | ÷ fst");
    let mut outcomes = Vec::new();
    for name in names {
        let outcome = measure(&name, peers);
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
        "frostrie on | Bytes | Size ÷ min(fst, marisa) | Hit ÷ fst | Miss ÷ fst | Batch ÷ fst | \
         Build ÷ fst | Hit ÷ marisa | Portable ÷ tuned",
    );
    let row = |ratios: [f64; 7]| ratios.map(|ratio| format!(" {ratio:.2} |")).concat();
    for outcome in &outcomes {
        println!(
            "| {} | {} |{}",
            outcome.name,
            outcome.rivals[FROSTRIE].bytes,
            row(outcome.ratios())
        );
    }
    let mean = |column| geometric_mean(outcomes.iter().map(|outcome| outcome.ratios()[column]));
    println!("| **geometric mean** | |{}", row(std::array::from_fn(mean)));
    outcomes
}
