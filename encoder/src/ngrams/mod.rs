//! N-grams: [`builder`] sorts the rows, and a [`writer`] lays them out as [`levels`] or [`packed`].
//! [`pairs`] tells whether levels are worth [`ranks`].

pub mod builder;
mod keys;
mod levels;
mod packed;
mod pairs;
mod ranks;
mod vocabulary;
mod writer;
