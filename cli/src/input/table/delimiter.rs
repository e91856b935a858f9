//! Telling from the sample what separates a table's columns.

use crate::input::options::{COMMA, Content, Delimiter, SEMICOLON, TAB, TableOptions};
use crate::input::place::Place;
use crate::input::problem::{Cure, Flag, Problem};
use crate::input::text::count::{self, is_numeric};
use crate::input::text::fields::{Row, fit, rows_of};
use crate::input::text::lines::{Line, Lines};
use crate::input::text::source::is_named;
use crate::input::text::{fraction, is_remark, trim, words};
use anyhow::Result;

/// The delimiter that follows a leading count.
pub fn after_count(sample: &[&Line]) -> Delimiter {
    let counted_rows = |&delimiter: &Delimiter| {
        let rows = rows_of(sample, delimiter);
        rows.iter().filter(|row| row.len() > 1 && is_numeric(row.first())).count()
    };
    [COMMA, SEMICOLON, Delimiter::FirstSpace, TAB]
        .into_iter()
        .max_by_key(counted_rows)
        .unwrap_or(TAB)
}

/// The delimiter that splits the most lines. If the rows should end in numbers, only the lines that
/// then do so count, and the last space is a candidate too.
pub fn detect(
    lines: &mut Lines<'_>,
    content: Content,
    options: &TableOptions,
) -> Result<Delimiter> {
    let name = lines.name.clone();
    let is_named_csv = is_named(&name, &[".csv"]);
    let mut sample = lines.sample()?;
    let has_counts = content.has_numbers() && !options.has_picks();
    let lines_with_tabs = sample.iter().filter(|line| trim(&line.bytes).contains(&b'\t')).count();
    // Comments at the top have their own punctuation.
    sample.drain(..sample.iter().position(|line| !is_remark(&line.bytes)).unwrap_or(0));
    let place = Place { name: &name, line: sample.first().map_or(1, |line| line.number) };
    if (options.rest_column().is_some() || options.split_values)
        && 2 * lines_with_tabs < sample.len()
    {
        return Ok(before_free_text(&sample, is_named_csv));
    }
    // On a tie the earlier wins: `a;1,234` must not be read as a count of 234.
    let fits = [SEMICOLON, COMMA, Delimiter::Space]
        .map(|delimiter| (fit(&sample, delimiter, has_counts), delimiter));
    let candidates = &fits[..if has_counts { 3 } else { 2 }];
    let (best, delimiter) = *candidates
        .iter()
        .rev()
        .max_by_key(|(fit, _)| (fit.split, !has_counts && fit.alike == fit.split))
        .expect("there are some");
    if best.split == 0 && lines_with_tabs == 0 {
        // There is one column, or no counts. Split all the same, so that an error can name the value.
        let splits = |&delimiter: &Delimiter| fit(&sample, delimiter, false).split > 0;
        let usual = if is_named_csv { COMMA } else { TAB };
        Ok([SEMICOLON, COMMA].into_iter().find(splits).unwrap_or(usual))
    } else if 2 * lines_with_tabs >= sample.len()
        || lines_with_tabs >= best.split
        || options.text.exact_end().is_some() && lines_with_tabs > 0
    {
        Ok(TAB)
    } else if !has_counts && fits[0].0 == fits[1].0 {
        if let Some(delimiter) = by_picked_numbers(&sample, content, options) {
            return Ok(delimiter);
        }
        let problem = Problem::new("commas or semicolons may separate the columns")
            .cure([Flag::Delimiter(SEMICOLON)], "split at semicolons")
            .cure([Flag::Delimiter(COMMA)], "split at commas")
            .last_resort("say which with --delimiter");
        Err(place.locate(problem))
    } else if delimiter == Delimiter::Space && options.thousands == Some(' ') {
        Err(place.error(
            "spaces cannot both separate the columns and group digits; save the table with tabs",
        ))
    } else if delimiter == COMMA {
        unless_commas_are_in_numbers(&sample, content, options, is_named_csv, place)
    } else {
        Ok(delimiter)
    }
}

/// Of commas and semicolons, those that leave numbers in the column that is picked for them.
fn by_picked_numbers(
    sample: &[&Line],
    content: Content,
    options: &TableOptions,
) -> Option<Delimiter> {
    let pick = options.value_column.first().filter(|_| content.has_numbers())?;
    [SEMICOLON, COMMA].into_iter().find(|&delimiter| {
        let rows = rows_of(sample, delimiter);
        let column = rows.iter().find_map(|row| pick.find(&Vec::from_iter(row.fields())));
        let has_number =
            |row: &&Row| column.and_then(|index| row.get(index)).is_some_and(is_numeric);
        2 * rows.iter().filter(has_number).count() >= rows.len()
    })
}

/// The delimiter of lines that end in text with punctuation of its own. A comma or a semicolon must
/// then come before the first space.
fn before_free_text(sample: &[&Line], is_named_csv: bool) -> Delimiter {
    let keys_before = |&delimiter: &Delimiter| {
        let is_key = |field: &[u8]| is_named_csv || !field.contains(&b' ');
        let is_key = |field: &[u8]| is_key(field) && !field.iter().any(|byte| b",;".contains(byte));
        rows_of(sample, delimiter).iter().filter(|row| row.cells > 1 && is_key(row.first())).count()
    };
    let best = [COMMA, SEMICOLON].into_iter().max_by_key(keys_before);
    best.filter(|best| 2 * keys_before(best) >= sample.len()).unwrap_or(Delimiter::Whitespace)
}

/// If the last comma of `line` could lie inside a number that has a field of its own, as in
/// `good 0,5`: the character before that field, and the number.
fn number_at_last_comma(line: &[u8]) -> Option<(char, &str)> {
    let line = std::str::from_utf8(trim(line)).ok()?;
    let (left, right) = line.rsplit_once(',')?;
    let is_in_number = |char: char| char.is_ascii_digit() || ",.+-\u{2212}".contains(char);
    let before = left.trim_end_matches(is_in_number);
    let after = right.trim_start_matches(|char| is_in_number(char) || "eE".contains(char));
    let number = &line[before.len()..line.len() - after.len()];
    let (key, separator) = (before.strip_suffix([' ', '|', '=', ':'])?, before.chars().last()?);
    let is_time = separator == ':' && key.ends_with(|char: char| char.is_ascii_digit());
    let is_number = left.ends_with(|char: char| char.is_ascii_digit())
        && right.starts_with(|char: char| char.is_ascii_digit())
        && [',', '.'].iter().any(|&mark| fraction::parse(number.as_bytes(), Some(mark)).is_ok());
    (is_number && !is_time && (after.is_empty() || after.starts_with(separator)))
        .then_some((separator, number))
}

/// The comma, unless every line that has one could have it inside a number.
fn unless_commas_are_in_numbers(
    sample: &[&Line],
    content: Content,
    options: &TableOptions,
    is_named_csv: bool,
    place: Place<'_>,
) -> Result<Delimiter> {
    let with_commas = sample.iter().filter(|line| line.bytes.contains(&b','));
    let numbers: Option<Vec<_>> =
        with_commas.map(|line| number_at_last_comma(&line.bytes)).collect();
    let numbers = numbers.unwrap_or_default();
    let Some(&(separator, example)) = numbers.first() else { return Ok(COMMA) };
    // Where every line has a comma before that number too, those commas separate the columns.
    let has_other_comma = |line: &&Line| {
        let commas = |text: &[u8]| text.iter().filter(|&&byte| byte == b',').count();
        let number = number_at_last_comma(&line.bytes).map_or("", |(_, number)| number);
        commas(words(&line.bytes).next().unwrap_or_default()) > 0
            && commas(&line.bytes) > commas(number.as_bytes())
    };
    if sample.iter().all(has_other_comma) && options.has_picks() {
        return Ok(COMMA);
    }
    let other = match separator {
        ' ' if options.has_picks() => Delimiter::Whitespace,
        ' ' => Delimiter::Space,
        _ => Delimiter::Byte(separator as u8),
    };
    let are_read_with = |&mark: &char| {
        numbers.iter().all(|(_, number)| match content {
            Content::Fractions => fraction::parse(number.as_bytes(), Some(mark)).is_ok(),
            _ => content.has_numbers() && count::parse(number.as_bytes(), Some(mark)).is_ok(),
        })
    };
    let marks = Vec::from_iter(['.', ','].into_iter().filter(are_read_with));
    if options.thousands.is_some_and(|mark| marks.contains(&mark)) {
        return Ok(other);
    } else if marks.is_empty() || is_named_csv {
        let flags = marks.first().map_or(Flag::Delimiter(other), |&mark| Flag::Thousands(mark));
        place.note(format_args!(
            "lines are split at commas; if {example} is one number, use {flags}"
        ));
        return Ok(COMMA);
    }
    let cure = |mark| match mark {
        '.' => Cure::new([Flag::Thousands(mark)], "read a decimal comma"),
        _ => Cure::new([Flag::Thousands(mark)], "read grouped digits"),
    };
    let cause = format!("the comma in {example} may separate two columns or be part of a number");
    let problem = Problem::new(cause).cures(marks.into_iter().map(cure));
    let problem = problem.cure([Flag::Delimiter(COMMA)], "split at commas");
    Err(place.locate(problem.last_resort("say which with --delimiter or --thousands")))
}
