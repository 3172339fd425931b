//! A shortcut for machines with a few busy states, such as those that loop on every symbol. The
//! busy members of a subset are its base, and few bases recur in many subsets. On a class that no
//! other member moves on, the successor is the base's alone, and so the same every time.

use super::pieces::{Cell, Piece, bitset};
use crate::id_table::{HashKey, IdTable, NONE};
use crate::{Budget, Lists, OverBudget};

/// A state is busy if it moves on half the classes, and at least this many.
const FEWEST_CLASSES: usize = 8;

/// Bases are kept up to about this many pieces.
const MOST_KEPT: usize = 1 << 19;

/// So many new bases are tolerated before they must have been seen again, on average twice.
const TRIAL: isize = 256;

pub(super) struct Bases {
    /// A bitset.
    busy: Vec<u64>,
    members: Lists<Piece>,
    /// Built when a base is seen again.
    built: Vec<Option<Base>>,
    ids: IdTable,
    key: HashKey,
    classes: usize,
    room: usize,
    /// Rises with each base that saves work, and falls with any other. At zero the shortcut is given up.
    credit: isize,
    scratch: Vec<Piece>,
}

impl Bases {
    pub fn new(rows: &Lists<Piece>, cells: &[Cell], classes: usize) -> Self {
        let least = FEWEST_CLASSES.max(classes / 2);
        let class = |piece: &Piece| cells[piece.place as usize].class;
        let is_busy = |row: &[Piece]| row.len() >= least && row.chunk_by(|a, b| class(a) == class(b)).count() >= least;
        let busy = bitset(rows.iter().map(is_busy));
        let credit = if busy.iter().any(|&bits| bits != 0) { 2 * TRIAL } else { 0 };
        Self {
            busy,
            members: Lists::default(),
            built: Vec::new(),
            ids: IdTable::new(),
            key: HashKey::random(),
            classes,
            room: MOST_KEPT,
            credit,
            scratch: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn busy_states(&self, word: u32) -> u64 {
        self.busy[word as usize]
    }

    /// The number of a subset's base, if it has been seen before and is or may be built.
    #[inline(always)]
    pub fn find(&mut self, subset: &[Piece], budget: &mut Budget) -> Result<Option<usize>, OverBudget> {
        if self.credit <= 0 {
            return Ok(None);
        }
        self.scratch.clear();
        let busy = subset.iter().map(|piece| Piece { bits: piece.bits & self.busy[piece.place as usize], ..*piece });
        self.scratch.extend(busy.filter(|piece| piece.bits != 0));
        if self.scratch.is_empty() {
            return Ok(None);
        }
        self.ids.reserve(1, budget)?;
        let hash = self.scratch.iter().fold(0, |hash, piece| self.key.absorb(hash, piece.bits, piece.place.into()));
        let fresh = self.members.len() as u32;
        let id = self.ids.intern(self.key.finish(hash), fresh, |id| self.members.get(id) == self.scratch);
        let is_new = id == fresh;
        self.credit += if is_new { -2 } else { 1 };
        if is_new {
            self.members.push(&self.scratch, budget)?;
            budget.push(&mut self.built, None)?;
        }
        Ok((!is_new && (self.room > 0 || self.built[id as usize].is_some())).then_some(id as usize))
    }

    pub fn members(&self, base: usize) -> &[Piece] {
        self.members.get(base)
    }

    #[inline(always)]
    pub fn get(&self, base: usize) -> Option<&Base> {
        self.built[base].as_ref()
    }

    /// `row` is the union of the members' rows.
    pub fn build(&mut self, base: usize, row: &[Piece], cells: &[Cell], budget: &mut Budget) -> Result<(), OverBudget> {
        let classes = self.classes as u32;
        let size = row.len() + self.classes;
        self.room = self.room.saturating_sub(size);
        budget.allocate(size * size_of::<Piece>())?;
        let start = |class| row.partition_point(|piece| cells[piece.place as usize].class < class) as u32;
        let starts = (0..=classes).map(start).collect();
        let targets = vec![NONE; self.classes];
        self.built[base] = Some(Base { row: row.to_vec(), starts, targets, unknown: (0..classes).collect() });
        Ok(())
    }

    /// Completes a table row in which a base's [`parts`](Base::parts) were worked out, and learns from it.
    #[inline(always)]
    pub fn complete(&mut self, base: usize, table_row: &mut [u32], shared: &Classes) {
        // Where the other members move on most classes anyway, the base saved nothing.
        self.credit -= if shared.list.len() * 2 > self.classes { 3 } else { 0 };
        let Some(Base { targets, unknown, .. }) = &mut self.built[base] else { return };
        unknown.retain(|&class| {
            let is_shared = shared.has[class as usize];
            targets[class as usize] = if is_shared { NONE } else { table_row[class as usize] };
            is_shared
        });
        for (cell, &target) in table_row.iter_mut().zip(&*targets) {
            *cell = if *cell == NONE { target } else { *cell };
        }
    }
}

pub(super) struct Base {
    row: Vec<Piece>,
    /// For each class, where its pieces begin in the row; last, the row's length.
    starts: Vec<u32>,
    /// For each class, the subset that the base alone leads to, once that is known.
    targets: Vec<u32>,
    unknown: Vec<u32>,
}

impl Base {
    /// The parts of its row that must still be looked at, beside other rows that move on `shared`.
    #[inline(always)]
    pub fn parts<'r>(&'r self, shared: &'r Classes) -> impl Iterator<Item = &'r [Piece]> + Clone {
        let classes = shared.list.iter().chain(self.unknown.iter().filter(|&&class| !shared.has[class as usize]));
        classes.map(|&class| &self.row[self.starts[class as usize] as usize..self.starts[class as usize + 1] as usize])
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
