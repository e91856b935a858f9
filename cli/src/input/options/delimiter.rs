//! What separates the fields of a line.

use std::ops::Range;
use std::str::FromStr;

pub const TAB: Delimiter = Delimiter::Byte(b'\t');
pub const COMMA: Delimiter = Delimiter::Byte(b',');
pub const SEMICOLON: Delimiter = Delimiter::Byte(b';');

const MAX_TEXT_BYTES: usize = 30;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Delimiter {
    /// A line is one field.
    None,
    /// The last space of a line.
    Space,
    /// The first space or tab of a line, which follows a count.
    FirstSpace,
    /// Every run of spaces and tabs.
    Whitespace,
    /// The slash between a stem and its flags in a Hunspell dictionary.
    Affixes,
    /// Any byte but a tab brings the quoting of CSV with it.
    Byte(u8),
    /// The first `len` of `bytes`, such as `=>`.
    Text { bytes: [u8; MAX_TEXT_BYTES], len: u8 },
}

impl FromStr for Delimiter {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(match text.as_bytes() {
            b"none" => Self::None,
            b"space" | b" " => Self::Space,
            b"whitespace" => Self::Whitespace,
            b"tab" | br"\t" => TAB,
            b"comma" => COMMA,
            b"semicolon" => SEMICOLON,
            _ if !(1..=MAX_TEXT_BYTES).contains(&text.len())
                || text.contains(['"', '\r', '\n'])
                || text.starts_with("--") && text.contains(char::is_alphabetic) =>
            {
                return Err("give tab, whitespace, space, none, or characters such as ';' or '=>'");
            }
            &[byte] => Self::Byte(byte),
            several => {
                let mut bytes = [0; MAX_TEXT_BYTES];
                bytes[..several.len()].copy_from_slice(several);
                Self::Text { bytes, len: several.len() as u8 }
            }
        })
    }
}

impl Delimiter {
    /// What `--delimiter` calls it.
    pub fn name(self) -> String {
        match self {
            Self::None => "none".into(),
            Self::Space | Self::FirstSpace => "space".into(),
            Self::Whitespace => "whitespace".into(),
            Self::Affixes => "/".into(),
            TAB => "tab".into(),
            Self::Byte(byte) => char::from(byte).into(),
            Self::Text { bytes, len } => String::from_utf8_lossy(&bytes[..len.into()]).into(),
        }
    }

    pub fn is_csv(self) -> bool {
        self == COMMA || self == SEMICOLON
    }

    /// Where it first stands in `text`. The kinds that split a line only once are never found.
    #[inline]
    pub fn find(&self, text: &[u8]) -> Option<Range<usize>> {
        match *self {
            // Most fields are too short for `memchr` to pay.
            Self::Byte(byte) => text.iter().position(|&other| other == byte).map(|at| at..at + 1),
            Self::Text { bytes, len } => {
                let needle = &bytes[..len.into()];
                memchr::memmem::find(text, needle).map(|at| at..at + needle.len())
            }
            Self::Whitespace => {
                let start = text.iter().position(u8::is_ascii_whitespace)?;
                Some(start..text.len() - text[start..].trim_ascii_start().len())
            }
            Self::None | Self::Space | Self::FirstSpace | Self::Affixes => None,
        }
    }
}
