//! Multimaps: each value becomes an [`edit`] of its key, and each key gets one of the [`lists`].

pub mod builder;
mod edit;
mod lists;
