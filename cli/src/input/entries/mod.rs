//! The keys of a list, or the keys and values of a table or of JSON.

mod list;
mod ranks;
mod sink;
mod table;

pub use super::options::Values;

use super::advice::read_or_advise;
use super::files::Inputs;
use super::json;
use super::kind::formats::Format;
use super::kind::{self, Kind, Opened};
use super::options::{Content, TableOptions};
use super::place::Place;
use super::problem::Settings;
use super::text::source::Source;
use anyhow::Result;
use frostrie::Value;
use ranks::Ranks;
use sink::Sink;

type Take<'t> = dyn FnMut(&[u8], Value<'_>, Place<'_>) -> Result<()> + 't;

/// Gives `take` each entry of each of `inputs`.
pub fn read(
    inputs: &Inputs,
    values: Option<Values>,
    options: &TableOptions,
    take: &mut Take<'_>,
) -> Result<()> {
    let mut reader = Reader::new(values, options);
    inputs.each(options.text(), |source| reader.read(source, take))?;
    reader.finish(take)
}

/// Reads the entries of one file after another.
pub struct Reader {
    settings: Settings,
    /// The lines of the files before, so that `--values line` goes on as if the files were one.
    lines: u64,
    ranks: Ranks,
}

impl Reader {
    /// Unless `values` are to be read from the files, these are lists, or a column is picked.
    pub fn new(values: Option<Values>, options: &TableOptions) -> Self {
        let settings = Settings { values, options: options.clone() };
        Self { settings, lines: 0, ranks: Ranks::default() }
    }

    /// Gives `take` each entry of `source`. Ranked keys are kept for [`finish`](Self::finish), since
    /// a rank depends on how many keys follow.
    pub fn read(&mut self, source: Source<'_>, take: &mut Take<'_>) -> Result<()> {
        let Self { settings, lines, ranks } = self;
        let mut keep = |key: &[u8], _: Value<'_>, place: Place<'_>| ranks.push(key, place);
        let take: &mut Take<'_> =
            if settings.values == Some(Values::Rank) { &mut keep } else { take };
        read_or_advise(
            source,
            settings,
            |settings| Some(Content::of(settings.values)),
            |source| read_file(source, settings, *lines, take).map(|count| *lines += count),
            |source, settings, watch| read_file(source, settings, 0, watch).map(drop),
        )
    }

    /// Gives `take` the entries that had to wait for the last file.
    pub fn finish(self, take: &mut Take<'_>) -> Result<()> {
        self.ranks.finish(take)
    }
}

/// Gives `take` each entry of `source`, and returns the number of its lines.
fn read_file(
    source: Source<'_>,
    settings: &Settings,
    lines_before: u64,
    take: &mut Take<'_>,
) -> Result<u64> {
    let (options, content) = (&settings.options, Content::of(settings.values));
    let name = source.name.clone();
    let mut sink = Sink::new(settings, lines_before, take);
    let lines = match kind::open(source, Some(content), options)? {
        Opened::Json(source, shape) => {
            json::read(source, shape, content, options, &mut |key, value, index, place| {
                sink.take(key, value, index, place)
            })?
        }
        Opened::Text(text) if content == Content::Keys && !options.splits_lines() => {
            list::read(text, options, &mut sink)?
        }
        Opened::Text(text)
            if text.kind == Kind::Known(Format::NamedFields) && options.has_named_picks() =>
        {
            table::read_named_fields(text.lines, content, options, &mut sink)?
        }
        Opened::Text(text) => table::read(text, content, options, &mut sink)?,
    };
    sink.finish(&name);
    Ok(lines)
}
