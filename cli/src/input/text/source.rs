//! A named stream of bytes whose start can be looked at.

use anyhow::{Result, anyhow};
use std::io::{self, Read};

/// One file's bytes.
pub struct Source<'a> {
    pub(crate) name: String,
    pub(crate) bytes: Box<dyn Read + 'a>,
    /// Whether it is one of several files, or lies in an archive.
    pub(crate) is_part: bool,
    /// The encoding that the bytes were decoded from, if that was not UTF-8.
    pub(crate) decoded_from: Option<&'static encoding_rs::Encoding>,
}

/// Whether `name` ends in one of `extensions`, before any `.gz`.
pub fn is_named(name: &str, extensions: &[&str]) -> bool {
    let name = name.to_ascii_lowercase();
    extensions.iter().any(|extension| name.trim_end_matches(".gz").ends_with(extension))
}

impl<'a> Source<'a> {
    /// `bytes`, under `name`.
    pub fn new(name: impl Into<String>, bytes: impl Read + 'a) -> Self {
        Self { name: name.into(), bytes: Box::new(bytes), is_part: false, decoded_from: None }
    }

    /// The same file, with its bytes read through `filter`.
    pub(crate) fn through<R: Read + 'a>(
        self,
        filter: impl FnOnce(Box<dyn Read + 'a>) -> R,
    ) -> Self {
        Self { bytes: Box::new(filter(self.bytes)), ..self }
    }

    /// The first bytes, which are not used up. It reads no more once they are `enough`.
    pub(crate) fn peek(&mut self, enough: impl Fn(&[u8]) -> bool) -> Result<Vec<u8>> {
        let (mut head, mut piece, mut is_over) = (Vec::new(), [0; 4096], false);
        while !is_over && !enough(&head) {
            let len = self.bytes.read(&mut piece).map_err(|error| self.unreadable(error))?;
            head.extend(&piece[..len]);
            is_over = len == 0;
        }
        // A terminal would wait again if it were read past its end.
        let rest = std::mem::replace(&mut self.bytes, Box::new(io::empty()));
        let rest = rest.take(if is_over { 0 } else { u64::MAX });
        self.bytes = Box::new(io::Cursor::new(head.clone()).chain(rest));
        Ok(head)
    }

    /// The first few hundred bytes, or a line that someone has typed.
    pub(crate) fn start(&mut self) -> Result<Vec<u8>> {
        self.peek(|head| head.len() >= 512 || head.contains(&b'\n') || head.ends_with(b"\r"))
    }

    pub(crate) fn unreadable(&self, error: impl std::fmt::Display) -> anyhow::Error {
        anyhow!("{}: cannot read it: {error}; is the file whole?", self.name)
    }
}
