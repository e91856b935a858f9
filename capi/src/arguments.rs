//! C's pointers, checked and turned into slices and references.

use crate::status::{Result, Status};
use core::ffi::{c_char, c_void};
use core::mem::MaybeUninit;

/// Bytes that belong to someone else.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Bytes {
    pub data: *const c_char,
    pub len: usize,
}

impl From<&[u8]> for Bytes {
    fn from(bytes: &[u8]) -> Self {
        // C may not pass Rust's dangling pointer to `memcmp`, even with a length of 0.
        let data = if bytes.is_empty() { c"".as_ptr() } else { bytes.as_ptr().cast() };
        Self { data, len: bytes.len() }
    }
}

/// [`Bytes`] that [`list`] has checked.
#[repr(transparent)]
pub struct Checked(Bytes);

impl AsRef<[u8]> for Checked {
    fn as_ref(&self) -> &[u8] {
        unsafe { array(self.0.data.cast(), self.0.len) }.unwrap_or_default()
    }
}

#[inline(always)]
pub fn require(holds: bool) -> Result {
    if holds { Ok(()) } else { Err(Status::FrostrieBadArgument) }
}

/// A pointer that a slice of `len` can start at.
#[inline(always)]
fn start<T>(data: *const T, len: usize) -> Result<*const T> {
    require(len <= isize::MAX as usize / size_of::<T>() && (len == 0 || !data.is_null()))?;
    Ok(if len == 0 { core::ptr::dangling() } else { data })
}

#[inline(always)]
pub unsafe fn array<'a, T>(data: *const T, len: usize) -> Result<&'a [T]> {
    Ok(core::slice::from_raw_parts(start(data, len)?, len))
}

/// An array to write to, whatever it holds now.
pub unsafe fn outputs<'a, T>(data: *mut T, len: usize) -> Result<&'a mut [MaybeUninit<T>]> {
    Ok(core::slice::from_raw_parts_mut(start(data, len)?.cast_mut().cast(), len))
}

#[inline(always)]
pub unsafe fn output<'a, T>(place: *mut T) -> Result<&'a mut MaybeUninit<T>> {
    place.cast::<MaybeUninit<T>>().as_mut().ok_or(Status::FrostrieBadArgument)
}

#[inline(always)]
pub unsafe fn bytes<'a>(data: *const c_void, len: usize) -> Result<&'a [u8]> {
    array(data.cast(), len)
}

pub unsafe fn text<'a>(data: *const c_void, len: usize) -> Result<&'a str> {
    str::from_utf8(bytes(data, len)?).map_err(|_| Status::FrostrieNotText)
}

pub unsafe fn list<'a>(items: *const Bytes, len: usize) -> Result<&'a [Checked]> {
    let items = array(items.cast::<Checked>(), len)?;
    items.iter().try_for_each(|Checked(item)| start(item.data, item.len).map(drop))?;
    Ok(items)
}

/// The caller's buffer. The reader reads back only the bytes that it has written there.
pub unsafe fn writable<'a>(data: *mut c_void, capacity: usize) -> Result<&'a mut [u8]> {
    let data = start(data.cast::<u8>(), capacity)?;
    Ok(core::slice::from_raw_parts_mut(data.cast_mut(), capacity))
}

/// Writes `bytes` to `buffer` as far as they fit, and their whole number to `len`.
pub fn fill(
    buffer: &mut [u8],
    len: &mut MaybeUninit<usize>,
    bytes: impl Iterator<Item = u8>,
) -> Result<usize> {
    let mut count = 0;
    for byte in bytes {
        buffer.get_mut(count).into_iter().for_each(|slot| *slot = byte);
        count += 1;
    }
    len.write(count);
    if count <= buffer.len() { Ok(count) } else { Err(Status::FrostrieShortBuffer) }
}
