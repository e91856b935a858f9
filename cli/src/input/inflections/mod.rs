//! Rows of a word and its forms: a plain table, or one that has a line for each form.

mod paradigms;

use super::advice::read_or_advise;
use super::kind::formats::Format;
use super::kind::{self, Kind, Opened};
use super::options::{Content, TableOptions};
use super::place::Place;
use super::problem::{Flag, Problem, Settings};
use super::table::Table;
use super::text::fields::Row;
use super::text::source::Source;
use super::text::spelling::Speller;
use anyhow::{Result, bail};
use frostrie::Value;
use paradigms::Paradigms;

/// How to read a table that has a line for each form.
#[derive(clap::Args, Clone, Default)]
pub struct FormOptions {
    /// For a table with a line for each form, as UniMorph's: the tags of the forms to learn, with
    /// commas between, such as 'N;SG,N;PL'. Each becomes a column after the word
    #[arg(long, value_name = "TAGS")]
    tags: Vec<String>,
}

type Take<'t> = dyn FnMut(Vec<String>, Place<'_>) -> Result<()> + 't;

/// Reads the rows of one file after another.
pub struct Reader<'a> {
    forms: &'a FormOptions,
    options: &'a TableOptions,
    paradigms: Paradigms,
}

/// The field in `column` as a word or a form.
fn text(speller: &mut Speller<'_>, table: &Table<'_>, row: &Row, column: usize) -> Result<String> {
    let (field, place) = (table.field(row, column, "form")?, table.place(row));
    let bytes = speller.spell(field, place).map_err(|error| place.error(error))?;
    String::from_utf8(bytes.into())
        .map_err(|_| place.error("rules are learnt from text; read the file with --encoding alone"))
}

impl<'a> Reader<'a> {
    /// A reader that has seen no file.
    pub fn new(forms: &'a FormOptions, options: &'a TableOptions) -> Self {
        Self { forms, options, paradigms: Paradigms::new(&forms.tags) }
    }

    /// Gives `take` each row of `source`, the word first. Forms that have a line each are kept for
    /// [`finish`](Self::finish), since those of a word may lie in several files.
    pub fn read(&mut self, source: Source<'_>, take: &mut Take<'_>) -> Result<()> {
        let forms = self.forms;
        read_or_advise(
            source,
            &Settings { values: None, options: self.options.clone() },
            |settings| settings.values.is_none().then_some(Content::Forms),
            |source| self.read_file(source, take),
            |source, settings, watch| {
                let mut reader = Reader::new(forms, &settings.options);
                let take: &mut Take<'_> = &mut |row, place| {
                    watch(row[0].as_bytes(), Value::Text(&row[1..].join(", ")), place)
                };
                reader.read_file(source, take).and_then(|()| reader.finish(take))
            },
        )
    }

    fn read_file(&mut self, source: Source<'_>, take: &mut Take<'_>) -> Result<()> {
        let options = self.options;
        let opened = match kind::open(source, Some(Content::Forms), options)? {
            Opened::Text(text) => text,
            Opened::Json(source, _) => {
                bail!(
                    "{}: rules are not learnt from JSON; save the rows as TSV or CSV",
                    source.name
                )
            }
        };
        opened.refuse_model()?;
        opened.refuse_document()?;
        let format = match opened.kind {
            Kind::Known(Format::Forms(format, _)) if !options.has_picks() => Some(format),
            _ => None,
        };
        let (mut table, mut row) = (Table::open(opened, Content::Forms, options)?, Row::default());
        let mut speller = Speller::new(&options.text);
        let key = options.key_column.as_ref().map_or(Ok(0), |column| table.index_of(column))?;
        let mut columns = vec![key];
        for column in &options.value_column {
            let span = column.span(table.index_of(column)?);
            columns.extend(span.start..span.end.min(table.width.max(span.start + 1)));
        }
        if options.value_column.is_empty() {
            // A word alone has nothing to teach, so the error for a missing form suits it.
            columns.extend((0..table.width.max(2)).filter(|&column| column != key));
        }
        if format.is_some() || self.paradigms.has_tags() {
            let text =
                |table: &Table<'_>, row: &Row, column| text(&mut speller, table, row, column);
            return self.paradigms.read(table, format, &columns, text);
        }
        while table.next(&mut row)? {
            if !options.value_column.is_empty() && options.rest_column().is_none() {
                table.note_dropped_fields(&row, &columns);
            } else if row.len() > table.width {
                let cause = format!("{} columns, but the first row has {}", row.len(), table.width);
                let is_near_top = row.line <= options.skip_lines + kind::MAX_TITLE_ROWS as u64;
                let problem = Problem::new(cause)
                    .cure_if(is_near_top, [Flag::SkipLines(row.line - 1)], "pass over a title")
                    .remedy("give every row all its forms");
                return Err(table.place(&row).locate(problem));
            }
            if table.skips(&row, &columns) {
                continue;
            }
            let place = table.place(&row);
            let forms = columns.iter().map(|&column| text(&mut speller, &table, &row, column));
            take(forms.collect::<Result<_>>()?, place).map_err(|error| place.error(error))?;
        }
        Ok(())
    }

    /// Gives `take` the rows that were put together from a line for each form.
    pub fn finish(self, take: &mut Take<'_>) -> Result<()> {
        self.paradigms.finish(take)
    }
}
