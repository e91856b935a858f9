//! How often each token, and each pair of neighbouring tokens, is used in a sample.

use super::speller::{Speller, Spelling};
use super::token::{Sample, Token, bytes_in};
use crate::workers::Workers;
use std::ops::Range;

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
    /// The index of its sample, and the byte of that at which the first token starts.
    sample: u32,
    start: u16,
    times: u16,
}

pub struct Tally<'a> {
    /// The uses of each token, by its number.
    pub uses: Vec<usize>,
    /// The pairs that have two uses or more, in the order of their first parts.
    pub pairs: Vec<Pair<'a>>,
}

/// The counts of one thread's share of the samples.
struct Share {
    uses: Vec<usize>,
    meetings: Vec<Meeting>,
}

/// Spells a sample, and tells how many times it is to count.
pub type Spell<'s, 'a> = &'s (dyn Fn(&Sample<'a>, &mut Spelling) -> u32 + Sync);

impl<'a> Tally<'a> {
    /// Counts the tokens of `samples`, and their pairs of up to `max_len` bytes.
    pub fn new(
        speller: &Speller<'a>,
        samples: &[Sample<'a>],
        max_len: usize,
        workers: &Workers,
        spell: Spell<'_, 'a>,
    ) -> Self {
        let steps = bytes_in(samples);
        let threads = workers.threads_for(steps);
        let cut = |len: usize| {
            (0..threads).map(move |part| {
                let size = len.div_ceil(threads);
                (part * size).min(len)..((part + 1) * size).min(len)
            })
        };
        let shares = workers
            .map(steps, cut(samples.len()), |indices| Share::new(speller, samples, indices, spell));
        let tokens = speller.tokens.len();
        let uses = Vec::from_iter(
            (0..tokens).map(|number| shares.iter().map(|share| share.uses[number]).sum()),
        );
        let by_first = sorted_by_first(shares, tokens);

        // Each thread takes whole groups of the meetings that have one first token.
        let group_start = |index: usize| match by_first.get(index) {
            Some(meeting) => by_first.partition_point(|other| other.parts[0] < meeting.parts[0]),
            None => index,
        };
        let parts = cut(by_first.len()).map(|part| group_start(part.start)..group_start(part.end));
        let pairs =
            workers.map(steps, parts, |part| pairs_in(&by_first[part], speller, samples, max_len));
        Self { uses, pairs: pairs.into_iter().flatten().collect() }
    }
}

impl Share {
    fn new<'a>(
        speller: &Speller<'a>,
        samples: &[Sample<'a>],
        indices: Range<usize>,
        spell: Spell<'_, 'a>,
    ) -> Self {
        let mut share = Self { uses: vec![0; speller.tokens.len()], meetings: Vec::new() };
        let mut spelling = Spelling::default();
        for index in indices {
            spelling.tokens.clear();
            let times = spell(&samples[index], &mut spelling);
            spelling
                .tokens
                .iter()
                .for_each(|&number| share.uses[number as usize] += times as usize);
            let (sample, mut start) = (index as u32, 0);
            let times = times.try_into().unwrap_or(u16::MAX);
            for pair in spelling.tokens.windows(2) {
                share.meetings.push(Meeting { parts: [pair[0], pair[1]], sample, start, times });
                start += speller.len_of(pair[0]) as u16;
            }
        }
        share
    }
}

/// Most pairs occur once, so a counting sort is several times as quick as a hash table is.
fn sorted_by_first(shares: Vec<Share>, tokens: usize) -> Vec<Meeting> {
    let mut next_slots = vec![0; tokens];
    for share in &shares {
        share.meetings.iter().for_each(|meeting| next_slots[meeting.parts[0] as usize] += 1);
    }
    let len = next_slots.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
    let mut sorted = vec![Meeting::default(); len];
    for share in shares {
        for meeting in share.meetings {
            let slot = &mut next_slots[meeting.parts[0] as usize];
            sorted[*slot] = meeting;
            *slot += 1;
        }
    }
    sorted
}

fn pairs_in<'a>(
    by_first: &[Meeting],
    speller: &Speller<'a>,
    samples: &[Sample<'a>],
    max_len: usize,
) -> Vec<Pair<'a>> {
    let (mut pairs, mut uses_of_second) = (Vec::new(), vec![0_usize; speller.tokens.len()]);
    for meetings in by_first.chunk_by(|a, b| a.parts[0] == b.parts[0]) {
        for meeting in meetings {
            uses_of_second[meeting.parts[1] as usize] += usize::from(meeting.times);
        }
        for &Meeting { parts, sample, start, .. } in meetings {
            let uses = std::mem::take(&mut uses_of_second[parts[1] as usize]);
            let len = speller.len_of(parts[0]) + speller.len_of(parts[1]);
            if uses > 1 && len <= max_len {
                let (piece, start) = (&samples[sample as usize].piece, usize::from(start));
                let joined = piece.token(start, start + len, speller.context_bits);
                pairs.push(Pair { parts, joined, uses });
            }
        }
    }
    pairs
}
