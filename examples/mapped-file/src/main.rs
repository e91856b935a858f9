//! Looks words up in a set that is mapped from a file. Only the pages that it needs are read.

use frostrie::Set;
use memmap2::Mmap;
use std::error::Error;

fn open(path: &str) -> Result<Set<Mmap>, Box<dyn Error>> {
    // SAFETY: nothing may change the file while it is mapped. `frostrie build` never does: it
    // renames a new file over the old one.
    let map = unsafe { Mmap::map(&std::fs::File::open(path)?)? };
    Ok(Set::new(map)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let words = open(&arguments.next().ok_or("usage: mapped-file BLOB WORD...")?)?;
    for word in arguments {
        println!("{word}\t{}", words.contains(&word));
    }
    Ok(())
}

#[test]
fn a_mapped_set_answers() {
    let words = open("../lookup/words.frost").unwrap();
    assert!(words.contains("zebra") && !words.contains("zerba"));
}
