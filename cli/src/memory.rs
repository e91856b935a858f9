//! Ends the command in good order when the system refuses it memory, where Rust would abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};

const MESSAGE: &str = "\
frostrie: out of memory; no file has been changed. For a build, give a lower --memory and \
--threads 1. If that is not enough, build parts of the input into several blobs, or take a machine \
with more memory
";

/// Whether a command is running. The Python package has this allocator too, and leaves its other calls alone.
static IS_IN_COMMAND: AtomicBool = AtomicBool::new(false);
static IS_ENDING: AtomicBool = AtomicBool::new(false);

/// Runs `command`, and ends the process with status 2 if that runs out of memory.
pub fn guarded<T>(command: impl FnOnce() -> T) -> T {
    IS_IN_COMMAND.store(true, Ordering::Relaxed);
    let outcome = command();
    IS_IN_COMMAND.store(false, Ordering::Relaxed);
    outcome
}

/// The system's allocator, with a check of what it gives.
pub struct Allocator;

#[inline]
fn checked(memory: *mut u8) -> *mut u8 {
    if memory.is_null() && IS_IN_COMMAND.load(Ordering::Relaxed) {
        give_up();
    }
    memory
}

#[cold]
fn give_up() -> ! {
    if IS_ENDING.swap(true, Ordering::Relaxed) {
        // Another thread is cleaning up, or this one has run out again while it did.
        std::thread::sleep(std::time::Duration::from_secs(1));
    } else {
        _ = std::io::stderr().write_all(MESSAGE.as_bytes());
        crate::output::remove_unfinished_file();
    }
    std::process::exit(2)
}

// SAFETY: each method passes its arguments to the system's allocator, and gives back its answer.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        checked(unsafe { System.realloc(memory, layout, new_size) })
    }

    #[inline]
    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        unsafe { System.dealloc(memory, layout) }
    }
}
