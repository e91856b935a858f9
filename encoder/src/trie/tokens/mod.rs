//! The frequent strings in which runs are spelt: [`learn`] finds them, a [`speller`] uses them,
//! and their bytes lie in a [`pool`].

pub mod learn;
pub mod pool;
pub mod speller;
