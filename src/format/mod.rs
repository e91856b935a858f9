//! What the reader and `frostrie-encoder` agree on. `docs/format.md` explains it. Programs have no
//! use for this module, and it is not part of the stable API.

pub(crate) mod checksum;
pub mod coded;
pub(crate) mod constants;
pub(crate) mod error;
pub mod float;
pub(crate) mod kind;
pub mod model;

pub use checksum::Checksum;
pub use constants::*;
