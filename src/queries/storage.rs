//! What can hold a blob.

use super::compiled::Queries;
use crate::bytes::base64::Text;
use crate::bytes::container::Raw;

/// Something that holds a blob: any `AsRef<[u8]>`, or [`Base64`] text.
///
/// The trait is sealed.
pub trait Storage {
    #[doc(hidden)]
    type Source<'a>: Queries
    where
        Self: 'a;
    #[doc(hidden)]
    fn source(&self) -> Self::Source<'_>;
    #[doc(hidden)]
    fn raw(&self) -> Raw<'_>;
}

impl<T: AsRef<[u8]>> Storage for T {
    type Source<'a>
        = &'a [u8]
    where
        T: 'a;

    fn source(&self) -> &[u8] {
        self.as_ref()
    }

    fn raw(&self) -> Raw<'_> {
        Raw::bytes(self.as_ref())
    }
}

/// Base64 text that holds a blob. See [`Set::from_base64`](crate::Set::from_base64).
#[derive(Clone, Copy, Debug)]
pub struct Base64<T>(pub(crate) T);

impl<T: AsRef<[u8]>> Storage for Base64<T> {
    type Source<'a>
        = Text<'a>
    where
        T: 'a;

    fn source(&self) -> Text<'_> {
        Text::new(self.0.as_ref())
    }

    fn raw(&self) -> Raw<'_> {
        Raw::text(self.0.as_ref())
    }
}
