//! Prints the most stack that a lookup takes, by painting the stack and seeing what is left.
#![no_std]
#![no_main]

use core::hint::black_box;
use frostrie::Set;

const PAINT: u32 = 0xA5C3_5A3C;
const PAINTED_WORDS: usize = 1024;

#[inline(never)]
fn look_up(words: &Set<&[u8]>, word: &str) -> bool {
    words.contains(word)
}

#[inline(never)]
fn stack_bytes(words: &Set<&[u8]>, word: &str) -> usize {
    let top = cortex_m::register::msp::read() as *mut u32;
    // SAFETY: no interrupt is on, so the RAM below the stack pointer is free.
    unsafe {
        for depth in 1..=PAINTED_WORDS {
            top.sub(depth).write_volatile(PAINT);
        }
        black_box(look_up(black_box(words), black_box(word)));
        let mut depth = PAINTED_WORDS;
        while depth > 0 && top.sub(depth).read_volatile() == PAINT {
            depth -= 1;
        }
        4 * depth
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let Ok(words) = Set::new(black_box(firmware::ENGLISH)) else { firmware::exit(false) };
    let queries = ["zebra", "Ångström", "counterrevolutionaries", "éclair's", "zerba", "ねこ"];
    let most = queries.iter().map(|word| stack_bytes(&words, word)).max();
    cortex_m_semihosting::hprintln!("{}", most.unwrap_or(0));
    firmware::exit(true)
}
