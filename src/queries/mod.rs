//! Each query as one plain function, so that a program links the walker and does not compile it.

pub mod compiled;
pub mod storage;
