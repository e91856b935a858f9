//! Every choice that depends on the target, and all of the crate's `unsafe`.
//!
//! # Speed or small code
//!
//! | Target | [`FAVOURS_SPEED`] | [`IS_FIRMWARE`] | Gets |
//! |---|---|---|---|
//! | 64-bit | Yes | No | Inlined hot paths, unrolled loops, and copies for the usual shapes of block |
//! | WebAssembly | No | No | One copy of each query, of which only `contains` is inlined |
//! | Other 32-bit hosts | No | No | One copy of each query |
//! | A microcontroller | No | Yes | The same, with the shortest loops and the least stack |
//!
//! Other layers ask the constants here, and never test the target themselves.
//!
//! # Architectures
//!
//! Each architecture has one file, which defines a type `Cpu` with the methods that `generic.rs`
//! documents. To add one, copy that file, and name the copy below and in `build.rs`. `Cpu::run` may compile a query
//! several times, once for each set of instructions, and picks a copy at run time.
//!
//! # Inlining
//!
//! A function gets a copy's instructions only if it is inlined into that copy. So each function on
//! a query's hot path has one of two attributes, unless it is so short that the compiler inlines
//! it anyway:
//!
//! - `#[inline(always)]`.
//! - `#[cfg_attr(favour_speed, inline(always))]`, if it is long or has many callers. Where small code
//!   matters more it may then stay a call. `build.rs` in this folder sets `favour_speed`.
#![allow(unsafe_code)]

pub mod hints;
pub mod loads;

#[cfg(target_pointer_width = "16")]
compile_error!("frostrie needs a target with pointers of 32 bits or more");

#[cfg_attr(architecture = "x86_64", path = "x86_64.rs")]
#[cfg_attr(architecture = "aarch64", path = "aarch64.rs")]
#[cfg_attr(architecture = "generic", path = "generic.rs")]
mod architecture;

pub use architecture::Cpu;

/// Whether a quicker query is worth more code.
pub(crate) const FAVOURS_SPEED: bool = cfg!(favour_speed);

/// Whether the target has no operating system, and so probably a few kilobytes of stack.
pub(crate) const IS_FIRMWARE: bool = cfg!(target_os = "none");

/// Whether `contains` is inlined throughout, though all other queries are kept small.
pub(crate) const INLINES_ONLY_CONTAINS: bool = cfg!(target_family = "wasm") && !FAVOURS_SPEED;

/// Whether the busiest queries are compiled again for each usual shape of block. Builds with debug
/// assertions keep to one copy, since they would otherwise take minutes.
pub(crate) const COPIES_BY_SHAPE: bool = FAVOURS_SPEED && !cfg!(debug_assertions);
