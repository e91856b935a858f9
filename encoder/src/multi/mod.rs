//! Multimaps: each value becomes an [`edit`](crate::edit) of its key, and each key gets one of the [`lists`].

pub mod builder;
mod lists;
