//! Loads that cannot leave the blob, from bytes or from base64 text, and the blob's sections.

pub mod base64;
pub mod container;
pub mod source;
