//! Bytes → UTF-8 → lines → fields, counts and keys. Nothing here knows what a file is for.

pub mod count;
pub mod decode;
pub mod fields;
pub mod fraction;
pub mod lines;
pub mod names;
pub mod quoting;
pub mod source;
pub mod spelling;

use super::options::TextOptions;
use super::problem::{Cure, Flag};

/// Without the spaces and tabs around it. Other white space may be meant.
pub fn trim(mut text: &[u8]) -> &[u8] {
    while let [b' ' | b'\t', rest @ ..] | [rest @ .., b' ' | b'\t'] = text {
        text = rest;
    }
    text
}

/// The words of a gram or of a line.
pub fn words(text: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> + Clone {
    text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// Whether `line` starts as comments do, and as no word or hashtag does.
pub fn is_remark(line: &[u8]) -> bool {
    matches!(trim(line), [b'#'] | [b'#', b' ', ..] | [b'#', b'#', b' ', ..])
}

/// The prefix, if `line` starts as a comment does in some language.
pub fn remark_prefix(line: &[u8]) -> Option<&'static str> {
    let first_word = words(line).next()?;
    let has_more = words(line).nth(1).is_some();
    ["#", "//", ";", "!", "%"].into_iter().find(|prefix| {
        has_more && first_word.chunks(prefix.len()).all(|chunk| chunk == prefix.as_bytes())
    })
}

/// The cure for `text`, if it ends in what looks like a comment.
pub fn inline_comment_cure(text: &[u8], options: &TextOptions) -> Option<Cure> {
    let flags = match options.inline_comment_start(text) {
        Some(_) => vec![Flag::InlineComments],
        None if words(text).skip(1).any(|word| word == b"#") => {
            vec![Flag::Comment("#"), Flag::InlineComments]
        }
        None => return None,
    };
    Some(Cure::new(flags, "cut off comments"))
}
