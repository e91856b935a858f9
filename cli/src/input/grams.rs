//! N-grams with counts: plain rows, the three formats of Google Books, or running text.

use super::count::{self, digits};
use super::delimiter::{COMMA, SEMICOLON, TAB, fit};
use super::fields::Row;
use super::lines::{Line, Lines};
use super::options::Delimiter;
use super::spelling::Speller;
use super::table::{Content, Table};
use super::{Place, Source, TableOptions, header, json};
use anyhow::{Result, anyhow};
use frostrie::format::MAX_ORDER;

/// What to do with running text.
#[derive(clap::Args, Clone, Copy, Default)]
pub struct GramOptions {
    /// Count the sequences of 1 to N words in each line of running text; leave out longer rows
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=MAX_ORDER as i64))]
    pub order: Option<u8>,
    /// Take every input as running text, even if its lines end in numbers
    #[arg(long, requires = "order")]
    pub text: bool,
}

/// The words of a gram or of a line.
pub fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

fn is_year(field: &[u8]) -> bool {
    field.len() == 4 && digits(field).is_some()
}

/// The matches in the fields `year, matches, …` of Google Books.
fn matches<'a>(mut fields: impl Iterator<Item = &'a [u8]>, len: usize) -> Option<&'a [u8]> {
    let matches = fields.next().filter(|year| is_year(year)).and(fields.next())?;
    (fields.try_fold(2, |seen, field| digits(field).map(|_| seen + 1)) == Some(len))
        .then_some(matches)
}

/// The count of a row of Google Books, if it is one.
fn google_count(row: &Row) -> Option<Result<u64>> {
    let parse = |text| count::parse(text, None).map_err(|fault| anyhow!(fault));
    if !row.get(1)?.contains(&b',') {
        return matches(row.fields().skip(1), row.len() - 1)
            .filter(|_| matches!(row.len(), 4 | 5))
            .map(parse);
    }
    fn of_year(field: &[u8]) -> Option<&[u8]> {
        matches(field.split(|&byte| byte == b','), 3)
    }
    of_year(row.get(1)?)?;
    Some(row.fields().skip(1).try_fold(0_u64, |sum, field| {
        let own = of_year(field).ok_or_else(|| {
            anyhow!("{} is not year,matches,volumes; mend the row", crate::print::quoted(field))
        })?;
        sum.checked_add(parse(own)?)
            .ok_or_else(|| anyhow!("overflow: the counts add up to over {}", u64::MAX))
    }))
}

/// Whether nearly all of the first lines end in a count.
fn has_counts(lines: &mut Lines<'_>) -> Result<bool> {
    let sample = lines.sample()?;
    let best = [TAB, COMMA, SEMICOLON, Delimiter::Space]
        .map(|own| fit(&sample, own, true).split)
        .into_iter()
        .max();
    // One line may be a header, or the number of rows.
    let has_head = sample.first().is_some_and(|line| {
        header::ends_in_names(&line.bytes) || sample.len() > 1 && digits(&line.bytes).is_some()
    });
    Ok(best.is_some_and(|rows| {
        (has_head || 2 * rows > sample.len()) && rows + 1 + sample.len() / 20 >= sample.len()
    }))
}

/// Gives `take` the text of each gram in `source`, to be split by [`words`], and its count.
pub fn read(
    source: Source<'_>,
    grams: GramOptions,
    options: &TableOptions,
    mut take: impl FnMut(&[u8], u64) -> Result<()>,
) -> Result<()> {
    let (mut source, mut speller) = (source.decoded(&options.text)?, Speller::new(&options.text));
    let is_wanted =
        |gram: &[u8]| grams.order.is_none_or(|order| words(gram).count() <= order.into());
    if !grams.text
        && let Some(shape) = json::shape_of(&mut source, options)?
    {
        return json::read(source, shape, true, options, |gram, count, place| {
            let count = count::parse(count, options.thousands).map_err(|fault| anyhow!(fault))?;
            if is_wanted(gram) { take(&speller.spell(gram, place), count) } else { Ok(()) }
        });
    }
    let mut lines = Lines::new(source, &options.text).skipping(options.skip_lines)?;
    if let Some(order) = grams.order.filter(|_| options.delimiter.is_none() && !options.has_picks())
    {
        if grams.text || !has_counts(&mut lines)? {
            return read_text(lines, order.into(), speller, take);
        }
        lines
            .place(1)
            .note("the lines end in counts, and are read as such; --text counts their words");
    }

    let (mut table, mut row) = (Table::open(lines, Content::Grams, options)?, Row::default());
    let ((key, value), is_picked) = (table.key_and_value(options)?, options.has_picks());
    // A header must bear out that the numbers are a year and its matches.
    let is_named =
        |index, start: &[u8]| table.column_name(index).is_none_or(|name| name.starts_with(start));
    let may_be_google =
        !is_picked && is_named(1, b"year") && (is_named(2, b"match") || is_named(2, b"count"));
    let (mut rows, mut is_google) = (0, false);
    while table.next(&mut row)? {
        let place = table.place(&row);
        let count = match google_count(&row).filter(|_| may_be_google) {
            Some(count) => {
                is_google = true;
                count.map_err(|error| place.error(error))
            }
            None if is_google && row.get(1).is_some_and(is_year) => Err(place.error(
                "this row of Google Books is cut short or has a bad number; mend it, or get the \
                 file again",
            )),
            None => {
                table.check_width(&row, if is_picked { table.width } else { 2 }).and_then(|()| {
                    let count = count::parse(table.field(&row, value, "count")?, options.thousands);
                    count.map_err(|fault| place.error(fault))
                })
            }
        };
        let count = count.map_err(|error| {
            if rows == 0 { anyhow!("{error}. For running text, use --order N") } else { error }
        })?;
        let gram = speller.spell(table.field(&row, key, "n-gram")?, place);
        if is_wanted(&gram) {
            take(&gram, count).map_err(|error| place.error(error))?;
        }
        rows += 1;
    }
    if let Some(stated) = table.stated_rows.filter(|&stated| stated != rows) {
        Place { name: table.name(), line: 1 }.note(format_args!(
            "it announces {stated} rows, but {rows} follow; is the file whole?"
        ));
    }
    Ok(())
}

fn read_text(
    mut lines: Lines<'_>,
    order: usize,
    mut speller: Speller<'_>,
    mut take: impl FnMut(&[u8], u64) -> Result<()>,
) -> Result<()> {
    let mut line = Line::default();
    while lines.next(&mut line)? {
        let place = lines.place(line.number);
        let text = speller.spell(&line.bytes, place);
        // Where the last `order` words start.
        let (mut starts, mut start) = (std::collections::VecDeque::new(), 0);
        for word in text.split(u8::is_ascii_whitespace) {
            if !word.is_empty() {
                starts.truncate(order - 1);
                starts.push_front(start);
                let grams = starts.iter().map(|&first| &text[first..start + word.len()]);
                grams
                    .into_iter()
                    .try_for_each(|gram| take(gram, 1))
                    .map_err(|error| place.error(error))?;
            }
            start += word.len() + 1;
        }
    }
    Ok(())
}
