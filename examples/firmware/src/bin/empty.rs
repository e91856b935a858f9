//! The blob and no reader: what `minimal` is measured against.
#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::exit(!core::hint::black_box(firmware::ENGLISH).is_empty())
}
