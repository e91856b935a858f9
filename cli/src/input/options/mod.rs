//! The flags that settle what a file leaves open.

mod column;
mod delimiter;
mod text;

pub(super) use column::Column;
pub(super) use delimiter::{COMMA, Delimiter, SEMICOLON, TAB};
pub use text::TextOptions;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};

/// The type of a map's values.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Values {
    /// Whole numbers from 0 to 2^64 - 1
    Int,
    /// Numbers that may have a fraction or be negative, as 64-bit floating point
    Float,
    /// Text
    Text,
    /// Any bytes, which need not be UTF-8 under --raw or --escaped
    Bytes,
    /// Any number of values for a key, as text or bytes: a row for each pair, or an array in JSON
    Multi,
    /// Any JSON value, such as an object or an array, as its compact text
    Json,
    /// The number of the key's line, from 0; in a JSON array, its index
    Line,
    /// For a list with the commonest key first: the last key gets 1, and each earlier key one more
    Rank,
}

/// What a command expects a file to hold beside its keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    /// Nothing that is used.
    Keys,
    Text,
    /// Text, of which a key may have several.
    Lists,
    Json,
    Counts,
    Fractions,
    /// The counts of n-grams, perhaps after a line that gives the number of rows.
    Grams,
    /// The inflected forms of a word.
    Forms,
}

impl Content {
    pub fn of(values: Option<Values>) -> Self {
        match values {
            None | Some(Values::Line | Values::Rank) => Self::Keys,
            Some(Values::Int) => Self::Counts,
            Some(Values::Float) => Self::Fractions,
            Some(Values::Text | Values::Bytes) => Self::Text,
            Some(Values::Multi) => Self::Lists,
            Some(Values::Json) => Self::Json,
        }
    }

    pub fn has_numbers(self) -> bool {
        matches!(self, Self::Counts | Self::Fractions | Self::Grams)
    }

    pub fn has_text(self) -> bool {
        matches!(self, Self::Text | Self::Lists | Self::Json)
    }
}

/// How lines become rows.
#[derive(Args, Clone, Default, PartialEq)]
#[command(next_help_heading = "Reading tables")]
pub struct TableOptions {
    /// What separates columns: some characters such as '|' or '=>', tab, whitespace (every run of
    /// spaces and tabs), space (only the last space of a line), or none [default: detected]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(super) delimiter: Option<Delimiter>,
    /// Quote marks enclose fields between tabs too, as they do in CSV
    #[arg(long, conflicts_with_all = ["raw", "null", "escaped"])]
    pub(super) quoted: bool,
    /// How a quote mark is written inside a quoted field [default: detected]
    #[arg(long, conflicts_with_all = ["raw", "null", "escaped"])]
    pub(super) dialect: Option<Dialect>,
    /// Each line has a count and then its key, as from `uniq -c`
    #[arg(long, conflicts_with_all = ["key_column", "value_column"])]
    pub(super) count_first: bool,
    /// The first row names the columns
    #[arg(long, overrides_with = "no_header")]
    pub(super) header: bool,
    /// The first row is data
    #[arg(long)]
    pub(super) no_header: bool,
    /// Pass over this many lines at the top of each file, such as a title
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
    pub(super) skip_lines: u64,
    /// The column of the keys, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    pub(super) key_column: Option<Column>,
    /// The column of the values, or 2- for the rest of the line from column 2 on; for rules, the
    /// columns of the forms, with commas between
    #[arg(long, visible_alias = "value-columns", value_name = "COLUMN", value_delimiter = ',')]
    pub(super) value_column: Vec<Column>,
    /// With --values multi, each field after the key, or in --value-column, is a value
    #[arg(long)]
    pub(super) split_values: bool,
    /// What to do with a row whose key or value is empty or null [default: an error]
    #[arg(long, value_name = "POLICY")]
    pub(super) empty: Option<Empty>,
    /// The character that groups digits, as the comma in 1,234; with . a comma starts the fraction
    #[arg(long, value_name = "CHAR")]
    pub(super) thousands: Option<char>,
    /// Where the table lies inside a JSON file, as a JSON Pointer such as /model/vocab
    #[arg(long, value_name = "POINTER")]
    pub(super) at: Option<String>,
    /// Join the names of nested JSON objects, as in menu.open; --flatten=/ joins them with /
    #[arg(long, value_name = "SEPARATOR", num_args = 0..=1, require_equals = true, default_missing_value = ".")]
    pub(super) flatten: Option<String>,
    #[command(flatten)]
    pub(super) text: TextOptions,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Dialect {
    /// As "", which is what spreadsheets and databases write
    Standard,
    /// As \", and a backslash as \\
    Spark,
    /// Not at all: quote marks are characters like any other
    None,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Empty {
    /// Pass over the row
    Skip,
    /// Store the empty string
    Keep,
}

impl TableOptions {
    /// The part that is about bytes, lines and keys.
    pub fn text(&self) -> &TextOptions {
        &self.text
    }

    /// Fails if a flag can apply to no file that has `content`.
    pub(super) fn check(&self, content: Content) -> Result<()> {
        ensure!(
            content != Content::Keys || self.value_column.is_empty(),
            "--value-column needs values to read, as with --values int or --values text"
        );
        ensure!(
            content == Content::Lists || !self.split_values,
            "--split-values gives a key several values, and so needs `build --values multi`"
        );
        ensure!(
            content == Content::Forms || self.split_values || self.value_column.len() < 2,
            "--value-column takes one column; for several, use --values multi --split-values"
        );
        ensure!(
            content == Content::Keys || content.has_text() || self.empty != Some(Empty::Keep),
            "--empty keep stores the empty string, which is no number or form; use --empty skip"
        );
        ensure!(
            !self.quoted || self.dialect != Some(Dialect::None),
            "--quoted and --dialect none say the opposite; leave one out"
        );
        ensure!(
            !self.count_first || content != Content::Forms && !self.has_picks(),
            "--count-first is for rows of a count and a key; pick other columns with --key-column"
        );
        Ok(())
    }

    /// The columns that `--key-column` and `--value-column` pick.
    pub(super) fn picks(&self) -> impl Iterator<Item = &Column> {
        self.key_column.iter().chain(&self.value_column)
    }

    pub(super) fn has_picks(&self) -> bool {
        self.picks().next().is_some()
    }

    pub(super) fn named_picks(&self) -> impl Iterator<Item = &Column> {
        self.picks().filter(|pick| matches!(pick, Column::Name(_)))
    }

    pub(super) fn has_named_picks(&self) -> bool {
        self.named_picks().next().is_some()
    }

    /// The columns of the key and of the value. One that is not picked is the first that is free.
    pub(super) fn key_and_value(&self, key: Option<usize>, value: Option<usize>) -> (usize, usize) {
        let key = key.unwrap_or((value == Some(0) || self.count_first).into());
        (key, value.unwrap_or((key == 0).into()))
    }

    /// The index at which a pick such as `2-` starts.
    pub(super) fn rest_column(&self) -> Option<usize> {
        self.picks().find_map(|pick| match pick {
            Column::Rest(index) => Some(*index),
            _ => None,
        })
    }

    /// Whether `--dialect` says how quote marks are escaped, and so expects quoting.
    pub(super) fn names_escapes(&self) -> bool {
        matches!(self.dialect, Some(Dialect::Standard | Dialect::Spark))
    }

    /// Whether no flag says how lines are split, so that the file's content decides.
    pub(super) fn detects_format(&self) -> bool {
        self.text.exact_end().is_none() && self.delimiter.is_none()
    }

    /// Whether a flag says that lines have columns.
    pub(super) fn splits_lines(&self) -> bool {
        self.has_picks()
            || self.count_first
            || self.delimiter.is_some_and(|delimiter| delimiter != Delimiter::None)
    }
}
