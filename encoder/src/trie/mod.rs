//! Keys → a [`graph`], by [`minimize`] and perhaps [`unroll`] → a [`plan`] of how it will lie →
//! [`sections`]. [`mod@write`] takes those steps.

mod alphabet;
pub mod census;
mod counts;
pub mod graph;
mod links;
pub mod minimize;
mod order;
pub mod plan;
mod rows;
mod sections;
mod unroll;
pub mod write;
