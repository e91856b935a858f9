//! The subcommands of `frostrie lm` that ask a model.

use crate::blob::Blob;
use crate::input::{Inputs, TextOptions, name_of, sentences};
use crate::print::{Outcome, Printer};
use anyhow::{Result, ensure};
use frostrie::format::model::{END, words};
use frostrie::{Error, LanguageModel, Marks, TextScore};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// Sentences are scored once they have this many bytes, or when more would have to be awaited.
const BATCH_BYTES: usize = 1 << 21;

type Model<'a> = LanguageModel<&'a [u8]>;

/// Opens the model at `path`. An ARPA file or a KenLM binary there is named as such.
fn with_model(
    path: &Path,
    is_sparse: bool,
    query: impl FnOnce(&Model<'_>) -> Result<Outcome>,
) -> Result<Outcome> {
    let blob = Blob::open_for(path, is_sparse).map_err(|error| match error.downcast_ref() {
        Some(Error::NotABlob) => anyhow::anyhow!(
            "{}: not a frostrie model; make one from text with `frostrie lm train`, or from an ARPA \
             file with `frostrie lm import`. A KenLM binary cannot be read",
            name_of(path)
        ),
        _ => error,
    })?;
    query(&blob.named(LanguageModel::new(blob.bytes()))?)
}

#[derive(clap::Args)]
struct Sentences {
    /// The model
    model: PathBuf,
    /// A sentence on each line; plain, gzip or zip
    #[arg(default_value = "-")]
    file: PathBuf,
    /// Score the words alone, with no <s> before them and no </s> after
    #[arg(long)]
    no_marks: bool,
    #[command(flatten)]
    text: TextOptions,
}

impl Sentences {
    fn marks(&self) -> Marks {
        if self.no_marks { Marks::NONE } else { Marks::BOTH }
    }

    /// Gives `take` the sentences, many at a time.
    fn each_batch(&self, mut take: impl FnMut(&[&[u8]]) -> Result<()>) -> Result<()> {
        let (mut bytes, mut spans) = (Vec::new(), Vec::new());
        let mut drain = |bytes: &mut Vec<u8>, spans: &mut Vec<std::ops::Range<usize>>| {
            let taken = take(&Vec::from_iter(spans.drain(..).map(|span| &bytes[span])));
            bytes.clear();
            taken
        };
        let may_wait = !self.file.is_file();
        let read = Inputs::new(std::slice::from_ref(&self.file))?.each(&self.text, |source| {
            sentences::read(source, &self.text, |sentence, is_drained| {
                spans.push(bytes.len()..bytes.len() + sentence.len());
                bytes.extend_from_slice(sentence);
                let is_due = may_wait && is_drained || bytes.len() + spans.len() >= BATCH_BYTES;
                if is_due { drain(&mut bytes, &mut spans) } else { Ok(()) }
            })
        });
        // The sentences before a bad line are still scored.
        drain(&mut bytes, &mut spans).and(read)
    }
}

/// Print for each line its log10 probability, its words and its unknown words
#[derive(clap::Args)]
pub struct Score {
    /// Print each word instead, with its log10 probability, the length of the n-gram that it matched,
    /// and 1 if it is unknown; a blank line ends each sentence
    #[arg(long)]
    words: bool,
    #[command(flatten)]
    sentences: Sentences,
}

impl Score {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let marks = self.sentences.marks();
        with_model(&self.sentences.model, false, |model| {
            self.sentences.each_batch(|batch| {
                if self.words {
                    batch
                        .iter()
                        .try_for_each(|sentence| print_words(model, sentence, marks, out))?;
                } else {
                    for score in model.score_sentences(batch, marks) {
                        out.plain(format_args!("{:.6}", score.log10));
                        out.plain(score.words).plain(score.unknown_words).end()?;
                    }
                }
                out.flush()
            })?;
            Ok(Outcome::Done)
        })
    }
}

fn print_words(model: &Model<'_>, sentence: &[u8], marks: Marks, out: &mut Printer) -> Result<()> {
    for (score, word) in model.word_scores(sentence, marks).zip(words(sentence).chain([END])) {
        out.field(word).plain(score.log10).plain(score.matched);
        out.plain(u8::from(score.is_unknown)).end()?;
    }
    out.end()
}

/// Print the perplexity of a text, with its unknown words and without them
#[derive(clap::Args)]
pub struct Perplexity {
    #[command(flatten)]
    sentences: Sentences,
}

impl Perplexity {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let Self { sentences } = self;
        with_model(&sentences.model, false, |model| {
            let (mut total, mut count) = (TextScore::default(), 0);
            sentences.each_batch(|batch| {
                count += batch.len();
                model.score_sentences(batch, sentences.marks()).for_each(|score| total += score);
                Ok(())
            })?;
            let name = name_of(&sentences.file);
            ensure!(
                total.tokens > 0,
                "{name}: there is nothing to score; give a sentence at least"
            );
            out.plain("perplexity").plain(format_args!("{:.6}", total.perplexity())).end()?;
            let known = total.known_perplexity();
            out.plain("perplexity_without_unknown").plain(format_args!("{known:.6}")).end()?;
            out.plain("sentences").plain(count).end()?;
            out.plain("words").plain(total.words).end()?;
            out.plain("unknown_words").plain(total.unknown_words).end()?;
            Ok(Outcome::Done)
        })
    }
}

/// Print the most probable next words, best first, each with its log10 probability
#[derive(clap::Args)]
pub struct Next {
    /// The model
    model: PathBuf,
    /// The sentence so far; "" for the words that start one
    context: OsString,
    /// Print only words that start with this
    #[arg(long, value_name = "P", default_value = "", hide_default_value = true)]
    prefix: OsString,
    /// How many to print at most
    #[arg(short = 'n', long, value_name = "K", default_value_t = 10)]
    limit: usize,
    /// The context is from the middle of a sentence, with no <s> before it
    #[arg(long)]
    no_marks: bool,
    #[command(flatten)]
    text: TextOptions,
}

impl Next {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let context = self.text.spell(self.context.as_encoded_bytes())?;
        let prefix = self.text.spell(self.prefix.as_encoded_bytes())?;
        with_model(&self.model, true, |model| {
            let state = model.state_after(&context, !self.no_marks);
            for (word, log10) in model.next_words(&state, &prefix, self.limit) {
                out.field(word).plain(log10).end()?;
            }
            Ok(Outcome::found(out.lines > 0))
        })
    }
}
