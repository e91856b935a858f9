//! Numbers that may have a fraction, a sign or an exponent.

use super::count::ungrouped;
use crate::print::quoted;

/// The number, or what is wrong with it. Where points group the digits, a comma starts the fraction.
pub fn parse(text: &[u8], thousands: Option<char>) -> Result<f64, String> {
    let own = String::from_utf8_lossy(super::trim(text)).replace('\u{2212}', "-");
    let point = if thousands == Some('.') { ',' } else { '.' };
    let (sign, digits) = own.split_at(own.starts_with(['-', '+']).into());
    let (whole, rest) = digits.split_at(digits.find(point).unwrap_or(digits.len()));
    let whole = match thousands.filter(|&mark| whole.contains(mark)) {
        Some(mark) => {
            ungrouped(whole, mark).filter(|_| !whole.starts_with('0')).map(|own| own.to_string())
        }
        None => Some(whole.into()),
    };
    let plain = whole.map(|whole| format!("{sign}{whole}{}", rest.replacen(point, ".", 1)));
    let has_size =
        own.split(['e', 'E']).take(1).any(|own| own.contains(|char| matches!(char, '1'..='9')));
    let fault = match plain.and_then(|plain| plain.parse::<f64>().ok()) {
        Some(float) if float.is_nan() => "has no place in the order of numbers; remove its row",
        Some(float) if has_size && (float.is_infinite() || float == 0.0) => {
            "is beyond what 64-bit floating point holds; store its logarithm"
        }
        Some(float) => return Ok(float),
        None if thousands.is_none() && super::count::is_numeric(text) && own.contains(',') => {
            "has a comma; use --thousands . if that starts the fraction, or --thousands , if it groups digits"
        }
        None => "is not a number; write it as one, such as -1.5 or 2e-7",
    };
    Err(format!("the value {} {fault}", quoted(text)))
}
