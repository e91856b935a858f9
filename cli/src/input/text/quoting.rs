//! Quoted fields, in the two dialects of CSV. The dialects are told apart by where each fails, and
//! CSV libraries forgive those very failures, so the fields are scanned here.

use super::trim;
use crate::input::options::{Delimiter, Dialect};
use crate::input::problem::{Flag, Problem};
use frostrie::format::MAX_COLUMNS;

/// Why a line cannot be split.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    /// A quoted field goes on beyond the line.
    OpenQuote,
    StrayQuote,
    TooWide,
}

impl Fault {
    pub fn problem(self) -> Problem {
        let cause = match self {
            Self::OpenQuote => "a quote mark is never closed",
            Self::StrayQuote => "a quoted field goes on after its quote mark",
            Self::TooWide => {
                return Problem::new(format_args!("too many columns: the limit is {MAX_COLUMNS}"));
            }
        };
        Problem::new(cause)
            .cure([Flag::Dialect(Dialect::None)], "keep quote marks as characters")
            .remedy("quote the whole field, and double each quote mark in it")
    }
}

/// Appends to `text` the quoted field that `rest` starts inside, and returns what follows its closing
/// quote mark. It clears `is_regular` for a lone backslash, which Spark would have doubled.
fn read_quoted<'l>(
    mut rest: &'l [u8],
    dialect: Dialect,
    text: &mut Vec<u8>,
    is_regular: &mut bool,
) -> Result<&'l [u8], Fault> {
    loop {
        let (byte, after) = match (dialect, rest) {
            (_, []) => return Err(Fault::OpenQuote),
            (Dialect::Standard, [b'"', byte @ b'"', after @ ..])
            | (Dialect::Spark, [b'\\', byte @ (b'"' | b'\\'), after @ ..]) => (byte, after),
            (_, [b'"', after @ ..]) => return Ok(after),
            (_, [byte, after @ ..]) => {
                *is_regular &= dialect == Dialect::Standard || *byte != b'\\';
                (byte, after)
            }
        };
        text.push(*byte);
        rest = after;
    }
}

/// Gives `push` each field of `line`, without its quote marks. From `rest_column` on, the line is
/// one field, as it stands.
///
/// It tells whether the line is *regular*: whether a writer of `dialect` would have written it so.
/// Such a writer leaves no quote mark in an unquoted field, and Spark no lone backslash in quotes.
pub fn unquote(
    line: &[u8],
    delimiter: Delimiter,
    rest_column: Option<usize>,
    dialect: Dialect,
    push: &mut dyn FnMut(&[u8]) -> Result<(), Fault>,
) -> Result<bool, Fault> {
    let mut rest = if delimiter == Delimiter::Whitespace { line.trim_ascii() } else { line };
    let (mut text, mut is_regular) = (Vec::new(), true);
    for column in 0.. {
        if rest_column == Some(column) {
            // A quoted field in the rest may still go on in the next line.
            return match unquote(rest, delimiter, None, dialect, &mut |_| Ok(())) {
                Err(Fault::OpenQuote) => Err(Fault::OpenQuote),
                _ => push(rest).map(|()| is_regular),
            };
        }
        let spaces = rest.iter().take_while(|&&byte| byte == b' ').count();
        let is_quoted = rest.get(spaces) == Some(&b'"');
        if is_quoted {
            text.clear();
            rest = read_quoted(&rest[spaces + 1..], dialect, &mut text, &mut is_regular)?;
        }
        let gap = delimiter.find(rest);
        let unquoted = trim(&rest[..gap.as_ref().map_or(rest.len(), |gap| gap.start)]);
        if is_quoted && !unquoted.is_empty() {
            return Err(Fault::StrayQuote);
        }
        is_regular &= !unquoted.contains(&b'"');
        push(if is_quoted { &text } else { unquoted })?;
        let Some(gap) = gap else { break };
        rest = &rest[gap.end..];
    }
    Ok(is_regular)
}

/// Whether `line`, which starts inside a quoted field, ends outside one.
pub fn closes(line: &[u8], dialect: Dialect) -> bool {
    let (mut is_escaped, mut is_outside) = (false, false);
    for &byte in line {
        is_outside ^= byte == b'"' && !is_escaped;
        is_escaped = dialect == Dialect::Spark && byte == b'\\' && !is_escaped && !is_outside;
    }
    is_outside
}
