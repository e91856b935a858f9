//! Reads ARPA as toolkits write it, and holds it to its header.

use crate::error::{Error, Result, quoted};
use frostrie::format::{MAGIC, MAX_ORDER};
use std::fmt::Display;
use std::io::{self, BufRead, Read};
use std::ops::Range;

const MAX_LINE: u64 = 128 << 20;
const GET_IT_AGAIN: &str = "get the file again";

/// How files start that are taken for ARPA, and what to tell their owner.
const LOOKALIKES: [(&[u8], &str); 7] = [
    (
        b"mmap lm http://kheafield.com/code",
        "this is a KenLM binary, which cannot be read; import the ARPA file that it was built from",
    ),
    (
        b"Trie Language Model",
        "this is a Sphinx binary; turn it into ARPA with `sphinx_lm_convert` first",
    ),
    (
        b"SRILM_BINARY_NGRAM",
        "this is an SRILM binary; write it as ARPA with `ngram -write-lm` first",
    ),
    (
        b"iARPA",
        "this is IRSTLM's intermediate format; turn it into ARPA with `compile-lm --text=yes` first",
    ),
    (b"qARPA", "this is IRSTLM's quantised format; import the ARPA file that it was made from"),
    (b"\x1F\x8B", "this is packed with gzip; unpack it first"),
    (&MAGIC, "this is a frostrie blob already; use it as it is"),
];

/// The weights of one n-gram, and the line that has them.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub log10: f32,
    pub back_off: f32,
    pub line: u64,
}

pub(crate) struct ArpaReader<'a> {
    input: &'a mut dyn BufRead,
    /// The latest line that is not blank, its number, and where its fields lie.
    line: Vec<u8>,
    number: u64,
    fields: Vec<Range<usize>>,
    /// For each length of n-gram, the number of lines that the header announces.
    announced: Vec<u64>,
    /// The length of the n-grams being read, and how many of them have come.
    len: usize,
    seen: u64,
    /// Whether `line` starts a section, or is `\end\`, and has yet to be dealt with.
    is_at_heading: bool,
}

fn parse<T: std::str::FromStr>(text: &[u8]) -> Option<T> {
    std::str::from_utf8(text.trim_ascii()).ok()?.parse().ok()
}

impl<'a> ArpaReader<'a> {
    /// Reads as far as the end of the header.
    pub fn open(input: &'a mut dyn BufRead) -> Result<Self> {
        let mut reader = Self {
            input,
            line: Vec::new(),
            number: 0,
            fields: Vec::new(),
            announced: Vec::new(),
            len: 0,
            seen: 0,
            is_at_heading: true,
        };
        reader.find_data()?;
        while reader.read_line_before_end()?.starts_with(b"ngram") {
            reader.announce()?;
        }
        if reader.announced.is_empty() {
            return Err(
                reader.error("`\\data\\` is not followed by `ngram 1=COUNT`; mend the header")
            );
        }
        Ok(reader)
    }

    pub fn order(&self) -> usize {
        self.announced.len()
    }

    /// The words of the entry that [`next`](Self::next) gave last.
    pub fn words(&self) -> impl Iterator<Item = &[u8]> {
        self.fields[1..=self.len].iter().map(|field| &self.line[field.clone()])
    }

    /// The next n-gram of `len` words. Each length is to be read to its end, from 1 up.
    #[inline]
    pub fn next(&mut self, len: usize) -> Result<Option<Entry>> {
        let announced = self.announced[len - 1];
        if self.len < len {
            (self.len, self.seen) = (len, 0);
            let heading = format!("\\{len}-grams:");
            self.is_at_heading = self.text() != heading.as_bytes();
            // A section with no lines may be left out.
            if self.is_at_heading && announced > 0 {
                return Err(self.unexpected(&heading));
            }
        }
        self.is_at_heading = self.is_at_heading || self.read_line_before_end()?.starts_with(b"\\");
        self.seen += u64::from(!self.is_at_heading);
        if self.seen > announced || self.is_at_heading && self.seen < announced {
            let found = if self.is_at_heading { &self.seen as &dyn Display } else { &"more" };
            return Err(self.error(format_args!(
                "the header announces {announced} {len}-grams, but there are {found}; correct the \
                 header, or {GET_IT_AGAIN}"
            )));
        }
        if self.is_at_heading { Ok(None) } else { self.entry().map(Some) }
    }

    /// Checks that the file ends as it should, once all n-grams have been read.
    pub fn finish(self) -> Result<()> {
        if self.text() != br"\end\" {
            return Err(self.unexpected(r"\end\"));
        }
        // A packed file has its checksum at its very end.
        match io::copy(self.input, &mut io::sink()) {
            Ok(_) => Ok(()),
            Err(error) => Err(self.unreadable(&error)),
        }
    }

    fn error(&self, problem: impl Display) -> Error {
        Error::Arpa { line: self.number.max(1), problem: problem.to_string() }
    }

    fn unreadable(&self, error: &io::Error) -> Error {
        self.error(format_args!("cannot read on: {error}; is the file whole?"))
    }

    fn unexpected(&self, expected: &str) -> Error {
        let found = quoted(self.text());
        self.error(format_args!(
            "by the header `{expected}` comes here, but there is {found}; correct the header, or \
             {GET_IT_AGAIN}"
        ))
    }

    fn text(&self) -> &[u8] {
        self.line.trim_ascii()
    }

    /// Moves to the next line that is not blank, and tells whether there is one.
    #[inline]
    fn read_line(&mut self) -> Result<bool> {
        loop {
            self.line.clear();
            let read = (&mut self.input).take(MAX_LINE).read_until(b'\n', &mut self.line);
            self.number += u64::from(!matches!(read, Ok(0)));
            match read.map_err(|error| self.unreadable(&error))? as u64 {
                0 => return Ok(false),
                MAX_LINE => {
                    return Err(self.error("the line is over 128 MiB; is this an ARPA file?"));
                }
                _ if self.text().is_empty() => {}
                _ => return Ok(true),
            }
        }
    }

    /// The next line that is not blank. There must be one, and only `\end\` may lack a line end.
    #[inline]
    fn read_line_before_end(&mut self) -> Result<&[u8]> {
        if self.read_line()? && (self.line.ends_with(b"\n") || self.text() == br"\end\") {
            return Ok(self.text());
        }
        Err(self.error(format_args!("the file is cut short, with no `\\end\\`; {GET_IT_AGAIN}")))
    }

    /// Passes over any text before the line `\data\`.
    fn find_data(&mut self) -> Result<()> {
        let mut is_first = true;
        while self.read_line()? {
            let text = self.text();
            if text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text) == br"\data\" {
                return Ok(());
            }
            let lookalike = LOOKALIKES.iter().find(|(start, _)| text.starts_with(start));
            if let Some((_, problem)) = lookalike.filter(|_| is_first) {
                return Err(self.error(problem));
            }
            is_first = false;
        }
        Err(self.error(
            "the file ends with no line `\\data\\`, so it is no ARPA model; if it is text, train a \
             model on it",
        ))
    }

    /// Takes a line of the header.
    fn announce(&mut self) -> Result<()> {
        let len = self.order() + 1;
        let mut sides = self.text()[b"ngram".len()..].splitn(2, |&byte| byte == b'=');
        let (stated_len, count) = (sides.next().and_then(parse), sides.next().and_then(parse));
        let Some(count) = count.filter(|_| stated_len == Some(len)) else {
            let found = quoted(self.text());
            return Err(
                self.error(format_args!("{found} is not `ngram {len}=COUNT`; mend the header"))
            );
        };
        if len > MAX_ORDER {
            return Err(self.error(format_args!("the order is too high: the limit is {MAX_ORDER}")));
        }
        self.announced.push(count);
        Ok(())
    }

    #[inline]
    fn entry(&mut self) -> Result<Entry> {
        self.fields.clear();
        let mut start = 0;
        for field in self.line.split(|byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n')) {
            // One field too many is enough to tell.
            if !field.is_empty() && self.fields.len() < self.len + 3 {
                self.fields.push(start..start + field.len());
            }
            start += field.len() + 1;
        }
        let len = self.len;
        if !(len + 1..=len + 2).contains(&self.fields.len()) {
            let found = quoted(self.text());
            return Err(self.error(format_args!(
                "{found} is not a log probability, a {len}-gram and perhaps a back-off weight; mend \
                 the line"
            )));
        }
        let back_off = self.fields.get(len + 1).map_or(Ok(0.0), |field| self.weight(field))?;
        Ok(Entry {
            log10: self.weight(&self.fields[0])?,
            back_off: if len < self.order() { back_off } else { 0.0 },
            line: self.number,
        })
    }

    #[inline]
    fn weight(&self, field: &Range<usize>) -> Result<f32> {
        let text = &self.line[field.clone()];
        // Microsoft's C library used to print minus infinity so.
        let weight =
            parse(text).or_else(|| text.starts_with(b"-1.#INF").then_some(f32::NEG_INFINITY));
        // Adding zero turns -0 into 0, which then has one code.
        weight.filter(|&weight| weight < f32::INFINITY).map(|weight| weight + 0.0).ok_or_else(
            || {
                self.error(format_args!(
                    "{} stands where a {}-gram has a base-10 logarithm; mend the line",
                    quoted(text),
                    self.len
                ))
            },
        )
    }
}
