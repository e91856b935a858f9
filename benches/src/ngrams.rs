//! N-grams beside an fst map of the same grams, and beside the Rust port of tongrams. The port is
//! not timed: it scans a node's children one by one, which the C++ original does not.

use crate::corpus;
use crate::timing::{Job, head, race};
use frostrie::{NgramLayout, Ngrams};
use std::collections::BTreeMap;
use std::io::Read;
use tongrams::EliasFanoTrieCountLm;

type Grams<'a> = BTreeMap<Vec<&'a str>, u64>;

fn add_rows<'a>(text: &'a str, grams: &mut Grams<'a>) {
    for (gram, count) in text.lines().filter_map(|line| line.split_once('\t')) {
        *grams.entry(gram.split(' ').collect()).or_default() += count.parse::<u64>().unwrap();
    }
}

/// tongrams wants a file for each order, sorted by the words' order in the first, and every prefix
/// of a gram among the grams.
fn tongrams(grams: &Grams<'_>) -> EliasFanoTrieCountLm {
    let mut closed = grams.clone();
    for gram in grams.keys() {
        for part in (1..gram.len()).map(|len| &gram[..len]).chain(gram.chunks(1)) {
            closed.entry(part.to_vec()).or_default();
        }
    }
    let dir = tempfile::tempdir().unwrap();
    let files = (1..=closed.keys().map(Vec::len).max().unwrap()).map(|order| {
        let rows = closed.iter().filter(|(gram, _)| gram.len() == order);
        let rows: Vec<_> =
            rows.map(|(gram, count)| format!("{}\t{count}\n", gram.join(" "))).collect();
        let path = dir.path().join(order.to_string());
        std::fs::write(&path, format!("{}\n{}", rows.len(), rows.concat())).unwrap();
        path
    });
    EliasFanoTrieCountLm::from_plain_files(&files.collect::<Vec<_>>()).unwrap()
}

fn compare(name: &str, grams: &Grams<'_>, other: &EliasFanoTrieCountLm) {
    let blobs = [NgramLayout::Louds, NgramLayout::Packed].map(|layout| {
        let mut builder = frostrie_encoder::NgramsBuilder::new().layout(layout);
        grams.iter().for_each(|(gram, &count)| builder.insert(gram, count).unwrap());
        builder.finish().unwrap()
    });
    let own = blobs.each_ref().map(|blob| Ngrams::new(&blob[..]).unwrap());
    assert!(
        own.iter().all(|own| grams.iter().all(|(gram, &count)| own.count(gram) == Some(count)))
    );

    let joined = Vec::from_iter(grams.keys().map(|gram| gram.join(" ")));
    let hits = corpus::hits(&Vec::from_iter(joined.iter().map(String::as_str)));
    let phrases = Vec::from_iter(hits.lines());
    let hits = Vec::from_iter(phrases.iter().map(|gram| Vec::from_iter(gram.split(' '))));
    let sorted = BTreeMap::from_iter(joined.iter().zip(grams.values().copied()));
    let map = fst::Map::from_iter(sorted).unwrap();
    let times = race(vec![
        Box::new(|| hits.iter().filter_map(|gram| own[0].count(gram)).sum()) as Job,
        Box::new(|| own[0].count_many(&hits).flatten().sum()),
        Box::new(|| hits.iter().filter_map(|gram| own[1].count(gram)).sum()),
        Box::new(|| phrases.iter().filter_map(|gram| map.get(gram)).sum()),
    ]);
    let sizes = [blobs[0].len(), blobs[1].len(), map.as_fst().size(), other.size_in_bytes()];
    let sizes = sizes.map(|bytes| format!("{:.2}", bytes as f64 / grams.len() as f64)).join(" | ");
    let ratios = [0, 1, 2].map(|rival| format!("{:.2}", times[rival] / times[3])).join(" | ");
    let nanos = times[0] * 1e9 / hits.len() as f64;
    println!("| {name} | {} | {sizes} | {nanos:.0} | {ratios} |", grams.len());
}

pub fn run(files: &[String]) {
    head(
        "Corpus | Grams | louds | packed | fst | tongrams in Rust | A count, ns | ÷ fst | \
         A batch ÷ fst | packed ÷ fst",
    );
    let mut grams = Grams::new();
    if !files.is_empty() {
        let mut text = String::new();
        for file in files {
            flate2::read::GzDecoder::new(std::fs::File::open(file).unwrap())
                .read_to_string(&mut text)
                .unwrap();
        }
        add_rows(&text, &mut grams);
        return compare("files", &grams, &EliasFanoTrieCountLm::from_gz_files(files).unwrap());
    }
    let rows = corpus::read("web-1grams.tsv") + &corpus::read("web-2grams.tsv");
    add_rows(&rows, &mut grams);
    compare("web", &grams, &tongrams(&grams));

    let text = corpus::read("gcide.text");
    let words = Vec::from_iter(text.split_whitespace().take(1_000_000));
    let mut grams = Grams::new();
    (1..=4)
        .flat_map(|order| words.windows(order))
        .for_each(|gram| *grams.entry(gram.to_vec()).or_default() += 1);
    compare("gcide", &grams, &tongrams(&grams));
}
