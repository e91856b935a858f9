//! What the programs share: the English list in flash, and a way to stop QEMU.
#![no_std]

use cortex_m_semihosting::debug;

/// The blob of the English list.
pub static ENGLISH: &[u8] = include_bytes!("../../lookup/words.frost");

/// The blob of a dictionary of foods, whose entries are compressed.
pub static FOODS: &[u8] = include_bytes!("../../define/foods.frost");

/// Stops the emulator, with an exit status.
pub fn exit(has_succeeded: bool) -> ! {
    loop {
        debug::exit(if has_succeeded { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    exit(false)
}
