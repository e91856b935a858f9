//! The numbers of the blob format.

/// The first bytes of every blob. `0xF5` occurs in no UTF-8 text.
pub const MAGIC: [u8; 4] = *b"\xF5fro";
/// The newest format version that this crate reads.
pub const VERSION: u8 = 3;
/// The checksum ends the blob, so a word loaded from inside any section is in bounds.
pub const TRAILER_BYTES: usize = 8;

/// Edges, or packed integers, in one block: one bit of each plane apiece.
pub const BLOCK: usize = 64;
/// The bits in which a block of counts states its width, less one.
pub const COUNT_WIDTH_BITS: usize = 5;
/// Bits covered by one entry of a rank directory, and ones (or zeros) between select samples.
pub const RANK_SPAN: usize = 256;
/// Values, or lower peaks, under one peak.
pub const PEAK_FANOUT: usize = 32;

/// The longest key, in bytes.
pub const MAX_KEY_LEN: usize = 1 << 24;
/// The most keys in one trie.
pub const MAX_KEYS: usize = u32::MAX as usize;
/// Node numbers, which count edges and row entries, fit in this many bits.
pub const MAX_NODE_BITS: usize = 31;
/// The most label planes in a block.
pub const MAX_PLANES: usize = 15;
/// The bits in which a token states its length, less one.
pub const TOKEN_LEN_BITS: usize = 4;
/// The most members in all the lists of a section.
pub const MAX_LISTED: usize = u16::MAX as usize;
/// The most bits in the code of a token.
pub const MAX_CODE_BITS: usize = 16;
/// No key is longer than this many times the blob's size.
pub const MAX_KEY_EXPANSION: usize = 64;
/// The most words in an n-gram.
pub const MAX_ORDER: usize = 16;
/// The most columns in a table of rules.
pub const MAX_COLUMNS: usize = 4096;
/// A trie's keys, written one a line, take at most this many times the blob's size. That bounds
/// the work of every query, whatever the links say.
pub const MAX_EXPANSION: u64 = 1 << 14;
/// The greatest edit distance that a search can allow.
pub const MAX_DISTANCE: usize = 16;
/// An entry of an alphabet's table that holds no symbol.
pub const NO_SYMBOL: u16 = u16::MAX;

/// The tags of the sections.
pub mod tag {
    /// Ignored bytes that keep a very regular trie within `MAX_EXPANSION`.
    pub const PADDING: u8 = 0;
    /// The trie's parameters, then its blocks.
    pub const BLOCKS: u8 = 1;
    /// The symbols that label edges.
    pub const ALPHABET: u8 = 2;
    /// One bit an edge: the last of its node.
    pub const LOUDS: u8 = 3;
    /// One bit an edge: a key ends here.
    pub const FINALS: u8 = 4;
    /// Targets of edges outside the spanning tree, and rare labels.
    pub const LINKS: u8 = 5;
    /// Direct tables of the busiest nodes.
    pub const ROWS: u8 = 6;
    /// Compressed chains of single children.
    pub const RUNS: u8 = 7;
    /// Keys through each edge and its earlier siblings, for ids.
    pub const COUNTS: u8 = 8;
    /// One integer a key.
    pub const VALUES: u8 = 9;
    /// Distinct byte or text values.
    pub const STRINGS: u8 = 10;
    /// Maxima of the values, for top-k.
    pub const PEAKS: u8 = 11;
    /// How a suffix trie guesses, and the rank directory of its final bits.
    pub const SUFFIXES: u8 = 12;
    /// The endings that rules swap.
    pub const ENDINGS: u8 = 13;
    /// Word ids by frequency, and totals.
    pub const VOCABULARY: u8 = 14;
    /// N-grams in level order, as format 1 has them.
    pub const LEVELS: u8 = 15;
    /// N-grams depth first.
    pub const NODES: u8 = 16;
    /// A faster way from ids to keys in format 1, which repeats the counts. Readers pass over it.
    pub const SHORTCUTS: u8 = 17;
    /// The commonest targets of links, by label.
    pub const TARGETS: u8 = 18;
    /// The strings that runs are spelt in, by the byte before.
    pub const TOKENS: u8 = 19;
    /// For each final edge of a multimap, where its list of edits starts.
    pub const CHOICES: u8 = 20;
    /// The edits that make a multimap's values of its keys.
    pub const EDITS: u8 = 21;
    /// N-grams in level order.
    pub const GRAMS: u8 = 22;
    /// String values, spelt in tokens.
    pub const CODED: u8 = 23;
    /// A mark that each value is the text of a JSON value.
    pub const JSON: u8 = 24;
    /// A language model's marks, its discounts, and what it keeps for each context.
    pub const MODEL: u8 = 25;
    /// Maxima of a language model's values, for the most probable next words.
    pub const GRAM_PEAKS: u8 = 26;
    /// The word of the first node in each block of a language model's levels.
    pub const FIRST_LABELS: u8 = 27;
    /// The first level of a language model once more, for its commonest words.
    pub const COMMON_WORDS: u8 = 28;
    /// The blob of a set with the keys reversed, for fast suggestions.
    pub const REVERSED: u8 = 29;

    /// The names of the tags above, in order.
    pub const NAMES: [&str; 30] = [
        "padding",
        "blocks",
        "alphabet",
        "louds",
        "finals",
        "links",
        "rows",
        "runs",
        "counts",
        "values",
        "strings",
        "peaks",
        "suffixes",
        "endings",
        "vocabulary",
        "levels",
        "nodes",
        "shortcuts",
        "targets",
        "tokens",
        "choices",
        "edits",
        "grams",
        "coded",
        "json",
        "model",
        "gram-peaks",
        "first-labels",
        "common-words",
        "reversed",
    ];
}

/// Bits needed to write `value`; none for zero.
#[inline(always)]
pub const fn bit_width(value: u64) -> usize {
    (u64::BITS - value.leading_zeros()) as usize
}

/// The low bits that a block of groups keeps apart from each end, so that the rest is below 128.
#[inline(always)]
pub const fn low_bits_of_ends(members: usize) -> usize {
    bit_width((members / (2 * BLOCK)) as u64)
}

/// The length of the UTF-8 sequence that `lead` starts; one for a byte that starts none.
#[inline(always)]
pub const fn utf8_len(lead: u8) -> usize {
    1 + (lead >= 0xC0) as usize + (lead >= 0xE0) as usize + (lead >= 0xF0) as usize
}

/// The slot of `unit` in an alphabet's cache of `2^bits` entries.
#[inline(always)]
pub const fn cache_slot(unit: u32, multiplier: u32, bits: usize) -> usize {
    ((unit.wrapping_mul(multiplier) as u64) << (bits % 64) >> 32) as usize
}
