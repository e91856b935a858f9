//! Addresses: the first name of a place declines, with its adjective, and all else stays.

use crate::adjective::oblique;
use crate::case::Case;
use crate::given::Pattern;
use crate::part::{self, HYPHENS, MAX_BYTES, Part};
use core::fmt;
use frostrie::Rules;

/// They take a whole name in small letters, with hyphens between its parts, and change the last.
static PLACES: Rules<&[u8]> = frostrie::embed!(Rules, "../data/places.frost");
/// The places whose first part declines against the rule, each with that part's other form.
const EXCEPTIONS: &str = include_str!("../data/place-exceptions.txt");

/// What follows one of these has its case already.
const PREPOSITIONS: [&str; 8] = ["á", "í", "við", "undir", "frá", "hjá", "að", "og"];

/// An address or the name of a place, which is in the nominative, in `case`. House numbers stay, and
/// so does all that follows them, a comma or a preposition. Nothing is allocated.
///
/// ```
/// use frostrie_icelandic::{Case, decline_address};
/// let address = decline_address("Stóra-Tunga 2, 371 Búðardalur", Case::Dative);
/// assert_eq!(address.to_string(), "Stóru-Tungu 2, 371 Búðardalur");
/// ```
pub fn decline_address(address: &str, case: Case) -> impl fmt::Display + Copy {
    Address(address, case)
}

#[derive(Clone, Copy)]
struct Address<'a>(&'a str, Case);

fn small(part: Part<'_>) -> impl Iterator<Item = char> {
    part.chars().filter_map(|char| char.to_lowercase().next())
}

/// Whether a word after the start of a name is a number, a letter or a preposition.
fn ends_name(word: Part<'_>) -> bool {
    word.has_digit()
        || word.chars().count() < 2
        || word.0.contains('.')
        || word.chars().all(|char| "IVX".contains(char))
        || PREPOSITIONS.iter().any(|own| small(word).eq(own.chars()))
}

impl Address<'_> {
    fn parts(&self) -> impl Iterator<Item = (Part<'_>, Option<char>)> + Clone {
        part::split(self.0, |char| ",;/()".contains(char))
    }

    /// The indices of the first part of the name and of its noun.
    fn name(&self) -> Option<(usize, usize)> {
        let mut parts = self
            .parts()
            .enumerate()
            .skip_while(|(_, (part, _))| part.0.is_empty() || part.has_digit());
        let (first, (start, mut mark)) = parts.next()?;
        let mut noun = first;
        for (index, (part, next)) in parts {
            // After a name with a capital, a word without one only tells which plot or house.
            let is_aside =
                part.0.starts_with(char::is_lowercase) && !start.0.starts_with(char::is_lowercase);
            let goes_on = match mark {
                Some(' ') => !ends_name(part) && !is_aside,
                _ => {
                    mark.is_some_and(|mark| HYPHENS.contains(&mark))
                        && !part.0.is_empty()
                        && !part.has_digit()
                }
            };
            if !goes_on {
                break;
            }
            (noun, mark) = (index, next);
        }
        Some((first, noun))
    }
}

impl fmt::Display for Address<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ((first, noun), case, mut buffer) =
            (self.name().unwrap_or((1, 0)), self.1 as usize, [0; MAX_BYTES]);
        let joined = self
            .parts()
            .take(noun + 1)
            .skip(first)
            .flat_map(|(part, _)| ['-'].into_iter().chain(small(part)));
        let name = part::gather(joined.skip(1), &mut buffer).unwrap_or_default();
        let start = name.rfind('-').map_or(0, |at| at + 1);
        let pattern = Pattern::by(&PLACES, name)
            .filter(|own| case > 0 && !name.is_empty() && own.0.len() >= start);
        let mut words = name.split('-');
        for (index, (part, mark)) in self.parts().enumerate() {
            let change = pattern.filter(|_| (first..=noun).contains(&index)).and_then(
                |Pattern(stem, endings)| {
                    let word = words.next()?;
                    if index == noun {
                        return Some((stem[start..].chars().count(), [endings[case], ""]));
                    }
                    let listed = EXCEPTIONS
                        .lines()
                        .find_map(|line| line.strip_prefix(name)?.strip_prefix(' '));
                    let genitive = if endings[3].is_empty() { stem } else { endings[3] };
                    Some((
                        0,
                        listed.map(|own| [own, ""]).or(oblique(word, genitive).map(Into::into))?,
                    ))
                },
            );
            match change {
                Some((kept, ending)) => part.write_with(kept, &ending, f)?,
                None => f.write_str(part.0)?,
            }
            part::write_mark(mark, f)?;
        }
        Ok(())
    }
}
