//! Bitsets, a word at a time.

use crate::{StateId, ones};

/// 64 bits at a numbered place. In a subset the place is a word of the whole bitset; in a row it is
/// a [`Cell`].
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(C, packed(4))]
pub(super) struct Piece {
    pub place: u32,
    pub bits: u64,
}

impl Piece {
    /// The set of one state.
    #[inline(always)]
    pub fn of(state: StateId) -> Self {
        Self { place: state.0 / 64, bits: 1 << (state.0 % 64) }
    }

    /// Its part of a subset's sketch. Each word is turned its own way, so that the same bits of
    /// different words seldom meet.
    #[inline(always)]
    pub fn sketch(self) -> u64 {
        self.bits.rotate_left(self.place.wrapping_mul(27))
    }
}

/// A class and a word that some move of the machine lands in.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub class: u32,
    pub word: u32,
}

/// The states that the bits of word number `word` stand for.
#[inline(always)]
pub(super) fn states_in(word: u32, bits: u64) -> impl Iterator<Item = StateId> + Clone {
    ones(bits).map(move |bit| StateId(word * 64 + bit))
}

/// The bitset with a bit for each flag.
pub(super) fn bitset(flags: impl ExactSizeIterator<Item = bool>) -> Vec<u64> {
    let mut words = vec![0; flags.len().div_ceil(64)];
    for (position, flag) in flags.enumerate() {
        words[position / 64] |= u64::from(flag) << (position % 64);
    }
    words
}
