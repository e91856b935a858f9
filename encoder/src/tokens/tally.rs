//! How often each token, and each pair of neighbouring tokens, is used in a sample.

use super::speller::Speller;
use super::token::{Piece, Token};

/// Two neighbouring tokens, and the token that they could be joined into.
pub struct Pair<'a> {
    pub parts: [u32; 2],
    pub joined: Token<'a>,
    pub uses: usize,
}

/// One occurrence of a token after another.
#[derive(Clone, Copy, Default)]
struct Meeting {
    parts: [u32; 2],
    /// The index of its piece, and the byte of that at which the first token starts.
    piece: u32,
    start: u16,
    times: u16,
}

pub struct Tally<'a> {
    /// The uses of each token, by its number.
    pub uses: Vec<usize>,
    pieces: Vec<Piece<'a>>,
    meetings: Vec<Meeting>,
}

impl<'a> Tally<'a> {
    pub fn new(speller: &Speller<'a>) -> Self {
        Self { uses: vec![0; speller.tokens.len()], pieces: Vec::new(), meetings: Vec::new() }
    }

    /// Counts `spelling`, the numbers of the tokens of `piece`, as if it occurred `times` times.
    pub fn add(
        &mut self,
        speller: &Speller<'a>,
        piece: &Piece<'a>,
        spelling: &[u32],
        times: usize,
    ) {
        spelling.iter().for_each(|&number| self.uses[number as usize] += times);
        let mut start = 0;
        for &parts in spelling.array_windows() {
            let times = times.try_into().unwrap_or(u16::MAX);
            self.meetings.push(Meeting { parts, piece: self.pieces.len() as u32, start, times });
            start += speller.len_of(parts[0]) as u16;
        }
        self.pieces.push(*piece);
    }

    /// The pairs that have two uses or more, and no more than `max_len` bytes.
    pub fn pairs(&self, speller: &Speller<'a>, max_len: usize) -> Vec<Pair<'a>> {
        // Most pairs occur once, so sorting them is several times as quick as a hash table is.
        let mut next_slots = vec![0; self.uses.len()];
        self.meetings.iter().for_each(|meeting| next_slots[meeting.parts[0] as usize] += 1);
        next_slots.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        let mut by_first = vec![Meeting::default(); self.meetings.len()];
        for &meeting in &self.meetings {
            let slot = &mut next_slots[meeting.parts[0] as usize];
            by_first[*slot] = meeting;
            *slot += 1;
        }

        let (mut pairs, mut uses_of_second) = (Vec::new(), vec![0; self.uses.len()]);
        for meetings in by_first.chunk_by(|a, b| a.parts[0] == b.parts[0]) {
            for meeting in meetings {
                uses_of_second[meeting.parts[1] as usize] += usize::from(meeting.times);
            }
            for &Meeting { parts, piece, start, .. } in meetings {
                let uses = std::mem::take(&mut uses_of_second[parts[1] as usize]);
                let len = speller.len_of(parts[0]) + speller.len_of(parts[1]);
                if uses > 1 && len <= max_len {
                    let (piece, start) = (&self.pieces[piece as usize], usize::from(start));
                    let joined = piece.token(start, start + len, speller.context_bits);
                    pairs.push(Pair { parts, joined, uses });
                }
            }
        }
        pairs
    }
}
