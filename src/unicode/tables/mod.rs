//! Tables that `scripts/unicode-tables.py` writes. To change one, change that script and run it.

#[cfg(feature = "alloc")]
pub mod capitals;
#[cfg(feature = "fold")]
pub mod folding;
pub mod roles;
