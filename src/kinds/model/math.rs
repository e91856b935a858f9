//! The logarithm and its inverse. `core` has neither, and these give the same bits on every host.

use core::f64::consts::{LN_2, LOG2_10, LOG10_2, LOG10_E, SQRT_2};

const MANTISSA_BITS: u32 = 52;
const EXPONENT_BIAS: i64 = 1023;

/// The base-10 logarithm of a probability, to within 1e-10.
#[inline(always)]
pub(super) fn log10(number: f64) -> f64 {
    if number < f64::MIN_POSITIVE {
        return f64::NEG_INFINITY;
    }
    // The number is split into a power of two and a factor between √½ and √2.
    let bits = number.to_bits() as i64;
    let exponent = bits.wrapping_sub((SQRT_2 / 2.0).to_bits() as i64) >> MANTISSA_BITS;
    let factor = f64::from_bits(bits.wrapping_sub(exponent << MANTISSA_BITS) as u64);
    // ln(factor) = 2 × artanh(ratio), whose series has only odd powers.
    let ratio = (factor - 1.0) / (factor + 1.0);
    let square = ratio * ratio;
    let fourth = square * square;
    let even_terms = 1.0 + fourth * (1.0 / 5.0 + fourth * (1.0 / 9.0));
    let odd_terms = 1.0 / 3.0 + fourth * (1.0 / 7.0 + fourth * (1.0 / 11.0));
    exponent as f64 * LOG10_2 + 2.0 * LOG10_E * ratio * (even_terms + square * odd_terms)
}

/// Ten to the power of `exponent`.
#[inline]
pub(super) fn exp10(exponent: f64) -> f64 {
    const TERMS: u8 = 20;
    let binary = exponent * LOG2_10;
    let whole = binary as i64;
    if whole > EXPONENT_BIAS {
        return f64::INFINITY;
    } else if whole <= -EXPONENT_BIAS {
        return 0.0;
    }
    let rest = (binary - whole as f64) * LN_2;
    let series = (1..=TERMS).rev().fold(1.0, |sum, term| 1.0 + sum * rest / f64::from(term));
    series * f64::from_bits(((whole + EXPONENT_BIAS) as u64) << MANTISSA_BITS)
}

#[test]
fn both_agree_with_the_standard_library() {
    for exponent in (-3000..3000).map(|step| f64::from(step) * 0.0997) {
        let number = 10_f64.powf(exponent);
        assert!((log10(number) - exponent).abs() < 1e-10, "{exponent}");
        assert!((exp10(exponent) / number - 1.0).abs() < 1e-12, "{exponent}");
    }
    assert_eq!([log10(1.0), log10(0.0)], [0.0, f64::NEG_INFINITY]);
    assert_eq!([exp10(0.0), exp10(f64::INFINITY), exp10(-400.0)], [1.0, f64::INFINITY, 0.0]);
}
