//! The flags that settle what a file leaves open.

use clap::builder::NonEmptyStringValueParser;
use clap::{Args, ValueEnum};
use encoding_rs::Encoding;
use std::num::NonZero;

/// How bytes become lines and keys.
#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Reading text")]
pub struct TextOptions {
    /// The encoding of files with no byte-order mark, such as latin1 or shift_jis [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub(super) encoding: Option<&'static Encoding>,
    /// Bring keys to a Unicode normal form
    #[arg(long, value_name = "FORM")]
    pub(super) normalize: Option<NormalForm>,
    /// Bring keys to lower case
    #[arg(long)]
    pub(super) lowercase: bool,
    /// Take each line's bytes exactly: no decoding or trimming, and a blank line is the empty key
    #[arg(long, conflicts_with_all = ["encoding", "normalize", "lowercase"])]
    raw: bool,
    /// As --raw, but NUL ends a key and newline does not
    #[arg(short = '0', long, conflicts_with_all = ["encoding", "normalize", "lowercase"])]
    null: bool,
    /// As --raw, but \t \n \r \\ stand for their characters, as in what `frostrie list` prints
    #[arg(long, conflicts_with_all = ["encoding", "normalize", "lowercase", "raw", "null"])]
    pub(super) escaped: bool,
    /// Pass over the lines that start with this, such as '#'; may be given several times
    #[arg(long, value_name = "PREFIX", allow_hyphen_values = true, value_parser = NonEmptyStringValueParser::new())]
    comment: Vec<String>,
}

impl TextOptions {
    /// The one byte that ends a line, if lines are to be taken exactly.
    pub(super) fn exact_end(&self) -> Option<u8> {
        self.null.then_some(0).or((self.raw || self.escaped).then_some(b'\n'))
    }

    /// Unless lines are exact, a comment may be indented.
    pub(super) fn is_comment(&self, line: &[u8]) -> bool {
        self.comment.iter().map(String::as_bytes).any(|prefix| {
            line.starts_with(prefix)
                || self.exact_end().is_none() && line.trim_ascii_start().starts_with(prefix)
        })
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum NormalForm {
    Nfc,
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    let known = |name: &str| Encoding::for_label_no_replacement(name.as_bytes());
    known(name)
        .or_else(|| known(&name.replace(['-', '_'], "")))
        .ok_or("unknown; try utf-8, utf-16le, latin1, windows-1250, macintosh, shift_jis or gbk")
}

/// How lines become rows.
#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Reading tables")]
pub struct TableOptions {
    /// What separates columns: one character, tab, whitespace (every run of spaces and tabs), space
    /// (only the last space of a line), or none [default: detected]
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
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
    #[arg(long, value_name = "COLUMN", value_parser = column)]
    pub(super) key_column: Option<Column>,
    /// The column of the values; for rules, those of the forms, with commas between
    #[arg(long, visible_alias = "value-columns", value_name = "COLUMN", value_parser = column, value_delimiter = ',')]
    pub(super) value_column: Vec<Column>,
    /// The character that groups the digits of a count, as the comma in 1,234
    #[arg(long, value_name = "CHAR")]
    pub(super) thousands: Option<char>,
    #[command(flatten)]
    pub(super) text: TextOptions,
}

impl TableOptions {
    /// The part that is about bytes, lines and keys.
    pub fn text(&self) -> &TextOptions {
        &self.text
    }

    pub(super) fn picks(&self) -> impl Iterator<Item = &Column> {
        self.key_column.iter().chain(&self.value_column)
    }

    /// Whether no flag says how lines are split.
    pub(super) fn is_open(&self) -> bool {
        self.text.exact_end().is_none() && self.delimiter.is_none()
    }

    /// Whether a flag says that lines have columns.
    pub(super) fn splits_lines(&self) -> bool {
        self.has_picks()
            || self.count_first
            || self.delimiter.is_some_and(|own| own != Delimiter::None)
    }

    pub(super) fn picks_names(&self) -> bool {
        self.picks().any(|pick| matches!(pick, Column::Name(_)))
    }

    pub(super) fn has_picks(&self) -> bool {
        self.picks().next().is_some()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Dialect {
    /// As "", which is what spreadsheets and databases write
    Standard,
    /// As \", and a backslash as \\
    Spark,
}

pub(super) const TAB: Delimiter = Delimiter::Byte(b'\t');
pub(super) const COMMA: Delimiter = Delimiter::Byte(b',');
pub(super) const SEMICOLON: Delimiter = Delimiter::Byte(b';');

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Delimiter {
    /// A line is one field.
    None,
    /// The last space of a line.
    Space,
    /// The first, which follows a count.
    FirstSpace,
    /// Every run of spaces and tabs.
    Whitespace,
    /// The slash between a stem and its flags in a Hunspell dictionary.
    Affixes,
    /// Tabs have no quoting, and other bytes that of CSV.
    Byte(u8),
}

fn delimiter(text: &str) -> Result<Delimiter, &'static str> {
    Ok(match text.as_bytes() {
        b"none" => Delimiter::None,
        b"space" | b" " => Delimiter::Space,
        b"whitespace" => Delimiter::Whitespace,
        b"tab" | br"\t" => Delimiter::Byte(b'\t'),
        b"comma" => Delimiter::Byte(b','),
        b"semicolon" => Delimiter::Byte(b';'),
        &[byte] if !b"\"\r\n".contains(&byte) => Delimiter::Byte(byte),
        _ => {
            return Err(
                "give tab, whitespace, space, none, or one ASCII character such as ',' or ';'",
            );
        }
    })
}

#[derive(Clone)]
pub(super) enum Column {
    Index(usize),
    Name(String),
}

fn column(text: &str) -> Result<Column, &'static str> {
    match text.parse::<usize>().map(NonZero::new) {
        Ok(Some(number)) => Ok(Column::Index(number.get() - 1)),
        Ok(None) => Err("columns count from 1"),
        Err(_) => Ok(Column::Name(text.trim().into())),
    }
}

impl Column {
    /// Its index among columns that have `names`. A name in another case fits if none fits better.
    pub(super) fn find(&self, names: &[impl AsRef<[u8]>]) -> Option<usize> {
        let lower = |name: &[u8]| String::from_utf8_lossy(name).to_lowercase();
        match self {
            Self::Index(index) => Some(*index),
            Self::Name(own) => (names.iter().position(|name| name.as_ref() == own.as_bytes()))
                .or_else(|| {
                    names.iter().position(|name| lower(name.as_ref()) == own.to_lowercase())
                }),
        }
    }
}
