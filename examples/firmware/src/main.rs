//! Lookups, completions and a declension on a Cortex-M3, with no heap and all data in flash.
#![no_std]
#![no_main]

use cortex_m_semihosting::hprintln;
use frostrie::Set;
use frostrie_icelandic::{Case, decline};

static WORDS: Set<&[u8]> = frostrie::embed!(Set, "../../lookup/words.frost");

#[cortex_m_rt::entry]
fn main() -> ! {
    hprintln!("{} words", WORDS.len());
    for word in ["zebra", "Ångström", "zerba"] {
        hprintln!("{}: {}", word, WORDS.contains(word));
    }

    let mut buffer = [0; 32];
    let mut completions = WORDS.completions("frostb", &mut buffer);
    while let Some(Ok(word)) = completions.next_ref() {
        hprintln!("frostb: {}", core::str::from_utf8(word).unwrap_or("?"));
    }

    for case in Case::ALL {
        hprintln!("{}", decline("Helga Fríða Smáradóttir", case));
    }
    firmware::exit(WORDS.verify().is_ok())
}
