//! Keys → [`graph`] → a [`plan`] of how it will lie → [`sections`]. [`mod@write`] takes those steps.

mod alphabet;
pub mod census;
mod counts;
pub mod graph;
mod links;
mod order;
pub mod plan;
mod rows;
mod sections;
pub mod write;
