//! The one trie under every kind of blob.
//!
//! It is a minimal acyclic graph. Its edges lie in level order along a spanning forest, and a node
//! is known by the position of its first edge. Position 0 is a placeholder that stands for the
//! node with no edges. An edge has a label, perhaps a run of further bytes, a final bit (a key
//! ends with it) and a target: a tree edge finds that by rank and select, and a link spells it out.
//!
//! [`layout`] finds the [`sections`] in a blob, and [`steps`] moves from node to node. Each other
//! file makes one kind of query out of those steps; [`lookup`] is the one to read first.

pub mod batch;
pub mod ids;
pub mod indices;
pub mod labels;
pub mod layout;
pub mod lookup;
#[cfg(feature = "alloc")]
pub mod near;
pub mod places;
#[cfg(feature = "alloc")]
pub mod reversed;
pub mod sections;
pub mod spaced;
pub mod spot;
pub mod steps;
pub mod verify;
#[cfg(feature = "alloc")]
pub mod walk;
