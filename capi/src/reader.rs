//! Opening a blob, and what its header tells.

use crate::arguments::bytes;
use crate::room::{Room, open, opened};
use crate::status::{Result, Status, guarded};
use core::ffi::c_void;
use frostrie::{AnyDictionary, Kind as Of, MultiMap, SuffixMap};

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
}

/// An open blob.
#[repr(C)]
pub struct Reader {
    seal: u64,
    room: [usize; 256],
}

pub type Keys = AnyDictionary<&'static [u8]>;

/// Whether opening also finds the tables of values. In firmware each query of a value finds them
/// anew, so that a program that has no such query links none of that code.
const IS_EAGER: bool = cfg!(not(target_os = "none"));

pub struct Opened {
    kind: Of,
    keys: Keys,
    #[cfg(not(target_os = "none"))]
    multi_map: Option<MultiMap<&'static [u8]>>,
}

impl Room for Reader {
    type Holds = Opened;
    const SEAL: u64 = 0xF5F5_F5F5;
}

impl Opened {
    fn blob(&self) -> &'static [u8] {
        self.keys.clone().into_inner()
    }

    #[inline(always)]
    fn new(blob: &'static [u8]) -> Result<Self> {
        let (mut keys, kind) = Keys::keys_of(blob)?;
        if IS_EAGER && has_value_table(kind) {
            keys = keys.with_values()?;
        }
        Ok(Self {
            kind,
            keys,
            #[cfg(not(target_os = "none"))]
            multi_map: (kind == Of::MultiMap).then(|| MultiMap::from_slice(blob)).transpose()?,
        })
    }
}

fn has_value_table(kind: Of) -> bool {
    matches!(kind, Of::Map | Of::FloatMap | Of::BytesMap | Of::TextMap)
}

/// The keys, for a query that reads no value.
#[inline(always)]
pub unsafe fn keys_of<'a>(reader: *const Reader) -> Result<&'a Keys> {
    match opened(reader)? {
        Opened { kind: Of::SuffixMap | Of::Rules | Of::Ngrams, .. } => {
            Err(Status::FrostrieWrongKind)
        }
        Opened { keys, .. } => Ok(keys),
    }
}

/// Runs a query that reads values, as [`guarded`] does.
#[inline(always)]
pub unsafe fn with_entries(reader: *const Reader, query: impl FnOnce(&Keys) -> Result) -> Status {
    guarded(|| {
        let (keys, kind) = (keys_of(reader)?, opened(reader)?.kind);
        let keys = if !IS_EAGER && has_value_table(kind) { &keys.with_values()? } else { keys };
        query(keys)
    })
}

pub unsafe fn with_multi_map(
    reader: *const Reader,
    query: impl FnOnce(&MultiMap<&'static [u8]>) -> Result,
) -> Status {
    guarded(|| {
        let opened = opened(reader)?;
        #[cfg(not(target_os = "none"))]
        return query(opened.multi_map.as_ref().ok_or(Status::FrostrieWrongKind)?);
        #[cfg(target_os = "none")]
        query(&MultiMap::new(opened.blob())?)
    })
}

/// Opens a blob of any kind in constant time. It checks the header, and does not read the rest.
///
/// A set, a map or a multimap is then ready for queries. On rules, suffix maps and n-grams, only
/// frostrie_kind_of and frostrie_verify work. Their queries have structs of their own, so that a
/// program pays only for the kinds that it uses.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_open(
    reader: *mut Reader,
    blob: *const c_void,
    blob_len: usize,
) -> Status {
    guarded(|| open(reader, || Opened::new(bytes(blob, blob_len)?)))
}

/// Runs `check` in a frame of its own, so that no kind needs the stack of the largest.
#[inline(never)]
fn apart<T>(check: impl FnOnce() -> T) -> T {
    check()
}

/// Checks the checksum and the whole structure, in linear time. Call it once on a blob from
/// elsewhere. It borrows about 40 bytes of heap for each edge of the trie. Where there is no heap,
/// it leaves out the search for cycles and the recount of the keys.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_verify(reader: *const Reader) -> Status {
    guarded(|| {
        let opened = opened(reader)?;
        let blob = opened.blob();
        Ok(match opened.kind {
            Of::MultiMap => apart(|| MultiMap::from_slice(blob)?.verify()),
            Of::Ngrams => apart(|| frostrie::Ngrams::from_slice(blob)?.verify()),
            Of::Rules => apart(|| frostrie::Rules::from_slice(blob)?.verify()),
            Of::SuffixMap => apart(|| SuffixMap::<_, frostrie::Value>::from_slice(blob)?.verify()),
            _ => apart(|| Keys::from_slice(blob)?.verify()),
        }?)
    })
}

/// What the blob holds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_kind_of(reader: *const Reader) -> Kind {
    match opened(reader).map(|opened| opened.kind) {
        Ok(Of::Set) => Kind::FrostrieKindSet,
        Ok(Of::Map) => Kind::FrostrieKindMap,
        Ok(Of::BytesMap) => Kind::FrostrieKindBytesMap,
        Ok(Of::TextMap) => Kind::FrostrieKindTextMap,
        Ok(Of::SuffixMap) => Kind::FrostrieKindSuffixMap,
        Ok(Of::Rules) => Kind::FrostrieKindRules,
        Ok(Of::Ngrams) => Kind::FrostrieKindNgrams,
        Ok(Of::MultiMap) => Kind::FrostrieKindMultiMap,
        Ok(Of::FloatMap) => Kind::FrostrieKindFloatMap,
        _ => Kind::FrostrieKindNone,
    }
}

/// The number of keys. It is 0 on any failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_len(reader: *const Reader) -> usize {
    keys_of(reader).map_or(0, Keys::len)
}

/// The bytes in the longest key, so a buffer of this size holds any. It is 0 on any failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_max_key_len(reader: *const Reader) -> usize {
    keys_of(reader).map_or(0, Keys::max_key_len)
}
