//! A JSON value → its shortest text, so that the layout of a file makes no difference to the blob.

use crate::input::options::Values;
use crate::input::problem::{Flag, Problem};
use crate::print::quoted;
use serde_json::value::RawValue;

/// The length of the string literal that `json` starts with, with its quote marks.
fn string_len(json: &[u8]) -> usize {
    let mut len = 1;
    while json[len] != b'"' {
        len += if json[len] == b'\\' { 2 } else { 1 };
    }
    len + 1
}

/// `json` with no white space between its tokens, and no escape that its strings can do without.
/// Members keep their order, and numbers their digits.
pub fn compact(json: &[u8]) -> Result<String, Problem> {
    let value: &RawValue = serde_json::from_slice(json).map_err(|_| {
        Problem::new(format_args!("the value {} is not JSON", quoted(json)))
            .cure([Flag::Values(Values::Text)], "store values as they stand")
            .remedy("mend it")
    })?;
    let (mut rest, mut text) = (value.get(), String::with_capacity(value.get().len()));
    loop {
        let (between, from_string) = rest.split_at(rest.find('"').unwrap_or(rest.len()));
        text.extend(between.split_ascii_whitespace());
        if from_string.is_empty() {
            return Ok(text);
        }
        let (string, after) = from_string.split_at(string_len(from_string.as_bytes()));
        // A string with half of a surrogate pair cannot be decoded, and keeps its escapes.
        let decoded = string.contains('\\').then(|| serde_json::from_str(string).ok()).flatten();
        match decoded {
            Some(decoded) => text += &serde_json::Value::String(decoded).to_string(),
            None => text += string,
        }
        rest = after;
    }
}
