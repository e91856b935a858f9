//! The rows of the generated tables, packed so that firmware and WebAssembly stay small.

/// What a character does at the edge of a word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// A letter or a digit that forms one word with its like, or a connector such as `_`.
    Letter,
    /// An emoji, or a letter of a script that is written without spaces.
    Alone,
    /// A combining mark or an invisible format character. It belongs to the character before it.
    Mark,
    /// A mark that also binds the character after it: the zero-width joiner, or a sign that stacks
    /// two consonants.
    Joiner,
    /// White space, punctuation, a symbol, or a byte that is not UTF-8.
    Separator,
}

/// Characters that have one role.
///
/// ```text
/// [first character (17) | last − first (12) | role (3)]
/// ```
#[derive(Clone, Copy)]
pub struct RoleRange(u32);

pub const fn role(first: u32, last: u32, role: Role) -> RoleRange {
    assert!(first < 1 << 17 && last - first < 1 << 12);
    RoleRange(first << 15 | (last - first) << 3 | role as u32)
}

impl RoleRange {
    pub fn first(self) -> u32 {
        self.0 >> 15
    }

    /// The role of the character `code`, if it lies in this range.
    pub fn role_of(self, code: u32) -> Option<Role> {
        let roles = [Role::Letter, Role::Alone, Role::Mark, Role::Joiner];
        let is_inside = code.wrapping_sub(self.first()) <= self.0 >> 3 & 0xFFF;
        roles.get(self.0 as usize & 7).copied().filter(|_| is_inside)
    }
}

/// Small letters that are all as far from their capitals. They are either neighbours, or every
/// second character.
#[cfg(feature = "alloc")]
#[derive(Clone, Copy)]
pub struct CaseRun {
    /// `[first small letter (24) | last − first (7) | step − 1 (1)]`
    smalls: u32,
    /// What to add to a small letter to get its capital.
    to_capital: i32,
}

#[cfg(feature = "alloc")]
pub const fn run(first: u32, last: u32, step: u32, first_capital: u32) -> CaseRun {
    assert!(last - first < 1 << 7 && (step == 1 || step == 2));
    CaseRun {
        smalls: first << 8 | (last - first) << 1 | (step - 1),
        to_capital: first_capital as i32 - first as i32,
    }
}

#[cfg(feature = "alloc")]
impl CaseRun {
    pub fn first(self) -> u32 {
        self.smalls >> 8
    }

    /// The capital of the character `code`, if that is one of these small letters.
    pub fn capital_of(self, code: u32) -> Option<u32> {
        let offset = code.wrapping_sub(self.first());
        let is_skipped = offset & self.smalls & 1 == 1;
        (offset <= self.smalls >> 1 & 0x7F && !is_skipped)
            .then_some(code.wrapping_add_signed(self.to_capital))
    }

    pub fn has_capital(self, code: u32) -> bool {
        self.capital_of(code.wrapping_add_signed(-self.to_capital)).is_some()
    }
}
