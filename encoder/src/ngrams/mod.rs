//! N-grams: [`builder`] sorts the rows, and a [`writer`] lays them out as [`levels`] or [`packed`].
//! [`pairs`] tells whether levels are worth [`ranks`].

pub mod builder;
pub mod keys;
mod labels;
pub mod levels;
mod packed;
pub mod pairs;
mod ranks;
pub mod vocabulary;
pub mod writer;
