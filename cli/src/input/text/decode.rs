//! Any encoding → UTF-8.

use super::source::Source;
use crate::input::options::TextOptions;
use anyhow::{Result, ensure};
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
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let fits = |low: usize| {
        let units = || head.as_chunks::<2>().0.iter().map(|unit| (unit[low], unit[1 - low]));
        let narrow = units().filter(|&(_, high)| high == 0).count();
        let has_line_end = units().any(|unit| matches!(unit, (b'\n' | b'\r', 0)));
        let has_short_end =
            units().any(|(low, high)| high == b'\n' || low == b'\n' && high != 0 && narrow < 2);
        has_line_end && !has_short_end && !units().any(|unit| unit == (0, 0))
    };
    [UTF_16LE, UTF_16BE]
        .into_iter()
        .zip([0, 1])
        .find(|&(_, low)| fits(low))
        .map(|(encoding, _)| encoding)
}

impl Source<'_> {
    /// The same text in UTF-8, with no byte-order mark. Exact bytes are left as they are.
    pub(crate) fn decoded(mut self, options: &TextOptions) -> Result<Self> {
        if options.exact_end().is_some() {
            return Ok(self);
        }
        let head = self.start()?;
        let is_utf32 = head.starts_with(b"\xFF\xFE\0\0") || head.starts_with(b"\0\0\xFE\xFF");
        ensure!(!is_utf32, "{}: the file is in UTF-32; save it as UTF-8", self.name);
        let unmarked = || (options.encoding.or_else(|| unmarked_utf16(&head)).unwrap_or(UTF_8), 0);
        let (encoding, mark_len) = Encoding::for_bom(&head).unwrap_or_else(unmarked);
        self.bytes.read_exact(&mut [0; 3][..mark_len])?;
        if encoding == UTF_8 {
            return Ok(self);
        }
        let decoder = Some(encoding.new_decoder_without_bom_handling());
        Ok(self.through(|bytes| Decoded {
            bytes: BufReader::new(bytes),
            decoder,
            ready: <_>::default(),
        }))
    }
}
