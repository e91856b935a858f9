//! Where a whole word may start and end.
//!
//! Each character has a [`Role`]. A place between two characters is judged in two steps:
//!
//! 1. No word starts or ends inside a grapheme: before a mark, after a joiner that binds, or between
//!    the two halves of a flag.
//! 2. Elsewhere the marks before the place are passed over, to find the character that they sit on.
//!    A letter right outside the word then forbids the edge, unless the word's own character at that
//!    edge is [`Role::Alone`].
//!
//! `docs/search.md` compares this with Unicode's annex 29.

use super::chars::{char_at, char_before, is_inside_char};
use super::roles::{is_ascii_letter, role_of};
use super::rows::Role;

/// How many bytes before a place can bear on it. That is room for 32 flags, or for more marks than
/// any letter has. The limit keeps a scan linear, and lets a stream be scanned in pieces.
pub const LOOK_BACK: usize = 256;

/// Makes an emoji of the digit, `#` or `*` before it.
const KEYCAP: char = '\u{20E3}';
const EMOJI_STYLE: char = '\u{FE0F}';

/// Two of these regional indicators make a flag.
fn is_half_of_flag(char: char) -> bool {
    matches!(char, '\u{1F1E6}'..='\u{1F1FF}')
}

/// The role of the grapheme that starts at `text[at]`.
fn role_after(text: &[u8], at: usize) -> Role {
    let Some(first) = char_at(text, at) else { return Role::Separator };
    let is_keycap = || {
        let is_styled = char_at(text, at + 1) == Some(EMOJI_STYLE);
        char_at(text, at + 1 + if is_styled { EMOJI_STYLE.len_utf8() } else { 0 }) == Some(KEYCAP)
    };
    if first.is_ascii() && is_keycap() { Role::Alone } else { role_of(first) }
}

/// The roles of the graphemes before and after a place, unless it lies inside one.
#[inline(never)]
fn roles_around(text: &[u8], at: usize) -> Option<(Role, Role)> {
    let after = role_after(text, at);
    match after {
        Role::Mark | Role::Joiner if at > 0 => return None,
        Role::Separator if is_inside_char(text, at) => return None,
        _ => {}
    }
    let context = text.get(at.saturating_sub(LOOK_BACK)..at)?;
    let mut end = context.len();
    if after == Role::Alone && char_at(text, at).is_some_and(is_half_of_flag) {
        while let Some(half) = char_before(context, end).filter(|&char| is_half_of_flag(char)) {
            end -= half.len_utf8();
        }
        let halves_before = (context.len() - end) / char::MAX.len_utf8();
        if halves_before > 0 {
            return (halves_before % 2 == 0).then_some((Role::Alone, after));
        }
    }
    let mut is_joined = false;
    while let Some(char) = char_before(context, end) {
        match if char == KEYCAP { Role::Alone } else { role_of(char) } {
            Role::Mark => {}
            Role::Joiner => is_joined |= end == context.len(),
            Role::Alone if is_joined && after == Role::Alone => return None,
            before => return Some((before, after)),
        }
        end -= char.len_utf8();
    }
    Some((Role::Separator, after))
}

/// The bytes on either side of a place, if they are ASCII and no keycap can follow.
#[inline(always)]
fn ascii_around(text: &[u8], at: usize) -> Option<(u8, u8)> {
    let &[before, after, next] = text.get(at.wrapping_sub(1)..)?.first_chunk()?;
    (before | after | next).is_ascii().then_some((before, after))
}

fn is_edge(outside: Role, inside: Role) -> bool {
    outside != Role::Letter || inside == Role::Alone
}

/// Whether a whole word may start with `text[at]`.
#[inline(always)]
pub fn may_start(text: &[u8], at: usize) -> bool {
    match ascii_around(text, at) {
        Some((before, _)) => !is_ascii_letter(before),
        None => roles_around(text, at).is_some_and(|(before, after)| is_edge(before, after)),
    }
}

/// Whether a whole word may end before `text[at]`.
#[inline(always)]
pub fn may_end(text: &[u8], at: usize) -> bool {
    match ascii_around(text, at) {
        Some((_, after)) => !is_ascii_letter(after),
        None => roles_around(text, at).is_some_and(|(before, after)| is_edge(after, before)),
    }
}

/// [`may_start`] for 32 places from `at` on, as a bit mask, if the text around them is all ASCII.
#[inline(always)]
pub fn ascii_starts(text: &[u8], at: usize) -> Option<u32> {
    /// Multiplying by this gathers the lowest bit of each byte of a `u64` in its top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let (before, rest) = text.get(at.wrapping_sub(1)..)?.split_first_chunk::<32>()?;
    let &[last, next] = rest.first_chunk()?;
    if !(before.is_ascii() && (last | next).is_ascii()) {
        return None;
    }
    // A plain loop becomes vector instructions, where `array::map` may stay a call.
    let mut follows_letter = [0; 32];
    for (flag, &byte) in follows_letter.iter_mut().zip(before) {
        *flag = is_ascii_letter(byte).into();
    }
    let eights = crate::tuning::loads::eights(&follows_letter).iter();
    let masks = eights.map(|&flags| u64::from_le_bytes(flags).wrapping_mul(GATHER) >> 56);
    Some(!masks.rfold(0, |all, mask| all << 8 | mask as u32))
}
