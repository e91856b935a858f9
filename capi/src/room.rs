//! A Rust value inside a struct that C owns.
//!
//! The struct is a `seal` and then `room`. The seal is set only while the room holds a value, and
//! differs for each struct, so one that is zeroed, unopened or of another type is refused.

use crate::arguments::output;
use crate::status::{Result, Status};
use core::mem::MaybeUninit;

#[repr(C)]
struct Sealed<T> {
    seal: u64,
    value: MaybeUninit<T>,
}

/// A `#[repr(C)]` struct that starts with its `u64` seal.
pub trait Room: Sized {
    /// It must need no `drop`, and stay valid when C copies its bytes.
    type Holds;
    const SEAL: u64;
}

#[inline(always)]
const fn cast<R: Room>(room: *const R) -> *mut Sealed<R::Holds> {
    const {
        assert!(size_of::<Sealed<R::Holds>>() <= size_of::<R>(), "the header's size is fixed");
        assert!(align_of::<Sealed<R::Holds>>() <= align_of::<R>());
        assert!(!core::mem::needs_drop::<R::Holds>());
    }
    room.cast_mut().cast()
}

/// Fills `room` with what `make` gives. If that fails, the room is left closed.
#[inline(always)]
pub unsafe fn open<R: Room>(room: *mut R, make: impl FnOnce() -> Result<R::Holds>) -> Result {
    let sealed = output(cast(room))?.as_mut_ptr();
    (*sealed).seal = 0;
    (*sealed).value.write(make()?);
    (*sealed).seal = R::SEAL;
    Ok(())
}

#[inline(always)]
pub unsafe fn opened<'a, R: Room>(room: *const R) -> Result<&'a R::Holds> {
    match cast(room).as_ref() {
        None => Err(Status::FrostrieBadArgument),
        Some(sealed) if sealed.seal == R::SEAL => Ok(sealed.value.assume_init_ref()),
        Some(_) => Err(Status::FrostrieNotOpen),
    }
}
