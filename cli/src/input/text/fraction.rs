//! Numbers that may have a fraction, a sign or an exponent.

use super::count::{is_numeric, ungrouped};
use crate::input::problem::{Flag, Problem};
use crate::print::quoted;

/// The number that `field` holds. Where points group the digits, a comma starts the fraction.
pub fn parse(field: &[u8], thousands: Option<char>) -> Result<f64, Problem> {
    let text = String::from_utf8_lossy(super::trim(field)).replace('\u{2212}', "-");
    let point = if thousands == Some('.') { ',' } else { '.' };
    let (sign, digits) = text.split_at(text.starts_with(['-', '+']).into());
    let (whole, fraction) = digits.split_at(digits.find(point).unwrap_or(digits.len()));
    let whole = match thousands.filter(|&mark| whole.contains(mark)) {
        Some(_) if whole.starts_with('0') => None,
        Some(mark) => ungrouped(whole, mark).map(|whole| whole.to_string()),
        None => Some(whole.into()),
    };
    let plain = whole.map(|whole| format!("{sign}{whole}{}", fraction.replacen(point, ".", 1)));
    let mantissa = text.split(['e', 'E']).next().unwrap_or_default();
    let is_nonzero = mantissa.contains(|char| matches!(char, '1'..='9'));
    let problem = |fault| Problem::new(format_args!("the value {} {fault}", quoted(field)));
    Err(match plain.and_then(|plain| plain.parse::<f64>().ok()) {
        Some(float) if float.is_nan() => {
            problem("has no place in the order of numbers").remedy("remove its row")
        }
        Some(float) if is_nonzero && (float.is_infinite() || float == 0.0) => {
            problem("is beyond what 64-bit floating point holds").remedy("store its logarithm")
        }
        Some(float) => return Ok(float),
        None if thousands.is_none() && is_numeric(text.as_bytes()) && text.contains(',') => {
            problem("has a comma")
                .cure([Flag::Thousands('.')], "read a decimal comma")
                .cure([Flag::Thousands(',')], "read grouped digits")
                .last_resort("write all numbers in one way")
        }
        None => problem("is not a number").remedy("write it as one, such as -1.5 or 2e-7"),
    })
}
