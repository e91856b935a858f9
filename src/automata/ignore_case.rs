//! Matching without regard to case.

use super::automaton::Automaton;
use super::recoded::{Literal, Recoded, Recoder, recoded_word};
use crate::unicode::case::without_case;

/// Accepts the keys that equal a word but for case, in any script: `straße` finds `STRASSE`.
///
/// ```
/// # let blob = frostrie_encoder::SetBuilder::new().build(["Þór", "þór", "Þóra"])?;
/// # let words = frostrie::Set::new(blob)?;
/// use frostrie::IgnoreCase;
/// assert_eq!(words.search(IgnoreCase::new("ÞÓR")).count(), 2);
/// assert_eq!(words.search(IgnoreCase::new("ÞÓR").prefix(true)).count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct IgnoreCase(Recoded<Caseless, Literal>);

recoded_word!(IgnoreCase, Caseless);

#[derive(Clone, Copy, Debug, Default)]
pub struct Caseless;

impl Recoder for Caseless {
    fn push(&mut self, char: char, take: &mut dyn FnMut(char)) {
        without_case(char, take);
    }

    #[inline]
    fn push_ascii(&mut self, byte: u8) -> Option<u8> {
        Some(byte.to_ascii_lowercase())
    }
}
