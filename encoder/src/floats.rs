//! Fractions → the smallest integers that give them back exactly, and sort alike.

use frostrie::format::float::{DECIMAL, MAX_SCALE, ZERO, float_of, power_of_ten};

/// Every whole number up to this is exact in an `f64`.
const MAX_DIGITS: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// The integer for `float` at `scale`, if there is one.
fn scaled(float: f64, scale: u8) -> Option<u64> {
    let magnitude = match scale >= DECIMAL {
        true => {
            let power = power_of_ten(scale - DECIMAL);
            Some((float.abs() * power).round()).filter(|&digits| digits <= MAX_DIGITS)? as u64
        }
        false => float.abs().to_bits() >> scale,
    };
    let int = if float.is_sign_negative() { ZERO - 1 - magnitude } else { ZERO + magnitude };
    (float_of(int, scale).to_bits() == float.to_bits()).then_some(int)
}

/// The integer for `float` at scale 0, which holds any number. NaN gets one that no number has.
pub(crate) fn int_of(float: f64) -> u64 {
    scaled(float, 0).unwrap_or(NAN)
}

pub(crate) const NAN: u64 = u64::MAX;

/// Takes `ints` from scale 0 to the one at which they lie closest together, and gives that.
pub(crate) fn rescale(ints: &mut [u64]) -> u8 {
    let floats = || ints.iter().map(|&int| float_of(int, 0));
    let zeros = floats().fold(ZERO, |all, float| all | float.to_bits()).trailing_zeros() as u8;
    let decimal =
        (DECIMAL..=MAX_SCALE).find(|&scale| floats().all(|float| scaled(float, scale).is_some()));
    let at = |int: Option<&u64>, scale| scaled(float_of(*int?, 0), scale);
    let span = |&scale: &u8| Some(at(ints.iter().max(), scale)? - at(ints.iter().min(), scale)?);
    let scale = [zeros].into_iter().chain(decimal).min_by_key(span).unwrap_or(0);
    ints.iter_mut().for_each(|int| *int = at(Some(int), scale).expect("the scale holds each"));
    scale
}
