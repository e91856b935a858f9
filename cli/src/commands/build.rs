//! `frostrie build`.

use crate::input::entries::{self, Values};
use crate::input::{Inputs, Origins, TableOptions};
use crate::lexicon::Lexicon;
use crate::options::{Policy, ScratchOptions};
use crate::output::Output;
use crate::print::{Outcome, tell};
use anyhow::{Result, ensure};
use frostrie::{Info, Kind, Value};
use frostrie_encoder::{
    BytesMapBuilder, DictionaryBuilder, Encode, FloatMapBuilder, MapBuilder, MultiMapBuilder,
    SetBuilder, TextMapBuilder,
};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie build words.txt -o words.frost
  frostrie build counts.tsv --values int --duplicates sum -o counts.frost
  frostrie build towns.csv --values text --key-column town --value-column country -o towns.frost
  frostrie build glosses.tsv --values text --compress -o glosses.frost
  frostrie build lemmas.tsv --values multi -o lemmas.frost
  frostrie build vocab.txt --values line -o vocab.frost
  find . -print0 | frostrie build -0 - --ids -o paths.frost";

/// Freeze a list into a set, or a table into a map
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Build {
    /// Lists with a key a line; with --values also TSV, CSV, JSON or JSON Lines. Any may be gzip or zip
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The blob to write
    #[arg(short, long, value_name = "BLOB")]
    output: PathBuf,
    /// Make a map with values of this type
    #[arg(long, value_name = "TYPE")]
    values: Option<Values>,
    /// Compress values that are text, bytes or JSON; a multimap does so by itself where that pays
    #[arg(long)]
    compress: bool,
    /// Store ids in a set or a multimap, for `id`, `key` and instant counts; a map always has them
    #[arg(long)]
    ids: bool,
    /// Also store the keys reversed, which makes `suggest` and `fuzzy` several times as quick
    #[arg(long)]
    fast_suggest: bool,
    /// Which value a key that is given more than once gets
    #[arg(long, value_name = "POLICY", default_value = "error")]
    duplicates: Policy,
    #[command(flatten)]
    table: TableOptions,
    #[command(flatten)]
    scratch: ScratchOptions,
}

impl Build {
    pub fn run(self) -> Result<Outcome> {
        ensure!(
            !self.compress || self.has_strings() || matches!(self.values, Some(Values::Multi)),
            "--compress is for --values text, bytes or json; keys and numbers are always packed, \
             so leave it out"
        );
        let inputs = Inputs::new(&self.inputs)?.with_progress();
        let output = Output::for_blob(&self.output, &inputs.paths)?;
        let blob = match self.values {
            None => self.set(inputs),
            Some(Values::Bytes) => {
                let builder = BytesMapBuilder::new().compress(self.compress);
                self.map(inputs, builder, |builder, key, value| match value {
                    Value::Bytes(bytes) => builder.insert(key, bytes),
                    _ => unreachable!("the values are read as bytes"),
                })
            }
            Some(Values::Int | Values::Line | Values::Rank) => {
                self.map(inputs, MapBuilder::new(), |builder, key, value| match value {
                    Value::Int(int) => builder.insert(key, int),
                    _ => unreachable!("the values are read as integers"),
                })
            }
            Some(Values::Float) => {
                self.map(inputs, FloatMapBuilder::new(), |builder, key, value| match value {
                    Value::Float(float) => builder.insert(key, float),
                    _ => unreachable!("the values are read as fractions"),
                })
            }
            Some(Values::Multi) => self.multi_map(inputs),
            Some(Values::Text | Values::Json) => {
                let is_json = matches!(self.values, Some(Values::Json));
                let builder = TextMapBuilder::new().compress(self.compress).json(is_json);
                self.map(inputs, builder, |builder, key, value| match value {
                    Value::Text(text) => builder.insert(key, text),
                    _ => unreachable!("the values are read as text"),
                })
            }
        }?;
        crate::compression::advise(&blob, self.compress)?;
        note_if_left_out(self.fast_suggest, &blob);
        save(output, &blob)
    }

    /// Whether each key gets one string.
    fn has_strings(&self) -> bool {
        matches!(self.values, Some(Values::Text | Values::Bytes | Values::Json))
    }

    fn set(&self, inputs: Inputs) -> Result<Vec<u8>> {
        let mut builder = SetBuilder::new()
            .ids(self.ids)
            .fast_suggest(self.fast_suggest)
            .scratch(self.scratch.scratch());
        entries::read(&inputs, None, &self.table, &mut |key, _, _| Ok(builder.insert(key)?))?;
        Ok(builder.finish()?)
    }

    fn multi_map(&self, inputs: Inputs) -> Result<Vec<u8>> {
        self.duplicates.refuse_for_pairs()?;
        let mut builder = MultiMapBuilder::new()
            .ids(self.ids)
            .fast_suggest(self.fast_suggest)
            .scratch(self.scratch.scratch());
        entries::read(&inputs, self.values, &self.table, &mut |key, value, _| match value {
            Value::Bytes(bytes) => Ok(builder.insert(key, bytes)?),
            _ => unreachable!("the values are read as bytes"),
        })?;
        Ok(builder.finish()?)
    }

    fn map<V: Encode + ?Sized>(
        &self,
        inputs: Inputs,
        builder: DictionaryBuilder<V>,
        insert: impl Fn(
            &mut DictionaryBuilder<V>,
            &[u8],
            Value<'_>,
        ) -> Result<(), frostrie_encoder::Error>,
    ) -> Result<Vec<u8>> {
        let are_numbers = !self.has_strings();
        let mut builder = builder
            .duplicates(self.duplicates.for_values(are_numbers)?)
            .fast_suggest(self.fast_suggest)
            .scratch(self.scratch.scratch());
        let mut origins = Origins::default();
        entries::read(&inputs, self.values, &self.table, &mut |key, value, place| {
            origins.push(place);
            Ok(insert(&mut builder, key, value)?)
        })?;
        let more = if are_numbers { "" } else { "; or keep every value with --values multi" };
        let cures = format!("{}{more}", Policy::choices(are_numbers));
        builder.finish().map_err(|error| origins.explain(error, &cures))
    }
}

/// Whether `blob` has reversed keys.
pub(super) fn has_fast_suggest(blob: &[u8]) -> bool {
    Info::new(blob).is_ok_and(|info| info.sections().any(|(name, _)| name == "reversed"))
}

/// Tells the user if the blob lacks the reversed keys that were asked for.
pub(super) fn note_if_left_out(fast_suggest: bool, blob: &[u8]) {
    if fast_suggest && !has_fast_suggest(blob) {
        tell("note: --fast-suggest is left out, since it needs every key to be UTF-8");
    }
}

/// Writes a set or a map, and tells what it holds.
pub(super) fn save(output: Output, blob: &[u8]) -> Result<Outcome> {
    let dictionary = Lexicon::new(blob)?;
    let counted = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let (kind, keys) = (dictionary.kind(), counted(dictionary.len() as u64, "key"));
    let pairs = match kind {
        Kind::MultiMap => format!(" and {}", counted(dictionary.pair_count(), "pair")),
        _ => String::new(),
    };
    output.save(blob)?.report(format_args!("{kind} of {keys}{pairs}"));
    Ok(Outcome::Done)
}
