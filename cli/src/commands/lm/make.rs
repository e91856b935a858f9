//! The subcommands of `frostrie lm` that write a file.

use crate::blob::Blob;
use crate::input::{Inputs, Place, TextOptions, name_of, sentences};
use crate::options::ScratchOptions;
use crate::output::Output;
use crate::print::{Outcome, tell};
use anyhow::{Result, ensure};
use clap::value_parser;
use frostrie::LanguageModel;
use frostrie::format::MAX_ORDER;
use frostrie_encoder::{ArpaImporter, Error, ModelTrainer, write_arpa};
use std::io::BufReader;
use std::path::PathBuf;

/// Estimate an interpolated modified Kneser-Ney model from text, as KenLM's lmplz does
#[derive(clap::Args)]
pub struct Train {
    /// A sentence on each line, with white space between its words; plain, gzip or zip
    #[arg(required = true, value_name = "TEXT")]
    inputs: Vec<PathBuf>,
    /// The most words in an n-gram; 3 to 5 are usual
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(1..=MAX_ORDER as i64))]
    order: u8,
    /// For each length from 1, leave out the n-grams that come at most this often, as in 0,0,1; the
    /// last count also holds for longer ones
    #[arg(long, value_name = "COUNTS", value_delimiter = ',')]
    prune: Vec<u64>,
    /// The blob to write
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,
    #[command(flatten)]
    text: TextOptions,
    #[command(flatten)]
    scratch: ScratchOptions,
}

impl Train {
    pub fn run(self) -> Result<Outcome> {
        let trainer = ModelTrainer::new(self.order.into()).prune(self.prune);
        let mut trainer = trainer.scratch(self.scratch.scratch());
        trainer.check()?;
        let inputs = Inputs::new(&self.inputs)?.with_progress();
        let mut output = Output::for_blob(&self.output, &inputs.paths)?;
        let mut count = 0_u64;
        inputs.each(&self.text, |source| {
            let (name, before) = (source.name.clone(), count);
            sentences::read(source, &self.text, |sentence, _| {
                count += 1;
                let place = Place { name: &name, line: count - before };
                trainer.insert(sentence).map_err(|error| place.error(error))
            })
        })?;
        let training = trainer.finish_into(&mut output)?;
        drop(inputs);
        training.notes().for_each(|note| tell(format_args!("note: {note}")));
        output.finish()?.report(format_args!("{} n-grams from {count} sentences", training.grams));
        Ok(Outcome::Done)
    }
}

/// Freeze any back-off model in the ARPA format
#[derive(clap::Args)]
pub struct Import {
    /// The model; plain, gzip or zip
    arpa: PathBuf,
    /// Round the weights of each length to 2^N values, but for those of single words [default: exact]
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(2..=16))]
    bits: Option<u8>,
    /// The blob to write
    #[arg(short, long, value_name = "MODEL")]
    output: PathBuf,
    #[command(flatten)]
    scratch: ScratchOptions,
}

impl Import {
    pub fn run(self) -> Result<Outcome> {
        let importer = ArpaImporter::new().scratch(self.scratch.scratch());
        let importer = self.bits.into_iter().fold(importer, ArpaImporter::bits);
        let inputs = Inputs::new(std::slice::from_ref(&self.arpa))?.with_progress();
        let mut output = Output::for_blob(&self.output, &inputs.paths)?;
        let mut grams = None;
        inputs.each(&TextOptions::default(), |source| {
            ensure!(grams.is_none(), "{}: it holds several files; name one", name_of(&self.arpa));
            let arpa = BufReader::with_capacity(1 << 16, source.bytes);
            grams = Some(importer.import_into(arpa, &mut output).map_err(|error| match error {
                Error::Arpa { .. } => anyhow::Error::from(error).context(source.name),
                _ => error.into(),
            })?);
            Ok(())
        })?;
        drop(inputs);
        let Some(grams) = grams else {
            anyhow::bail!("{}: it holds no file to read; check the path", name_of(&self.arpa));
        };
        output.finish()?.report(format_args!("{grams} n-grams"));
        Ok(Outcome::Done)
    }
}

/// Print a model in the ARPA format, which KenLM and other toolkits load
#[derive(clap::Args)]
pub struct Export {
    /// The model
    model: PathBuf,
    /// The file to write
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
}

impl Export {
    pub fn run(self) -> Result<Outcome> {
        let mut output = Output::new(&self.output, std::slice::from_ref(&self.model))?;
        let blob = Blob::open_verified(&self.model)?;
        write_arpa(&blob.named(LanguageModel::new(blob.bytes()))?, &mut output)?;
        output.finish()?;
        Ok(Outcome::Done)
    }
}
