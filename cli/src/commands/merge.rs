//! `frostrie merge`.

use super::build::{has_fast_suggest, note_if_left_out, save};
use crate::blob::Blob;
use crate::lexicon::Lexicon;
use crate::options::{Policy, ScratchOptions};
use crate::output::Output;
use crate::print::Outcome;
use anyhow::Result;
use anyhow::{anyhow, bail};
use frostrie::{Kind, MultiMap};
use frostrie_encoder::{DictionaryBuilder, Encode, Error, MultiMapBuilder, Operation, SetBuilder};
use std::ops::Deref;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie merge difference words.frost banned.frost -o clean.frost
  frostrie merge union 2025.frost 2026.frost --duplicates sum -o all.frost
  echo frostrie | frostrie build - -o - | frostrie merge union words.frost - -o words.frost";

/// Write the union, intersection or difference of blobs as a new one
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Merge {
    operation: Keep,
    /// Sets or maps. The first that has values gives the result's type; sets may pick a map's keys
    #[arg(required = true, value_name = "BLOB")]
    blobs: Vec<PathBuf>,
    /// The blob to write, which may be one of the inputs
    #[arg(short, long, value_name = "BLOB")]
    output: PathBuf,
    /// Store ids in a set, even if no input has them
    #[arg(long)]
    ids: bool,
    /// Store the keys reversed for `suggest` and `fuzzy`, even if no input does
    #[arg(long)]
    fast_suggest: bool,
    /// Which value a key gets if the inputs give it different ones
    #[arg(long, value_name = "POLICY", default_value = "error")]
    duplicates: Policy,
    #[command(flatten)]
    scratch: ScratchOptions,
}

impl Merge {
    pub fn run(mut self) -> Result<Outcome> {
        let output = Output::for_blob(&self.output, &[])?;
        let blobs =
            self.blobs.iter().map(|path| Blob::open_verified(path)).collect::<Result<Vec<_>>>()?;
        let inputs = blobs.iter().map(Blob::dictionary).collect::<Result<Vec<_>>>()?;
        // Only the first input of a difference gives entries to it.
        let givers = if self.operation == Keep::Difference { 1 } else { blobs.len() };
        self.fast_suggest |=
            inputs[..givers].iter().any(|input| has_fast_suggest(input.as_bytes()));
        let mut maps = blobs[..givers].iter().filter(|blob| blob.kind != Kind::Set);
        let type_of = |blob: &Blob| blob.kind.uncompressed();
        let first = maps.next();
        if let Some((first, other)) =
            first.and_then(|first| Some((first, maps.find(|map| type_of(map) != type_of(first))?)))
        {
            bail!(
                "{} is a {} and {} a {}; merge maps of one type",
                first.name,
                first.kind,
                other.name,
                other.kind
            );
        }
        let blob = match first.map(type_of) {
            Some(Kind::Map) => self.map::<u64>(&inputs, true)?,
            Some(Kind::FloatMap) => self.map::<f64>(&inputs, true)?,
            Some(Kind::MultiMap) => self.multi_map(&inputs)?,
            Some(Kind::TextMap) => self.map::<str>(&inputs, false)?,
            Some(_) => self.map::<[u8]>(&inputs, false)?,
            None => {
                let ids = self.ids || inputs[..givers].iter().any(|input| input.has_ids());
                let mut builder = SetBuilder::new()
                    .ids(ids)
                    .fast_suggest(self.fast_suggest)
                    .scratch(self.scratch.scratch());
                builder.merge(self.operation.into(), inputs.iter().map(Deref::deref))?;
                builder.finish()?
            }
        };
        drop(blobs); // Windows cannot replace a mapped file.
        note_if_left_out(self.fast_suggest, &blob);
        save(output, &blob)
    }

    /// Multimaps give and take pairs, and any other input whole keys.
    fn multi_map(&self, inputs: &[Lexicon<'_>]) -> Result<Vec<u8>> {
        self.duplicates.refuse_for_pairs()?;
        let (multi_maps, sets): (Vec<_>, Vec<_>) =
            inputs.iter().partition(|input| input.kind() == Kind::MultiMap);
        let ids = self.ids || multi_maps.iter().any(|input| input.has_ids());
        let multi_maps = multi_maps.iter().map(|input| MultiMap::new(input.as_bytes()));
        let new = || {
            MultiMapBuilder::new()
                .ids(ids)
                .fast_suggest(self.fast_suggest)
                .scratch(self.scratch.scratch())
        };
        let mut builder = new();
        builder.merge(self.operation.into(), &multi_maps.collect::<Result<Vec<_>, _>>()?)?;
        if sets.is_empty() {
            return Ok(builder.finish()?);
        } else if self.operation == Keep::Union {
            bail!("the keys of a set have no values; a union takes only sets or only multimaps");
        }
        let is_wanted = self.operation == Keep::Intersection;
        let merged = MultiMap::new(builder.finish()?)?;
        let keys =
            merged.iter().filter(|key| sets.iter().all(|set| set.contains(key) == is_wanted));
        Ok(new().build(merged.pairs_of(keys))?)
    }

    fn map<V: Encode + ?Sized>(
        &self,
        inputs: &[Lexicon<'_>],
        are_numbers: bool,
    ) -> Result<Vec<u8>> {
        let policy = self.duplicates.for_values(are_numbers)?;
        let mut builder = DictionaryBuilder::<V>::new()
            .duplicates(policy)
            .fast_suggest(self.fast_suggest)
            .scratch(self.scratch.scratch());
        let blob =
            builder.merge_lexicons(self.operation.into(), inputs).and_then(|()| builder.finish());
        blob.map_err(|error| match error {
            Error::Duplicate { ref key, .. } => {
                let holders =
                    self.blobs.iter().zip(inputs).filter(|(_, input)| input.contains(key));
                let names = Vec::from_iter(holders.map(|(path, _)| crate::input::name_of(path)));
                let (names, choices) = (names.join(", "), Policy::choices(are_numbers));
                anyhow!(
                    "{names}: {error}, with different values; choose with --duplicates {choices}"
                )
            }
            Error::NoValue { .. } => anyhow!("{error}; a union takes only sets or only maps"),
            _ => error.into(),
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Keep {
    /// The keys in any input; of multimaps the pairs, here and below
    Union,
    /// The keys in every input
    Intersection,
    /// The keys in the first input and in no other
    Difference,
}

impl From<Keep> for Operation {
    fn from(keep: Keep) -> Self {
        match keep {
            Keep::Union => Self::Union,
            Keep::Intersection => Self::Intersection,
            Keep::Difference => Self::Difference,
        }
    }
}
