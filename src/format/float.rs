//! Fractions as integers that sort alike.
//!
//! An integer is [`ZERO`] plus a magnitude or, for a negative number, one less than that minus the
//! magnitude. A table's *scale* tells what a magnitude is:
//!
//! | Scale | Magnitude |
//! |---|---|
//! | 0 to 63 | The bits of the number's absolute value, without that many zeros at their low end |
//! | From [`DECIMAL`] | Its digits, with as many decimals as the scale is above that |

/// The integer that stands for +0.
pub const ZERO: u64 = 1 << 63;
/// The first scale that counts decimals.
pub const DECIMAL: u8 = 64;
/// The last scale. Ten to a higher power is not exact in an `f64`.
pub const MAX_SCALE: u8 = DECIMAL + 22;

/// Exact up to 22, on every host.
pub fn power_of_ten(exponent: u8) -> f64 {
    (0..exponent).fold(1.0, |power, _| 10.0 * power)
}

/// The number that `int` stands for. It is never NaN.
pub fn float_of(int: u64, scale: u8) -> f64 {
    let magnitude = if int < ZERO { ZERO - 1 - int } else { int - ZERO };
    let size = match scale.checked_sub(DECIMAL) {
        Some(decimals) => magnitude as f64 / power_of_ten(decimals),
        None => f64::from_bits((magnitude << scale).min(f64::INFINITY.to_bits())),
    };
    if int < ZERO { -size } else { size }
}
