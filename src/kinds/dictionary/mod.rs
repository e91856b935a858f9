//! Sets and maps: the trie, and a table of values in key order. [`open`] has the type, and each
//! other file adds one group of its methods.

pub mod cursor;
#[cfg(feature = "alloc")]
pub mod edges;
mod ids;
#[cfg(feature = "alloc")]
pub mod iter;
mod lookup;
pub mod open;
pub mod scan;
#[cfg(feature = "alloc")]
pub mod search;
#[cfg(feature = "alloc")]
pub mod suggest;
#[cfg(feature = "alloc")]
mod top;
