//! Rounds the weights of one table to a few values, chosen to keep the squared error low.
//!
//! The weights are gathered in narrow bins. The run of bins whose halving gains most is halved until
//! there are enough runs, and a few rounds of Lloyd's algorithm then move the cuts between them.

use frostrie::format::model::code_of;
use hashbrown::HashMap;
use std::collections::BinaryHeap;
use std::ops::Range;

const LLOYD_ROUNDS: usize = 30;
const MANTISSA_BITS: u8 = 23;

/// Zero and minus infinity are never rounded: the one means no weight, and the other no chance.
fn is_exact(weight: f32) -> bool {
    weight == 0.0 || weight.is_infinite()
}

/// The weights of a table, in bins.
pub(super) struct Histogram {
    bits: u8,
    /// For the high bits of a code: how many weights have them, and their sum.
    bins: HashMap<u32, (f64, f64)>,
    has_zero: bool,
    has_infinity: bool,
}

/// For each bin in order, and for the end: the count and the sum of the weights before it.
struct Sums(Vec<(f64, f64)>);

/// The values that weights are rounded to, rising.
pub(super) struct Rounding(Vec<f32>);

impl Histogram {
    /// A histogram that is fine enough to choose `2^bits` values from.
    pub fn new(bits: u8) -> Self {
        Self { bits, bins: HashMap::new(), has_zero: false, has_infinity: false }
    }

    pub fn add(&mut self, weight: f32) {
        self.has_zero |= weight == 0.0;
        self.has_infinity |= weight.is_infinite();
        if !is_exact(weight) {
            let dropped_bits = MANTISSA_BITS - self.bits.clamp(12, 15);
            let (count, sum) = self.bins.entry(code_of(weight) >> dropped_bits).or_default();
            *count += 1.0;
            *sum += f64::from(weight);
        }
    }

    pub fn rounding(self) -> Rounding {
        let wanted = (1 << self.bits) - usize::from(self.has_zero) - usize::from(self.has_infinity);
        let mut bins = Vec::from_iter(self.bins);
        bins.sort_unstable_by_key(|&(bin, _)| bin);
        let mut sums = Sums(vec![(0.0, 0.0)]);
        for (index, (_, (count, sum))) in bins.iter().enumerate() {
            sums.0.push((sums.0[index].0 + count, sums.0[index].1 + sum));
        }
        let means = Vec::from_iter(bins.iter().map(|(_, (count, sum))| sum / count));
        let centres = |cuts: &[usize]| {
            let runs = cuts.windows(2).map(|pair| pair[0]..pair[1]);
            // A huge weight blurs the running sums, so a mean is held within its run.
            let centre = |run: Range<usize>| {
                sums.mean(run.clone()).max(means[run.start]).min(means[run.end - 1])
            };
            Vec::from_iter(runs.map(centre))
        };
        let mut cuts = sums.cuts(wanted);
        for _ in 0..LLOYD_ROUNDS {
            let centres = centres(&cuts);
            let middles = centres.windows(2).map(|pair| pair[0].midpoint(pair[1]));
            let inner = middles.map(|middle| means.partition_point(|&mean| mean < middle));
            cuts = [0].into_iter().chain(inner).chain([means.len()]).collect();
            cuts.dedup();
        }
        Rounding(centres(&cuts).into_iter().map(|centre| centre as f32).collect())
    }
}

impl Sums {
    /// The count and the sum of the weights in `run`.
    fn of(&self, run: Range<usize>) -> (f64, f64) {
        let (start, end) = (self.0[run.start], self.0[run.end]);
        (end.0 - start.0, end.1 - start.1)
    }

    fn mean(&self, run: Range<usize>) -> f64 {
        let (count, sum) = self.of(run);
        sum / count
    }

    /// The best cut within `run`, after the bits of the squared error that it saves.
    fn best_cut(&self, run: Range<usize>) -> Option<(u64, usize, usize, usize)> {
        let gain = |cut: usize| {
            let (low, high) = (self.of(run.start..cut).0, self.of(cut..run.end).0);
            let gap = self.mean(cut..run.end) - self.mean(run.start..cut);
            gap * gap * low * high / (low + high)
        };
        (run.start + 1..run.end).map(|cut| (gain(cut).to_bits(), run.start, cut, run.end)).max()
    }

    /// The bounds of up to `wanted` runs that cover the bins.
    fn cuts(&self, wanted: usize) -> Vec<usize> {
        let bins = self.0.len() - 1;
        let mut cuts = vec![0, bins];
        let mut choices = BinaryHeap::from_iter(self.best_cut(0..bins));
        while cuts.len() <= wanted {
            let Some((_, start, cut, end)) = choices.pop() else { break };
            cuts.push(cut);
            choices.extend(self.best_cut(start..cut).into_iter().chain(self.best_cut(cut..end)));
        }
        cuts.sort_unstable();
        cuts.dedup();
        cuts
    }
}

impl Rounding {
    /// The value nearest to `weight`.
    pub fn round(&self, weight: f32) -> f32 {
        let above = self.0.partition_point(|&value| value < weight);
        let near = self.0[above.saturating_sub(1)..].iter().take(2).copied();
        let distance = |value: &f32| (value - weight).abs().to_bits();
        near.min_by_key(distance).filter(|_| !is_exact(weight)).unwrap_or(weight)
    }
}
