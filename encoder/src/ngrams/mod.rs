//! N-grams: [`builder`] sorts the rows, and a [`writer`] lays them out as [`levels`] or [`packed`].

pub mod builder;
mod levels;
mod packed;
mod writer;
