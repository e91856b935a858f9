//! The tests of the reader and the encoder. They are one program, so that what they share is
//! compiled once.
#![allow(clippy::incompatible_msrv, reason = "these tests need only the current compiler")]

mod allocation;
mod arpa;
mod bit_vector;
mod both_ends;
mod building;
mod calling;
mod common;
mod compressed;
mod damage;
mod dictionary;
mod edge_cases;
mod floats;
mod golden;
mod language_model;
mod layers;
mod multi_map;
mod ngrams;
mod rules;
mod scripts;
mod typing;
mod unicode_data;
mod versions;
