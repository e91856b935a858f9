//! The tables beside the edges. Each knows its own bytes, and nothing of the others.

pub mod alphabet;
pub mod counts;
pub mod rows;
pub mod runs;
