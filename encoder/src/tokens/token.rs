//! Tokens, and the pieces of text that are spelt in them.

/// A longer string is sampled and spelt in pieces of this many bytes.
const MAX_PIECE_LEN: usize = 1 << 10;

/// A string to be spelt, or a part of a long one.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub text: &'a [u8],
    /// The byte before the text, which is the context of its first token.
    pub before: u8,
    /// Whether the string ends with this piece.
    pub is_last: bool,
    /// Whether the text is UTF-8, and may be cut only between characters.
    pub keeps_characters: bool,
}

impl<'a> Piece<'a> {
    /// The pieces of `string`, which follows the byte `before`.
    pub fn all(
        mut before: u8,
        mut string: &'a [u8],
        keeps_characters: bool,
    ) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || {
            let rest = Self { text: string, before, is_last: true, keeps_characters };
            let len = (1..=string.len().min(MAX_PIECE_LEN)).rfind(|&len| rest.can_cut_at(len))?;
            let text;
            (text, string) = string.split_at(len);
            before = text[len - 1];
            Some(Self { text, is_last: string.is_empty(), ..rest })
        })
    }

    #[inline]
    pub fn can_cut_at(&self, at: usize) -> bool {
        !self.keeps_characters || self.text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
    }

    /// The context of a token that starts at `at`: the low bits of the byte before.
    #[inline]
    pub fn context(&self, at: usize, context_bits: usize) -> usize {
        usize::from(if at == 0 { self.before } else { self.text[at - 1] }) % (1 << context_bits)
    }

    /// The token that bytes `at..end` would be.
    #[inline]
    pub fn token(&self, at: usize, end: usize, context_bits: usize) -> Token<'a> {
        let list = 2 * self.context(at, context_bits)
            + usize::from(self.is_last && end == self.text.len());
        Token { list: list as u16, text: &self.text[at..end] }
    }
}

/// A piece of a distinct string, and how often that string occurs.
#[derive(Clone, Copy)]
pub struct Sample<'a> {
    pub piece: Piece<'a>,
    pub uses: u32,
}

/// The bytes in `samples`, each counted once.
pub fn bytes_in(samples: &[Sample<'_>]) -> usize {
    samples.iter().map(|sample| sample.piece.text.len()).sum()
}

/// A token serves in one context, and either only at the end of a string or only before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Token<'a> {
    /// Twice its context, and one more if it ends a string.
    pub list: u16,
    pub text: &'a [u8],
}

impl Token<'_> {
    pub fn context(&self) -> usize {
        usize::from(self.list / 2)
    }

    pub fn is_last(&self) -> bool {
        self.list % 2 == 1
    }
}
