#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "addresses")]
mod address;
#[cfg(feature = "addresses")]
mod adjective;
mod case;
mod gender;
mod given;
mod grammar;
mod part;
mod person;

#[cfg(feature = "addresses")]
pub use address::decline_address;
pub use case::{Case, UnknownCase};
pub use gender::{Gender, UnknownGender};
pub use given::RULES;
#[cfg(feature = "strict")]
pub use person::decline_strict;
pub use person::{Declined, decline};
