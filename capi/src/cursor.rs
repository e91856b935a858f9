//! Stepping through the keys by hand.

use crate::arguments::{bytes, fill, output, writable};
use crate::reader::{Lexicon, Reader, keys_of, with_entries};
use crate::room::{Room, open, opened};
use crate::status::{Result, Status, found, guarded};
use crate::value::Value;
use core::ffi::c_void;

/// A place that the start of one or more keys leads to. To come back to it, keep a copy. It points
/// to its reader, which must stay in place and open on the same blob.
#[repr(C)]
pub struct Cursor {
    seal: u64,
    room: [usize; 11],
}

type Place<'a> = frostrie::Cursor<'a, &'static [u8], frostrie::Found>;

impl Room for Cursor {
    type Holds = (*const Reader, Place<'static>);
    const SEAL: u64 = 0xF6F6_F6F6;
}

unsafe fn at(
    cursor: *const Cursor,
    query: impl FnOnce(*const Reader, &Lexicon, Place<'_>) -> Result,
) -> Status {
    match opened(cursor) {
        Ok(&(reader, place)) => {
            with_entries(reader, |keys| query(reader, keys, place.within(keys)))
        }
        Err(status) => status,
    }
}

/// Puts `cursor` before the first byte of every key of `reader`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_cursor_open(
    cursor: *mut Cursor,
    reader: *const Reader,
) -> Status {
    guarded(|| open(cursor, || Ok((reader, keys_of(reader)?.cursor()))))
}

/// Moves past the bytes of `step`. If no key goes on with them, it stays and gives FROSTRIE_ABSENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_cursor_step(
    cursor: *mut Cursor,
    step: *const c_void,
    step_len: usize,
) -> Status {
    at(cursor, |reader, _, place| {
        let next = found(place.step_bytes(bytes(step, step_len)?))?;
        open(cursor, || Ok((reader, next.within(keys_of(reader)?))))
    })
}

/// Gives the value of the bytes so far as frostrie_get does, or FROSTRIE_ABSENT if they are no key.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_cursor_get(cursor: *const Cursor, value: *mut Value) -> Status {
    at(cursor, |_, keys, place| {
        output(value)?.write(keys.whole_value(found(place.value())?).into());
        Ok(())
    })
}

/// Writes each byte that a key goes on with into `buffer`, in order, and their number to `len`,
/// also with FROSTRIE_SHORT_BUFFER. There are 256 at most.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_cursor_children(
    cursor: *const Cursor,
    buffer: *mut c_void,
    capacity: usize,
    len: *mut usize,
) -> Status {
    at(cursor, |_, _, place| {
        let children = place.children().map(|(byte, _)| byte);
        fill(writable(buffer, capacity)?, output(len)?, children).map(drop)
    })
}
