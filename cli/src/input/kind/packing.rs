//! Whether a file is text, an archive, or something that another program must open first.

use crate::input::options::TextOptions;
use crate::input::place::note;
use crate::input::text::source::{Source, is_named};
use anyhow::{Result, bail};

pub enum Packing {
    Plain,
    Gzip,
    Zip,
}

enum Cure {
    /// The command that writes the unpacked bytes to standard output.
    Pipe(&'static str),
    Other(&'static str),
}

use Cure::{Other, Pipe};

const UNPACK: Cure = Other("unpack it into a folder, and name that");
const EXPORT: Cure = Other("export it as CSV first");
const REWRITE: Cure = Other("have the job write gzip or plain text, or use `hadoop fs -text FILE`");
const SAVE: Cure = Other("save it as CSV (UTF-8) first");

/// A format that is not read: what it is, its extensions, how it starts, and what to do. In a
/// start, `?` is any byte. A format with no start is told by its name alone.
struct Foreign(&'static str, &'static [&'static str], &'static [&'static [u8]], Cure);

const OFFICE: Foreign =
    Foreign("a spreadsheet or another office file", &[".xls"], &[b"\xD0\xCF\x11\xE0"], SAVE);
const TAR: Foreign = Foreign("a tar archive", &[".tar", ".tgz"], &[], UNPACK);

#[rustfmt::skip]
const FOREIGN: &[Foreign] = &[
    OFFICE,
    Foreign("compressed with bzip2", &[".bz2"], &[b"BZh?1AY&SY", b"BZh?\x17rE8P\x90"], Pipe("bzip2 -dc")),
    Foreign("compressed with xz", &[".xz"], &[b"\xFD7zXZ\0"], Pipe("xz -dc")),
    Foreign("compressed with LZMA", &[".lzma"], &[b"]\0\0???\xFF\xFF"], Pipe("xz -dc")),
    Foreign("compressed with lzip", &[".lz"], &[b"LZIP\x01"], Pipe("lzip -dc")),
    Foreign("compressed with zstd", &[".zst"], &[b"(\xB5/\xFD", b"?*M\x18"], Pipe("zstd -dc")),
    Foreign("compressed with LZ4", &[".lz4"], &[b"\x04\"M\x18", b"\x02!L\x18"], Pipe("lz4 -dc")),
    Foreign("compressed with lzop", &[".lzo"], &[b"\x89LZO\0"], Pipe("lzop -dc")),
    Foreign("compressed with compress", &[".z"], &[b"\x1F\x9D"], Pipe("gzip -dc")),
    Foreign("compressed with Snappy", &[".sz", ".snappy"], &[b"\xFF\x06\0\0sNaPpY"], Pipe("snzip -dc")),
    Foreign("compressed with Snappy", &[".snappy"], &[b"\x82SNAPPY\0"], Pipe("snzip -dc")),
    Foreign("a 7-Zip archive", &[".7z"], &[b"7z\xBC\xAF"], UNPACK),
    Foreign("a RAR archive", &[".rar"], &[b"Rar!\x1A\x07"], UNPACK),
    Foreign("a Parquet file", &[".parquet"], &[b"PAR1\x15"], EXPORT),
    Foreign("an Avro file", &[".avro"], &[b"Obj\x01"], EXPORT),
    Foreign("an Arrow file", &[".arrow", ".feather"], &[b"ARROW1\0\0"], EXPORT),
    Foreign("an SQLite database", &[".db", ".sqlite"], &[b"SQLite format 3\0"], EXPORT),
    Foreign("a DuckDB database", &[".db", ".duckdb"], &[b"????????DUCK?\0"], EXPORT),
    Foreign("a marisa trie", &[".marisa"], &[b"We love Marisa.\0"], Pipe("marisa-dump")),
    Foreign("a PDF file", &[".pdf"], &[b"%PDF-?.?"], Other("save its text first")),
    Foreign("a blob already", &[".frost"], &[&frostrie::format::MAGIC], Other("use `frostrie merge` or `frostrie list`")),
    Foreign("compressed with Hadoop's Snappy", &[".snappy"], &[], REWRITE),
    Foreign("compressed with Hadoop's LZ4", &[".lz4"], &[], REWRITE),
    Foreign("compressed with zlib", &[".deflate", ".zz"], &[], Pipe("pigz -dc")),
    Foreign("compressed with Brotli", &[".br"], &[], Pipe("brotli -dc")),
    Foreign("an ORC file", &[".orc"], &[], EXPORT),
];

impl Foreign {
    fn fits(&self, name: &str, head: &[u8]) -> bool {
        let starts = |start: &&[u8]| {
            head.len() >= start.len() && start.iter().zip(head).all(|(a, b)| a == b || *a == b'?')
        };
        // `hosts.br` may well be a list from Brazil.
        let is_text = !head.contains(&0) && !has_bad_utf8(head);
        self.2.iter().any(starts) || self.2.is_empty() && is_named(name, self.1) && !is_text
    }

    fn message(&self) -> String {
        match self.3 {
            Pipe(command) => format!(
                "this is {}, which is not read; run `{command} FILE`, and pipe its output to `-`",
                self.0
            ),
            Other(cure) => format!("this is {}; {cure}", self.0),
        }
    }
}

/// The last character of `head` may be cut short.
fn has_bad_utf8(head: &[u8]) -> bool {
    std::str::from_utf8(head).is_err_and(|error| error.error_len().is_some())
}

/// How `source` is packed. It fails for a file that cannot be unpacked here.
pub fn packing_of(source: &mut Source<'_>, options: &TextOptions) -> Result<Packing> {
    let is_exact = options.exact_end().is_some();
    let head = if is_exact { source.peek(|head| !head.is_empty()) } else { source.start() }?;
    let name = &source.name;
    // Exact keys may start with any bytes, so there the name must agree.
    let is_meant = |extensions: &[&str]| {
        !is_exact || extensions.iter().any(|end| name.to_ascii_lowercase().ends_with(end))
    };
    let (packing, extension) = match head[..] {
        _ if is_named(name, TAR.1) => bail!("{name}: {}", TAR.message()),
        [0x1F, 0x8B, 8, ..] => (Packing::Gzip, ".gz"),
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => (Packing::Zip, ".zip"),
        _ => {
            let is_tar = head.get(257..262) == Some(b"ustar") && head[..257].contains(&0);
            let found = FOREIGN.iter().find(|own| own.fits(name, &head));
            match if is_tar { Some(&TAR) } else { found } {
                Some(own) if !is_exact || is_named(name, own.1) => {
                    bail!("{name}: {}", own.message())
                }
                Some(own) => {
                    note(name, format_args!("taken byte for byte, though it may be {}", own.0))
                }
                None => {}
            }
            return Ok(Packing::Plain);
        }
    };
    if is_meant(&[extension]) {
        return Ok(packing);
    }
    note(
        name,
        format_args!("taken byte for byte; if it is packed, let its name end in {extension}"),
    );
    Ok(Packing::Plain)
}

/// Fails if the zip file `name`, which has the `members`, is a document.
pub fn refuse_document(name: &str, members: &[String]) -> Result<()> {
    const MARKS: [&str; 4] =
        ["[Content_Types].xml", "xl/workbook.xml", "mimetype", "Index/Document.iwa"];
    if members.iter().any(|member| MARKS.contains(&member.as_str())) {
        bail!("{name}: {}", OFFICE.message());
    }
    Ok(())
}

/// Fails if `head`, the start of a decoded file, is text in no encoding.
pub(super) fn refuse_binary(name: &str, head: &[u8]) -> Result<()> {
    // Some tables have the codes 1, 30 and 31 between their fields.
    let controls = head.iter().filter(|byte| matches!(byte, 2..=8 | 14..=26 | 28 | 29)).count();
    if controls > 1 + head.len() / 50 && has_bad_utf8(head) {
        bail!(
            "{name}: this is binary data, not text; if it is compressed or in a program's own \
             format, unpack it or export it as text first"
        );
    }
    Ok(())
}
