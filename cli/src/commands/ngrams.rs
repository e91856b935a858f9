//! `frostrie ngrams`.

use crate::blob::Blob;
use crate::input::grams::{self, GramOptions, words};
use crate::input::{Inputs, TableOptions, TextOptions, queries};
use crate::options::ScratchOptions;
use crate::output::Output;
use crate::print::{Outcome, Printer};
use anyhow::{Result, anyhow};
use frostrie::NgramLayout;
use frostrie_encoder::{Error, NgramsBuilder};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  frostrie ngrams build 1gram.gz 2gram-*.gz --min-count 40 --memory 512M -o books.frost
  frostrie ngrams build novel.txt --order 3 --lowercase -o novel.frost
  frostrie ngrams count novel.frost \"of the\"
  frostrie ngrams next novel.frost \"one of\" -n 5";

/// Build and query counts of word sequences
#[derive(clap::Subcommand)]
#[command(after_help = EXAMPLES)]
pub enum Ngrams {
    Build(Box<Build>),
    /// Print each n-gram that is there, with its count
    #[command(after_help = EXAMPLES)]
    Count(Query),
    /// Print the words that follow a context, highest count first
    #[command(after_help = EXAMPLES)]
    Next {
        /// The n-grams
        blob: PathBuf,
        /// Words with spaces between; "" for the commonest single words
        context: OsString,
        /// How many to print at most
        #[arg(short = 'n', long, value_name = "K", default_value_t = 10)]
        limit: usize,
        #[command(flatten)]
        text: TextOptions,
    },
    /// Print each n-gram with the stupid-backoff score of its last word
    Score(Query),
    /// Print every n-gram with its count
    List {
        /// The n-grams
        blob: PathBuf,
    },
}

#[derive(clap::Args)]
pub struct Query {
    /// The n-grams
    blob: PathBuf,
    /// Each is words with spaces between [default: the lines of standard input]
    #[arg(value_name = "GRAM")]
    grams: Vec<OsString>,
    #[command(flatten)]
    text: TextOptions,
}

/// Freeze n-gram counts, or count running text
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Build {
    /// Rows of a gram and its count, Google Books files or running text; plain, gzip or zip
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The blob to write
    #[arg(short, long, value_name = "BLOB")]
    output: PathBuf,
    /// How the nodes lie
    #[arg(long, default_value = "louds")]
    layout: Layout,
    /// Leave out the n-grams whose rows add up to less than this
    #[arg(long, value_name = "N", default_value_t = 0)]
    min_count: u64,
    #[command(flatten)]
    grams: GramOptions,
    #[command(flatten)]
    table: TableOptions,
    #[command(flatten)]
    scratch: ScratchOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Layout {
    /// Level order, bit-packed: the smaller
    Louds,
    /// Depth first, in whole bytes: a query touches fewer pages of a large file
    Packed,
}

impl Build {
    /// An overflow shows only after the sort, so its line is found by reading the files again.
    fn explain(&self, error: Error, inputs: &Inputs) -> anyhow::Error {
        let Error::Overflow { key, .. } = &error else { return error.into() };
        let (message, mut sum) = (format!("{error}; scale the counts down"), 0_u64);
        if !inputs.paths.iter().all(|path| path != "-" && path.is_file()) {
            return anyhow!(message);
        }
        crate::input::be_quiet();
        let search = inputs.each(self.table.text(), |source| {
            grams::read(source, self.grams, &self.table, |gram, count| {
                if words(gram).eq(words(key)) {
                    sum = sum.checked_add(count).ok_or_else(|| anyhow!("{message}"))?;
                }
                Ok(())
            })
        });
        search.err().unwrap_or_else(|| anyhow!(message))
    }

    fn run(self) -> Result<Outcome> {
        let inputs = Inputs::new(&self.inputs)?.with_progress();
        let mut output = Output::for_blob(&self.output, &inputs.paths)?;
        let builder =
            NgramsBuilder::new().min_count(self.min_count).scratch(self.scratch.scratch());
        let mut builder = builder.layout(match self.layout {
            Layout::Louds => NgramLayout::Louds,
            Layout::Packed => NgramLayout::Packed,
        });
        let mut rows = 0_u64;
        inputs.each(self.table.text(), |source| {
            grams::read(source, self.grams, &self.table, |gram, count| {
                rows += 1;
                Ok(builder.insert(words(gram), count)?)
            })
        })?;
        let len = builder.finish_into(&mut output).map_err(|error| self.explain(error, &inputs))?;
        drop(inputs);
        output.finish()?.report(format_args!("{len} n-grams from {rows} rows"));
        Ok(Outcome::Done)
    }
}

fn with_ngrams(
    path: &Path,
    is_sparse: bool,
    query: impl FnOnce(frostrie::Ngrams<&[u8]>) -> Result<Outcome>,
) -> Result<Outcome> {
    let blob = Blob::open_for(path, is_sparse)?;
    query(blob.named(frostrie::Ngrams::new(blob.bytes()))?)
}

impl Ngrams {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let joined = |gram: &[u8]| Vec::from_iter(words(gram)).join(&b' ');
        match self {
            Self::Build(build) => build.run(),
            Self::Count(Query { blob, grams, text }) => {
                with_ngrams(&blob, !grams.is_empty(), |ngrams| {
                    queries::each_batched(
                        &grams,
                        &text,
                        out,
                        |grams| ngrams.count_many(grams.iter().map(|gram| words(gram))).collect(),
                        |gram, count, out| out.field(joined(gram)).plain(count).end(),
                    )
                })
            }
            Self::Score(Query { blob, grams, text }) => {
                with_ngrams(&blob, !grams.is_empty(), |ngrams| {
                    queries::each(&grams, &text, out, |gram, out| {
                        out.field(joined(gram))
                            .plain(ngrams.score(&Vec::from_iter(words(gram))))
                            .end()
                    })
                })
            }
            Self::Next { blob, context, limit, text } => {
                let context = text.spell(context.as_encoded_bytes())?;
                with_ngrams(&blob, !context.is_empty(), |ngrams| {
                    let best = ngrams.top_followers(words(&context), limit);
                    let mut entries =
                        best.into_iter().map(|(word, count)| (word, frostrie::Value::Int(count)));
                    entries.try_for_each(|entry| out.entry(entry).end())?;
                    Ok(Outcome::found(out.lines > 0))
                })
            }
            Self::List { blob } => with_ngrams(&blob, false, |ngrams| {
                ngrams
                    .iter()
                    .try_for_each(|(gram, count)| out.field(gram.join(&b' ')).plain(count).end())?;
                Ok(Outcome::Done)
            }),
        }
    }
}
