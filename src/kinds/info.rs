//! What a blob is, told from its header alone.

use crate::bytes::container::{Container, Raw};
use crate::format::constants::tag;
use crate::format::error::{Error, attempt};
use crate::format::kind::Kind;
use core::fmt;

/// The header of a blob of any kind.
///
/// ```
/// # let blob = frostrie_encoder::SetBuilder::new().finish()?;
/// let info = frostrie::Info::new(&blob)?;
/// assert_eq!(info.kind(), frostrie::Kind::Set);
/// assert!(info.sections().any(|(name, _bytes)| name == "louds"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Info<'a>(Container<'a>);

impl<'a> Info<'a> {
    /// Reads the header, in constant time.
    pub const fn new(blob: &'a [u8]) -> Result<Self, Error> {
        Ok(Self(attempt!(Container::open(Raw::bytes(blob)))))
    }

    /// What the blob holds.
    pub const fn kind(&self) -> Kind {
        self.0.kind
    }

    /// The blob's format version.
    pub const fn version(&self) -> u8 {
        self.0.version()
    }

    /// The name and size in bytes of each section. One that is newer than this reader is
    /// named `unknown`.
    pub fn sections(&self) -> impl Iterator<Item = (&'static str, usize)> + use<'a> {
        let mut table = self.0.table();
        core::iter::from_fn(move || table.next()).map(|(tag, fields)| {
            let name = tag::NAMES.get(usize::from(tag));
            (*name.unwrap_or(&"unknown"), fields.remaining())
        })
    }

    /// Checks the checksum alone, in one pass. That catches accidents; the readers' `verify`
    /// methods check the structure as well.
    pub fn verify_checksum(&self) -> Result<(), Error> {
        self.0.raw.verify_checksum()
    }
}

impl fmt::Debug for Info<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Info").field("kind", &self.kind()).finish_non_exhaustive()
    }
}
