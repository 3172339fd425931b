//! Moves of a large machine, 64 targets at a time, and the union of many states' moves.

use super::base::{Bases, Classes};
use super::pieces::{Cell, Piece, bitset, states_in};
use super::union::Union;
use crate::classes::SymbolClasses;
use crate::id_table::{HashKey, IdTable, NONE};
use crate::{Budget, Lists, Nfa, OverBudget, ones};

/// Unions of rows are remembered up to this many pieces.
const MOST_REMEMBERED: usize = 1 << 19;

pub(super) struct Rows {
    /// A row for each state, then one for each remembered piece of a subset.
    rows: Lists<Piece>,
    union: Union,
    /// A bitset of the states whose rows are not empty.
    has_moves: Vec<u64>,
    /// Real automata build their many subsets from few distinct pieces. Each piece seen has the
    /// number of its row here, once it has been seen twice.
    seen: Vec<(Piece, u32)>,
    seen_ids: IdTable,
    room: usize,
    key: HashKey,
    chosen: Vec<u32>,
    bases: Bases,
    /// The base of the latest `gather`, and the classes of the other rows.
    base: Option<usize>,
    shared: Classes,
}

impl Rows {
    /// Also returns the cells, which are ordered by class and then word.
    pub fn new(nfa: &Nfa, classes: &SymbolClasses, budget: &mut Budget) -> Result<(Self, Vec<Cell>), OverBudget> {
        let (rows, cells) = rows_of_states(nfa, classes, budget)?;
        let rows = Self {
            union: Union::new(cells.len(), budget)?,
            bases: Bases::new(&rows, &cells, classes.len()),
            has_moves: bitset(rows.iter().map(|row| !row.is_empty())),
            rows,
            seen: Vec::new(),
            seen_ids: IdTable::new(),
            room: MOST_REMEMBERED,
            key: HashKey::random(),
            chosen: Vec::new(),
            base: None,
            shared: Classes::new(classes.len()),
        };
        Ok((rows, cells))
    }

    /// The moves of all a subset's states, by cell, but for those that `complete` will supply.
    #[inline(always)]
    pub fn gather(&mut self, subset: &[Piece], cells: &[Cell], budget: &mut Budget) -> Result<&[Piece], OverBudget> {
        self.base = self.bases.find(subset, budget)?;
        if let Some(base) = self.base.filter(|&base| self.bases.get(base).is_none()) {
            let busy = self.bases.members(base).to_vec();
            let pieces = self.choose_rows(&busy, false, budget)?;
            let row = self.union.of_all(self.chosen.iter().map(|&row| self.rows.get(row as usize)), pieces);
            self.bases.build(base, row, cells, budget)?;
        }
        let pieces = self.choose_rows(subset, self.base.is_some(), budget)?;
        let rows = self.chosen.iter().map(|&row| self.rows.get(row as usize));
        Ok(match (self.base.and_then(|base| self.bases.get(base)), &self.chosen[..]) {
            (None, &[only]) => self.rows.get(only as usize),
            (None, _) => self.union.of_all(rows, pieces),
            (Some(base), _) => {
                self.shared.set_to(rows.clone().flatten().map(|piece| cells[piece.place as usize].class));
                let parts = base.parts(&self.shared);
                let from_base: usize = parts.clone().map(<[Piece]>::len).sum();
                budget.work(from_base)?;
                self.union.of_all(rows.chain(parts), pieces + from_base)
            }
        })
    }

    /// Fills `chosen` with rows that cover a subset, and returns how many pieces they have.
    #[inline(always)]
    fn choose_rows(&mut self, subset: &[Piece], without_busy: bool, budget: &mut Budget) -> Result<usize, OverBudget> {
        self.chosen.clear();
        for &Piece { place, bits } in subset {
            let left_out = if without_busy { self.bases.busy_states(place) } else { 0 };
            let bits = bits & self.has_moves[place as usize] & !left_out;
            // Looking up a union costs more than uniting two rows.
            let is_several = bits.count_ones() > 2;
            let row = if is_several { self.remembered_row(Piece { place, bits }, budget)? } else { NONE };
            if row == NONE {
                self.chosen.extend(states_in(place, bits).map(|state| state.0));
            } else {
                self.chosen.push(row);
            }
        }
        let pieces = self.chosen.iter().map(|&row| self.rows.get(row as usize).len()).sum();
        budget.work(pieces + 4 * subset.len()).map(|()| pieces)
    }

    /// Fills in what the latest `gather` left out of a table row.
    #[inline(always)]
    pub fn complete(&mut self, table_row: &mut [u32]) {
        if let Some(base) = self.base {
            self.bases.complete(base, table_row, &self.shared);
        }
    }

    #[inline(always)]
    fn remembered_row(&mut self, piece: Piece, budget: &mut Budget) -> Result<u32, OverBudget> {
        let hash = self.key.pair(piece.bits, u64::from(piece.place));
        let is_piece = |id: usize| self.seen[id].0 == piece;
        if self.room == 0 {
            return Ok(self.seen_ids.find(hash, is_piece).map_or(NONE, |id| self.seen[id as usize].1));
        }
        self.seen_ids.reserve(1, budget)?;
        let fresh = self.seen.len() as u32;
        let id = self.seen_ids.intern(hash, fresh, is_piece);
        if id == fresh {
            budget.push(&mut self.seen, (piece, NONE))?;
            self.room = self.room.saturating_sub(3);
        } else if self.seen[id as usize].1 == NONE {
            self.seen[id as usize].1 = self.remember(piece, budget)?;
        }
        Ok(self.seen[id as usize].1)
    }

    fn remember(&mut self, piece: Piece, budget: &mut Budget) -> Result<u32, OverBudget> {
        let rows = states_in(piece.place, piece.bits).map(|state| self.rows.get(state.index()));
        let pieces = rows.clone().map(<[Piece]>::len).sum();
        budget.work(pieces)?;
        let row = self.union.of_all(rows, pieces);
        self.room = self.room.saturating_sub(row.len());
        self.rows.push(row, budget)?;
        Ok(self.rows.len() as u32 - 1)
    }
}

/// Each state's row, and the cells that the rows' places stand for.
fn rows_of_states(
    nfa: &Nfa,
    classes: &SymbolClasses,
    budget: &mut Budget,
) -> Result<(Lists<Piece>, Vec<Cell>), OverBudget> {
    // At first every class and word has a place, in that order.
    let words = nfa.state_count().div_ceil(64);
    let places = classes.len().saturating_mul(words);
    if places > u32::MAX as usize {
        return Err(OverBudget::Memory(budget.limits().bytes));
    }
    budget.work(nfa.transition_count() * 4 + nfa.state_count() * 4)?;
    let mut used = budget.filled(0u64, places.div_ceil(64))?;
    let mut bounds = budget.filled(0, nfa.state_count() + 1)?;
    let mut pieces = Vec::<Piece>::new();
    budget.reserve(&mut pieces, nfa.transition_count())?;
    for state in nfa.states() {
        let mut latest = usize::MAX;
        for &step in nfa.moves(state) {
            let Some(class) = classes.led_by(step) else { continue };
            let Piece { place: word, bits } = Piece::of(step.to);
            let place = class * words + word as usize;
            used[place / 64] |= 1 << (place % 64);
            match pieces.last_mut() {
                Some(last) if latest == place => last.bits |= bits,
                _ => pieces.push(Piece { place: place as u32, bits }),
            }
            latest = place;
        }
        bounds[state.index() + 1] = pieces.len();
    }

    // Then only the places in use are numbered, and those are the cells.
    let mut cells = Vec::new();
    let mut cells_before = budget.filled(0, used.len())?;
    budget.reserve(&mut cells, used.iter().map(|bits| bits.count_ones() as usize).sum())?;
    for (index, &bits) in used.iter().enumerate() {
        cells_before[index] = cells.len() as u32;
        let places = ones(bits).map(|bit| index as u32 * 64 + bit);
        cells.extend(places.map(|place| Cell { class: place / words as u32, word: place % words as u32 }));
    }
    for piece in &mut pieces {
        let index = piece.place as usize / 64;
        let lower_bits = (1 << (piece.place % 64)) - 1;
        piece.place = cells_before[index] + (used[index] & lower_bits).count_ones();
    }
    Ok((Lists::from_parts(pieces, bounds), cells))
}
