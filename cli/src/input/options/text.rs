//! The flags for bytes, lines and keys, which commands that read queries take too.

use clap::builder::NonEmptyStringValueParser;
use clap::{Args, ValueEnum};
use encoding_rs::Encoding;

/// How bytes become lines and keys.
#[derive(Args, Clone, Default, PartialEq)]
#[command(next_help_heading = "Reading text")]
pub struct TextOptions {
    /// The encoding of files with no byte-order mark, such as latin1 or shift_jis [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub(crate) encoding: Option<&'static Encoding>,
    /// Bring keys to a Unicode normal form
    #[arg(long, value_name = "FORM")]
    pub(crate) normalize: Option<NormalForm>,
    /// Bring keys to lower case
    #[arg(long)]
    pub(crate) lowercase: bool,
    /// Take each line's bytes exactly: no decoding or trimming, and a blank line is the empty key
    #[arg(long, conflicts_with_all = ["encoding", "normalize", "lowercase"])]
    raw: bool,
    /// As --raw, but NUL ends a key and newline does not
    #[arg(short = '0', long, conflicts_with_all = ["encoding", "normalize", "lowercase"])]
    null: bool,
    /// As --raw, but \t \n \r \\ stand for their characters, as in what `frostrie list` prints
    #[arg(long, conflicts_with_all = ["encoding", "normalize", "lowercase", "raw", "null"])]
    pub(crate) escaped: bool,
    /// Pass over the lines that start with this, such as '#'; may be given several times
    #[arg(long, value_name = "PREFIX", allow_hyphen_values = true, value_parser = NonEmptyStringValueParser::new())]
    pub(crate) comment: Vec<String>,
    /// A comment may also start within a line, after white space and outside quote marks
    #[arg(long, requires = "comment")]
    pub(crate) inline_comments: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum NormalForm {
    Nfc,
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    let known = |name: &str| Encoding::for_label_no_replacement(name.as_bytes());
    known(name)
        .or_else(|| known(&name.replace(['-', '_'], "")))
        .ok_or("unknown; try utf-8, utf-16le, latin1, windows-1250, macintosh, shift_jis or gbk")
}

impl TextOptions {
    /// The one byte that ends a line, if lines are to be taken exactly.
    pub(crate) fn exact_end(&self) -> Option<u8> {
        self.null.then_some(0).or((self.raw || self.escaped).then_some(b'\n'))
    }

    /// What follows the comment prefix that `text` starts with, if it starts with one.
    pub(crate) fn after_comment_prefix<'t>(&self, text: &'t [u8]) -> Option<&'t [u8]> {
        self.comment.iter().find_map(|prefix| text.strip_prefix(prefix.as_bytes()))
    }

    /// Whether the whole of `line` is a comment. Unless lines are exact, it may be indented.
    pub(crate) fn is_comment(&self, line: &[u8]) -> bool {
        self.after_comment_prefix(line).is_some()
            || self.exact_end().is_none()
                && self.after_comment_prefix(line.trim_ascii_start()).is_some()
    }

    /// Where the white space starts that comes before a comment within `line`.
    pub(crate) fn inline_comment_start(&self, line: &[u8]) -> Option<usize> {
        if self.comment.is_empty() {
            return None;
        }
        let mut is_quoted = false;
        for (at, &byte) in line.iter().enumerate() {
            let previous = line[..at].last().copied().unwrap_or(b',');
            if byte == b'"' && previous != b'\\' {
                // The mark in `5" disk` opens nothing.
                is_quoted = !is_quoted && !previous.is_ascii_alphanumeric();
            } else if !is_quoted
                && matches!(previous, b' ' | b'\t')
                && self.after_comment_prefix(&line[at..]).is_some()
            {
                return Some(line[..at].trim_ascii_end().len());
            }
        }
        None
    }
}
