//! Lists and tables as people save them.
//!
//! To follow `frostrie build counts.csv --values int`, start at [`entries::read`]. It gets
//! each file from [`Inputs::each`], asks `kind::open` what the file holds, takes the rows
//! from a `table::Table`, and turns two fields of each into a key and a value.
//!
//! Each layer uses only those above it here:
//!
//! | Layer | Job |
//! |---|---|
//! | `options` | The flags |
//! | `problem`, `place`, `origins` | Errors with their cures, notes, and the lines that they are about |
//! | `text` | Bytes → UTF-8 → lines → fields, numbers and keys |
//! | `advice` | Tries an error's cures on the file before they are printed |
//! | `kind` | Decides what kind of file this is, from its name and its start |
//! | `files` | Paths → files, with folders listed and archives unpacked |
//! | `table`, `json` | Rows, without the title and the header |
//! | [`entries`], [`grams`], [`inflections`], [`queries`], [`sentences`] | What the rows mean to a command |
//!
//! A *line* is a line of the file. A *row* is what a table has for one entry: mostly one line, split
//! into *fields*. The *sample* is a file's first 200 lines, from which its layout is guessed. A
//! *cure* is a set of flags that gets past an error.
//!
//! Four rules hold everywhere:
//!
//! 1. What could mean two things gets the plainer reading, and a note that names the flag for the
//!    other. If neither is plainer, that is an error.
//! 2. What is dropped gets a note, unless a flag asked for just that.
//! 3. No flag is ignored. One that picks rows or columns and cannot apply is an error. One that
//!    tells how to read something that is not there, such as `--thousands` for text, gets a note.
//! 4. A cure is tried before it is given.

mod advice;
pub mod entries;
mod files;
pub mod grams;
pub mod inflections;
mod json;
mod kind;
mod options;
mod origins;
mod place;
mod problem;
pub mod queries;
pub mod sentences;
mod table;
mod text;

pub use files::{Inputs, cannot_open, claim_stdin, name_of, read_all};
pub use kind::packing::note_if_not_text;
pub use options::{TableOptions, TextOptions};
pub use origins::Origins;
pub use place::{Place, be_quiet};
pub use text::source::Source;
