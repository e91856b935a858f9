//! Lists and tables as people save them. Each layer uses only those above it here:
//!
//! | Layer | Job |
//! |---|---|
//! | `options`, `place` | The flags; the file and line that a message is about |
//! | `text` | Bytes → UTF-8 → lines → fields, counts and keys |
//! | `kind` | Decides what kind of file this is, from its name and its start |
//! | `files` | Paths → files, with folders listed and archives unpacked |
//! | `table`, `json` | Rows, without the title and the header |
//! | [`entries`], [`grams`], [`inflections`], [`queries`] | What the rows mean to a command |
//!
//! What is certain is read, with a note if something is passed over. What could mean two things
//! gets the plainer reading, and a note that names the flag for the other. The rest is an error.

pub mod entries;
mod files;
pub mod grams;
pub mod inflections;
mod json;
mod kind;
mod options;
mod origins;
mod place;
pub mod queries;
mod table;
mod text;

pub use files::{Inputs, cannot_open, claim_stdin, name_of, read_all};
pub use options::{TableOptions, TextOptions};
pub use origins::Origins;
pub use place::{Place, be_quiet};
pub use text::source::Source;
