//! Seeded inputs, and builders that take them.

pub mod backoff;
pub mod exercise;
pub mod meter;
pub mod oracle;
pub mod pairs;

use fastrand::Rng;
use frostrie::{Guess, NgramLayout};
use frostrie_encoder::{MapBuilder, MultiMapBuilder, NgramsBuilder, RulesBuilder, SetBuilder};
use quickcheck::{Gen, QuickCheck, Testable};
use std::collections::{BTreeMap, BTreeSet};

/// The slowest tests take one in so many of their cases. `.ci/run` asks for fewer under an emulator.
pub fn stride() -> usize {
    if std::env::var_os("FROSTRIE_FEWER_CASES").is_some() { 5 } else { 1 }
}

pub fn check(cases: u64, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(40, 1)).tests(cases).quickcheck(property);
}

/// Kinds of keys, each of which leads the encoder to other choices.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    TwoLetters,
    Words,
    EdgeBytes,
    AnyBytes,
    MixedWidths,
    ManyCharacters,
    Paths,
    BinaryPaths,
    Inflected,
    Names,
}

impl Shape {
    pub const ALL: [Self; 10] = [
        Self::TwoLetters,
        Self::Words,
        Self::EdgeBytes,
        Self::AnyBytes,
        Self::MixedWidths,
        Self::ManyCharacters,
        Self::Paths,
        Self::BinaryPaths,
        Self::Inflected,
        Self::Names,
    ];

    fn piece(self, rng: &mut Rng) -> Vec<u8> {
        let skewed = |rng: &mut Rng, len: u32| (f64::from(len) * rng.f64().powi(4)) as u32;
        let char = |code| char::from_u32(code).unwrap().to_string().into_bytes();
        match self {
            Self::TwoLetters => vec![rng.u8(b'a'..=b'b')],
            Self::Words | Self::Inflected | Self::Names => char(0x7A - skewed(rng, 60)),
            Self::EdgeBytes => {
                vec![[0, 1, b'a', 0x7F, 0x80, 0xC3, 0xA9, 0xE3, 0xFF][rng.usize(..9)]]
            }
            Self::AnyBytes => vec![rng.u8(..)],
            Self::MixedWidths => char(
                [0, 0x61, 0x41, 0xE8, 0xE9, 0xC9, 0x306D, 0x3053, 0x1F600, 0x1F601]
                    [rng.usize(..10)],
            ),
            Self::ManyCharacters => char(0x4E00 + skewed(rng, 300)),
            Self::Paths => {
                let names =
                    ["/usr/share", "/þjóðvegur", "/index.html", "/ねこねこ", "/a", "/ab", "/"];
                [names[rng.usize(..7)].into(), char(0x7A - skewed(rng, 40))].concat()
            }
            Self::BinaryPaths => {
                [&b"\xFF\xFF\0\xFFabc\xFF\xFF\xFF"[rng.usize(..4)..], &[rng.u8(250..)]].concat()
            }
        }
    }

    pub fn key(self, rng: &mut Rng) -> Vec<u8> {
        let most = if matches!(self, Self::TwoLetters) { 14 } else { 5 };
        let mut key = Vec::from_iter((0..rng.usize(..=most)).flat_map(|_| self.piece(rng)));
        match self {
            // A letter foretells the one after it.
            Self::Names => (0..rng.usize(6..20)).for_each(|_| {
                let last = usize::from(*key.last().unwrap_or(&0));
                key.push(b'a' + ((7 * last + 5 * rng.usize(..3)) % 26) as u8);
            }),
            // A letter foretells the ending after it.
            Self::Inflected => {
                key.truncate(1);
                let [first, second] = [(); 2].map(|()| rng.u8(b'a'..=b'p'));
                key.extend([first, second, second + 3, second + rng.u8(..2)]);
            }
            _ => {}
        }
        key
    }

    pub fn keys(self, rng: &mut Rng, len: usize) -> BTreeSet<Vec<u8>> {
        (0..len).map(|_| self.key(rng)).collect()
    }
}

/// Values of one of several distributions.
pub fn values(rng: &mut Rng, distribution: usize) -> impl Iterator<Item = u64> + use<> {
    let mut rng = rng.fork();
    std::iter::repeat_with(move || match distribution % 6 {
        0 => 7,
        1 => [3, 1 << 40, u64::MAX][rng.usize(..3)],
        2 => rng.u64(..) >> rng.u32(..64),
        3 => 12_000 + (1.0 / (1.0 - rng.f64())).powi(2) as u32 as u64,
        4 => {
            if rng.u8(..20) == 0 {
                rng.u64(..1 << 30)
            } else {
                rng.u64(..4)
            }
        }
        _ => rng.u64(..),
    })
}

/// Keys, and strings that are one small change from a key.
pub fn probes<'a>(
    rng: &mut Rng,
    keys: impl IntoIterator<Item = &'a Vec<u8>>,
    len: usize,
) -> Vec<Vec<u8>> {
    let (keys, mut probes) =
        (Vec::from_iter(keys), vec![vec![], vec![0], vec![0xFF], vec![0xE3, 0x81]]);
    for _ in 0..len.min(4 * keys.len()) {
        let [mut probe, other] = [(); 2].map(|()| keys[rng.usize(..keys.len())].clone());
        let at = rng.usize(..=probe.len());
        match rng.u8(..6) {
            0 => probe.truncate(at),
            1 => probe.extend(&other[..rng.usize(..=other.len())]),
            2 => probe.insert(at, rng.u8(..)),
            3 => probe.iter_mut().skip(at).take(1).for_each(|byte| *byte ^= 1),
            _ => {}
        }
        probes.push(probe);
    }
    probes
}

pub fn set(keys: impl IntoIterator<Item: AsRef<[u8]>>, ids: bool) -> Vec<u8> {
    SetBuilder::new().ids(ids).build(keys).unwrap()
}

pub fn map(entries: impl IntoIterator<Item = (impl AsRef<[u8]>, u64)>) -> Vec<u8> {
    MapBuilder::new().build(entries).unwrap()
}

pub fn multi_map(pairs: &pairs::Pairs) -> Vec<u8> {
    MultiMapBuilder::new().build(pairs.iter().map(|(key, value)| (key, value))).unwrap()
}

/// Keys of `shape`, with values that are like them, or other keys, or records, as `style` has it.
pub fn pairs(rng: &mut Rng, shape: Shape, len: usize, style: usize) -> pairs::Pairs {
    let mut pairs = BTreeSet::new();
    for key in shape.keys(rng, len) {
        for _ in 0..rng.usize(1..=3) {
            let mut chars = Vec::from_iter(String::from_utf8_lossy(&key).chars());
            let value = match (style % 3, rng.u8(..5)) {
                (1, _) => shape.key(rng),
                (2, _) => rng.u32(..).to_be_bytes().into(),
                (_, 0) => [&key[..key.len().saturating_sub(rng.usize(..3))], b"en"].concat(),
                (_, 1) => key[key.len().min(2)..].into(),
                (_, 2) if !chars.is_empty() => {
                    chars[0] = chars[0].to_uppercase().next().unwrap();
                    String::from_iter(chars).into()
                }
                _ => key.clone(),
            };
            pairs.insert((key.clone(), value));
        }
    }
    pairs
}

/// Keys of `shape` with one or two phrases each. Phrases repeat, and some start with part of their key.
pub fn glossary(rng: &mut Rng, shape: Shape, len: usize) -> pairs::Pairs {
    let words = Vec::from_iter(shape.keys(rng, 30));
    let (mut pairs, mut phrases) = (BTreeSet::new(), Vec::<Vec<u8>>::new());
    for key in shape.keys(rng, len) {
        for _ in 0..rng.usize(1..=2) {
            let mut word = rng.usize(..words.len());
            let phrase = (0..rng.usize(1..12)).map(|_| {
                // A word is followed by one of the other half, so that contexts pay.
                word = (2 * rng.usize(..words.len()) + 1 - word % 2) % (words.len() & !1).max(1);
                &words[word][..]
            });
            let phrase = phrase.collect::<Vec<_>>().join(&b' ');
            let text = String::from_utf8_lossy(&key);
            let value = match rng.u8(..12) {
                0 if !phrases.is_empty() => phrases[0].clone(),
                1 if !phrases.is_empty() => phrases[rng.usize(..phrases.len())].clone(),
                2 => key.clone(),
                3 => [&key[..], &phrase].concat(),
                4 => String::from_iter(text.chars().take(4)).into(),
                5 => String::from_iter(text.chars().skip(1)).into(),
                6 => text.replacen(char::is_lowercase, "Z", 1).into(),
                _ => phrase.clone(),
            };
            phrases.push(phrase);
            pairs.insert((key.clone(), value));
        }
    }
    pairs
}

pub fn rules(
    rows: impl IntoIterator<Item: IntoIterator<Item: AsRef<str>>>,
    guess: Guess,
) -> Vec<u8> {
    RulesBuilder::new(guess).build(rows).unwrap()
}

pub type Grams = BTreeMap<Vec<Vec<u8>>, u64>;

/// N-grams of one to four words, with many lower orders missing.
pub fn grams(rng: &mut Rng, len: usize) -> Grams {
    let shape = Shape::ALL[rng.usize(..Shape::ALL.len())];
    let words = Vec::from_iter(shape.keys(rng, 2 + len / 4));
    let counts = values(&mut rng.fork(), rng.usize(..6)).map(|count| count.saturating_sub(3));
    let mut gram = || {
        (0..rng.usize(1..=4))
            .map(|_| words[(words.len() as f64 * rng.f64().powi(3)) as usize].clone())
            .collect()
    };
    (0..len).map(|_| gram()).zip(counts).collect()
}

/// The n-grams of up to `order` words in a text of `len`, where a word has few usual followers.
/// One in `lost` of them is left out.
pub fn text_grams(rng: &mut Rng, len: usize, order: usize, lost: usize) -> Grams {
    let (words, mut grams) = (len / 4 + 2, Grams::new());
    let next = |&word: &usize| {
        let common = (words as f64 * rng.f64().powi(4)) as usize;
        Some(if word > 2 && rng.bool() { (7 * word + rng.usize(..2)) % words } else { common })
    };
    let spelt = |word: usize| format!("{word:x}{}", "é".repeat(word % 11)).into_bytes();
    let text = Vec::from_iter(std::iter::successors(Some(0), next).take(len).map(spelt));
    for gram in (1..=order).flat_map(|words| text.windows(words)) {
        *grams.entry(gram.to_vec()).or_default() += 1;
    }
    grams.retain(|_, _| rng.usize(..lost) > 0);
    grams
}

pub fn ngrams(grams: &Grams, layout: NgramLayout) -> Vec<u8> {
    let mut builder = NgramsBuilder::new().layout(layout);
    grams.iter().for_each(|(gram, &count)| builder.insert(gram, count).unwrap());
    builder.finish().unwrap()
}

/// `len` sentences, some of them empty, of up to `words` distinct words. A few words are common, and
/// each has some usual followers.
pub fn sentences(rng: &mut Rng, len: usize, words: usize) -> Vec<String> {
    let mut sentence = || {
        let mut word = 0;
        String::from_iter((0..rng.usize(..22)).map(|_| {
            let common = (words as f64 * rng.f64().powi(4)) as usize;
            word =
                if word > 2 && rng.bool() { (7 * word + rng.usize(..2)) % words } else { common };
            format!("{word:x}{} ", "é".repeat(word % 3))
        }))
    };
    (0..len).map(|_| sentence()).collect()
}

/// A model of `text` as careless pruning might leave it: it lacks some contexts and suffixes, and
/// has odd weights.
pub fn ragged_model(rng: &mut Rng, text: &[String], order: usize) -> backoff::Table {
    let mut table = backoff::Table::estimate(text, order, &[]);
    table.grams.retain(|gram, _| gram.len() == 1 || rng.usize(..4) > 0);
    for (gram, (log10, back_off)) in &mut table.grams {
        match rng.u8(..40) {
            0 => *log10 = -99.0,
            1 if gram.len() > 1 => *log10 = f64::NEG_INFINITY,
            2..5 => *back_off = 0.0,
            5..8 if gram.len() < order => *back_off = rng.f64(),
            _ => {}
        }
    }
    table
}
