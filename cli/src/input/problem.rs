//! An error in a file, together with the flags that might get past it.
//!
//! The code that meets a [`Problem`] lists every plausible [`Cure`]. The module `advice` then reads
//! the file again with each, and keeps those that work.

use super::options::{Column, Delimiter, Dialect, Empty, TableOptions, Values};
use clap::ValueEnum;
use std::fmt::{self, Display};

/// All the flags that say how a file is read.
#[derive(Clone, PartialEq)]
pub struct Settings {
    pub values: Option<Values>,
    pub options: TableOptions,
}

/// A flag that a cure may add.
#[derive(Clone, PartialEq)]
pub enum Flag {
    At(String),
    Comment(&'static str),
    CountFirst,
    Delimiter(Delimiter),
    Dialect(Dialect),
    Empty(Empty),
    Flatten,
    Header,
    InlineComments,
    KeyColumn(Column),
    Quoted,
    SkipLines(u64),
    SplitValues,
    Thousands(char),
    ValueColumn(Column),
    Values(Values),
}

impl Settings {
    /// What these settings become when `flags` are added, or replace those of the same name.
    pub fn with(&self, flags: &[Flag]) -> Self {
        let Self { mut values, mut options } = self.clone();
        for flag in flags.iter().cloned() {
            match flag {
                Flag::At(pointer) => options.at = Some(pointer),
                Flag::Comment(prefix) if options.text.is_comment(prefix.as_bytes()) => {}
                Flag::Comment(prefix) => options.text.comment.push(prefix.into()),
                Flag::CountFirst => options.count_first = true,
                Flag::Delimiter(delimiter) => options.delimiter = Some(delimiter),
                Flag::Dialect(dialect) => options.dialect = Some(dialect),
                Flag::Empty(policy) => options.empty = Some(policy),
                Flag::Flatten => _ = options.flatten.get_or_insert(".".into()),
                Flag::Header => (options.header, options.no_header) = (true, false),
                Flag::InlineComments => options.text.inline_comments = true,
                Flag::KeyColumn(column) => options.key_column = Some(column),
                Flag::Quoted => options.quoted = true,
                Flag::SkipLines(count) => options.skip_lines = count,
                Flag::SplitValues => options.split_values = true,
                Flag::Thousands(mark) => options.thousands = Some(mark),
                Flag::ValueColumn(column) => options.value_column = vec![column],
                Flag::Values(kind) => values = Some(kind),
            }
        }
        Self { values, options }
    }
}

/// `text` as one word of a shell's command line.
fn shell_word(text: &str) -> String {
    let is_plain = |char: char| char.is_alphanumeric() || "/,.:_-".contains(char);
    match text {
        _ if !text.is_empty() && text.chars().all(is_plain) => text.into(),
        _ if text.contains(char::is_control) => format!("$'{}'", text.as_bytes().escape_ascii()),
        _ => format!("'{}'", text.replace('\'', r"'\''")),
    }
}

fn name_of(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
}

impl Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let column = |column: &Column| match column {
            Column::Name(name) if name.contains(['$', '`', '!']) => shell_word(name),
            _ => column.to_string(),
        };
        match self {
            Self::At(pointer) => write!(f, "--at {}", shell_word(pointer)),
            Self::Comment(prefix) => write!(f, "--comment {}", shell_word(prefix)),
            Self::CountFirst => write!(f, "--count-first"),
            Self::Delimiter(delimiter) => {
                write!(f, "--delimiter {}", shell_word(&delimiter.name()))
            }
            Self::Dialect(dialect) => write!(f, "--dialect {}", name_of(dialect)),
            Self::Empty(policy) => write!(f, "--empty {}", name_of(policy)),
            Self::Flatten => write!(f, "--flatten"),
            Self::Header => write!(f, "--header"),
            Self::InlineComments => write!(f, "--inline-comments"),
            Self::KeyColumn(pick) => write!(f, "--key-column {}", column(pick)),
            Self::Quoted => write!(f, "--quoted"),
            Self::SkipLines(count) => write!(f, "--skip-lines {count}"),
            Self::SplitValues => write!(f, "--split-values"),
            Self::Thousands(mark) => write!(f, "--thousands {}", shell_word(&mark.to_string())),
            Self::ValueColumn(pick) => write!(f, "--value-column {}", column(pick)),
            Self::Values(kind) => write!(f, "--values {}", name_of(kind)),
        }
    }
}

/// Flags that get past a problem.
#[derive(Clone)]
pub struct Cure {
    pub flags: Vec<Flag>,
    /// What they do, in words that can follow "to".
    pub purpose: String,
    /// The first entry that they give from the line in question on.
    pub preview: Option<String>,
}

impl Cure {
    pub fn new(flags: impl Into<Vec<Flag>>, purpose: &str) -> Self {
        Self { flags: flags.into(), purpose: purpose.into(), preview: None }
    }

    /// The two ways to go on from an empty field.
    pub fn for_empty_field() -> [Self; 2] {
        [
            Self::new([Flag::Empty(Empty::Skip)], "pass over such rows"),
            Self::new([Flag::Empty(Empty::Keep)], "store the empty string"),
        ]
    }
}

impl Display for Cure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.flags.iter().try_for_each(|flag| write!(f, "{flag} "))?;
        write!(f, "to {}", self.purpose)?;
        self.preview.iter().try_for_each(|entry| write!(f, " ({entry})"))
    }
}

/// It prints as `file: line 2: cause; use cure; or use cure; or remedy`.
#[derive(Default)]
pub struct Problem {
    /// The name of the file, and the line.
    pub place: Option<(String, u64)>,
    cause: String,
    pub cures: Vec<Cure>,
    /// What the user can do that cannot be tried here, such as mending the row.
    remedies: Vec<String>,
    /// A general hint, which is given only if there is no cure.
    last_resort: Option<&'static str>,
}

impl Problem {
    pub fn new(cause: impl Display) -> Self {
        Self { cause: cause.to_string(), ..Self::default() }
    }

    pub fn cure(self, flags: impl Into<Vec<Flag>>, purpose: &str) -> Self {
        self.cures([Cure::new(flags, purpose)])
    }

    pub fn cure_if(self, may_help: bool, flags: impl Into<Vec<Flag>>, purpose: &str) -> Self {
        if may_help { self.cure(flags, purpose) } else { self }
    }

    pub fn cures(mut self, cures: impl IntoIterator<Item = Cure>) -> Self {
        self.cures.extend(cures);
        self
    }

    pub fn remedy(mut self, remedy: impl Display) -> Self {
        self.remedies.push(remedy.to_string());
        self
    }

    pub fn last_resort(self, hint: &'static str) -> Self {
        Self { last_resort: Some(hint), ..self }
    }

    pub fn line(&self) -> u64 {
        self.place.as_ref().map_or(0, |(_, line)| *line)
    }

    /// The problem that `error` is, or one that has it as its cause.
    pub fn of(error: impl Into<anyhow::Error>) -> Self {
        error.into().downcast().unwrap_or_else(Self::new)
    }
}

impl Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((name, line)) = &self.place {
            write!(f, "{name}: line {line}: ")?;
        }
        f.write_str(&self.cause)?;
        let cures = self.cures.iter().map(|cure| format!("use {cure}"));
        let last_resort = self.last_resort.filter(|_| self.cures.is_empty()).map(String::from);
        let mut ways = cures.chain(self.remedies.iter().cloned()).chain(last_resort).enumerate();
        ways.try_for_each(|(index, way)| write!(f, "; {}{way}", if index > 0 { "or " } else { "" }))
    }
}

impl fmt::Debug for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl std::error::Error for Problem {}
