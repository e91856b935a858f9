//! The discounts of modified Kneser-Ney (Chen and Goodman, 1998).

/// The discounts of a text that is too small, or too regular, to estimate them from.
pub(super) const FIXED: [f32; 3] = [0.5, 1.0, 1.5];

/// How many n-grams of one length have each adjusted count from 1 to 4.
#[derive(Clone, Copy, Default)]
pub(super) struct CountsOfCounts([u64; 4]);

impl CountsOfCounts {
    #[inline]
    pub fn add(&mut self, count: u64) {
        if let 1..=4 = count {
            self.0[count as usize - 1] += 1;
        }
    }

    /// What is taken off a count of 1, 2, and 3 or more, if the estimates make sense.
    pub fn discounts(self) -> Option<[f32; 3]> {
        let [ones, twos, ..] = self.0;
        let scale = ones as f32 / (ones + 2 * twos) as f32;
        let mut discounts = [0.0; 3];
        for (index, discount) in discounts.iter_mut().enumerate() {
            let count = (index + 1) as f32;
            let (grams, next_grams) = (self.0[index] as f32, self.0[index + 1] as f32);
            *discount = count - (count + 1.0) * scale * next_grams / grams;
            // A division by zero fails this test too.
            if !(0.0..=count).contains(discount) {
                return None;
            }
        }
        Some(discounts)
    }
}
