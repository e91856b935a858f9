//! What the searches need to know of Unicode. Nothing here knows of tries, and a program links only
//! the tables of the searches that it calls.

#[cfg(feature = "alloc")]
pub mod case;
pub mod chars;
#[cfg(feature = "fold")]
pub mod folding;
mod roles;
mod rows;
mod tables;
pub mod word_edges;
