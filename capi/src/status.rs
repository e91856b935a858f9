//! How a call ends.

use core::ffi::c_char;
use frostrie::Error;

/// How a call ended. A later release may add others, all of them failures.
#[derive(Clone, Copy)]
#[repr(i32)]
pub enum Status {
    FrostrieOk = 0,
    /// The key, the id, the rule or the n-gram is not in the blob.
    FrostrieAbsent = 1,
    /// A pointer is null, or a length, a flag, a column or a distance is out of range.
    FrostrieBadArgument = 2,
    FrostrieNotOpen = 3,
    FrostrieNotABlob = 4,
    FrostrieTruncated = 5,
    /// The blob is of a format or a kind that is newer than this library.
    FrostrieNewer = 6,
    FrostrieDamaged = 7,
    /// The blob is over 512 MiB, and addresses have 32 bits.
    FrostrieTooLarge = 8,
    FrostrieWrongKind = 9,
    FrostrieNoIds = 10,
    FrostrieShortBuffer = 11,
    /// A word is not UTF-8.
    FrostrieNotText = 12,
    /// The call needs a heap, and this build of the library has none.
    #[allow(dead_code, reason = "only firmware gives it")]
    FrostrieNoHeap = 13,
    /// A bug in the library was caught before it reached you.
    FrostrieInternal = 14,
}

pub type Result<T = ()> = core::result::Result<T, Status>;

impl From<Error> for Status {
    fn from(error: Error) -> Self {
        match error {
            Error::NotABlob => Self::FrostrieNotABlob,
            Error::Truncated => Self::FrostrieTruncated,
            Error::NewerVersion(_) | Error::UnknownKind(_) => Self::FrostrieNewer,
            Error::WrongKind(_) | Error::WrongValueType => Self::FrostrieWrongKind,
            Error::Damaged(_) => Self::FrostrieDamaged,
            Error::TooLarge => Self::FrostrieTooLarge,
            Error::NoIds => Self::FrostrieNoIds,
            Error::BufferTooSmall => Self::FrostrieShortBuffer,
            Error::DistanceTooLarge => Self::FrostrieBadArgument,
            Error::NotText => Self::FrostrieNotText,
            _ => Self::FrostrieInternal,
        }
    }
}

/// Runs the body of an exported function, and keeps any panic on this side.
#[inline(always)]
pub fn guarded(body: impl FnOnce() -> Result) -> Status {
    #[cfg(not(target_os = "none"))]
    let body = || {
        let caught = std::panic::catch_unwind(std::panic::AssertUnwindSafe(body));
        caught.unwrap_or(Err(Status::FrostrieInternal))
    };
    body().err().unwrap_or(Status::FrostrieOk)
}

pub fn found<T>(answer: Option<T>) -> Result<T> {
    answer.ok_or(Status::FrostrieAbsent)
}

/// What `status` means and how to cure it, in English. The text ends in NUL and lasts for ever.
/// It is never null, whatever the number.
#[unsafe(no_mangle)]
pub extern "C" fn frostrie_message(status: i32) -> *const c_char {
    const MESSAGES: [&core::ffi::CStr; Status::FrostrieInternal as usize + 1] = [
        c"no error",
        c"not found",
        c"a pointer is null or a number is out of range; see frostrie.h",
        c"the struct is not open; open it, and check the status",
        c"not a frostrie blob; make one with `frostrie build`",
        c"the blob is cut short; pass its whole length, or copy it again",
        c"the blob is newer than this library; upgrade frostrie",
        c"the blob is damaged, or has bytes after its end; copy or build it again",
        c"a blob over 512 MiB needs a 64-bit host",
        c"the function is not for this kind of blob; see frostrie_kind_of",
        c"the blob has no ids; build it with `--ids`",
        c"the buffer is too short; give a longer one",
        c"the word is not UTF-8; convert it first",
        c"this needs a heap, and the library was built for a target without one",
        c"a bug in frostrie; please report it",
    ];
    MESSAGES.get(status as usize).unwrap_or(&c"unknown status").as_ptr()
}

#[test]
fn a_panic_becomes_a_status() {
    let status = guarded(|| std::panic::resume_unwind(Box::new(())));
    assert!(matches!(status, Status::FrostrieInternal));
}
