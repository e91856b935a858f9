//! What the forms of a word tell about it. The library and its rebuilder both include this file.

/// Whether a name with these forms declines as women's names do. The few known names for which
/// this is wrong are listed in `data/exceptions.txt`.
pub fn is_womans([nominative, accusative, dative, genitive]: [&str; 4]) -> bool {
    accusative == dative && genitive != nominative && !genitive.ends_with(['s', 'a'])
}

/// The endings of parent names in each case.
pub const PARENT_ENDINGS: [[&str; 4]; 3] = [
    ["son", "son", "syni", "sonar"],
    ["dóttir", "dóttur", "dóttur", "dóttur"],
    ["bur", "bur", "buri", "burs"],
];
