//! Sorts the tokens into classes, so that the class of one foretells the class of the next.
//!
//! Each class is the context of the token after it. In a table of many scripts the classes come to be
//! the scripts, and in prose something like parts of speech. A token's class costs no space, since it
//! only decides where the token's entry lies.
//!
//! The method is like k-means. A round counts how often each class follows each other. Then each
//! token moves to the class whose usual neighbours are most like its own.

use crate::cost;

const INNER_CLASSES: usize = 8;
const ENDING_CLASSES: usize = 4;
const ROUNDS: usize = 8;
/// The classes take shape from the frequent tokens, so this many first rounds look at a sample.
const SAMPLED_ROUNDS: usize = 5;
/// The sample has about this many tokens, in stretches.
const SAMPLE_TOKENS: usize = 1 << 17;
const STRETCH_TOKENS: usize = 1 << 10;
/// The other rounds look at no more than about this many.
const MOST_TOKENS: usize = 1 << 23;

/// The class of each token. Those below `inner` hold the tokens that do not end a tail, and the
/// `ending` classes above hold the others.
pub struct Classes {
    pub of_token: Vec<u8>,
    inner: usize,
    ending: usize,
}

impl Classes {
    /// One class of each sort, and one context for all tokens.
    pub fn plain(is_ending: &[bool]) -> Self {
        Self { of_token: is_ending.iter().map(|&ends| ends.into()).collect(), inner: 1, ending: 1 }
    }

    /// `text` has the numbers of the tokens of all tails, one tail after another.
    pub fn learn(text: &[u32], is_ending: &[bool]) -> Self {
        let (inner, ending) = (INNER_CLASSES, ENDING_CLASSES);
        let first_guess = is_ending.iter().enumerate().map(|(number, &ends)| {
            (if ends { inner + number % ending } else { number % inner }) as u8
        });
        let mut classes = Self { of_token: first_guess.collect(), inner, ending };
        for round in 0..ROUNDS {
            let most = if round < SAMPLED_ROUNDS { SAMPLE_TOKENS } else { MOST_TOKENS };
            let every = text.len().div_ceil(most).max(1);
            let sample = text.chunks(STRETCH_TOKENS).skip(round % every).step_by(every);
            let neighbours = classes.count_neighbours(sample.flatten());
            classes.reassign(&neighbours, round);
        }
        classes
    }

    pub fn count(&self) -> usize {
        self.inner + self.ending
    }

    /// Context 0 is the start of a tail. Unless the classes are plain, each inner one adds a context.
    pub fn contexts(&self) -> usize {
        self.inner + usize::from(self.inner > 1)
    }

    /// The context after a token of `class`, or nothing if the tail ends there.
    pub fn context_after(&self, class: usize) -> Option<usize> {
        (class < self.inner).then(|| class + usize::from(self.inner > 1))
    }

    fn count_neighbours<'a>(&self, text: impl Iterator<Item = &'a u32>) -> Neighbours {
        let (contexts, profile_len) = (self.contexts(), self.contexts() + self.count());
        let mut profiles = vec![0; self.of_token.len() * profile_len];
        let mut in_context = vec![vec![0; self.count()]; contexts];
        let (mut context, mut previous_profile) = (0, 0);
        for &token in text {
            let class = usize::from(self.of_token[token as usize]);
            let profile = token as usize * profile_len;
            in_context[context][class] += 1;
            profiles[profile + context] += 1;
            profiles[previous_profile + contexts + class] += u32::from(context != 0);
            context = self.context_after(class).unwrap_or(0);
            previous_profile = profile;
        }
        Neighbours { in_context, profiles }
    }

    /// Moves each token to the class in which its neighbours would be likeliest.
    fn reassign(&mut self, neighbours: &Neighbours, round: usize) {
        // For each count of a profile, this is what one more adds to the score of each class.
        let mut weights = neighbours.affinities();
        for next in 0..self.count() {
            let affinity =
                |class| self.context_after(class).map_or(0, |after| weights[after][next]);
            weights.push(Vec::from_iter((0..self.count()).map(affinity)));
        }
        let mut scores = vec![0; self.count()];
        for (token, profile) in neighbours.profiles.chunks(weights.len()).enumerate() {
            // If all moved at once, neighbours could swap classes for ever, so a quarter wait.
            if (token + round) % 4 == 0 || profile.iter().all(|&count| count == 0) {
                continue;
            }
            scores.fill(0);
            for (&count, weights) in profile.iter().zip(&weights).filter(|(count, _)| **count > 0) {
                for (score, weight) in scores.iter_mut().zip(weights) {
                    *score += i64::from(count) * weight;
                }
            }
            let is_inner = usize::from(self.of_token[token]) < self.inner;
            let allowed = if is_inner { 0..self.inner } else { self.inner..self.count() };
            let best = allowed.max_by_key(|&class| scores[class]);
            self.of_token[token] = best.expect("each sort has classes") as u8;
        }
    }
}

struct Neighbours {
    /// For each context, how often each class stands in it.
    in_context: Vec<Vec<u64>>,
    /// Each token's *profile* counts the contexts in which it stands, and then the classes after it.
    profiles: Vec<u32>,
}

impl Neighbours {
    /// For each context and class, the logarithm of how much likelier the class is there than anywhere.
    fn affinities(&self) -> Vec<Vec<i64>> {
        // What was never seen counts as a quarter of one use.
        let log = |count: u64| i64::from(cost::log2(4 * count + 1));
        let of_class = |class: usize| self.in_context.iter().map(|row| row[class]).sum::<u64>();
        let rows = self.in_context.iter().map(|row| {
            let row_log = log(row.iter().sum::<u64>() + 1);
            let cells = row.iter().enumerate();
            cells.map(|(class, &count)| log(count) - row_log - log(of_class(class) + 1)).collect()
        });
        rows.collect()
    }
}
