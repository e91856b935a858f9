//! The crates as WebAssembly exports. `js/engine.js` calls them, and the other files there give them
//! their public shape. [`boundary`] tells how arguments and results cross.
#![cfg_attr(all(target_family = "wasm", not(feature = "build")), no_std)]

extern crate alloc;

pub mod boundary;
#[cfg(feature = "build")]
mod builder;
#[cfg(feature = "reader")]
mod dictionary;
#[cfg(feature = "lm")]
mod language_model;
#[cfg(all(feature = "lite", not(feature = "reader")))]
mod light;
#[cfg(feature = "reader")]
mod models;
#[cfg(feature = "reader")]
mod positions;
#[cfg(feature = "reader")]
mod searches;

/// The standard library's allocator is larger, and quicker at the many allocations of a build.
#[cfg(all(target_family = "wasm", not(feature = "build")))]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// Only running out of memory leads here. JavaScript sees a `RuntimeError`.
#[cfg(all(target_family = "wasm", not(feature = "build")))]
#[panic_handler]
fn trap(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}
