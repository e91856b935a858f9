//! N-grams with counts: plain rows, the three formats of Google Books, or running text.

use super::advice::read_or_advise;
use super::json;
use super::kind::formats::{Format, google_matches, is_year};
use super::kind::{self, Kind, Opened, Text};
use super::options::{Content, TAB, TableOptions};
use super::place::{Once, Place};
use super::problem::{Problem, Settings};
use super::table::Table;
use super::table::totals::Totals;
use super::text::fields::Row;
use super::text::lines::{Line, Lines};
use super::text::source::Source;
use super::text::spelling::{Speller, is_tagged};
use super::text::{count, is_remark};
use crate::print::quoted;
use anyhow::{Result, anyhow, ensure};
use frostrie::Value;
use frostrie::format::MAX_ORDER;

pub use super::text::words;

/// Which grams to take, and from what.
#[derive(clap::Args, Clone, Copy, Default)]
pub struct GramOptions {
    /// Count the sequences of 1 to N words in each line of running text; leave out longer rows
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=MAX_ORDER as i64))]
    pub order: Option<u8>,
    /// Take every input as running text, even if its lines end in numbers
    #[arg(long, requires = "order")]
    pub text: bool,
    /// Leave out the rows with part-of-speech tags of Google Books, such as the_DET and _NOUN_
    #[arg(long, conflicts_with = "text")]
    pub skip_tagged: bool,
}

type Take<'t> = dyn FnMut(&[u8], u64, Place<'_>) -> Result<()> + 't;

/// Passes on the rows of one file that are wanted.
struct Sink<'a, 't> {
    grams: GramOptions,
    speller: Speller<'a>,
    totals: Totals,
    tags: Once,
    take: &'a mut Take<'t>,
}

impl Sink<'_, '_> {
    fn take(&mut self, gram: &[u8], count: u64, place: Place<'_>) -> Result<()> {
        self.totals.add_count(gram, count, place.line);
        if (self.grams.skip_tagged || !self.tags.is_given) && is_tagged(gram) {
            if self.grams.skip_tagged {
                return Ok(());
            }
            let remark = "has a tag of Google Books, which counts each gram again with tags; \
                          --skip-tagged leaves such rows out";
            self.tags.note(place, format_args!("{} {remark}", quoted(gram)));
        }
        let gram = self.speller.spell(gram, place)?;
        let is_wanted = self.grams.order.is_none_or(|order| words(&gram).count() <= order.into());
        if is_wanted { (self.take)(&gram, count, place) } else { Ok(()) }
    }
}

/// Gives `take` the text of each gram in `source`, to be split by [`words`], and its count.
pub fn read(
    source: Source<'_>,
    grams: GramOptions,
    options: &TableOptions,
    mut take: impl FnMut(&[u8], u64) -> Result<()>,
) -> Result<()> {
    ensure!(
        !grams.text || !options.splits_lines(),
        "--text takes whole lines; leave it out, or the flags that split lines into columns"
    );
    read_or_advise(
        source,
        &Settings { values: None, options: options.clone() },
        |settings| settings.values.is_none().then_some(Content::Grams),
        |source| read_file(source, grams, options, &mut |gram, count, _| take(gram, count)),
        |source, settings, watch| {
            read_file(source, grams, &settings.options, &mut |gram, count, place| {
                watch(gram, Value::Int(count), place)
            })
        },
    )
}

fn read_file(
    source: Source<'_>,
    grams: GramOptions,
    options: &TableOptions,
    take: &mut Take<'_>,
) -> Result<()> {
    let (name, speller) = (source.name.clone(), Speller::new(&options.text));
    let mut sink = Sink { grams, speller, totals: Totals::default(), tags: Once::default(), take };
    match kind::open(source, Some(Content::Grams).filter(|_| !grams.text), options)? {
        Opened::Json(source, shape) => {
            json::read(source, shape, Content::Grams, options, &mut |gram, count, _, place| {
                sink.take(gram, count::parse(count, options.thousands)?, place)
            })?;
        }
        Opened::Text(mut text) => match running_order(&mut text, grams, options)? {
            Some(order) => read_text(text.lines, order, options.header, &mut sink)?,
            None => read_rows(text, options, &mut sink)?,
        },
    }
    sink.totals.finish(&name);
    Ok(())
}

/// The order to count to, if `text` is to be read as running text.
fn running_order(
    text: &mut Text<'_>,
    grams: GramOptions,
    options: &TableOptions,
) -> Result<Option<usize>> {
    if !grams.text && !options.has_picks() {
        text.refuse_model()?;
    }
    let is_split = !grams.text && (options.delimiter.is_some() || options.splits_lines());
    let Some(order) = grams.order.filter(|_| !is_split) else { return Ok(None) };
    let has_remark = text.lines.sample()?.first().is_some_and(|line| is_remark(&line.bytes));
    let (is_running, remark) = match text.kind {
        _ if grams.text => return Ok(Some(order.into())),
        // Verses and lists are numbered too.
        Kind::CountsFirst { is_certain: false, .. } => (
            true,
            "the lines are counted as running text; if they start with their counts, use --count-first",
        ),
        Kind::Counts | Kind::CountsFirst { .. } | Kind::Known(Format::GoogleBooks) => {
            (false, "the lines have counts, and are read as such; --text counts their words")
        }
        Kind::Columns(TAB) => (
            true,
            "the lines are counted as running text; if they are a table, use --key-column and --value-column",
        ),
        _ if has_remark => {
            (true, "this line is counted as text; --comment '#' passes over comments")
        }
        _ => return Ok(Some(order.into())),
    };
    text.lines.place(1).note(remark);
    Ok(is_running.then_some(order.into()))
}

/// The sum of a row of Google Books, if it is one.
fn google_count(row: &Row) -> Option<Result<u64>> {
    Some(google_matches(row)?.try_fold(0_u64, |sum, matches| {
        let matches = matches.map_err(|field| {
            anyhow!("{} is not year,matches,volumes; mend the row", quoted(field))
        })?;
        sum.checked_add(count::parse(matches, None)?)
            .ok_or_else(|| anyhow!("overflow: the counts add up to over {}", u64::MAX))
    }))
}

fn read_rows(text: Text<'_>, options: &TableOptions, sink: &mut Sink<'_, '_>) -> Result<()> {
    let (mut table, mut row) = (Table::open(text, Content::Grams, options)?, Row::default());
    let (key, value) = table.key_and_value()?;
    let is_picked = options.has_picks();
    sink.speller.watch_escapes(table.layout.splitter.delimiter == TAB);
    // A header must bear out that the numbers are a year and its matches.
    let is_named =
        |index, start: &[u8]| table.column_name(index).is_none_or(|name| name.starts_with(start));
    let may_be_google =
        !is_picked && is_named(1, b"year") && (is_named(2, b"match") || is_named(2, b"count"));
    let may_be_running = table.kind == Kind::Other && sink.grams.order.is_none();
    let (mut rows, mut is_google) = (0, false);
    while table.next(&mut row)? {
        if table.skips(&row, &[key, value]) {
            continue;
        } else if is_picked {
            table.note_dropped_fields(&row, &[key, value]);
        }
        let count = match google_count(&row).filter(|_| may_be_google) {
            Some(count) => {
                is_google = true;
                count.map_err(|error| table.place(&row).error(error))
            }
            None if is_google && row.get(1).is_some_and(is_year) => Err(table.place(&row).error(
                "this row of Google Books is cut short or has a bad number; mend it, or get the \
                 file again",
            )),
            None => {
                table.check_width(&row, if is_picked { usize::MAX } else { 2 }).and_then(|()| {
                    let count = count::parse(table.field(&row, value, "count")?, options.thousands);
                    count.map_err(|problem| table.place(&row).locate(problem))
                })
            }
        };
        let count = count.map_err(|error| match rows == 0 && may_be_running {
            true => Problem::of(error).remedy("use --order N for running text").into(),
            false => error,
        })?;
        let place = table.place(&row);
        sink.take(table.field(&row, key, "n-gram")?, count, place)
            .map_err(|error| place.error(error))?;
        rows += 1;
    }
    if let Some(stated) = table.layout.stated_rows.filter(|&stated| stated != rows) {
        Place { name: table.name(), line: 1 }.note(format_args!(
            "it announces {stated} rows, but {rows} follow; is the file whole?"
        ));
    }
    Ok(())
}

/// Gives `sink` every sequence of up to `order` words within a line.
fn read_text(
    mut lines: Lines<'_>,
    order: usize,
    mut has_header: bool,
    sink: &mut Sink<'_, '_>,
) -> Result<()> {
    let mut line = Line::default();
    while lines.next(&mut line)? {
        let place = lines.place(line.number);
        if lines.key_of(&line).is_some() && std::mem::take(&mut has_header) {
            continue;
        }
        let text = sink.speller.spell(&line.bytes, place).map_err(|error| place.error(error))?;
        // Where the last `order` words start.
        let (mut starts, mut start) = (std::collections::VecDeque::new(), 0);
        for word in text.split(u8::is_ascii_whitespace) {
            if !word.is_empty() {
                starts.truncate(order - 1);
                starts.push_front(start);
                let grams = starts.iter().map(|&first| &text[first..start + word.len()]);
                grams
                    .into_iter()
                    .try_for_each(|gram| (sink.take)(gram, 1, place))
                    .map_err(|error| place.error(error))?;
            }
            start += word.len() + 1;
        }
    }
    Ok(())
}
