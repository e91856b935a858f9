//! Adds floats so that their order does not matter.
//!
//! Each addition of two floats rounds, so `(0.1 + 0.2) + 0.3` differs from `0.1 + (0.2 + 0.3)`. But
//! every finite `f64` is a whole multiple of the smallest one, 2^-1074. The sum is therefore kept as
//! one long integer in that unit, which loses nothing, and is rounded once at the end.

/// The bits of an `f64` below its exponent.
const FRACTION_BITS: usize = f64::MANTISSA_DIGITS as usize - 1;

/// The largest float is below 2^2098 units. The other bits hold a sign and the carries of 2^64 terms.
const LIMBS: usize = 34;

/// An integer in two's complement, with its lowest 64 bits first.
type Long = [u64; LIMBS];

pub(crate) struct ExactSum {
    finite_terms: Long,
    /// The plain sum of the zeros and the infinities, which is exact in any order. Any other term
    /// counts as +0 here, since a sum is -0 only if all its terms are.
    special_terms: f64,
}

impl ExactSum {
    pub fn starting_with(term: f64) -> Self {
        let mut sum = Self { finite_terms: [0; LIMBS], special_terms: -0.0 };
        sum.add(term);
        sum
    }

    pub fn add(&mut self, term: f64) {
        if term == 0.0 || !term.is_finite() {
            self.special_terms += term;
            return;
        }
        self.special_terms += 0.0;
        // The term is `mantissa << shift` units. The exponents 0 and 1 both have a shift of 0, and
        // taking the shift from the exponent leaves a normal number its leading 1.
        let bits = term.abs().to_bits();
        let shift = (bits >> FRACTION_BITS).saturating_sub(1);
        let mantissa = bits - (shift << FRACTION_BITS);
        let magnitude = i128::from(mantissa) << (shift % 64);
        let signed = if term < 0.0 { -magnitude } else { magnitude };
        add_to(&mut self.finite_terms[shift as usize / 64..], signed);
    }

    /// The float that is nearest to the sum. It is NaN if there were infinities of both signs.
    pub fn rounded(&self) -> f64 {
        let mut magnitude = self.finite_terms;
        let is_negative = magnitude[LIMBS - 1] >> 63 == 1;
        if is_negative {
            magnitude = magnitude.map(|limb| !limb);
            add_to(&mut magnitude, 1);
        }
        match nearest_float(&magnitude) {
            Some(size) if self.special_terms.is_finite() && is_negative => -size,
            Some(size) if self.special_terms.is_finite() => size,
            _ => self.special_terms,
        }
    }
}

fn add_to(limbs: &mut [u64], mut carry: i128) {
    for limb in limbs {
        carry += i128::from(*limb);
        *limb = carry as u64;
        carry >>= 64;
        if carry == 0 {
            return;
        }
    }
}

/// Rounds `magnitude` to 53 bits, with ties to even as the hardware does. Zero gives `None`.
fn nearest_float(magnitude: &Long) -> Option<f64> {
    let top_limb = magnitude.iter().rposition(|&limb| limb != 0)?;
    let low_limb = magnitude.iter().position(|&limb| limb != 0)?;
    let highest_one = 64 * top_limb + magnitude[top_limb].ilog2() as usize;
    let lowest_one = 64 * low_limb + magnitude[low_limb].trailing_zeros() as usize;
    let bit = |index: usize| magnitude[index / 64] >> (index % 64) & 1;

    let shift = highest_one.saturating_sub(FRACTION_BITS);
    let mantissa = (shift..=highest_one).rev().fold(0, |bits, index| bits << 1 | bit(index));
    let drops_half_or_more = shift > 0 && bit(shift - 1) == 1;
    let rounds_up = drops_half_or_more && (lowest_one < shift - 1 || mantissa & 1 == 1);
    // As in `add`, the mantissa's leading 1 carries into the exponent.
    let bits = ((shift as u64) << FRACTION_BITS) + mantissa + u64::from(rounds_up);
    Some(f64::from_bits(bits.min(f64::INFINITY.to_bits())))
}
