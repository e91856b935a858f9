//! Gives the tokens that are used their symbols, their prefix code and their entries.

use super::classes::Classes;
use super::prefix_code::{Class, PrefixCode};
use crate::bits::Bits;
use crate::container::Section;
use crate::tokens::pool::pack;
use crate::tokens::token::Token;
use frostrie::format::bit_width;
use std::cmp::Reverse;

/// Fewer uses of tokens than this cannot pay for the cells of several contexts.
const LEAST_FOR_CONTEXTS: usize = 1 << 12;

pub struct TokenCode<'a> {
    /// The symbol of each token that is used, and the text of each symbol.
    symbols: Vec<u32>,
    texts: Vec<&'a [u8]>,
    code: PrefixCode,
}

impl<'a> TokenCode<'a> {
    /// The smallest code for `text`, which has the numbers of the tokens of all tails in turn.
    pub fn new(tokens: &[Token<'a>], text: &[u32]) -> Self {
        let is_ending = Vec::from_iter(tokens.iter().map(Token::is_last));
        let mut uses = vec![0_u64; tokens.len()];
        text.iter().for_each(|&number| uses[number as usize] += 1);
        let plain = Self::with_classes(tokens, text, &uses, &Classes::plain(&is_ending));
        if text.len() < LEAST_FOR_CONTEXTS {
            return plain;
        }
        let classes = Classes::learn(text, &is_ending);
        let with_contexts = Self::with_classes(tokens, text, &uses, &classes);
        if with_contexts.code.bits < plain.code.bits { with_contexts } else { plain }
    }

    fn with_classes(tokens: &[Token<'a>], text: &[u32], uses: &[u64], classes: &Classes) -> Self {
        let class_of = |number: usize| usize::from(classes.of_token[number]);
        let mut used = Vec::from_iter((0..tokens.len()).filter(|&number| uses[number] > 0));
        used.sort_by_key(|&number| (class_of(number), Reverse(uses[number])));
        let mut symbols = vec![0; tokens.len()];
        (0..).zip(&used).for_each(|(symbol, &number)| symbols[number] = symbol);

        let mut uses_by_context = vec![vec![0; used.len()]; classes.contexts()];
        text.iter().fold(0, |context, &number| {
            uses_by_context[context][symbols[number as usize] as usize] += 1;
            classes.context_after(class_of(number as usize)).unwrap_or(0)
        });
        let start_of = |class| used.partition_point(|&number| class_of(number) < class);
        let ranges = Vec::from_iter((0..classes.count()).map(|class| Class {
            symbols: start_of(class)..start_of(class + 1),
            // The blob counts contexts from 1, and has 0 for the end of a tail.
            next_context: classes.context_after(class).map_or(0, |context| context + 1),
        }));
        let texts = used.iter().map(|&number| tokens[number].text).collect();
        Self { symbols, texts, code: PrefixCode::new(&ranges, &uses_by_context) }
    }

    /// Adds the codes of one tail to `stream`.
    pub fn push(&self, stream: &mut Bits, spelling: &[u32]) {
        spelling.iter().fold(1, |context, &number| {
            self.code.push(stream, context, self.symbols[number as usize] as usize)
        });
    }

    /// Writes the width of a token's length, the code with its entries, and the pool.
    pub fn write(&self, section: &mut Section) {
        let (pool, offsets) = pack(self.texts.iter().copied());
        let len_bits =
            bit_width(self.texts.iter().fold(0, |all, text| all | (text.len() as u64 - 1)));
        let entry = |text: &&[u8]| u64::from(offsets[text]) << len_bits | (text.len() as u64 - 1);
        self.code.write(&Vec::from_iter(self.texts.iter().map(entry)), section.sizes([len_bits]));
        section.sizes([pool.len()]).table(&pool);
    }
}
