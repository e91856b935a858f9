//! Finding keys inside a text. Each of the three searches starts a lookup at every place where the
//! [`options`] let a match start.

mod exact;
#[cfg(feature = "fold")]
mod folded;
pub mod options;
mod spaced;
mod unfolded;
