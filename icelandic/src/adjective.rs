//! The adjectives that start the names of places. The library and its rebuilder both include this.

/// Each stem, and after a colon what it becomes before `u`. Comparatives such as *efri* do not decline.
const STEMS: &str = include_str!("../data/adjectives.txt");

/// The stem and the ending that `word`, in small letters, has in all cases but the nominative.
/// `genitive` is that of the noun after it, which tells a feminine one from a neuter.
pub fn oblique(word: &str, genitive: &str) -> Option<(&'static str, &'static str)> {
    let stem = word.strip_suffix(['i', 'a'])?;
    let mut stems = STEMS.split_whitespace().map(|own| own.split_once(':').unwrap_or((own, own)));
    let (plain, rounded) = stems.find(|own| own.0 == stem)?;
    if word.ends_with('i') {
        Some((plain, "a"))
    } else {
        genitive.ends_with(['r', 'u']).then_some((rounded, "u"))
    }
}
