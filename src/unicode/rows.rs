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

/// Neighbouring characters that have one role. Lengths compress better than code points would.
///
/// ```text
/// [role (3) | length (13)]
/// ```
#[derive(Clone, Copy)]
pub struct RoleRun(u16);

const LEN_BITS: u32 = 13;

impl RoleRun {
    const fn new(role: Role, len: u16) -> Self {
        assert!(len < 1 << LEN_BITS);
        Self((role as u16) << LEN_BITS | len)
    }

    pub const fn len(self) -> u32 {
        self.0 as u32 % (1 << LEN_BITS)
    }

    pub fn role(self) -> Option<Role> {
        let roles = [Role::Letter, Role::Alone, Role::Mark, Role::Joiner, Role::Separator];
        roles.get(usize::from(self.0 >> LEN_BITS)).copied()
    }
}

pub const fn letter(len: u16) -> RoleRun {
    RoleRun::new(Role::Letter, len)
}

pub const fn alone(len: u16) -> RoleRun {
    RoleRun::new(Role::Alone, len)
}

pub const fn mark(len: u16) -> RoleRun {
    RoleRun::new(Role::Mark, len)
}

pub const fn joiner(len: u16) -> RoleRun {
    RoleRun::new(Role::Joiner, len)
}

pub const fn separator(len: u16) -> RoleRun {
    RoleRun::new(Role::Separator, len)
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
