//! What `minimal.rs` does, but with a compressed map, and copying a value out.
#![no_std]
#![no_main]

use core::hint::black_box;

#[cortex_m_rt::entry]
fn main() -> ! {
    let (foods, mut buffer) =
        (frostrie::CompressedMap::from_slice(black_box(firmware::FOODS)), [0; 96]);
    let value = foods.as_ref().ok().and_then(|foods| foods.get(black_box("paella")));
    firmware::exit(value.is_some_and(|value| matches!(value.copy_to(&mut buffer), Ok([b's', ..]))))
}
