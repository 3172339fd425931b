//! The union of large sparse bitsets.

use super::pieces::Piece;
use crate::{Budget, OverBudget, ones};

/// Scratch for uniting pieces, in time for their number rather than for the places there are.
pub(super) struct Union {
    bits: Vec<u64>,
    /// Few places are listed and then sorted.
    touched: Vec<u32>,
    /// Many places are marked with a byte each, and then found in order.
    marks: Vec<[u8; 64]>,
    result: Vec<Piece>,
}

impl Union {
    pub fn new(places: usize, budget: &mut Budget) -> Result<Self, OverBudget> {
        budget.allocate(places * 4)?;
        Ok(Self {
            bits: budget.filled(0, places)?,
            touched: Vec::new(),
            marks: budget.filled([0; 64], places.div_ceil(64))?,
            result: budget.filled(Piece::default(), places)?,
        })
    }

    /// Adds a piece, and tells whether that changed anything.
    #[inline(always)]
    pub fn add(&mut self, piece: Piece) -> bool {
        let word = &mut self.bits[piece.place as usize];
        if *word == 0 {
            self.touched.push(piece.place);
        }
        std::mem::replace(word, *word | piece.bits) != *word
    }

    /// All that was added, in order of place. The union is then empty again.
    #[inline(always)]
    pub fn take(&mut self) -> &[Piece] {
        self.touched.sort_unstable();
        let count = self.touched.len();
        for (piece, place) in self.result.iter_mut().zip(self.touched.drain(..)) {
            *piece = Piece { place, bits: std::mem::take(&mut self.bits[place as usize]) };
        }
        &self.result[..count]
    }

    /// The union of some rows that have so many `pieces` in all, in order of place.
    #[inline(always)]
    pub fn of_all<'r>(&mut self, rows: impl Iterator<Item = &'r [Piece]>, pieces: usize) -> &[Piece] {
        if pieces < self.marks.len() {
            for &piece in rows.flatten() {
                self.add(piece);
            }
            return self.take();
        }
        let bits = &mut self.bits[..];
        let result = &mut self.result[..];
        let marks = &mut self.marks.as_flattened_mut()[..bits.len()];
        for row in rows {
            for piece in row {
                bits[piece.place as usize] |= piece.bits;
                marks[piece.place as usize] = 1;
            }
        }
        let mut count = 0;
        for (marks, index) in self.marks.iter_mut().zip(0..) {
            for bit in ones(as_bits(&std::mem::replace(marks, [0; 64]))) {
                let place = index * 64 + bit;
                result[count] = Piece { place, bits: std::mem::take(&mut bits[place as usize]) };
                count += 1;
            }
        }
        &result[..count]
    }
}

/// A bit for each byte of 0 or 1.
#[inline(always)]
fn as_bits(marks: &[u8; 64]) -> u64 {
    /// Multiplying by this moves the lowest bit of each of eight bytes into the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let eight_bits = |&bytes: &[u8; 8]| u64::from_le_bytes(bytes).wrapping_mul(GATHER) >> 56;
    marks.as_chunks().0.iter().zip(0..8).fold(0, |bits, (bytes, byte)| bits | eight_bits(bytes) << (8 * byte))
}
