//! Counts: whole numbers from 0 up, with nothing left to guess.

use crate::input::problem::{Flag, Problem};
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

/// The whole number that `text` writes with an exponent, unless digits may have been lost. That is
/// told from the habits of the programs that write such numbers.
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

/// The count that `field` holds.
pub fn parse(field: &[u8], thousands: Option<char>) -> Result<u64, Problem> {
    if let Some(count) = digits(field) {
        return Ok(count);
    }
    let text = String::from_utf8_lossy(super::trim(field));
    let text = text.strip_prefix('+').unwrap_or(&text);
    let count = digits(text.as_bytes()).or_else(|| ungrouped(text, thousands?));
    if let Some(count) = count.or_else(|| scientific(text)) {
        return Ok(count);
    }
    // Data frames write 12 as 12.0. Three zeros could be a group of digits.
    if let Some((whole, "0" | "00")) = text.split_once('.')
        && let Some(count) = digits(whole.as_bytes())
    {
        return Ok(count);
    }
    let problem = |fault: &str| Problem::new(format_args!("the count {} {fault}", quoted(field)));
    let has_exponent = is_numeric(field) && text.to_ascii_lowercase().contains("e+");
    Err(match text.chars().find(|char| !char.is_ascii_digit()) {
        None if !text.is_empty() => problem(&format!("is over the limit of {}", u64::MAX)),
        Some(mark) if !mark.is_alphanumeric() && mark != '-' && ungrouped(text, mark).is_some() => {
            problem("may be a fraction or have its digits grouped")
                .cure([Flag::Thousands(mark)], "read grouped digits")
                .last_resort("write it in plain digits")
        }
        _ if has_exponent && !text.starts_with('-') => {
            problem("may have been rounded").remedy("save the column again with all its digits")
        }
        Some('-') if is_numeric(field) => problem("is negative, and counts start at 0"),
        _ => {
            problem("is not a whole number in plain digits").remedy("write it as one, such as 1500")
        }
    })
}
