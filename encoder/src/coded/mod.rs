//! Compresses string values, as the reader's `tables/coded.rs` describes them.
//!
//! | Step | File |
//! |---|---|
//! | Split each value into a stem of its key and a tail | [`stems`] |
//! | Learn tokens from the distinct tails, and spell those | `tokens/values.rs` |
//! | Decide where each tail goes: after its head, or behind a pointer | [`heads`] |
//! | Make the codes | [`token_code`], [`classes`], [`prefix_code`] |
//! | Write the stream | [`table`] |

mod classes;
mod heads;
mod prefix_code;
mod stems;
pub mod table;
mod token_code;
