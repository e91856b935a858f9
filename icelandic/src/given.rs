//! What is known or guessed about one given name, in its standard spelling.

use crate::gender::Gender;
use crate::grammar::is_womans;
use frostrie::Rules;

/// The rules for given names, one column for each [`Case`](crate::Case). They expect one name, in
/// NFC, with a capital and then small letters.
pub static RULES: Rules<&[u8]> = frostrie::embed!(Rules, "../data/rules.frost");

/// The names that the rules cannot speak for. A line has `f` or `m` and the name; or, if women and
/// men decline it differently, its stem and four endings.
const EXCEPTIONS: &str = include_str!("../data/exceptions.txt");

/// A stem, and its ending in each case.
#[derive(Clone, Copy)]
pub struct Pattern<'a>(pub &'a str, pub [&'a str; 4]);

impl<'a> Pattern<'a> {
    pub fn by(rules: &'a Rules<&[u8]>, word: &'a str) -> Option<Self> {
        let mut forms = rules.apply(word)?;
        let forms = [forms.next()?, forms.next()?, forms.next()?, forms.next()?];
        Some(Self(forms[0].stem, forms.map(|form| form.ending)))
    }
}

pub struct Given<'a> {
    /// Whether it is among the exceptions.
    pub is_listed: bool,
    /// How a woman declines it and how a man does, if such a one may bear it.
    pub womans: Option<Pattern<'a>>,
    pub mans: Option<Pattern<'a>>,
}

impl<'a> Given<'a> {
    pub fn of(name: &'a str) -> Self {
        let usual = Pattern::by(&RULES, name);
        let [womans, mans] = ['f', 'm'].map(|mark| {
            EXCEPTIONS.lines().find_map(|line| {
                let mut fields = line.strip_prefix(mark)?.split(',');
                let (stem, endings) = (fields.next()?, [(); 4].map(|()| fields.next()));
                let listed =
                    endings[0].map(|_| Pattern(stem, endings.map(Option::unwrap_or_default)));
                listed
                    .or(usual)
                    .filter(|_| name.strip_prefix(stem) == Some(endings[0].unwrap_or("")))
            })
        });
        if womans.is_some() || mans.is_some() {
            return Self { is_listed: true, womans, mans };
        }
        // A name that never changes suits anyone.
        let is_fixed = usual.is_some_and(|own| own.1 == [own.1[0]; 4]);
        let is_hers = usual.is_some_and(|own| is_womans(own.1));
        let [womans, mans] = [is_hers, !is_hers].map(|suits| usual.filter(|_| suits || is_fixed));
        Self { is_listed: false, womans, mans }
    }

    /// The gender, if the name has only one.
    pub fn gender(&self) -> Option<Gender> {
        match (self.womans, self.mans) {
            (Some(_), None) => Some(Gender::Female),
            (None, Some(_)) => Some(Gender::Male),
            _ => None,
        }
    }
}
