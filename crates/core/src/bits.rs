//! Walking the bits of a word.

/// The positions of a word's set bits, lowest first.
#[doc(hidden)]
#[inline(always)]
pub fn ones(mut bits: u64) -> impl Iterator<Item = u32> + Clone {
    std::iter::from_fn(move || {
        let position = (bits != 0).then(|| bits.trailing_zeros())?;
        bits &= bits - 1;
        Some(position)
    })
}
