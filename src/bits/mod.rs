//! Bit strings and packed integers. Bit `i` of a string is bit `i % 8` of its byte `i / 8`.

pub mod directory;
pub mod ends;
pub mod groups;
pub mod ints;
pub mod lists;
pub mod prefix_code;
pub mod search;
pub mod words;
