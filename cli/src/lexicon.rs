//! Printing the entries that a query of a set, a map or a multimap gives.

use crate::print::{Outcome, Printer};
use anyhow::Result;
use frostrie::{AnyValue, Found, Kind};

pub type Lexicon<'a> = frostrie::Lexicon<&'a [u8]>;

/// What one line tells: a key, and one of its values unless it is in a set.
pub type Line<'a> = (&'a [u8], Option<AnyValue<'a>>);

/// Gives `print` each line of an entry. A multimap has one for each value of the key.
pub fn each_line(
    lexicon: &Lexicon<'_>,
    (key, found): (impl AsRef<[u8]>, Found),
    mut print: impl FnMut(Line<'_>) -> Result<()>,
) -> Result<()> {
    let key = key.as_ref();
    if lexicon.kind() == Kind::Set {
        return print((key, None));
    }
    lexicon.values_of(key, found).try_for_each(|value| print((key, Some(value))))
}

/// Prints the lines of `entries`, and tells whether there were any.
pub fn print_all(
    lexicon: &Lexicon<'_>,
    entries: impl IntoIterator<Item = (impl AsRef<[u8]>, Found)>,
    out: &mut Printer,
) -> Result<Outcome> {
    for entry in entries {
        each_line(lexicon, entry, |line| out.line(line).end())?;
    }
    Ok(Outcome::found(out.lines > 0))
}
