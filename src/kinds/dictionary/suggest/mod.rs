//! The best entries near a word.
//!
//! A search finds the near keys in *groups*, each of which ranks before all later ones. It looks for
//! a group only when the earlier ones have run out. Within a group, the highest value comes first.

mod best;
mod groups;
mod lenient;
mod seen;
pub mod word;
