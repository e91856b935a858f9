//! Opening a blob, and what its header tells.

use crate::arguments::bytes;
use crate::room::{Room, open, opened};
use crate::status::{Result, Status, guarded};
use core::ffi::c_void;
use frostrie::{Kind as Of, SuffixMap};

/// What a blob holds. A later release may add others.
#[repr(i32)]
pub enum Kind {
    /// The reader is null or not open.
    FrostrieKindNone = 0,
    FrostrieKindSet = 1,
    FrostrieKindMap = 2,
    FrostrieKindBytesMap = 3,
    FrostrieKindTextMap = 4,
    FrostrieKindSuffixMap = 5,
    FrostrieKindRules = 6,
    FrostrieKindNgrams = 7,
    FrostrieKindMultiMap = 8,
    FrostrieKindFloatMap = 9,
    FrostrieKindCompressedBytesMap = 10,
    FrostrieKindCompressedTextMap = 11,
    FrostrieKindLanguageModel = 12,
}

/// An open blob.
#[repr(C)]
pub struct Reader {
    seal: u64,
    room: [usize; 256],
}

pub type Lexicon = frostrie::Lexicon<&'static [u8]>;

/// Whether opening also finds the tables of values. In firmware each query of a value finds them
/// anew, so that a program that has no such query links none of that code.
const IS_EAGER: bool = cfg!(not(target_os = "none"));

/// A blob that is no set or map is held too, though only its kind and its bytes are of use.
impl Room for Reader {
    type Holds = Lexicon;
    const SEAL: u64 = 0xF5F5_F5F5;
}

#[inline(always)]
fn open_any(blob: &'static [u8]) -> Result<Lexicon> {
    if IS_EAGER {
        match Lexicon::from_slice(blob) {
            Err(frostrie::Error::WrongKind(_)) => {}
            lexicon => return Ok(lexicon?),
        }
    }
    Ok(Lexicon::keys_of(blob)?)
}

/// The keys, for a query that reads no value.
#[inline(always)]
pub unsafe fn keys_of<'a>(reader: *const Reader) -> Result<&'a Lexicon> {
    let lexicon = opened(reader)?;
    if lexicon.kind().is_dictionary() { Ok(lexicon) } else { Err(Status::FrostrieWrongKind) }
}

/// Runs a query that reads values, as [`guarded`] does.
#[inline(always)]
pub unsafe fn with_entries(
    reader: *const Reader,
    query: impl FnOnce(&Lexicon) -> Result,
) -> Status {
    guarded(|| {
        let keys = keys_of(reader)?;
        let reopened;
        query(if IS_EAGER || keys.kind() == Of::Set {
            keys
        } else {
            reopened = Lexicon::from_slice(blob_of(keys))?;
            &reopened
        })
    })
}

fn blob_of(lexicon: &Lexicon) -> &'static [u8] {
    lexicon.clone().into_inner()
}

/// Opens a blob of any kind in constant time. It checks the header, and does not read the rest.
///
/// A set, a map or a multimap is then ready for queries. On rules, suffix maps, n-grams and language
/// models, only frostrie_kind_of and frostrie_verify work. Their queries have structs of their own,
/// so that a program pays only for the kinds that it uses.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_open(
    reader: *mut Reader,
    blob: *const c_void,
    blob_len: usize,
) -> Status {
    guarded(|| open(reader, || open_any(bytes(blob, blob_len)?)))
}

/// Runs `check` in a frame of its own, so that no kind needs the stack of the largest.
#[inline(never)]
fn apart<T>(check: impl FnOnce() -> T) -> T {
    check()
}

/// Checks the checksum and the whole structure, in linear time. Call it once on a blob from
/// elsewhere. It borrows about 40 bytes of heap for each edge of the trie. Where there is no heap,
/// it leaves out the search for cycles and the recount of the keys. There a language model gives
/// FROSTRIE_WRONG_KIND, so that other firmware carries none of its code: use frostrie_model_verify.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_verify(reader: *const Reader) -> Status {
    guarded(|| {
        let opened = opened(reader)?;
        let blob = blob_of(opened);
        Ok(match opened.kind() {
            Of::Ngrams => apart(|| frostrie::Ngrams::from_slice(blob)?.verify()),
            #[cfg(not(target_os = "none"))]
            Of::LanguageModel => apart(|| frostrie::LanguageModel::from_slice(blob)?.verify()),
            Of::Rules => apart(|| frostrie::Rules::from_slice(blob)?.verify()),
            Of::SuffixMap => apart(|| SuffixMap::<_, frostrie::Value>::from_slice(blob)?.verify()),
            _ => apart(|| Lexicon::from_slice(blob)?.verify()),
        }?)
    })
}

/// What the blob holds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_kind_of(reader: *const Reader) -> Kind {
    match opened(reader).map(Lexicon::kind) {
        Ok(Of::Set) => Kind::FrostrieKindSet,
        Ok(Of::Map) => Kind::FrostrieKindMap,
        Ok(Of::BytesMap) => Kind::FrostrieKindBytesMap,
        Ok(Of::TextMap) => Kind::FrostrieKindTextMap,
        Ok(Of::SuffixMap) => Kind::FrostrieKindSuffixMap,
        Ok(Of::Rules) => Kind::FrostrieKindRules,
        Ok(Of::Ngrams) => Kind::FrostrieKindNgrams,
        Ok(Of::MultiMap) => Kind::FrostrieKindMultiMap,
        Ok(Of::FloatMap) => Kind::FrostrieKindFloatMap,
        Ok(Of::CompressedBytesMap) => Kind::FrostrieKindCompressedBytesMap,
        Ok(Of::CompressedTextMap) => Kind::FrostrieKindCompressedTextMap,
        Ok(Of::LanguageModel) => Kind::FrostrieKindLanguageModel,
        _ => Kind::FrostrieKindNone,
    }
}

/// The number of keys. It is 0 on any failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_len(reader: *const Reader) -> usize {
    keys_of(reader).map_or(0, |keys| keys.len())
}

/// The bytes in the longest key, so a buffer of this size holds any. It is 0 on any failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_max_key_len(reader: *const Reader) -> usize {
    keys_of(reader).map_or(0, |keys| keys.max_key_len())
}
