//! Keys → [`graph`] → a [`plan`] of how it will lie → [`sections`]. [`mod@write`] takes those steps.

mod alphabet;
pub mod census;
pub mod graph;
mod order;
pub mod plan;
mod rows;
mod sections;
mod tokens;
pub mod write;
