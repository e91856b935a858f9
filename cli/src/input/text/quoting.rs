//! Quoted fields, in the two dialects of CSV. The dialects are told apart by where each fails, and
//! CSV libraries forgive those very failures, so the fields are scanned here.

use super::trim;
use crate::input::options::Dialect;

/// Why a line cannot be split.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    /// A quoted field goes on beyond the line.
    OpenQuote,
    StrayQuote,
    TooWide,
}

impl Fault {
    pub fn message(self) -> String {
        let cure = "in CSV, quote the whole field and double each quote mark in it; or save the \
                    table with tabs, which need no quoting";
        match self {
            Self::OpenQuote => format!("a quote mark is never closed; {cure}"),
            Self::StrayQuote => format!("a quoted field goes on after its quote mark; {cure}"),
            Self::TooWide => {
                format!("too many columns: the limit is {}", frostrie::format::MAX_COLUMNS)
            }
        }
    }
}

/// Gives `push` each field of `line`, and tells whether a writer of `dialect` would have written
/// the line so: such a writer leaves no quote mark bare, and Spark no lone backslash in quotes.
pub fn unquote(
    line: &[u8],
    is_delimiter: impl Fn(u8) -> bool,
    dialect: Dialect,
    mut push: impl FnMut(&[u8]) -> Result<(), Fault>,
) -> Result<bool, Fault> {
    let (mut rest, mut text, mut is_regular) = (line, Vec::new(), true);
    loop {
        let spaces = rest.iter().take_while(|&&byte| byte == b' ' && !is_delimiter(byte)).count();
        let is_quoted = rest.get(spaces) == Some(&b'"');
        if is_quoted {
            rest = &rest[spaces + 1..];
            text.clear();
            loop {
                let (byte, after) = match (dialect, rest) {
                    (_, []) => return Err(Fault::OpenQuote),
                    (Dialect::Standard, [b'"', byte @ b'"', after @ ..])
                    | (Dialect::Spark, [b'\\', byte @ (b'"' | b'\\'), after @ ..]) => (byte, after),
                    (_, [b'"', ..]) => break,
                    (_, [byte, after @ ..]) => {
                        is_regular &= dialect == Dialect::Standard || *byte != b'\\';
                        (byte, after)
                    }
                };
                text.push(*byte);
                rest = after;
            }
            rest = &rest[1..];
        }
        let end = rest.iter().position(|&byte| is_delimiter(byte));
        let plain = trim(&rest[..end.unwrap_or(rest.len())]);
        if is_quoted && !plain.is_empty() {
            return Err(Fault::StrayQuote);
        }
        is_regular &= !plain.contains(&b'"');
        if is_quoted {
            push(trim(&text))?;
        } else if !plain.is_empty() || !is_delimiter(b' ') {
            push(plain)?;
        }
        let Some(end) = end else { return Ok(is_regular) };
        rest = &rest[end + 1..];
    }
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
