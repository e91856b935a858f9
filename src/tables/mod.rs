//! What a map holds beside its keys, in the order of their ids.

pub mod peaks;
pub mod values;
