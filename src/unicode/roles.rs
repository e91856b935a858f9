//! What each character does at the edge of a word.

use super::rows::Role;
use super::tables::roles::ROLES;

/// A search for a character passes over at most this many runs.
const RUNS_PER_MARK: usize = 16;

/// The first character of every sixteenth run of [`ROLES`].
#[allow(clippy::indexing_slicing, reason = "evaluated by the compiler")]
static MARKS: [u32; ROLES.len().div_ceil(RUNS_PER_MARK)] = {
    let mut marks = [0; ROLES.len().div_ceil(RUNS_PER_MARK)];
    let mut start = 0;
    let mut index = 0;
    while index < ROLES.len() {
        if index % RUNS_PER_MARK == 0 {
            marks[index / RUNS_PER_MARK] = start;
        }
        start += ROLES[index].len();
        index += 1;
    }
    marks
};

#[inline(always)]
pub fn is_ascii_letter(byte: u8) -> bool {
    ((byte | 0x20).wrapping_sub(b'a') < 26) | (byte.wrapping_sub(b'0') < 10) | (byte == b'_')
}

pub fn role_of(char: char) -> Role {
    match u32::from(char) {
        code @ ..0x80 if is_ascii_letter(code as u8) => Role::Letter,
        ..0x80 => Role::Separator,
        // These spare the search for the commonest Latin, Greek, Cyrillic, Hangul, kana and Han.
        0xF8..=0x2C1 | 0x3A3..=0x3F5 | 0x400..=0x481 | 0xAC00..=0xD7A3 => Role::Letter,
        0x3041..=0x3096 | 0x4E00..=0x9FFF => Role::Alone,
        // The table ends before the planes of rare Han, and that of tags and variation selectors.
        0x20000..=0x3FFFF => Role::Alone,
        0xE0001 | 0xE0020..=0xE007F | 0xE0100..=0xE01EF => Role::Mark,
        code => look_up(code).unwrap_or(Role::Separator),
    }
}

fn look_up(code: u32) -> Option<Role> {
    let mark = MARKS.partition_point(|&start| start <= code).checked_sub(1)?;
    let mut end = *MARKS.get(mark)?;
    let mut runs = ROLES.get(mark * RUNS_PER_MARK..)?.iter();
    let run = runs.find(|run| {
        end += run.len();
        end > code
    });
    run?.role()
}
