//! Tables with a line for each form, such as UniMorph's and BÍN's, turned into a row for each word.

use crate::input::kind::formats::FormTable;
use crate::input::place::Place;
use crate::input::table::Table;
use crate::input::text::count::digits;
use crate::input::text::fields::Row;
use crate::print::quoted;
use anyhow::{Result, bail};
use std::collections::BTreeMap;

/// BÍN's tags of the singular forms without the article. The first is the word itself.
const CASES: [&str; 4] = ["NFET", "ÞFET", "ÞGFET", "EFET"];
/// BÍN's columns for the id of an entry and, in Kristín's format, for the grade of a form.
const ID: usize = 1;
const GRADE: usize = 11;
/// A message lists this many words or tags at most.
const SHOWN: usize = 20;

/// A form, after its rank among the forms that have the same tag. The rank is its grade and then its
/// number as a variant. The lowest rank wins, and of equal ones the first that was read.
type Ranked = ((u64, u8), String);

struct Word {
    file: usize,
    line: u64,
    /// For each entry that the word heads, its best form for each tag.
    entries: BTreeMap<Vec<u8>, Vec<Option<Ranked>>>,
}

pub struct Paradigms {
    /// As the user gave them. With none, a table from BÍN is read for [`CASES`].
    tags: Vec<String>,
    files: Vec<String>,
    words: BTreeMap<String, Word>,
    /// How many lines each tag has.
    seen: BTreeMap<Vec<u8>, u64>,
}

/// The features of a tag, in no order: `N;PL` is `PL;N`.
fn features(tag: &[u8]) -> Vec<&[u8]> {
    let mut features = Vec::from_iter(tag.split(|&byte| byte == b';').map(<[u8]>::trim_ascii));
    features.sort_unstable();
    features
}

fn listed(items: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let more = if items.len() > SHOWN { "…" } else { "" };
    Vec::from_iter(items.take(SHOWN)).join(separator) + more
}

impl Paradigms {
    /// Each of `lists` has tags with commas between. A comma in brackets is part of a tag.
    pub fn new(lists: &[String]) -> Self {
        let mut depth = 0;
        let mut ends_tag = |char| {
            depth += i32::from(char == '(') - i32::from(char == ')');
            char == ',' && depth <= 0
        };
        let tags = lists
            .join(",")
            .split(&mut ends_tag)
            .map(|tag| tag.trim().to_owned())
            .filter(|tag| !tag.is_empty())
            .collect();
        Self { tags, files: Vec::new(), words: BTreeMap::new(), seen: BTreeMap::new() }
    }

    pub fn has_tags(&self) -> bool {
        !self.tags.is_empty()
    }

    fn wanted(&self) -> Vec<&str> {
        if self.has_tags() { self.tags.iter().map(String::as_str).collect() } else { CASES.into() }
    }

    /// The tags that there are, the commonest first.
    fn offered(&self) -> String {
        let mut tags = Vec::from_iter(&self.seen);
        tags.sort_by_key(|&(_, lines)| std::cmp::Reverse(lines));
        listed(tags.into_iter().map(|(tag, _)| quoted(tag)), ", ")
    }

    /// Keeps the forms in `table`. If it has no known `format`, `columns` are those of the word,
    /// the form and the tag.
    pub fn read(
        &mut self,
        mut table: Table<'_>,
        format: Option<FormTable>,
        columns: &[usize],
        mut text: impl FnMut(&Table<'_>, &Row, usize) -> Result<String>,
    ) -> Result<()> {
        let first = Place { name: table.name(), line: 1 };
        let (word, (form, tag)) = match (format, columns) {
            (Some(format), _) => (0, format.form_and_tag()),
            (None, &[word, form, tag]) => (word, (form, tag)),
            _ if table.width == 0 => return Ok(()),
            _ => bail!(
                "{first}: --tags needs a word, a form and a tag in each row; pick them, as in \
                 --key-column 1 --value-column 2,3"
            ),
        };
        if format == Some(FormTable::Sigrun) {
            first.note(format_args!("read as {}, which has no grades", FormTable::Sigrun.name()));
        }
        let is_bin = matches!(format, Some(FormTable::Kristin | FormTable::Sigrun));
        let wanted = Vec::from_iter(self.wanted().into_iter().map(str::to_owned));
        let wanted = Vec::from_iter(wanted.iter().map(|tag| features(tag.as_bytes())));
        let mut row = Row::default();
        self.files.push(table.name().into());
        while table.next(&mut row)? {
            if table.skips(&row, &[word, form, tag]) {
                continue;
            }
            let (tag, variant) = match table.field(&row, tag, "tag")? {
                [tag @ .., variant @ b'2'..=b'9'] if is_bin => (tag, *variant),
                tag => (tag, 0),
            };
            *self.seen.entry(tag.into()).or_default() += 1;
            let tag = features(tag);
            for column in (0..wanted.len()).filter(|&column| wanted[column] == tag) {
                // Grade 1 is the best, and 0 marks a rare or local form.
                let grade = row.get(GRADE).filter(|_| is_bin).and_then(digits);
                let rank = (grade.unwrap_or(1).wrapping_sub(1), variant);
                let new = || Word {
                    file: self.files.len() - 1,
                    line: row.line,
                    entries: BTreeMap::new(),
                };
                let entries =
                    &mut self.words.entry(text(&table, &row, word)?).or_insert_with(new).entries;
                let id = row.get(ID).filter(|_| is_bin).unwrap_or_default();
                let best = &mut entries
                    .entry(id.into())
                    .or_insert_with(|| vec![None; wanted.len()])[column];
                if best.as_ref().is_none_or(|(best_rank, _)| rank < *best_rank) {
                    *best = Some((rank, text(&table, &row, form)?));
                }
            }
        }
        if !is_bin && !self.has_tags() {
            bail!(
                "{}: line 1: this is {}, with a line for each form; list the forms to learn with \
                 --tags TAG,TAG. Its tags are {}",
                table.name(),
                FormTable::UniMorph.name(),
                self.offered()
            );
        }
        Ok(())
    }

    /// Gives `take` the row of each word that has all the forms, and alike in all its entries.
    pub fn finish(self, take: &mut dyn FnMut(Vec<String>, Place<'_>) -> Result<()>) -> Result<()> {
        let Some(first) = self.files.first() else { return Ok(()) };
        let is_seen =
            |tag: &str| self.seen.keys().any(|seen| features(seen) == features(tag.as_bytes()));
        if let Some(tag) = self.tags.iter().find(|tag| !is_seen(tag)) {
            bail!(
                "{first}: no line has the tag {}; give --tags some of {}",
                quoted(tag),
                self.offered()
            );
        }
        let (mut left_out, mut first_left) = (Vec::new(), None);
        for (word, Word { file, line, entries }) in &self.words {
            let place = Place { name: &self.files[*file], line: *line };
            let forms = |entry: &Vec<Option<Ranked>>| {
                entry.iter().map(|form| Some(form.as_ref()?.1.clone())).collect::<Option<Vec<_>>>()
            };
            let mut patterns = Vec::from_iter(entries.values().map(forms));
            patterns.dedup();
            let row = patterns.pop().flatten().filter(|_| patterns.is_empty());
            let row = match self.has_tags() {
                true => row.map(|forms| [vec![word.clone()], forms].concat()),
                false => row.filter(|forms| forms[0] == *word),
            };
            match row {
                Some(row) => take(row, place).map_err(|error| place.error(error))?,
                None => {
                    left_out.push(word.escape_debug().to_string());
                    first_left.get_or_insert(place);
                }
            }
        }
        if let Some(place) = first_left {
            let who = if self.has_tags() { "words that lack a form or" } else { "names that" };
            let (len, words) = (left_out.len(), listed(left_out.into_iter(), ", "));
            place.note(format_args!("left out {len} {who} have no single pattern: {words}"));
            if len == self.words.len() {
                return Err(
                    place.error("no word has all the forms; give --tags those of one word class")
                );
            }
        }
        Ok(())
    }
}
