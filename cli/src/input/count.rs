//! Counts: whole numbers from 0 up, with nothing left to guess.

use crate::print::quoted;

/// Whether `text` is meant as a number, even if not as one that can be stored.
pub(super) fn is_numeric(text: &[u8]) -> bool {
    let digits = text.strip_prefix(b"-").or(text.strip_prefix(b"+")).unwrap_or(text);
    digits.first().is_some_and(u8::is_ascii_digit)
        && digits.iter().all(|byte| byte.is_ascii_digit() || b".,eE+-".contains(byte))
}

/// The number that `text` is, if it has digits alone.
pub(super) fn digits(text: &[u8]) -> Option<u64> {
    text.iter()
        .try_fold(0_u64, |sum, &byte| {
            sum.checked_mul(10)?.checked_add(char::from(byte).to_digit(10)?.into())
        })
        .filter(|_| !text.is_empty())
}

/// `text` without `separator`, if that stands between groups of digits as it should.
fn ungrouped(text: &str, separator: char) -> Option<u64> {
    let groups = Vec::from_iter(text.split(separator));
    let [first, .., last] = groups[..] else { return None };
    let is_grouped = (1..=3).contains(&first.len()) && last.len() == 3;
    digits(groups.concat().as_bytes()).filter(|_| is_grouped)
}

/// The count, or what is wrong with it.
pub(super) fn parse(text: &[u8], thousands: Option<char>) -> Result<u64, String> {
    if let Some(count) = digits(text) {
        return Ok(count);
    }
    let own = String::from_utf8_lossy(super::trim(text));
    let own = own.strip_prefix('+').unwrap_or(&own);
    if let Some(count) = digits(own.as_bytes()).or_else(|| ungrouped(own, thousands?)) {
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
        Some('-') if is_numeric(text) => "is negative, and counts start at 0".into(),
        _ => "is not a whole number in plain digits; write it as one, such as 1500".into(),
    };
    Err(format!("the count {} {fault}", quoted(text)))
}
