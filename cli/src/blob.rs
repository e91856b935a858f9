//! Opening a blob: a mapped file, standard input, or base64 text.

use crate::lexicon::Lexicon;
use anyhow::{Context, Result, anyhow, ensure};
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use base64::{Engine, alphabet};
use frostrie::{Error, Info, Kind, LanguageModel, Ngrams, Rules, SuffixMap, Value, format};
use memmap2::Mmap;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// Up to this size a blob's checksum is checked whenever it is opened. A larger one opens at once,
/// and only the pages that a query needs are read.
const ALWAYS_CHECKED: usize = 8 << 20;

/// How the magic bytes start in base64.
const BASE64_MAGIC: &[u8] = b"9WZyb";

const NOT_BASE64: &str =
    "the base64 text is cut short or damaged; write it again with `frostrie export --as base64`";

pub const BASE64: GeneralPurpose = GeneralPurpose::new(
    &alphabet::URL_SAFE,
    GeneralPurposeConfig::new()
        .with_encode_padding(false)
        .with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

type Data = Box<dyn AsRef<[u8]>>;

pub struct Blob {
    pub name: String,
    pub kind: Kind,
    data: Data,
}

/// A blob, opened as what it is.
#[allow(clippy::large_enum_variant, reason = "a command has one")]
pub enum Reader<'a> {
    Dictionary(Lexicon<'a>),
    SuffixMap(SuffixMap<&'a [u8], Value<'static>>),
    Rules(Rules<&'a [u8]>),
    Ngrams(Ngrams<&'a [u8]>),
    Model(LanguageModel<&'a [u8]>),
}

#[allow(unsafe_code)]
#[cfg_attr(not(unix), allow(unused_variables))]
fn map(file: &File, is_sparse: bool) -> io::Result<Mmap> {
    // SAFETY: the map is only read, by code that is sound for any bytes. No program can keep
    // another from changing a mapped file; docs/guarantees.md says what then happens.
    let map = unsafe { Mmap::map(file) }?;
    #[cfg(unix)]
    if is_sparse && map.len() > ALWAYS_CHECKED {
        _ = map.advise(memmap2::Advice::Random);
    }
    Ok(map)
}

/// Reads a stream to its end, unless its start shows that it is no blob.
fn read(mut stream: impl Read) -> Result<Data> {
    let mut bytes = Vec::new();
    stream.by_ref().take(16).read_to_end(&mut bytes)?;
    if bytes.starts_with(&format::MAGIC) || base64_text(&bytes).is_some() {
        stream.read_to_end(&mut bytes)?;
    }
    Ok(Box::new(bytes))
}

fn base64_text(bytes: &[u8]) -> Option<&[u8]> {
    let text = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes).trim_ascii_start();
    text.starts_with(BASE64_MAGIC).then_some(text)
}

fn load(path: &Path, is_sparse: bool) -> Result<(Data, Kind)> {
    let mut data = if path == "-" {
        crate::input::claim_stdin()?;
        read(io::stdin())?
    } else {
        let file = File::open(path).map_err(crate::input::cannot_open)?;
        map(&file, is_sparse).map_or_else(|_| read(file), |map| Ok(Box::new(map)))?
    };
    if let Some(text) = base64_text((*data).as_ref()) {
        let text = Vec::from_iter(text.iter().filter_map(|&char| match char {
            b'+' => Some(b'-'),
            b'/' => Some(b'_'),
            _ => Some(char).filter(|char| !char.is_ascii_whitespace()),
        }));
        data = Box::new(BASE64.decode(text).map_err(|_| anyhow!(NOT_BASE64))?);
    }
    let bytes = (*data).as_ref();
    ensure!(
        !bytes.starts_with(b"\x1F\x8B"),
        "not a frostrie blob, but gzip; if it holds one, unpack it first"
    );
    let info = Info::new(bytes)?;
    if bytes.len() <= ALWAYS_CHECKED {
        info.verify_checksum()?;
    }
    let kind = info.kind();
    Ok((data, kind))
}

impl Blob {
    pub fn open(path: &Path) -> Result<Self> {
        Self::open_for(path, false)
    }

    /// Opens a blob. If its use `is_sparse`, the system is told not to read ahead.
    pub fn open_for(path: &Path, is_sparse: bool) -> Result<Self> {
        let name = crate::input::name_of(path);
        let (data, kind) = load(path, is_sparse).context(name.clone())?;
        Ok(Self { name, kind, data })
    }

    /// Opens a blob and checks all of it, as befits one whose entries are to be copied.
    pub fn open_verified(path: &Path) -> Result<Self> {
        let blob = Self::open(path)?;
        blob.named(match blob.reader()? {
            Reader::Dictionary(reader) => reader.verify(),
            Reader::SuffixMap(reader) => reader.verify(),
            Reader::Rules(reader) => reader.verify(),
            Reader::Ngrams(reader) => reader.verify(),
            Reader::Model(reader) => reader.verify(),
        })?;
        Ok(blob)
    }

    pub fn bytes(&self) -> &[u8] {
        (*self.data).as_ref()
    }

    /// Adds the blob's name to an error, and the command to use if this one is wrong for it.
    pub fn named<T>(&self, result: Result<T, Error>) -> Result<T> {
        result.map_err(|error| {
            let cure = match error {
                Error::WrongKind(Kind::Rules) => "; query it with `frostrie rules apply`",
                Error::WrongKind(Kind::Ngrams) => "; query it with `frostrie ngrams count`",
                Error::WrongKind(Kind::LanguageModel) => "; query it with `frostrie lm score`",
                Error::WrongKind(_) => "; query it with `frostrie get`",
                _ => "",
            };
            anyhow!("{}: {error}{cure}", self.name)
        })
    }

    pub fn dictionary(&self) -> Result<Lexicon<'_>> {
        self.named(Lexicon::new(self.bytes()))
    }

    pub fn reader(&self) -> Result<Reader<'_>> {
        let bytes = self.bytes();
        self.named(match self.kind {
            Kind::SuffixMap => SuffixMap::new(bytes).map(Reader::SuffixMap),
            Kind::Rules => Rules::new(bytes).map(Reader::Rules),
            Kind::Ngrams => Ngrams::new(bytes).map(Reader::Ngrams),
            Kind::LanguageModel => LanguageModel::new(bytes).map(Reader::Model),
            _ => Lexicon::new(bytes).map(Reader::Dictionary),
        })
    }
}
