//! What a map holds beside its keys.

pub mod edits;
pub mod peaks;
pub mod values;
