//! A back-off model as a plain table, and Kneser-Ney straight from its definition. The fuzzer uses
//! them too.

use frostrie::{LanguageModel, Marks, ModelState, TextScore, WordScore};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

pub const MARKS: [&str; 3] = ["<unk>", "<s>", "</s>"];

pub type Gram = Vec<String>;

/// The log probability and the back-off weight of each n-gram, as an ARPA file lists them.
#[derive(Clone, Debug, Default)]
pub struct Table {
    pub order: usize,
    pub grams: BTreeMap<Gram, (f64, f64)>,
}

fn framed(sentence: &str) -> Gram {
    let words = ["<s>"].into_iter().chain(sentence.split_ascii_whitespace()).chain(["</s>"]);
    words.map(String::from).collect()
}

/// The discounts for counts of 0, 1, 2 and more, if n-grams of one length have `counts`.
fn discounts(counts: &[u64]) -> [f64; 4] {
    let with = |count| counts.iter().filter(|&&other| other == count).count() as f32;
    let scale = with(1) / (with(1) + 2.0 * with(2));
    let discount = |k: u64| k as f32 - (k + 1) as f32 * scale * with(k + 1) / with(k);
    match (1..4).all(|k| with(k) > 0.0 && (0.0..=k as f32).contains(&discount(k))) {
        true => [0.0, discount(1), discount(2), discount(3)].map(f64::from),
        false => [0.0, 0.5, 1.0, 1.5],
    }
}

impl Table {
    /// Interpolated modified Kneser-Ney, without the n-grams that come at most `thresholds` times.
    pub fn estimate(sentences: &[impl AsRef<str>], order: usize, thresholds: &[u64]) -> Self {
        let sentences = Vec::from_iter(sentences.iter().map(|sentence| framed(sentence.as_ref())));
        let mut plain = BTreeMap::<&[String], u64>::new();
        for (sentence, len) in
            sentences.iter().flat_map(|words| (1..=order).map(move |n| (words, n)))
        {
            sentence.windows(len).for_each(|gram| *plain.entry(gram).or_default() += 1);
        }
        let mut adjusted = plain.clone();
        adjusted.retain(|gram, _| gram.len() == order || gram[0] == "<s>");
        for longer in plain.keys().filter(|gram| gram.len() > 1) {
            *adjusted.entry(&longer[1..]).or_default() += 1;
        }
        let marks = MARKS.map(|mark| [mark.to_string()]);
        adjusted.insert(&marks[1], 0);
        adjusted.entry(&marks[0]).or_default();

        // lmplz numbers words as they come, and gives the discounts the plain counts of the n-gram
        // that is last by those numbers, read from its end.
        let mut numbers = BTreeMap::from_iter(MARKS.into_iter().zip(0..));
        for word in sentences.iter().flatten() {
            let next = numbers.len();
            numbers.entry(word).or_insert(next);
        }
        let from_end =
            |gram: &&&[String]| Vec::from_iter(gram.iter().rev().map(|word| numbers[&**word]));
        let last = *plain.keys().max_by_key(from_end).unwrap();

        let mut table = Self { order, ..Self::default() };
        for len in 1..=order {
            let grams = Vec::from_iter(adjusted.iter().filter(|(gram, _)| gram.len() == len));
            let statistic =
                |&(gram, &count): &(&&[String], &u64)| match count > 0 && last.ends_with(gram) {
                    true => plain[gram],
                    false => count,
                };
            let discounts = discounts(&Vec::from_iter(grams.iter().map(statistic)));
            let threshold = thresholds.get(len - 1).or(thresholds.last()).copied().unwrap_or(0);
            let is_kept =
                |gram: &[String]| marks.iter().any(|mark| mark == gram) || plain[gram] > threshold;
            let words =
                grams.iter().filter(|(gram, _)| is_kept(gram)).count() - usize::from(len == 1);
            for followers in grams.chunk_by(|a, b| a.0[..len - 1] == b.0[..len - 1]) {
                let total = followers.iter().map(|(_, count)| **count as f64).sum::<f64>();
                let share = |count: u64| (count as f64 - discounts[count.min(3) as usize]) / total;
                let kept = Vec::from_iter(followers.iter().filter(|(gram, _)| is_kept(gram)));
                let spare =
                    (1.0 - kept.iter().map(|(_, count)| share(**count)).sum::<f64>()).max(0.0);
                if let Some(context) = table.grams.get_mut(&followers[0].0[..len - 1]) {
                    context.1 = if spare < 1e-12 { f64::NEG_INFINITY } else { spare.log10() };
                }
                for &(gram, &count) in kept {
                    let lower = match len {
                        1 => 1.0 / words as f64,
                        _ => 10_f64.powf(table.grams[&gram[1..]].0),
                    };
                    let spare = if spare < 1e-12 { 0.0 } else { spare };
                    table
                        .grams
                        .insert(gram.to_vec(), ((share(count) + spare * lower).log10(), 0.0));
                }
            }
        }
        table.grams.get_mut(&marks[1][..]).unwrap().0 = 0.0;
        table
    }

    /// Reads ARPA that has tabs between its fields.
    pub fn parse(arpa: &str) -> Self {
        let mut table = Self::default();
        for line in arpa.lines() {
            table.order += usize::from(line.starts_with("ngram "));
            if let [log10, gram, rest @ ..] = &Vec::from_iter(line.split('\t'))[..] {
                let back_off = rest.first().map_or(0.0, |weight| weight.parse().unwrap());
                let gram = gram.split(' ').map(String::from).collect();
                table.grams.insert(gram, (log10.parse().unwrap(), back_off));
            }
        }
        table
    }

    pub fn to_arpa(&self) -> String {
        let of_len = |len| self.grams.iter().filter(move |(gram, _)| gram.len() == len);
        let mut arpa = String::from("\\data\\\n");
        (1..=self.order).for_each(|len| _ = writeln!(arpa, "ngram {len}={}", of_len(len).count()));
        for len in 1..=self.order {
            _ = writeln!(arpa, "\n\\{len}-grams:");
            for (gram, &(log10, back_off)) in of_len(len) {
                let weight = if back_off == 0.0 { String::new() } else { format!("\t{back_off}") };
                _ = writeln!(arpa, "{log10}\t{}{weight}", gram.join(" "));
            }
        }
        arpa + "\n\\end\\\n"
    }

    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.grams.keys().filter(|gram| gram.len() == 1).map(|gram| &*gram[0])
    }

    /// The score of the last of `words` after the others, and the length of the n-gram that has it.
    pub fn score(&self, words: &[impl AsRef<str>]) -> (f64, usize) {
        let known = |word: &str| match self.grams.contains_key(&[word.to_string()][..]) {
            true => word.to_string(),
            false => "<unk>".into(),
        };
        let recent = &words[words.len().saturating_sub(self.order)..];
        let words = Gram::from_iter(recent.iter().map(|word| known(word.as_ref())));
        let mut back_off = 0.0;
        for gram in (0..words.len()).map(|start| &words[start..]) {
            if let Some((log10, _)) = self.grams.get(gram) {
                return (log10 + back_off, gram.len());
            }
            back_off += self.grams.get(&gram[..gram.len() - 1]).map_or(0.0, |context| context.1);
        }
        (back_off - 100.0, 1)
    }

    /// Holds every way to score `sentences`, and the next words at some places in them, to this table.
    pub fn check(&self, blob: &[u8], sentences: &[impl AsRef<str>]) {
        let model = LanguageModel::new(blob).unwrap().text().unwrap();
        assert_eq!(model.verify(), Ok(()));
        let portable = model.clone().portable();
        let (mut states, mut ids, mut results) = (Vec::new(), Vec::new(), Vec::new());
        for sentence in sentences {
            let (words, mut state) = (framed(sentence.as_ref()), model.begin());
            for end in 2..=words.len() {
                if end <= 4 {
                    self.check_next_words(&model, &state, &words[..end - 1], &words[end - 1]);
                }
                let id = model.word_id(&words[end - 1]);
                let (score, next) = model.score(&state, id);
                let (log10, matched) = self.score(&words[..end]);
                assert!(is_near(score.log10, log10), "{:?}: {score:?}, {log10}", &words[..end]);
                assert_eq!(usize::from(score.matched), matched, "{:?}", &words[..end]);
                assert_eq!(portable.score(&state, id), (score, next));
                states.push(std::mem::replace(&mut state, next));
                ids.push(id);
                results.push((score, next));
            }
        }
        let mut scores = vec![WordScore::default(); ids.len()];
        model.score_many(&mut states, &ids, &mut scores);
        assert!(scores.iter().copied().zip(states).eq(results));

        let (mut one_by_one, mut at_once) = (model.begin(), model.begin());
        model.score_sequence(&mut at_once, &ids, &mut scores);
        for (&id, &score) in ids.iter().zip(&scores) {
            let (expected, next) = model.score(&one_by_one, id);
            assert_eq!(score, expected);
            one_by_one = next;
        }
        assert_eq!(at_once, one_by_one);

        for (begin, end) in [(true, true), (true, false), (false, true), (false, false)] {
            let (marks, texts) = (Marks { begin, end }, sentences.iter().map(AsRef::as_ref));
            let singly = texts.clone().map(|text| model.score_sentence(text, marks));
            assert_eq!(
                Vec::from_iter(model.score_sentences(texts, marks)),
                Vec::<TextScore>::from_iter(singly)
            );
        }
    }

    fn check_next_words(
        &self,
        model: &LanguageModel<&[u8], str>,
        state: &ModelState,
        history: &[String],
        true_word: &str,
    ) {
        let first_letter = true_word.chars().next().map(String::from).unwrap_or_default();
        let words = self.words().filter(|word| !MARKS.contains(word));
        let mut all = Vec::from_iter(
            words.map(|word| (word, model.score(state, model.word_id(word)).0.log10)),
        );
        all.sort_by(|a, b| b.1.total_cmp(&a.1));
        for (prefix, k) in [("", 1), ("", 7), (&*first_letter, 3), (true_word, usize::MAX)] {
            let found = model.next_words(state, prefix, k);
            let best = all.iter().filter(|(word, _)| word.starts_with(prefix)).take(k);
            let scores = found.iter().map(|(_, log10)| log10);
            assert!(scores.eq(best.map(|(_, log10)| log10)), "{history:?} {prefix}: {found:?}");
            assert_eq!(BTreeSet::from_iter(found.iter().map(|(word, _)| word)).len(), found.len());
            for (word, log10) in found.into_iter().take(7) {
                assert!(word.starts_with(prefix));
                assert!(is_near(log10, self.score(&[history, &[word]].concat()).0));
            }
        }
    }
}

/// Whether two scores agree to 1e-5, or as far as an `f32` can tell.
pub fn is_near(found: f32, expected: f64) -> bool {
    let found = f64::from(found);
    found == expected || (found - expected).abs() <= (2e-7 * found.abs()).clamp(1e-5, f64::MAX)
}
