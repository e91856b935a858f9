//! Quick, seeded runs of the fuzz targets for text and for Bits.js.

#[path = "common/readers.rs"]
mod readers;

use fastrand::Rng;

fn mutated(rng: &mut Rng, sample: &[u8], spare: &[u8]) -> Vec<u8> {
    let mut bytes = sample.to_vec();
    for _ in 0..rng.usize(..4) {
        let (at, byte) = (rng.usize(..bytes.len()), spare[rng.usize(..spare.len())]);
        match rng.u8(..3) {
            0 => bytes[at] = byte,
            1 => bytes.insert(at, byte),
            _ => drop(bytes.remove(at)),
        }
    }
    bytes
}

#[test]
fn changed_tables_are_read_or_refused_by_name() {
    let samples = [
        "Title\nword,count\n\"a \"\"b\"\"\",1\nc,2\n",
        "2\nof the\t1999,3,1\t2000,4,1\né\t1999\t3\t1\n",
        "{\"a\": 1, \"b\": [2]}\n",
        "[{\"word\": \"a\", \"n\": 1}, [\"b\", 2], \"c\"]",
        "Ari;1;kk;ism;1;;;;V;Ari;NFET;1;;;\nAri;1;kk;ism;1;;;;V;Ara;EFET;1;;;\n",
        "# a\ncat\tcats\tN;PL\ndog\tdogs\tN;PL\n",
        "2\ncat/S\tpo:noun\nand\\/or\n",
        "     12 of the\n      3 1.5e+07\n",
        " word=cat,f=1e+05\n word=dog,f=2\n",
        "\"a\\\\b\",1\n\"c\\\"\nd\",2\n",
        "{\"v\": 1,\n\"a\": [{\"b\": {\"word\": \"\\u00e9\", \"c\": [null, {}]}}]}",
        "# a\n---\nname: a\n...\n# word,f\na => b c # d\ngood 0,5\n",
    ];
    let rng = &mut Rng::with_seed(1);
    for sample in samples.iter().cycle().take(12_000) {
        readers::text(
            &[
                vec![rng.u8(..), rng.u8(..)],
                mutated(rng, sample.as_bytes(), b"\"\\,;\t \r\n\0\xFF1{["),
            ]
            .concat(),
        );
    }
}

#[test]
fn changed_bitsjs_tries_are_imported_whole_or_refused() {
    let words =
        ["a", "hat", "hats", "is", "it", "zzzzzzzzzzzz"].map(|word| word.as_bytes().to_vec());
    let (json, rng) = (frostrie_cli::bitsjs::write(&words).unwrap(), &mut Rng::with_seed(1));
    for _ in 0..20_000 {
        readers::bitsjs(&mutated(rng, json.as_bytes(), b"AQg_-w019="));
    }
}
