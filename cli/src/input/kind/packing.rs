//! Whether a file is text, an archive, or something that another program must open first.

use crate::input::options::TextOptions;
use crate::input::place::note;
use crate::input::text::decode::{first_bad_byte, guess_encoding, is_utf32, unmarked_utf16};
use crate::input::text::source::{Source, is_named};
use anyhow::{Result, bail};
use encoding_rs::{Encoding, UTF_8};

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
const WRONG_FILE: Cure = Other("give a list or a table");
const SAVE: Cure = Other("save it as CSV (UTF-8) first");

/// A format that is not read.
struct Foreign {
    /// Words that can follow "this is".
    description: &'static str,
    extensions: &'static [&'static str],
    /// How its files may start, where `?` is any byte. With none, it is told by its extension.
    starts: &'static [&'static [u8]],
    cure: Cure,
}

const fn foreign(
    description: &'static str,
    extensions: &'static [&'static str],
    starts: &'static [&'static [u8]],
    cure: Cure,
) -> Foreign {
    Foreign { description, extensions, starts, cure }
}

const OFFICE: Foreign =
    foreign("a spreadsheet or another office file", &[".xls"], &[b"\xD0\xCF\x11\xE0"], SAVE);
const TAR: Foreign = foreign("a tar archive", &[".tar", ".tgz"], &[], UNPACK);

#[rustfmt::skip]
const FOREIGN: &[Foreign] = &[
    OFFICE,
    foreign("compressed with bzip2", &[".bz2"], &[b"BZh?1AY&SY", b"BZh?\x17rE8P\x90"], Pipe("bzip2 -dc")),
    foreign("compressed with xz", &[".xz"], &[b"\xFD7zXZ\0"], Pipe("xz -dc")),
    foreign("compressed with LZMA", &[".lzma"], &[b"]\0\0???\xFF\xFF"], Pipe("xz -dc")),
    foreign("compressed with lzip", &[".lz"], &[b"LZIP\x01"], Pipe("lzip -dc")),
    foreign("compressed with zstd", &[".zst"], &[b"(\xB5/\xFD", b"?*M\x18"], Pipe("zstd -dc")),
    foreign("compressed with LZ4", &[".lz4"], &[b"\x04\"M\x18", b"\x02!L\x18"], Pipe("lz4 -dc")),
    foreign("compressed with lzop", &[".lzo"], &[b"\x89LZO\0"], Pipe("lzop -dc")),
    foreign("compressed with compress", &[".z"], &[b"\x1F\x9D"], Pipe("gzip -dc")),
    foreign("compressed with Snappy", &[".sz", ".snappy"], &[b"\xFF\x06\0\0sNaPpY"], Pipe("snzip -dc")),
    foreign("compressed with Snappy", &[".snappy"], &[b"\x82SNAPPY\0"], Pipe("snzip -dc")),
    foreign("a 7-Zip archive", &[".7z"], &[b"7z\xBC\xAF"], UNPACK),
    foreign("a RAR archive", &[".rar"], &[b"Rar!\x1A\x07"], UNPACK),
    foreign("a Parquet file", &[".parquet"], &[b"PAR1\x15"], EXPORT),
    foreign("an Avro file", &[".avro"], &[b"Obj\x01"], EXPORT),
    foreign("an Arrow file", &[".arrow", ".feather"], &[b"ARROW1\0\0"], EXPORT),
    foreign("an SQLite database", &[".db", ".sqlite"], &[b"SQLite format 3\0"], EXPORT),
    foreign("a DuckDB database", &[".db", ".duckdb"], &[b"????????DUCK?\0"], EXPORT),
    foreign("a gettext catalogue (.mo)", &[".mo", ".gmo"], &[b"\xDE\x12\x04\x95", b"\x95\x04\x12\xDE"], Other("export its messages as CSV or JSON first")),
    foreign("a Qt translation (.qm)", &[".qm"], &[b"<\xB8d\x18\xCA\xEF\x9C\x95"], Other("export its messages as CSV or JSON first")),
    foreign("a Python pickle", &[".pickle", ".pkl"], &[b"\x80?\x95????\0\0\0\0", b"\x80?}q\0", b"\x80?]q\0"], EXPORT),
    foreign("a NumPy array", &[".npy"], &[b"\x93NUMPY"], EXPORT),
    foreign("an HDF5 file", &[".h5", ".hdf5"], &[b"\x89HDF\r\n"], EXPORT),
    foreign("a Debian package or another ar archive", &[".deb", ".a"], &[b"!<arch>\n"], UNPACK),
    foreign("a part of a split zip file", &[".z01"], &[b"PK\x07\x08"], UNPACK),
    foreign("an image", &[".png", ".jpg"], &[b"\x89PNG\r\n", b"\xFF\xD8\xFF"], WRONG_FILE),
    foreign("a program", &[".so"], &[b"\x7FELF"], WRONG_FILE),
    foreign("a marisa trie", &[".marisa"], &[b"We love Marisa.\0"], Pipe("marisa-dump")),
    foreign("a PDF file", &[".pdf"], &[b"%PDF-?.?"], Other("save its text first")),
    foreign("a blob already", &[".frost"], &[&frostrie::format::MAGIC], Other("use `frostrie merge` or `frostrie list`")),
    foreign("compressed with Hadoop's Snappy", &[".snappy"], &[], REWRITE),
    foreign("compressed with Hadoop's LZ4", &[".lz4"], &[], REWRITE),
    foreign("compressed with zlib", &[".deflate", ".zz"], &[], Pipe("pigz -dc")),
    foreign("compressed with Brotli", &[".br"], &[], Pipe("brotli -dc")),
    foreign("an ORC file", &[".orc"], &[], EXPORT),
];

impl Foreign {
    /// The format of the file `name`, which starts with `head`, if that is one that is not read.
    fn of(name: &str, head: &[u8]) -> Option<&'static Self> {
        let is_tar = head.get(257..262) == Some(b"ustar") && head[..257].contains(&0);
        if is_tar { Some(&TAR) } else { FOREIGN.iter().find(|format| format.fits(name, head)) }
    }

    fn fits(&self, name: &str, head: &[u8]) -> bool {
        let starts_head = |start: &&[u8]| {
            head.len() >= start.len() && start.iter().zip(head).all(|(a, b)| a == b || *a == b'?')
        };
        // `hosts.br` may well be a list from Brazil.
        let is_text = !head.contains(&0) && first_bad_byte(head).is_none();
        self.starts.iter().any(starts_head)
            || self.starts.is_empty() && is_named(name, self.extensions) && !is_text
    }

    fn message(&self) -> String {
        let description = self.description;
        match self.cure {
            Pipe(command) => format!(
                "this is {description}, which is not read; run `{command} FILE`, and pipe its \
                 output to `-`"
            ),
            Other(cure) => format!("this is {description}; {cure}"),
        }
    }
}

impl Packing {
    fn of(head: &[u8]) -> Self {
        match head {
            [0x1F, 0x8B, 8, ..] => Self::Gzip,
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Self::Zip,
            _ => Self::Plain,
        }
    }
}

/// How `source` is packed. It fails for a file that cannot be unpacked here.
pub fn packing_of(source: &mut Source<'_>, options: &TextOptions) -> Result<Packing> {
    // Exact keys may start with any bytes, so for them the file's name must agree with its start.
    let is_exact = options.exact_end().is_some();
    let head = if is_exact { source.peek(|head| !head.is_empty()) } else { source.start() }?;
    let name = &source.name;
    if is_named(name, TAR.extensions) {
        bail!("{name}: {}", TAR.message());
    }
    let packing = Packing::of(&head);
    let extension = match (&packing, Foreign::of(name, &head)) {
        (Packing::Gzip, _) => ".gz",
        (Packing::Zip, _) => ".zip",
        (Packing::Plain, None) => return Ok(packing),
        (Packing::Plain, Some(format)) if !is_exact || is_named(name, format.extensions) => {
            bail!("{name}: {}", format.message())
        }
        (Packing::Plain, Some(Foreign { description, .. })) => {
            note(name, format_args!("taken byte for byte, though it may be {description}"));
            return Ok(packing);
        }
    };
    if !is_exact || name.to_ascii_lowercase().ends_with(extension) {
        return Ok(packing);
    }
    let remark =
        format_args!("taken byte for byte; if it is packed, let its name end in {extension}");
    note(name, remark);
    Ok(Packing::Plain)
}

/// For a command that takes the bytes of the file `name` as they are: gives a note if `head`, their
/// start, is packed or is not in UTF-8, so that finding nothing in it proves nothing.
pub fn note_if_not_text(name: &str, head: &[u8]) {
    let pipe = |command: &str| format!("for its text, pipe it through `{command}`");
    let decode = |encoding: &str| pipe(&format!("iconv -f {encoding} -t UTF-8"));
    let is_marked_utf16 = Encoding::for_bom(head).is_some_and(|(encoding, _)| encoding != UTF_8);
    let (description, cure) = match (Packing::of(head), Foreign::of(name, head)) {
        (Packing::Gzip, _) => ("gzip".into(), pipe("gzip -dc")),
        (Packing::Zip, _) => ("a zip file".into(), "for its text, use `unzip -p FILE`".into()),
        (_, Some(Foreign { description, cure: Pipe(command), .. })) => {
            (description.to_string(), pipe(command))
        }
        (_, Some(format)) => (format.description.into(), "take its text out first".into()),
        _ if is_utf32(head) => ("UTF-32".into(), decode("UTF-32")),
        _ if is_marked_utf16 => ("UTF-16".into(), decode("UTF-16")),
        _ => match unmarked_utf16(head).or_else(|| utf16_of_latin_text(head)) {
            Some(encoding) => (encoding.name().into(), decode(encoding.name())),
            None if is_binary(head) => ("binary data".into(), "unpack it if it is packed".into()),
            None if first_bad_byte(head).is_some() => {
                let guess = guess_encoding(head).name();
                (format!("not UTF-8, but perhaps {guess}"), decode(guess))
            }
            None => return,
        },
    };
    note(name, format_args!("this is {description}, and is scanned as bytes; {cure}"));
}

/// UTF-16 with no line end to show it, but with a zero for nearly every other byte.
fn utf16_of_latin_text(head: &[u8]) -> Option<&'static Encoding> {
    let units = head.as_chunks::<2>().0;
    let mostly_zero = |index: usize| {
        let is_narrow = |unit: &&[u8; 2]| unit[index] == 0 && unit[1 - index] != 0;
        units.len() > 1 && 2 * units.iter().filter(is_narrow).count() > units.len()
    };
    [encoding_rs::UTF_16BE, encoding_rs::UTF_16LE]
        .get((0..2).find(|&index| mostly_zero(index))?)
        .copied()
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

/// Whether `head` is text in no encoding.
fn is_binary(head: &[u8]) -> bool {
    // Some tables have the codes 1, 30 and 31 between their fields.
    let controls = head.iter().filter(|byte| matches!(byte, 2..=8 | 14..=26 | 28 | 29)).count();
    controls > 1 + head.len() / 50 && first_bad_byte(head).is_some()
}

/// Fails if `head`, the start of a decoded file, is binary data.
pub(super) fn refuse_binary(name: &str, head: &[u8]) -> Result<()> {
    if is_binary(head) {
        bail!(
            "{name}: this is binary data, not text; if it is compressed or in a program's own \
             format, unpack it or export it as text first"
        );
    }
    Ok(())
}
