//! What `values.rs` does, but with a reader of whole values. It is only measured, and never run.
#![no_std]
#![no_main]

use core::hint::black_box;

#[cortex_m_rt::entry]
fn main() -> ! {
    let foods = frostrie::BytesMap::from_slice(black_box(firmware::FOODS));
    let value = foods.as_ref().ok().and_then(|foods| foods.get(black_box("paella")));
    firmware::exit(matches!(value, Some([b's', ..])))
}
