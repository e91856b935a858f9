//! The writers of the sections, which follow the plan.

mod blocks;
mod counts;
mod rows;
pub mod runs;
mod shortcuts;
