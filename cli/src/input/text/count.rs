//! Counts: whole numbers from 0 up, with nothing left to guess.

use crate::print::quoted;

/// Whether `text` is meant as a number, even if not as one that can be stored.
pub fn is_numeric(text: &[u8]) -> bool {
    let digits = text.strip_prefix(b"-").or(text.strip_prefix(b"+")).unwrap_or(text);
    digits.first().is_some_and(u8::is_ascii_digit)
        && digits.iter().all(|byte| byte.is_ascii_digit() || b".,eE+-".contains(byte))
}

/// The number that `text` is, if it has digits alone.
pub fn digits(text: &[u8]) -> Option<u64> {
    text.iter()
        .try_fold(0_u64, |sum, &byte| {
            sum.checked_mul(10)?.checked_add(char::from(byte).to_digit(10)?.into())
        })
        .filter(|_| !text.is_empty())
}

/// `text` without `separator`, if that stands between groups of digits as it should.
pub(super) fn ungrouped(text: &str, separator: char) -> Option<u64> {
    let groups = Vec::from_iter(text.split(separator));
    let [first, .., last] = groups[..] else { return None };
    let is_grouped = (1..=3).contains(&first.len()) && last.len() == 3;
    digits(groups.concat().as_bytes()).filter(|_| is_grouped)
}

/// The whole number that `text` writes with an exponent, unless digits may have been lost.
fn scientific(text: &str) -> Option<u64> {
    let (mantissa, exponent) = text.split_once(['e', 'E'])?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let power = exponent.strip_prefix('+').unwrap_or(exponent).parse::<u8>().ok()?.into();
    let (kept, beyond) = fraction.split_at_checked(fraction.len().min(power))?;
    let plain = format!("{whole}{kept:0<power$}");
    // R takes an exponent only where that is shorter, and rounds nothing. C's `%g` looks the
    // same, but rounds to six digits. Spreadsheets round too, and write `E+`.
    let is_from_r = text.contains("e+") && text.len() < plain.len() && fraction.len() < 5;
    // Java, and so Spark, takes one from ten million on, and keeps every digit.
    let is_from_java = text.contains('E') && !exponent.starts_with('+') && (7..16).contains(&power);
    let is_exact = kept.len() == power || is_from_r || is_from_java;
    digits(plain.as_bytes())
        .filter(|_| is_exact && whole.len() == 1 && beyond.bytes().all(|byte| byte == b'0'))
}

/// The count, or what is wrong with it.
pub fn parse(text: &[u8], thousands: Option<char>) -> Result<u64, String> {
    if let Some(count) = digits(text) {
        return Ok(count);
    }
    let own = String::from_utf8_lossy(super::trim(text));
    let own = own.strip_prefix('+').unwrap_or(&own);
    if let Some(count) = digits(own.as_bytes()).or_else(|| ungrouped(own, thousands?)) {
        return Ok(count);
    }
    if let Some(count) = scientific(own) {
        return Ok(count);
    }
    // Data frames write 12 as 12.0. Three zeros could be a group of digits.
    if let Some((whole, "0" | "00")) = own.split_once('.')
        && let Some(count) = digits(whole.as_bytes())
    {
        return Ok(count);
    }
    let odd = own.chars().find(|char| !char.is_ascii_digit());
    let fault = match odd {
        None if !own.is_empty() => format!("is over the limit of {}", u64::MAX),
        Some(odd) if !odd.is_alphanumeric() && odd != '-' && ungrouped(own, odd).is_some() => {
            format!(
                "may be a fraction or have its digits grouped; for the latter, use --thousands \
                 \"{odd}\""
            )
        }
        _ if is_numeric(text)
            && own.to_ascii_lowercase().contains("e+")
            && !own.starts_with('-') =>
        {
            "may have been rounded; save the column again with all its digits".into()
        }
        Some('-') if is_numeric(text) => "is negative, and counts start at 0".into(),
        _ => "is not a whole number in plain digits; write it as one, such as 1500".into(),
    };
    Err(format!("the count {} {fault}", quoted(text)))
}
