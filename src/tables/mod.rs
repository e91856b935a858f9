//! What a map holds beside its keys.

pub mod coded;
pub mod edits;
pub mod pairs;
pub mod peaks;
pub mod values;
