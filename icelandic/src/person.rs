//! Whole names: which parts are given names, parent names and family names, and whose they are.

use crate::case::Case;
use crate::gender::Gender;
use crate::given::{Given, Pattern};
use crate::grammar::PARENT_ENDINGS;
use crate::part::{self, Part};
use core::fmt;
use frostrie::Set;

#[cfg(feature = "strict")]
static NAMES: Set<&[u8]> = frostrie::embed!(Set, "../data/names.frost");

/// What ends a part beside white space and hyphens, and also ends one person's name in a list. A
/// full stop does not, since it marks an abbreviation.
const MARKS: [char; 6] = [',', ';', '/', '(', ')', '&'];

/// A son is named for a parent in the genitive, unlike a Johnson or a Wilson.
const SONS: [&str; 5] = ["sson", "ason", "uson", "arson", "urson"];

/// `name`, which is in the nominative, in `case`. The work is done as the result is displayed, in
/// linear time and without allocating.
pub fn decline(name: &str, case: Case) -> Declined<'_> {
    Declined { name, case, gender: None, only: None }
}

/// [`decline`], but only for the parts that are known given names or parent names.
///
/// ```
/// use frostrie_icelandic::{Case, decline_strict};
/// assert_eq!(decline_strict("Blorgvaldur Jónsson", Case::Dative).to_string(), "Blorgvaldur Jónssyni");
/// ```
#[cfg(feature = "strict")]
pub fn decline_strict(name: &str, case: Case) -> Declined<'_> {
    Declined { only: Some(&NAMES), ..decline(name, case) }
}

/// A name in a case. Display it, or call `to_string`.
#[derive(Clone, Copy, Debug)]
pub struct Declined<'a> {
    name: &'a str,
    case: Case,
    gender: Option<Gender>,
    only: Option<&'static Set<&'static [u8]>>,
}

/// Each part of `text`, which may be empty, and what ends it.
fn parts(text: &str) -> impl Iterator<Item = (Part<'_>, Option<char>)> + Clone {
    part::split(text, |char| MARKS.contains(&char))
}

/// The pattern of `name` as a parent name, which may be the bare ending.
fn as_parent(name: &str) -> Option<Pattern<'_>> {
    let found = PARENT_ENDINGS.into_iter().find_map(|forms| {
        let is_bare = name.chars().flat_map(char::to_lowercase).eq(forms[0].chars());
        Some(Pattern(if is_bare { "" } else { name.strip_suffix(forms[0])? }, forms))
    });
    found.filter(|_| !Given::of(name).is_listed)
}

/// What the parts of one person's name tell together.
#[derive(Default)]
struct Person {
    /// The parts that belong to it, empty ones included, and those that are not empty.
    len: usize,
    names: usize,
    /// Whether a comma follows the first part, as in an index.
    is_inverted: bool,
    gender: Option<Gender>,
}

impl Person {
    fn at<'a>(parts: impl Iterator<Item = (Part<'a>, Option<char>)>) -> Self {
        let (mut own, mut by_parent) = (Self::default(), None);
        for (part, mark) in parts {
            let mut buffer = [0; part::MAX_BYTES];
            let name = part.standard(&mut buffer).unwrap_or_default();
            let (parent, is_first) = (as_parent(name), own.names == 0);
            own.len += 1;
            if part.0 == "og" {
                break;
            }
            own.names += usize::from(!part.0.is_empty());
            let inverts = is_first && parent.is_some() && mark == Some(',');
            own.is_inverted |= inverts;
            if name.ends_with("óttir") && parent.is_some() {
                by_parent = Some(Gender::Female);
            } else if parent.is_some()
                && (!is_first || inverts)
                && SONS.iter().any(|son| name.ends_with(son))
            {
                by_parent = by_parent.or(Some(Gender::Male));
            } else if parent.is_none() {
                // A later part that declines as a man's name may be a family name.
                own.gender = own
                    .gender
                    .or(Given::of(name).gender().filter(|&own| is_first || own == Gender::Female));
            }
            if !inverts && mark.is_some_and(|mark| MARKS.contains(&mark)) {
                break;
            }
        }
        Self { gender: by_parent.or(own.gender), ..own }
    }
}

impl Declined<'_> {
    /// Says whose name it is, where the name itself does not or would mislead.
    ///
    /// ```
    /// use frostrie_icelandic::{Case, Gender, decline};
    /// assert_eq!(decline("Auður", Case::Genitive).gender(Gender::Female).to_string(), "Auðar");
    /// ```
    #[must_use]
    pub fn gender(self, gender: impl Into<Option<Gender>>) -> Self {
        Self { gender: gender.into(), ..self }
    }

    fn pattern<'k>(&self, name: &'k str, person: &Person, is_first: bool) -> Option<Pattern<'k>> {
        let (gender, case) = (self.gender.or(person.gender), self.case as usize);
        let is_woman = gender == Some(Gender::Female);
        let may_be_parent = !is_first || person.names == 1 || person.is_inverted;
        if let Some(parent) = as_parent(name).filter(|own| may_be_parent || own.1[0] == "dóttir") {
            return (!is_woman || parent.1[0] != "son").then_some(parent);
        } else if self.only.is_some_and(|known| !known.contains(name)) {
            return None;
        }
        match (Given::of(name), gender) {
            (Given { womans: Some(hers), mans: Some(his), .. }, None) => {
                let form = |own: Pattern<'k>| own.0.chars().chain(own.1[case].chars());
                form(hers).eq(form(his)).then_some(hers)
            }
            // A woman's family name or foreign name stays, but a name such as Hlynur declines.
            (Given { womans, mans, .. }, Some(Gender::Female)) => {
                womans.or(mans.filter(|own| is_first && !own.1[0].is_empty()))
            }
            (Given { womans, mans, .. }, _) => mans.or(womans),
        }
    }
}

impl fmt::Display for Declined<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = parts(self.name);
        while let person @ Person { len: 1.., .. } = Person::at(rest.clone()) {
            let mut is_first = true;
            for (part, mark) in rest.by_ref().take(person.len) {
                let mut buffer = [0; part::MAX_BYTES];
                let pattern = part
                    .standard(&mut buffer)
                    .and_then(|name| self.pattern(name, &person, is_first));
                match pattern.filter(|_| part.0 != "og") {
                    Some(Pattern(stem, endings)) => {
                        part.write_with(stem.chars().count(), &[endings[self.case as usize]], f)?
                    }
                    None => f.write_str(part.0)?,
                }
                part::write_mark(mark, f)?;
                is_first &= part.0.is_empty();
            }
        }
        Ok(())
    }
}
