//! Moves of a large machine, 64 targets at a time, and the union of many states' moves.

use super::{ones, states_in};
use crate::classes::SymbolClasses;
use crate::id_table::{HashKey, IdTable, NONE};
use crate::{Budget, Lists, Nfa, OverBudget};

/// Unions of rows are remembered up to this many pieces.
const MOST_REMEMBERED: usize = 1 << 19;

/// 64 bits at a numbered place. In a subset the place is a word of the whole bitset; in a row it is
/// a cell.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C, packed(4))]
pub(super) struct Piece {
    pub place: u32,
    pub bits: u64,
}

/// A class and a word that some move of the machine lands in.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub class: u32,
    pub word: u32,
}

pub(super) struct Rows {
    /// A row for each state, then one for each remembered piece of a subset.
    rows: Lists<Piece>,
    /// By class, then word.
    pub cells: Vec<Cell>,
    pub union: Union,
    /// Real automata build their many subsets from few distinct pieces. Each piece seen has the
    /// number of its row here, once it has been seen twice.
    seen: Vec<(Piece, u32)>,
    seen_ids: IdTable,
    room: usize,
    key: HashKey,
    chosen: Vec<u32>,
}

impl Rows {
    pub fn new(nfa: &Nfa, classes: &SymbolClasses, budget: &mut Budget) -> Result<Self, OverBudget> {
        let words = nfa.state_count().div_ceil(64);
        let places = classes.len().saturating_mul(words);
        if places > u32::MAX as usize {
            return Err(OverBudget::Memory(budget.limits().bytes));
        }
        let mut used = budget.filled(0u64, places.div_ceil(64))?;
        let (mut rows, mut row) = (Lists::default(), Vec::<Piece>::new());
        for state in nfa.states() {
            row.clear();
            for &step in nfa.moves(state) {
                let Some(class) = classes.led_by(step) else { continue };
                let place = class * words + step.to.index() / 64;
                let piece = Piece { place: place as u32, bits: 1 << (step.to.0 % 64) };
                used[place / 64] |= 1 << (place % 64);
                match row.last_mut() {
                    Some(last) if last.place == piece.place => last.bits |= piece.bits,
                    _ => row.push(piece),
                }
            }
            rows.push(&row, budget)?;
        }
        let (mut cells, mut ranks) = (Vec::new(), budget.filled(0, used.len())?);
        for (index, &bits) in used.iter().enumerate() {
            ranks[index] = cells.len() as u32;
            for place in ones(bits).map(|bit| index as u32 * 64 + bit) {
                budget.push(&mut cells, Cell { class: place / words as u32, word: place % words as u32 })?;
            }
        }
        for piece in rows.items_mut() {
            let (index, bit) = (piece.place as usize / 64, piece.place % 64);
            piece.place = ranks[index] + (used[index] & ((1 << bit) - 1)).count_ones();
        }
        Ok(Self {
            union: Union::new(cells.len(), budget)?,
            rows,
            cells,
            seen: Vec::new(),
            seen_ids: IdTable::new(),
            room: MOST_REMEMBERED,
            key: HashKey::random(),
            chosen: Vec::new(),
        })
    }

    /// Puts the moves of all a subset's states into `self.union`.
    #[inline(always)]
    pub fn gather(&mut self, subset: &[Piece], budget: &mut Budget) -> Result<(), OverBudget> {
        self.chosen.clear();
        for &piece in subset {
            let bits = piece.bits;
            let row = if bits.is_power_of_two() { NONE } else { self.remembered_row(piece, budget)? };
            if row == NONE {
                self.chosen.extend(states_in(piece.place, bits).map(|state| state.0));
            } else {
                self.chosen.push(row);
            }
        }
        let mut work = 0;
        for &row in &self.chosen {
            let row = self.rows.get(row as usize);
            self.union.add(row);
            work += row.len() + 4;
        }
        budget.work(work)
    }

    #[inline(always)]
    fn remembered_row(&mut self, piece: Piece, budget: &mut Budget) -> Result<u32, OverBudget> {
        let hash = self.key.pair(piece.bits, u64::from(piece.place));
        let is_piece = |id: usize| self.seen[id].0 == piece;
        if self.room == 0 {
            return Ok(self.seen_ids.find(hash, is_piece).map_or(NONE, |id| self.seen[id].1));
        }
        self.seen_ids.reserve(1, budget)?;
        let (id, is_new) = self.seen_ids.intern(hash, is_piece);
        if is_new {
            budget.push(&mut self.seen, (piece, NONE))?;
            self.room = self.room.saturating_sub(3);
        } else if self.seen[id as usize].1 == NONE {
            self.seen[id as usize].1 = self.remember(piece, budget)?;
        }
        Ok(self.seen[id as usize].1)
    }

    fn remember(&mut self, piece: Piece, budget: &mut Budget) -> Result<u32, OverBudget> {
        for state in states_in(piece.place, piece.bits) {
            let row = self.rows.get(state.index());
            budget.work(row.len())?;
            self.union.add(row);
        }
        let mut row = Vec::new();
        self.union.drain(|piece| row.push(piece));
        self.room = self.room.saturating_sub(row.len());
        self.rows.push(&row, budget)?;
        Ok(self.rows.len() as u32 - 1)
    }
}

/// A large bitset that is filled and emptied in time for the places touched.
pub(super) struct Union {
    bits: Vec<u64>,
    /// The places that are not zero are the first `count` here, in any order.
    touched: Vec<u32>,
    count: usize,
    /// Scratch for putting many places in order: one bit for each.
    order: Vec<u64>,
}

impl Union {
    pub fn new(places: usize, budget: &mut Budget) -> Result<Self, OverBudget> {
        Ok(Self {
            bits: budget.filled(0, places)?,
            touched: budget.filled(0, places + 1)?,
            count: 0,
            order: budget.filled(0, places.div_ceil(64))?,
        })
    }

    #[inline(always)]
    pub fn add(&mut self, pieces: &[Piece]) {
        let (bits, touched, mut count) = (&mut self.bits[..], &mut self.touched[..], self.count);
        for piece in pieces {
            let word = &mut bits[piece.place as usize];
            // Always written and only sometimes kept: a branch here would be mispredicted.
            touched[count] = piece.place;
            count += usize::from(*word == 0);
            *word |= piece.bits;
        }
        self.count = count;
    }

    #[inline(always)]
    pub fn has(&self, piece: Piece) -> bool {
        self.bits[piece.place as usize] & piece.bits != 0
    }

    /// Hands over the pieces in order of place, and leaves the union empty.
    #[inline(always)]
    pub fn drain(&mut self, mut take: impl FnMut(Piece)) {
        let touched = &mut self.touched[..std::mem::take(&mut self.count)];
        let bits = &mut self.bits[..];
        let mut hand_over = |place: u32| take(Piece { place, bits: std::mem::take(&mut bits[place as usize]) });
        if touched.len() * 6 < self.order.len() || touched.len() <= 1 {
            touched.sort_unstable();
            touched.iter().copied().for_each(hand_over);
            return;
        }
        for &place in touched.iter() {
            self.order[place as usize / 64] |= 1 << (place % 64);
        }
        for (marks, index) in self.order.iter_mut().zip(0..) {
            ones(std::mem::take(marks)).for_each(|bit| hand_over(index * 64 + bit));
        }
    }
}
