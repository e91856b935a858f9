//! `frostrie rules`.

use crate::blob::Blob;
use crate::input::{Inputs, Origins, Place, TableOptions, TextOptions, inflections, queries};
use crate::output::Output;
use crate::print::{Outcome, Printer, tell};
use anyhow::{Result, ensure};
use frostrie_encoder::{Duplicates, NodeCounts, RulesBuilder};
use std::collections::HashSet;
use std::ffi::OsString;
use std::path::PathBuf;

const FOLDS: usize = 10;

const EXAMPLES: &str = "\
Examples:
  frostrie rules learn names.tsv -o names.frost
  frostrie rules learn eng.tsv --tags 'V;PST,V;V.PTCP;PRS' -o verbs.frost
  frostrie rules apply names.frost Bjartur
  frostrie rules eval names.tsv --guess bold";

/// Learn inflection rules from a table, and apply them to new words
#[derive(clap::Subcommand)]
#[command(after_help = EXAMPLES)]
pub enum Rules {
    /// Learn rules from rows of a word and its forms
    #[command(after_help = EXAMPLES)]
    Learn {
        /// The blob to write
        #[arg(short, long, value_name = "BLOB")]
        output: PathBuf,
        #[command(flatten)]
        lesson: Lesson,
    },
    /// Print every form of each word; the word itself in each column if no rule fits
    #[command(after_help = EXAMPLES)]
    Apply {
        /// The rules
        blob: PathBuf,
        /// The words [default: the lines of standard input]
        #[arg(value_name = "WORD")]
        words: Vec<OsString>,
        #[command(flatten)]
        text: TextOptions,
    },
    /// Print how unseen words fare: each tenth of the rows is guessed from the other nine
    #[command(after_help = EXAMPLES)]
    Eval(Lesson),
}

#[derive(clap::Args)]
pub struct Lesson {
    /// Rows of a word and its forms, or a table from UniMorph or BÍN
    #[arg(required = true, value_name = "TABLE")]
    tables: Vec<PathBuf>,
    /// How to answer for words that are not in the table
    #[arg(long, default_value = "cautious")]
    guess: Guess,
    /// Which row counts if one word has two that differ
    #[arg(long, value_name = "POLICY", default_value = "error")]
    duplicates: Keep,
    #[command(flatten)]
    forms: inflections::FormOptions,
    #[command(flatten)]
    table: TableOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Guess {
    /// Only where the known words with the same ending agree
    Cautious,
    /// By each ending's default: smaller, more often right and more often wrong
    Bold,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Keep {
    Error,
    First,
    Last,
}

impl Lesson {
    fn builder(&self) -> RulesBuilder {
        let builder = RulesBuilder::new(match self.guess {
            Guess::Cautious => frostrie::Guess::Cautious,
            Guess::Bold => frostrie::Guess::Bold,
        });
        builder.duplicates(match self.duplicates {
            Keep::Error => Duplicates::Error,
            Keep::First => Duplicates::First,
            Keep::Last => Duplicates::Last,
        })
    }

    /// Learns from all rows, and shows each to `see`.
    fn learn(
        &self,
        inputs: Inputs,
        mut see: impl FnMut(Vec<String>),
    ) -> Result<(Vec<u8>, NodeCounts)> {
        let (mut builder, mut origins) = (self.builder(), Origins::default());
        let mut reader = inflections::Reader::new(&self.forms, &self.table);
        let mut take = |row: Vec<String>, place: Place<'_>| {
            origins.push(place);
            Ok(builder.insert(&row).map(|()| see(row))?)
        };
        inputs.each(self.table.text(), |source| reader.read(source, &mut take))?;
        reader.finish(&mut take)?;
        builder.finish_with_counts().map_err(|error| origins.explain(error, "first or last"))
    }

    fn save(&self, path: &std::path::Path) -> Result<Outcome> {
        let (inputs, mut rows) = (Inputs::new(&self.tables)?.with_progress(), 0);
        let output = Output::for_blob(path, &inputs.paths)?;
        let (blob, nodes) = self.learn(inputs, |_| rows += 1)?;
        let NodeCounts { plain, subtrees_merged, leaves_merged, .. } = nodes;
        tell(format_args!(
            "nodes: {plain} plain, {subtrees_merged} with subtrees merged, {leaves_merged} with \
             sibling leaves merged"
        ));
        let patterns = frostrie::Rules::new(&blob)?.patterns();
        output.save(&blob)?.report(format_args!("rules from {rows} rows, {patterns} patterns"));
        Ok(Outcome::Done)
    }

    /// One row for each word, so that no word is both taught and asked for.
    fn distinct_rows(&self) -> Result<Vec<Vec<String>>> {
        let (mut rows, mut seen) = (Vec::new(), HashSet::new());
        self.learn(Inputs::new(&self.tables)?, |row| rows.push(row))?;
        let turn = |rows: &mut Vec<_>| (self.duplicates == Keep::Last).then(|| rows.reverse());
        turn(&mut rows);
        rows.retain(|row| seen.insert(row[0].clone()));
        turn(&mut rows);
        Ok(rows)
    }

    fn eval(&self, out: &mut Printer) -> Result<Outcome> {
        let rows = self.distinct_rows()?;
        ensure!(!rows.is_empty(), "the table has no rows to evaluate");
        let (mut right, mut unchanged, mut wrong) = (0, 0, 0);
        for fold in 0..FOLDS {
            let mut builder = self.builder();
            let mut taught = rows.iter().enumerate().filter(|(index, _)| index % FOLDS != fold);
            taught.try_for_each(|(_, row)| builder.insert(row))?;
            let rules = frostrie::Rules::new(builder.finish()?)?;
            for row in rows.iter().skip(fold).step_by(FOLDS) {
                let guess = forms(&rules, &row[0], row.len());
                *match guess == *row {
                    true => &mut right,
                    false if guess.iter().all(|form| *form == row[0]) => &mut unchanged,
                    false => &mut wrong,
                } += 1;
            }
        }
        for (name, count) in [("right", right), ("unchanged", unchanged), ("wrong", wrong)] {
            let share = 100.0 * f64::from(count) / rows.len() as f64;
            out.plain(name).plain(format_args!("{share:.1}%")).plain(count).end()?;
        }
        Ok(Outcome::Done)
    }
}

/// The forms of `word`, or the word itself in each of `columns`.
fn forms(rules: &frostrie::Rules<impl AsRef<[u8]>>, word: &str, columns: usize) -> Vec<String> {
    match rules.apply(word) {
        Some(forms) => forms.map(|form| form.to_string()).collect(),
        None => vec![word.into(); columns],
    }
}

impl Rules {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        match self {
            Self::Learn { output, lesson } => lesson.save(&output),
            Self::Eval(lesson) => lesson.eval(out),
            Self::Apply { blob, words, text } => {
                let blob = Blob::open(&blob)?;
                let rules = blob.named(frostrie::Rules::new(blob.bytes()))?;
                queries::each(&words, &text, out, |word, out| {
                    let forms = forms(&rules, queries::text(word)?, rules.columns().max(1));
                    forms.iter().fold(out, |out, form| out.field(form)).end()
                })
            }
        }
    }
}
