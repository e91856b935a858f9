#![doc = include_str!("../README.md")]
#![no_std]

mod case;
mod part;

pub use case::{Case, UnknownCase};

use core::fmt::{self, Write};
use frostrie::{Rules, Set};
use part::Part;

/// The rules for given names, one column for each [`Case`]. They expect one name, in NFC, with a
/// capital and then small letters.
pub static RULES: Rules<&[u8]> = frostrie::embed!(Rules, "../data/rules.frost");

/// The known given names that end as a parent name does.
static LOOKALIKES: Set<&[u8]> = frostrie::embed!(Set, "../data/lookalikes.frost");

#[cfg(feature = "strict")]
static NAMES: Set<&[u8]> = frostrie::embed!(Set, "../data/names.frost");

const PARENT_ENDINGS: [[&str; 4]; 3] = include!("parent_endings.rs");

/// What ends a part beside white space. A full stop does not, since it marks an abbreviation.
const MARKS: [char; 10] = ['-', '\u{2010}', '\u{2011}', '–', '—', ',', ';', '/', '(', ')'];

/// `name`, which is in the nominative, in `case`. The work is done as the result is displayed, in
/// linear time and without allocating.
pub fn decline(name: &str, case: Case) -> Declined<'_> {
    Declined { name, case, only: None }
}

/// [`decline`], but only for the parts that are known given names or parent names.
///
/// ```
/// use frostrie_icelandic::{Case, decline_strict};
/// assert_eq!(decline_strict("Blorgvaldur Jónsson", Case::Dative).to_string(), "Blorgvaldur Jónssyni");
/// ```
#[cfg(feature = "strict")]
pub fn decline_strict(name: &str, case: Case) -> Declined<'_> {
    Declined { name, case, only: Some(&NAMES) }
}

/// A name in a case. Display it, or call `to_string`.
#[derive(Clone, Copy, Debug)]
pub struct Declined<'a> {
    name: &'a str,
    case: Case,
    only: Option<&'static Set<&'static [u8]>>,
}

impl Declined<'_> {
    /// The start of `name` that stays, and the ending that follows it.
    fn split<'k>(&self, name: &'k str) -> Option<(&'k str, &'k str)> {
        let column = self.case as usize;
        let parent = PARENT_ENDINGS
            .iter()
            .find_map(|forms| Some((name.strip_suffix(forms[0])?, forms[column])));
        parent.filter(|_| !LOOKALIKES.contains(name)).or_else(|| {
            let form = RULES.form(name, column)?;
            self.only.is_none_or(|known| known.contains(name)).then_some((form.stem, form.ending))
        })
    }

    fn write_part(&self, text: &str, out: &mut impl Write) -> fmt::Result {
        let (part, mut buffer) = (Part(text), [0; part::MAX_BYTES]);
        match part.standard(&mut buffer).and_then(|name| self.split(name)) {
            Some((stem, ending)) => part.write_with(stem.chars().count(), ending, out),
            None => out.write_str(text),
        }
    }
}

impl fmt::Display for Declined<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, word) in self.name.split_whitespace().enumerate() {
            f.write_str(if index > 0 { " " } else { "" })?;
            for piece in word.split_inclusive(MARKS) {
                let (part, mark) = piece.split_at(piece.trim_end_matches(MARKS).len());
                self.write_part(part, f)?;
                f.write_str(mark)?;
            }
        }
        Ok(())
    }
}
