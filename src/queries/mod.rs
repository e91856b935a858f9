//! Each query as one plain function, so that a program links the walker and does not compile it.

mod coded;
pub mod compiled;
pub mod copies;
#[cfg(feature = "alloc")]
pub mod near;
pub mod storage;
