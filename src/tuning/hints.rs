//! Hints to the compiler. One that is too old for a hint gets a plain stand-in, which is only slower.
#![allow(clippy::incompatible_msrv, reason = "`build.rs` has checked the compiler's version")]

/// Says that this branch is seldom taken.
#[cfg_attr(not(has_cold_path), cold)]
#[inline(always)]
pub(crate) fn cold_path() {
    #[cfg(has_cold_path)]
    core::hint::cold_path();
}

/// Picks one of two values without a branch, for a `condition` that no processor can guess.
#[inline(always)]
pub fn select_unpredictable<T>(condition: bool, if_true: T, if_false: T) -> T {
    #[cfg(has_select_unpredictable)]
    return core::hint::select_unpredictable(condition, if_true, if_false);
    #[cfg(not(has_select_unpredictable))]
    if condition { if_true } else { if_false }
}
