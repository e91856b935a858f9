//! The numbers of the section of coded values.

/// The most bits that pick a cell of a prefix code.
pub const MAX_PEEK_BITS: usize = 10;
/// The bits in which a cell states the length of its code, less one, and the next context.
pub const LENGTH_BITS: usize = 5;
/// See [`LENGTH_BITS`].
pub const CONTEXT_BITS: usize = 5;
/// The most symbols in a prefix code. A cell's remaining bits can name any of them.
pub const MAX_SYMBOLS: usize = 1 << (32 - LENGTH_BITS - CONTEXT_BITS);
/// The longest token, in bytes.
pub const MAX_TOKEN_LEN: usize = 64;
/// A group has at most `1 << MAX_GROUP_BITS` keys.
pub const MAX_GROUP_BITS: usize = 5;

/// The bits in which a head states where its stem ends.
pub const END_BITS: usize = 12;
/// The bits in which a head states where its stem starts.
pub const SKIP_BITS: usize = 4;

/// The value has no tail.
pub const TAIL_NONE: u64 = 0;
/// The tail comes right after the head.
pub const TAIL_FOLLOWS: u64 = 1;
/// The tail's position comes right after the head.
pub const TAIL_EARLIER: u64 = 2;
/// The tail's position is in the head's entry, in place of a stem.
pub const TAIL_LISTED: u64 = 3;
