//! The types of keys.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};

/// How a reader gives its keys: as `[u8]`, or as `str` after
/// [`Dictionary::text`](crate::Dictionary::text).
///
/// The trait is sealed.
pub trait KeyType: AsRef<[u8]> + 'static {
    /// A key that is not borrowed: `Vec<u8>` or `String`.
    #[cfg(feature = "alloc")]
    type Owned;

    #[doc(hidden)]
    fn lend(key: &[u8], _: Sealed) -> &Self;
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    fn own(key: Vec<u8>) -> Self::Owned;
}

pub struct Sealed;

impl KeyType for [u8] {
    #[cfg(feature = "alloc")]
    type Owned = Vec<u8>;

    fn lend(key: &[u8], _: Sealed) -> &[u8] {
        key
    }

    #[cfg(feature = "alloc")]
    fn own(key: Vec<u8>) -> Vec<u8> {
        key
    }
}

/// Only a damaged blob has a key that is not UTF-8 here. That key comes out empty.
impl KeyType for str {
    #[cfg(feature = "alloc")]
    type Owned = String;

    fn lend(key: &[u8], _: Sealed) -> &str {
        core::str::from_utf8(key).unwrap_or_default()
    }

    #[cfg(feature = "alloc")]
    fn own(key: Vec<u8>) -> String {
        String::from_utf8(key).unwrap_or_default()
    }
}
