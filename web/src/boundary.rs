//! How values cross between JavaScript and this module.
//!
//! JavaScript writes each string argument into memory that it got from [`allocate`], and passes its
//! address as [`Bytes`]. An export gives its results by pushing them, one by one, onto an array that
//! JavaScript holds. So a lookup allocates nothing, and the module needs no generated glue.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt::{self, Display, Write};
use core::marker::PhantomData;
use core::mem::ManuallyDrop;
use frostrie::{Error, Info, Value};

#[cfg_attr(target_family = "wasm", link(wasm_import_module = "js"))]
unsafe extern "C" {
    #[link_name = "text"]
    fn push_text_at(start: *const u8, len: usize);
    #[link_name = "bytes"]
    fn push_bytes_at(start: *const u8, len: usize);
    #[link_name = "number"]
    pub safe fn push_number(number: f64);
    /// Pushes a number if that is exact, and otherwise a bigint.
    #[link_name = "integer"]
    pub safe fn push_integer(integer: u64);
    /// The number of results so far.
    #[link_name = "count"]
    safe fn result_count() -> usize;
    /// Puts the results from index `start` on into one array.
    safe fn gather(start: usize);
    /// Has the call throw once it returns. Its results from index `start` on are the message's pieces.
    #[link_name = "fail"]
    safe fn fail_with_results(start: usize);
}

/// Pushes a string. Bytes that are not UTF-8 become U+FFFD.
pub fn push_text(bytes: &[u8]) {
    // SAFETY: JavaScript copies the bytes before it returns.
    unsafe { push_text_at(bytes.as_ptr(), bytes.len()) }
}

/// Pushes a `Uint8Array`.
pub fn push_bytes(bytes: &[u8]) {
    // SAFETY: JavaScript copies the bytes before it returns.
    unsafe { push_bytes_at(bytes.as_ptr(), bytes.len()) }
}

/// Pushes a count, a position or a flag.
pub fn push_size<T: Into<usize>>(size: T) {
    push_number(size.into() as f64);
}

/// Pushes one array of all that `push_items` pushes.
pub fn push_array(push_items: impl FnOnce()) {
    let start = result_count();
    push_items();
    gather(start);
}

/// Pushes a value that lies whole in its blob. A set has none to push.
pub fn push_whole_value(value: Value<'_>) {
    match value {
        Value::Int(int) => push_integer(int),
        Value::Float(float) => push_number(float),
        Value::Bytes(bytes) => push_bytes(bytes),
        Value::Text(text) => push_text(text.as_bytes()),
        _ => {}
    }
}

/// Has the call throw once it returns. The message is the text that `push_pieces` pushes.
pub fn throw(push_pieces: impl FnOnce()) {
    let start = result_count();
    push_pieces();
    fail_with_results(start);
}

struct Message;

impl Write for Message {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        push_text(piece.as_bytes());
        Ok(())
    }
}

/// The value of `result`. If there is none, the call throws.
pub fn or_throw<T>(result: Result<T, impl Display>) -> Option<T> {
    result.map_err(|error| throw(|| _ = write!(Message, "{error}"))).ok()
}

/// An argument: the address of its length, in four bytes, which its bytes follow.
#[repr(transparent)]
#[derive(Clone, Copy)]
pub struct Bytes<'a>(*const u8, PhantomData<&'a [u8]>);

impl<'a> Bytes<'a> {
    #[inline(always)]
    pub fn get(self) -> &'a [u8] {
        // SAFETY: only JavaScript makes such a value, and it leaves the memory alone during the call.
        unsafe {
            let len = self.0.cast::<u32>().read_unaligned();
            core::slice::from_raw_parts(self.0.add(4), len as usize)
        }
    }

    /// The argument as text. JavaScript has replaced any lone surrogate.
    pub fn text(self) -> &'a str {
        str::from_utf8(self.get()).unwrap_or_default()
    }

    /// The members of an array, which lie end to end as arguments do.
    pub fn items(self) -> impl Iterator<Item = &'a [u8]> {
        let mut rest = self.get();
        core::iter::from_fn(move || {
            let (len, after) = rest.split_first_chunk()?;
            let item;
            (item, rest) = after.split_at_checked(u32::from_le_bytes(*len) as usize)?;
            Some(item)
        })
    }
}

#[unsafe(no_mangle)]
extern "C" fn allocate(len: usize) -> *mut u8 {
    ManuallyDrop::new(Vec::with_capacity(len)).as_mut_ptr()
}

/// # Safety
///
/// `start` must come from [`allocate`] for `len` bytes, and is not to be used again.
#[unsafe(no_mangle)]
unsafe extern "C" fn release(start: *mut u8, len: usize) {
    drop(unsafe { Vec::from_raw_parts(start, 0, len) });
}

/// Opens a blob with `open`, or throws. The checksum is always checked, since that is cheap beside the
/// copy that brought the blob in.
///
/// # Safety
///
/// `start` must come from [`allocate`] for `len` bytes, which have all been written.
pub unsafe fn opened<T>(
    start: *mut u8,
    len: usize,
    open: impl FnOnce(Vec<u8>) -> Result<T, Error>,
) -> Option<Box<T>> {
    let blob = unsafe { Vec::from_raw_parts(start, len, len) };
    let checked = Info::new(&blob).and_then(|info| info.verify_checksum());
    or_throw(checked.and_then(|()| open(blob))).map(Box::new)
}

/// Exports the three functions that every kind of reader has, for a type with `new` and `verify`.
#[macro_export]
macro_rules! export_reader {
    ($reader:ty: $open:ident, $verify:ident, $free:ident) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $open(
            start: *mut u8,
            len: usize,
        ) -> Option<alloc::boxed::Box<$reader>> {
            unsafe { $crate::boundary::opened(start, len, <$reader>::new) }
        }

        #[unsafe(no_mangle)]
        extern "C" fn $verify(reader: &$reader) {
            $crate::boundary::or_throw(reader.verify());
        }

        #[unsafe(no_mangle)]
        extern "C" fn $free(_: alloc::boxed::Box<$reader>) {}
    };
}
