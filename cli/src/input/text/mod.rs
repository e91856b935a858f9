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
