//! The reader for C and C++. The comments on public items become `include/frostrie.h`.
//!
//! # Safety
//!
//! The rules at the top of the header are the contract of every function here: a pointer that is
//! not null is valid for its length, and a blob outlives the structs that were opened on it.
#![cfg_attr(target_os = "none", no_std)]
#![deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![allow(clippy::enum_variant_names, reason = "C has one name space for all")]
#![allow(unsafe_op_in_unsafe_fn, clippy::missing_safety_doc, reason = "that contract covers all")]

// The header has the functions in this order.
mod status;

mod arguments;

mod room;

mod value;

mod reader;

mod lookups;

mod listings;

mod cursor;

mod rules;

mod ngrams;

mod model;

/// The reader is written not to panic, but a library without `std` must name a handler.
#[cfg(target_os = "none")]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
