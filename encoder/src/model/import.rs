//! An ARPA file → a model that holds its weights.
//!
//! The single words come first, and decide the ids. All n-grams are then sorted once. A context that
//! the file lacks gets a node with no probability, and so does a pair of words that ranks need.

use super::arpa::read::{ArpaReader, Entry};
use super::rounding::Histogram;
use super::tables::Tables;
use crate::container::Blob;
use crate::error::{Error, Result, quoted};
use crate::intern::Interner;
use crate::ints::Column;
use crate::ngrams::keys::{ids_of, key_of};
use crate::ngrams::pairs::Pairs;
use crate::ngrams::vocabulary::{Vocabulary, intern};
use crate::ngrams::writer::Writer;
use crate::scratch::{Replay, Scratch, Spool, Varint};
use crate::sort::Sorter;
use frostrie::Kind;
use frostrie::format::model::{BEGIN, END, UNKNOWN, code_of, weight_of};
use frostrie::format::tag;
use std::cmp::Reverse;
use std::io::{self, BufRead};

/// The most bits that weights can be rounded to.
const MAX_BITS: u8 = 16;
/// A table gets a palette if it has no more distinct weights than this, and if that pays.
const MAX_COLOURS: usize = 1 << 18;
/// The log probability of the unknown word in a file that has none, as in KenLM.
const NO_UNKNOWN: f32 = -100.0;
/// What ARPA files give to `<s>`, which is never predicted.
const NEVER: f32 = -99.0;

/// Makes a [`frostrie::LanguageModel`] of any back-off model in the ARPA format.
///
/// Memory stays near the [`Scratch`] budget however large the file is, as long as the distinct words
/// fit in it. The counts in the file's header are only checked, and reserve nothing.
///
/// ```
/// let arpa = "\\data\\\nngram 1=3\n\\1-grams:\n-99 <s>\n-0.5 </s>\n-0.25 yes\n\\end\\\n";
/// let blob = frostrie_encoder::ArpaImporter::new().import(arpa.as_bytes())?;
/// let model = frostrie::LanguageModel::new(blob)?;
/// assert_eq!(model.score_sentence("yes", frostrie::Marks::BOTH).log10, -0.75);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ArpaImporter {
    bits: Option<u8>,
    scratch: Scratch,
}

impl ArpaImporter {
    /// An importer that keeps every weight exactly, as a 32-bit float.
    pub fn new() -> Self {
        Self::default()
    }

    /// Rounds the probabilities of each length to `2^bits` values, and the back-off weights likewise.
    /// Those of single words stay exact. `bits` must be from 2 to 16.
    #[must_use]
    pub fn bits(self, bits: u8) -> Self {
        Self { bits: Some(bits), ..self }
    }

    /// Sets the memory budget, the folder for temporary files and the threads.
    #[must_use]
    pub fn scratch(self, scratch: Scratch) -> Self {
        Self { scratch, ..self }
    }

    /// The blob of the text that `arpa` gives, in memory. Fails with [`Error::Arpa`] if the text is
    /// no ARPA, is cut short or disagrees with its header.
    pub fn import(&self, mut arpa: impl BufRead) -> Result<Vec<u8>, Error> {
        self.blob(&mut arpa)?.0.into_bytes()
    }

    /// [`import`](Self::import), for a blob that need not fit in memory. Nothing is written until all
    /// else has succeeded. Gives the number of n-grams in the blob.
    pub fn import_into(&self, mut arpa: impl BufRead, out: impl io::Write) -> Result<u64, Error> {
        let (blob, grams) = self.blob(&mut arpa)?;
        blob.write(out).map(|()| grams)
    }

    fn blob(&self, arpa: &mut dyn BufRead) -> Result<(Blob, u64)> {
        if self.bits.is_some_and(|bits| !(2..=MAX_BITS).contains(&bits)) {
            return Err(Error::Model("weights can be rounded to 2 bits at least, and 16 at most"));
        }
        let mut reader = ArpaReader::open(arpa)?;
        let order = reader.order();
        let mut singles = Singles::read(&mut reader)?;
        let marks = singles.add_marks()?;
        // The likeliest words label most nodes. `<s>` labels none, whatever the file says of it.
        let priority = |number: usize| {
            let entry: &Entry = &singles.entries[number];
            Some((number == marks[1] as usize, Reverse(code_of(entry.log10))))
        };
        let vocabulary =
            Vocabulary::new(&singles.words, Kind::LanguageModel, &self.scratch, priority)?;
        let sorted = sort_grams(reader, singles, &vocabulary.ids, &self.scratch)?;

        let last_words = [marks[0], marks[2]].map(|number| vocabulary.ids[number as usize]);
        let mut nodes = Nodes::new(&self.scratch, order, vocabulary.len(), last_words);
        sorted.drain(|key, value| nodes.add(key, (!value.is_empty()).then(|| decode(value))))?;
        nodes.close_down_to(0)?;
        let Nodes { mut tables, spools, grams, has_dead_ends, .. } = nodes;
        let (mut blob, ids) = vocabulary.finish(order, grams, 0);
        let section = blob.section(tag::MODEL).number(0).number(has_dead_ends.into());
        for number in marks {
            section.number(ids[number as usize].into());
        }
        for (depth, [probabilities, back_offs]) in spools.into_iter().enumerate() {
            let bits = self.bits.filter(|_| depth > 0);
            // A node with no probability repeats the value before it, which widens no table.
            let mut last = code_of(-1.0);
            each_weight(probabilities, bits, |code| {
                last = code.unwrap_or(last);
                tables.push_value(depth, code.is_some(), last.into())
            })?;
            if depth + 1 < order {
                let mut column = Column::new(&self.scratch).colours(MAX_COLOURS);
                each_weight(back_offs, bits, |code| {
                    let code = code.unwrap_or(code_of(0.0)).into();
                    tables.note_context(depth, column.len, code);
                    column.push(code)
                })?;
                column.write(section)?;
            }
        }
        tables.finish(&mut blob)?;
        Ok((blob, grams))
    }
}

/// The single words, and the entry of each by its number.
#[derive(Default)]
struct Singles {
    words: Interner<u8>,
    entries: Vec<Entry>,
}

/// Fails unless `again`, which has the same words as `first`, also has the same weights.
fn check_repeat(first: Entry, again: Entry) -> Result<()> {
    if (first.log10, first.back_off) == (again.log10, again.back_off) {
        return Ok(());
    }
    let problem = format!("line {} has this n-gram too, with other weights; keep one", first.line);
    Err(Error::Arpa { line: again.line, problem })
}

impl Singles {
    fn read(reader: &mut ArpaReader<'_>) -> Result<Self> {
        let mut singles = Self::default();
        while let Some(entry) = reader.next(1)? {
            let number = singles.add(reader.words().next().unwrap_or_default(), entry)?;
            check_repeat(singles.entries[number as usize], entry)?;
        }
        Ok(singles)
    }

    /// The number of `word`, which gets `entry` if it is new.
    fn add(&mut self, word: &[u8], entry: Entry) -> Result<u32> {
        let number = intern(&mut self.words, word)?;
        self.entries.resize(self.words.len(), entry);
        Ok(number)
    }

    /// The numbers of `<unk>`, `<s>` and `</s>`. Any that the file lacks is added.
    fn add_marks(&mut self) -> Result<[u32; 3]> {
        let entry = |log10| Entry { log10, back_off: 0.0, line: 0 };
        let has = |word: &[u8]| (0..self.words.len() as u32).any(|at| self.words.get(at) == word);
        // Several toolkits write the unknown word in capitals.
        let name = if !has(UNKNOWN) && has(b"<UNK>") { b"<UNK>" } else { UNKNOWN };
        let unknown = self.add(name, entry(NO_UNKNOWN))?;
        let as_unknown = entry(self.entries[unknown as usize].log10);
        Ok([unknown, self.add(BEGIN, entry(NEVER))?, self.add(END, as_unknown)?])
    }
}

/// Writes `entry` as the value of a record.
fn encode(value: &mut Vec<u8>, entry: Entry) -> &[u8] {
    value.clear();
    value.extend([entry.log10, entry.back_off].map(f32::to_le_bytes).as_flattened());
    Varint::push(value, entry.line);
    value
}

fn decode(value: &[u8]) -> Entry {
    let weight =
        |index: usize| f32::from_le_bytes([0, 1, 2, 3].map(|byte| value[4 * index + byte]));
    Entry { log10: weight(0), back_off: weight(1), line: Varint::take(&mut &value[8..]) }
}

/// A sorter with a record for each n-gram, and after those an empty one for some pairs of words.
fn sort_grams(
    mut reader: ArpaReader<'_>,
    Singles { mut words, entries }: Singles,
    ids: &[u32],
    scratch: &Scratch,
) -> Result<Sorter> {
    let mut sorter = Sorter::new(scratch);
    sorter.held = words.size() + 4 * size_of_val(ids);
    let (mut key, mut value, mut gram) = (Vec::new(), Vec::new(), Vec::new());
    for (&id, entry) in ids.iter().zip(entries) {
        sorter.push(key_of(&mut key, &[id]), encode(&mut value, entry))?;
    }
    // The guess at the number of pairs comes from the words that were read, and not from the header.
    let mut pairs = Pairs::new(scratch, 64 * ids.len() as u64);
    for len in 2..=reader.order() {
        while let Some(entry) = reader.next(len)? {
            gram.clear();
            for word in reader.words() {
                let id = ids.get(intern(&mut words, word)? as usize).ok_or_else(|| {
                    let problem =
                        format!("{} is not among the 1-grams; add it there", quoted(word));
                    Error::Arpa { line: entry.line, problem }
                })?;
                gram.push(*id);
            }
            sorter.push(key_of(&mut key, &gram), encode(&mut value, entry))?;
            pairs.add(&mut sorter, &gram, 0)?;
        }
    }
    reader.finish().map(|()| sorter)
}

/// Takes the sorted records, and makes the nodes of their trie.
struct Nodes {
    tables: Tables,
    /// For each level, the codes of its probabilities and of its back-off weights. A node that is no
    /// n-gram has 0 in both, which is the code of no number.
    spools: Vec<[Spool; 2]>,
    /// The ids of the latest node, and its entry.
    path: Vec<u32>,
    entry: Option<Entry>,
    grams: u64,
    /// The ids of `<unk>` and `</s>`, after which an n-gram is expected to have no followers.
    last_words: [u32; 2],
    /// Whether any other n-gram below the last level has none.
    has_dead_ends: bool,
}

impl Nodes {
    fn new(scratch: &Scratch, order: usize, vocabulary: u32, last_words: [u32; 2]) -> Self {
        Self {
            tables: Tables::new(scratch, order, vocabulary, MAX_COLOURS),
            spools: (0..order).map(|_| [scratch.spool(), scratch.spool()]).collect(),
            path: Vec::new(),
            entry: None,
            grams: 0,
            last_words,
            has_dead_ends: false,
        }
    }

    fn add(&mut self, key: &[u8], entry: Option<Entry>) -> Result<()> {
        let shared = self.path.iter().zip(ids_of(key)).take_while(|(a, b)| *a == b).count();
        let mut rest = ids_of(key).skip(shared).peekable();
        if rest.peek().is_none() {
            return self
                .entry
                .zip(entry)
                .map_or(Ok(()), |(first, again)| check_repeat(first, again));
        }
        self.close_down_to(shared)?;
        while let Some(id) = rest.next() {
            self.path.push(id);
            self.tables.add_node(&self.path)?;
            self.entry = entry.filter(|_| rest.peek().is_none());
            self.grams += u64::from(self.entry.is_some());
            let weights = self.entry.map(|entry| [entry.log10, entry.back_off]);
            let codes = weights.map_or([0; 2], |weights| weights.map(code_of));
            for (spool, code) in self.spools[self.path.len() - 1].iter_mut().zip(codes) {
                spool.write_number(code.into())?;
            }
        }
        Ok(())
    }

    fn close_down_to(&mut self, len: usize) -> Result<()> {
        // Only the latest node can be closed without having had a child.
        if let Some(word) = self.path.last() {
            if (len + 1..self.spools.len()).contains(&self.path.len()) {
                self.has_dead_ends |= !self.last_words.contains(word);
            }
        }
        while self.path.len() > len {
            self.path.pop();
            self.tables.levels.close(self.path.len())?;
        }
        Ok(())
    }
}

/// Gives `take` the code of each weight in `spool`, rounded to `bits` if there are any.
fn each_weight(
    spool: Spool,
    bits: Option<u8>,
    mut take: impl FnMut(Option<u32>) -> Result<()>,
) -> Result<()> {
    let mut codes = spool.read()?;
    let next = |codes: &mut Replay| -> Result<_> {
        Ok(codes.number()?.map(|code| (code > 0).then(|| weight_of(code as u32))))
    };
    let mut histogram = bits.map(Histogram::new);
    if let Some(histogram) = &mut histogram {
        while let Some(weight) = next(&mut codes)? {
            weight.into_iter().for_each(|weight| histogram.add(weight));
        }
        codes.rewind()?;
    }
    let rounding = histogram.map(Histogram::rounding);
    while let Some(weight) = next(&mut codes)? {
        let round = |weight| rounding.as_ref().map_or(weight, |rounding| rounding.round(weight));
        take(weight.map(round).map(code_of))?;
    }
    Ok(())
}
