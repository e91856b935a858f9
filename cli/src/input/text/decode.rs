//! Any encoding → UTF-8.

use super::source::Source;
use crate::input::options::TextOptions;
use crate::input::place::note;
use crate::input::problem::Problem;
use crate::print::quoted;
use anyhow::{Result, ensure};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::io::{self, BufRead, BufReader, Read};

/// Stands for bytes that mean nothing in their encoding. It is not UTF-8, so the reader of lines
/// reports it where it knows the line.
const MALFORMED: u8 = 0xFF;

struct Decoded<R> {
    bytes: BufReader<R>,
    /// None once the input has ended.
    decoder: Option<Decoder>,
    ready: io::Cursor<Vec<u8>>,
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        while let (Some(decoder), []) = (&mut self.decoder, self.ready.fill_buf()?) {
            let (piece, mut text) = (self.bytes.fill_buf()?, vec![0; 1 << 14]);
            let is_last = piece.is_empty();
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(piece, &mut text, is_last);
            self.bytes.consume(read);
            text.truncate(written);
            match result {
                DecoderResult::Malformed(..) => text.push(MALFORMED),
                DecoderResult::InputEmpty if is_last => self.decoder = None,
                _ => {}
            }
            self.ready = io::Cursor::new(text);
        }
        self.ready.read(into)
    }
}

/// UTF-16 with no byte-order mark shows by its line ends: they take two bytes, and none takes one.
pub fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    // `low_index` is the place of the low byte in each unit of two.
    let fits = |low_index: usize| {
        let units = head.as_chunks::<2>().0;
        let units = || units.iter().map(|unit| (unit[low_index], unit[1 - low_index]));
        let narrow = units().filter(|&(_, high)| high == 0).count();
        let has_line_end = units().any(|unit| matches!(unit, (b'\n' | b'\r', 0)));
        let has_short_end =
            units().any(|(low, high)| high == b'\n' || low == b'\n' && high != 0 && narrow < 2);
        has_line_end && !has_short_end && !units().any(|unit| unit == (0, 0))
    };
    [UTF_16LE, UTF_16BE].get((0..2).find(|&low_index| fits(low_index))?).copied()
}

pub fn is_utf32(head: &[u8]) -> bool {
    head.starts_with(b"\xFF\xFE\0\0") || head.starts_with(b"\0\0\xFE\xFF")
}

/// Where `head` stops being UTF-8. Its last character may be cut short.
pub fn first_bad_byte(head: &[u8]) -> Option<usize> {
    let error = std::str::from_utf8(head).err()?;
    error.error_len().map(|_| error.valid_up_to())
}

/// The likeliest encoding of `text`, which is not UTF-8.
pub fn guess_encoding(text: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(text, false);
    detector.guess(None, Utf8Detection::Deny)
}

/// The problem of `text`, which is not UTF-8. It has a guess at the encoding, and shows the first bad
/// line in that encoding, so that the user can judge the guess.
pub fn encoding_problem(text: &[u8]) -> Problem {
    const CONTEXT_BYTES: usize = 30;
    let problem = Problem::new("the bytes are not valid UTF-8");
    let Some(bad) = first_bad_byte(text) else {
        return problem.remedy("name the file's encoding with --encoding");
    };
    let encoding = guess_encoding(text);
    let is_line_end = |byte: &u8| b"\r\n".contains(byte);
    let line_start = text[..bad].iter().rposition(is_line_end).map_or(0, |end| end + 1);
    // The sample starts after a space or a line end, since no character goes on past one.
    let earliest = line_start.max(bad.saturating_sub(CONTEXT_BYTES));
    let space = text[earliest..bad].iter().position(|&byte| byte == b' ');
    let start =
        if earliest == line_start { line_start } else { space.map_or(bad, |at| earliest + at + 1) };
    let line = text[start..].split(is_line_end).next().unwrap_or_default();
    let (sample, _) = encoding.decode_without_bom_handling(line);
    let sample = String::from_iter(sample.chars().take(CONTEXT_BYTES));
    let name = encoding.name().to_lowercase();
    problem
        .remedy(format_args!("use --encoding {name} if this should read {}", quoted(&sample)))
        .remedy("name another encoding")
}

impl Source<'_> {
    /// The same text in UTF-8, with no byte-order mark. Exact bytes are left as they are.
    pub(crate) fn decoded(mut self, options: &TextOptions) -> Result<Self> {
        if options.exact_end().is_some() {
            return Ok(self);
        }
        let head = self.start()?;
        ensure!(!is_utf32(&head), "{}: the file is in UTF-32; save it as UTF-8", self.name);
        let unmarked = || (options.encoding.or_else(|| unmarked_utf16(&head)).unwrap_or(UTF_8), 0);
        let (encoding, mark_len) = Encoding::for_bom(&head).unwrap_or_else(unmarked);
        if options.encoding.is_some_and(|given| given != encoding) {
            let remark = format_args!("read as {}, as its byte-order mark says", encoding.name());
            note(&self.name, remark);
        } else if encoding.is_ascii_compatible()
            && encoding != UTF_8
            && head.iter().filter(|byte| !byte.is_ascii()).count() > 3
            && first_bad_byte(&head).is_none()
        {
            note(&self.name, "it starts as UTF-8 would; if it is that, leave out --encoding");
        }
        self.bytes.read_exact(&mut [0; 3][..mark_len])?;
        if encoding == UTF_8 {
            return Ok(self);
        }
        self.decoded_from = Some(encoding);
        let decoder = Some(encoding.new_decoder_without_bom_handling());
        Ok(self.through(|bytes| Decoded {
            bytes: BufReader::new(bytes),
            decoder,
            ready: <_>::default(),
        }))
    }
}
