//! Each reader as the bytes of its blob. Reading one back checks the checksum.

use super::compressed_map::CompressedMap;
use super::dictionary::open::Dictionary;
use super::info::Info;
use super::lexicon::Lexicon;
use super::model::reader::LanguageModel;
use super::multi_map::MultiMap;
use super::ngrams::reader::Ngrams;
use super::rules::Rules;
use super::suffix_map::SuffixMap;
use super::value::ValueType;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

macro_rules! as_blob {
    ($([$($generics:tt)*] $reader:ty = $open:expr;)*) => {$(
        impl<D: AsRef<[u8]>, $($generics)*> Serialize for $reader {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_bytes(self.as_bytes())
            }
        }

        /// `D` is `Vec<u8>`, `Box<[u8]>` or `Cow<[u8]>`, or `&[u8]` if the format can lend bytes.
        impl<'de, D, $($generics)*> Deserialize<'de> for $reader
        where
            D: AsRef<[u8]> + serde_bytes::Deserialize<'de>,
        {
            fn deserialize<S: Deserializer<'de>>(deserializer: S) -> Result<Self, S::Error> {
                let data: D = serde_bytes::deserialize(deserializer)?;
                let checked = Info::new(data.as_ref()).and_then(|info| info.verify_checksum());
                checked.and_then(|()| $open(data)).map_err(S::Error::custom)
            }
        }
    )*};
}

as_blob! {
    [V: ValueType + ?Sized] Dictionary<D, V> = Dictionary::new;
    [V: ValueType + ?Sized] Dictionary<D, V, str> = |data| Dictionary::new(data)?.text();
    [V: ValueType + ?Sized] SuffixMap<D, V> = SuffixMap::new;
    [] MultiMap<D> = MultiMap::new;
    [] MultiMap<D, str> = |data| MultiMap::new(data)?.text();
    [] CompressedMap<D> = CompressedMap::new;
    [] CompressedMap<D, str> = |data| CompressedMap::new(data)?.text();
    [] Lexicon<D> = Lexicon::new;
    [] Lexicon<D, str> = |data| Lexicon::new(data)?.text();
    [] Rules<D> = Rules::new;
    [] Ngrams<D> = Ngrams::new;
    [] Ngrams<D, str> = |data| Ngrams::new(data)?.text();
    [] LanguageModel<D> = LanguageModel::new;
    [] LanguageModel<D, str> = |data| LanguageModel::new(data)?.text();
}
