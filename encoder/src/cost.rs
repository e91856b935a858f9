//! Sizes in fractions of a bit. They are whole numbers, so that every machine makes the same choices.

/// The cost of one bit.
pub(crate) const BIT: u32 = 256;

/// The binary logarithm of `number` as a cost, to within a hundredth of a bit. Zero counts as one.
pub(crate) fn log2(number: u64) -> u32 {
    let whole = (number | 1).ilog2();
    let fraction = (number << (63 - whole) >> 55) as u32 % BIT;
    // Between two powers of two the curve is close to a parabola over the straight line.
    whole * BIT + fraction + fraction * (BIT - fraction) * 89 / (BIT * BIT)
}

/// What an ideal code takes for a symbol that is `uses` of all `total` symbols.
pub(crate) fn of_share(uses: usize, total: usize) -> u32 {
    log2(total as u64).saturating_sub(log2(uses as u64))
}
