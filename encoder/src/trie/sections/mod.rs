//! The writers of the sections, which follow the plan.

mod blocks;
mod rows;
mod runs;
