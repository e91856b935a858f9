//! Matching without regard to case.

use super::automaton::Automaton;
use super::recoded::{Literal, Recoded, recoded_word};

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
pub struct IgnoreCase(Recoded<Literal>);

recoded_word!(IgnoreCase, without_case);

/// Going through both cases joins forms such as `ς`, `σ` and `Σ`, or `ß`, `ẞ` and `ss`.
pub(super) fn without_case(char: char, take: &mut dyn FnMut(char)) {
    if char.is_ascii() {
        return take(char.to_ascii_lowercase());
    }
    char.to_lowercase().flat_map(char::to_uppercase).flat_map(char::to_lowercase).for_each(take);
}
