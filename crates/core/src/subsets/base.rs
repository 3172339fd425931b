//! A shortcut for subsets that one long row dominates, such as that of a start state which loops on
//! every symbol. On a class that no other member moves on, the successor is that row's alone, and is
//! the same every time.

use super::union::Piece;
use super::wide_rows::Cell;
use crate::id_table::NONE;

pub(super) struct Base {
    /// For each class, where its pieces begin in the row; last, the row's length.
    starts: Vec<u32>,
    /// For each class, the subset that the row alone leads to, once that is known.
    targets: Vec<u32>,
    unknown: Vec<u32>,
}

impl Base {
    pub const BYTES_PER_CLASS: usize = 12;

    pub fn new(row: &[Piece], cells: &[Cell], classes: usize) -> Self {
        let start = |class| row.partition_point(|piece| cells[piece.place as usize].class < class) as u32;
        Self {
            starts: (0..=classes as u32).map(start).collect(),
            targets: vec![NONE; classes],
            unknown: (0..classes as u32).collect(),
        }
    }

    /// The parts of the row that must still be looked at, beside other rows that move on `shared`.
    pub fn parts<'r>(&'r self, row: &'r [Piece], shared: &'r Classes) -> impl Iterator<Item = &'r [Piece]> + Clone {
        let classes = shared.list.iter().chain(self.unknown.iter().filter(|&&class| !shared.has[class as usize]));
        classes.map(|&class| &row[self.starts[class as usize] as usize..self.starts[class as usize + 1] as usize])
    }

    /// Completes a table row in which those parts were worked out, and learns from it.
    pub fn complete(&mut self, table_row: &mut [u32], shared: &Classes) {
        self.unknown.retain(|&class| {
            let is_shared = shared.has[class as usize];
            self.targets[class as usize] = if is_shared { NONE } else { table_row[class as usize] };
            is_shared
        });
        for (cell, &target) in table_row.iter_mut().zip(&self.targets) {
            *cell = if *cell == NONE { target } else { *cell };
        }
    }
}

/// A set of classes.
pub(super) struct Classes {
    list: Vec<u32>,
    has: Vec<bool>,
}

impl Classes {
    pub fn new(classes: usize) -> Self {
        Self { list: Vec::new(), has: vec![false; classes] }
    }

    #[inline(always)]
    pub fn set_to(&mut self, classes: impl Iterator<Item = u32>) {
        self.list.drain(..).for_each(|class| self.has[class as usize] = false);
        classes.for_each(|class| {
            if !std::mem::replace(&mut self.has[class as usize], true) {
                self.list.push(class);
            }
        });
    }
}
