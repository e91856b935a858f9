//! The kinds of blob.

use core::fmt;

/// What a blob holds, and so which type opens it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A [`Set`](crate::Set).
    Set = 1,
    /// A [`Map`](crate::Map).
    Map = 2,
    /// A [`BytesMap`](crate::BytesMap).
    BytesMap = 3,
    /// A [`TextMap`](crate::TextMap).
    TextMap = 4,
    /// A [`SuffixMap`](crate::SuffixMap).
    SuffixMap = 5,
    /// [`Rules`](crate::Rules).
    Rules = 6,
    /// [`Ngrams`](crate::Ngrams).
    Ngrams = 7,
    /// A [`MultiMap`](crate::MultiMap).
    MultiMap = 8,
    /// A [`FloatMap`](crate::FloatMap).
    FloatMap = 9,
    /// A [`CompressedMap`](crate::CompressedMap) to any bytes.
    CompressedBytesMap = 10,
    /// A [`CompressedMap`](crate::CompressedMap) to text.
    CompressedTextMap = 11,
    /// A [`LanguageModel`](crate::LanguageModel).
    LanguageModel = 12,
}

impl Kind {
    pub(crate) const fn from_code(code: u8) -> Option<Self> {
        Some(match code {
            1 => Self::Set,
            2 => Self::Map,
            3 => Self::BytesMap,
            4 => Self::TextMap,
            5 => Self::SuffixMap,
            6 => Self::Rules,
            7 => Self::Ngrams,
            8 => Self::MultiMap,
            9 => Self::FloatMap,
            10 => Self::CompressedBytesMap,
            11 => Self::CompressedTextMap,
            12 => Self::LanguageModel,
            _ => return None,
        })
    }

    /// Whether it is a map of numbers, which has peaks to rank them.
    #[doc(hidden)]
    pub const fn is_ranked(self) -> bool {
        matches!(self, Self::Map | Self::FloatMap)
    }

    /// The kind that holds the same entries without compressing them.
    #[doc(hidden)]
    #[must_use]
    pub const fn uncompressed(self) -> Self {
        match self {
            Self::CompressedBytesMap => Self::BytesMap,
            Self::CompressedTextMap => Self::TextMap,
            kind => kind,
        }
    }

    /// Whether it is a set, a map or a multimap, which a [`Lexicon`](crate::Lexicon) opens.
    #[doc(hidden)]
    pub const fn is_dictionary(self) -> bool {
        self.bit() & Self::DICTIONARIES != 0
    }

    pub(crate) const DICTIONARIES: u32 = Self::Set.bit()
        | Self::Map.bit()
        | Self::BytesMap.bit()
        | Self::TextMap.bit()
        | Self::MultiMap.bit()
        | Self::FloatMap.bit()
        | Self::COMPRESSED_MAPS;

    pub(crate) const COMPRESSED_MAPS: u32 =
        Self::CompressedBytesMap.bit() | Self::CompressedTextMap.bit();

    /// This kind as a member of a set of kinds.
    pub(crate) const fn bit(self) -> u32 {
        1 << self as u32
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Set => "set",
            Self::Map => "map",
            Self::BytesMap => "bytes-map",
            Self::TextMap => "text-map",
            Self::SuffixMap => "suffix-map",
            Self::Rules => "rules",
            Self::Ngrams => "ngrams",
            Self::MultiMap => "multi-map",
            Self::FloatMap => "float-map",
            Self::CompressedBytesMap => "compressed-bytes-map",
            Self::CompressedTextMap => "compressed-text-map",
            Self::LanguageModel => "language-model",
        })
    }
}
