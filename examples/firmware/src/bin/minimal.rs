//! `Set::new` and `contains` alone, on bytes that the compiler cannot see into.
#![no_std]
#![no_main]

use core::hint::black_box;

#[cortex_m_rt::entry]
fn main() -> ! {
    let words = frostrie::Set::new(black_box(firmware::ENGLISH));
    firmware::exit(words.as_ref().is_ok_and(|words| words.contains(black_box("zebra"))))
}
