//! Subsets of a large machine as the non-zero words of their bitsets, in one arena.

use multiversion::multiversion;

use super::pieces::{Cell, Piece, bitset, states_in};
use super::store::{Store, accepting_members, expected_subsets};
use super::union::Union;
use super::wide_rows::Rows;
use crate::classes::SymbolClasses;
use crate::id_table::{HashKey, IdTable, NONE};
use crate::{Budget, Closure, Lists, Nfa, OverBudget, StateId};

pub(super) struct Wide<'a> {
    rows: Rows,
    sets: Sets,
    classes: usize,
    closure: Closure,
    /// Absent for a machine with no empty move.
    closer: Option<Closer<'a>>,
    cells: Vec<Cell>,
    /// The successors of one subset end to end, and where each begins.
    pieces: Vec<Piece>,
    successors: Vec<Successor>,
}

#[derive(Clone, Copy, Default)]
struct Successor {
    class: u32,
    start: u32,
    /// The running sum of the pieces' hashes before this one's.
    sum: u64,
}

impl<'a> Wide<'a> {
    pub fn new(
        nfa: &'a Nfa,
        classes: &SymbolClasses,
        closure: Closure,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let closer = if nfa.has_empty_moves() { Some(Closer::new(nfa, budget)?) } else { None };
        let accepting_states = bitset(accepting_members(nfa, closure, budget)?.into_iter());
        let (rows, cells) = Rows::new(nfa, classes, budget)?;
        let expected = expected_subsets(nfa);
        let mut pieces = Lists::default();
        pieces.reserve(expected, 2 * expected, budget)?;
        let mut ids = IdTable::new();
        ids.reserve(expected, budget)?;
        Ok(Self {
            pieces: budget.filled(Piece::default(), cells.len())?,
            successors: budget.filled(Successor::default(), classes.len() + 1)?,
            cells,
            rows,
            sets: Sets { pieces, accepting: Vec::new(), accepting_states, ids, key: HashKey::random() },
            classes: classes.len(),
            closure,
            closer,
        })
    }

    /// Fills `pieces` and `successors`, and returns how many classes have a successor.
    #[inline(always)]
    fn move_on_every_class(&mut self, id: u32, budget: &mut Budget) -> Result<usize, OverBudget> {
        let mut subset = self.sets.pieces.get(id as usize);
        if let Some(closer) = self.closer.as_mut().filter(|_| self.closure.closes_before()) {
            subset = closer.close(subset, budget)?;
        }
        let moves = self.rows.gather(subset, &self.cells, budget)?;
        let cells = &self.cells[..];
        let successors = &mut self.successors[..];
        let key = self.sets.key;
        let mut live = 0;
        let mut class = NONE;
        let mut sum = 0u64;
        for ((piece, moved), start) in self.pieces.iter_mut().zip(moves).zip(0..) {
            let cell = cells[moved.place as usize];
            // Always written and only sometimes kept: a branch here would be mispredicted.
            successors[live] = Successor { class: cell.class, start, sum };
            live += usize::from(cell.class != class);
            class = cell.class;
            *piece = Piece { place: cell.word, bits: moved.bits };
            sum = sum.wrapping_add(piece_hash(key, piece));
        }
        successors[live] = Successor { class: NONE, start: moves.len() as u32, sum };
        budget.work(moves.len() * 3 + live * 4 + self.classes / 8 + 8)?;
        Ok(live)
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn expand(store: &mut Wide<'_>, ids: &[u32], table: &mut Vec<u32>, budget: &mut Budget) -> Result<(), OverBudget> {
    let first_row = table.len();
    budget.reserve(table, ids.len() * store.classes)?;
    table.resize(first_row + ids.len() * store.classes, NONE);
    for (position, &id) in ids.iter().enumerate() {
        let live = store.move_on_every_class(id, budget)?;
        let successors = &store.successors[..=live];
        let sets = &mut store.sets;
        sets.ids.reserve(live, budget)?;
        let row = &mut table[first_row + position * store.classes..];
        let moved = |bounds: &[Successor]| &store.pieces[bounds[0].start as usize..bounds[1].start as usize];
        if let Some(closer) = store.closer.as_mut().filter(|_| store.closure.closes_after()) {
            for bounds in successors.windows(2) {
                let closed = closer.close(moved(bounds), budget)?;
                row[bounds[0].class as usize] = sets.add(closed, sets.hash(closed), budget)?;
            }
        } else {
            let key = sets.key;
            let hash = |bounds: &[Successor]| key.finish(bounds[1].sum.wrapping_sub(bounds[0].sum));
            successors.windows(2).for_each(|bounds| sets.ids.prefetch(hash(bounds)));
            for bounds in successors.windows(2) {
                row[bounds[0].class as usize] = sets.add(moved(bounds), hash(bounds), budget)?;
            }
        }
        store.rows.complete(row);
    }
    Ok(())
}

/// A set's hash is the sum of its pieces', so one pass can hash all successors.
#[inline(always)]
fn piece_hash(key: HashKey, piece: &Piece) -> u64 {
    key.absorb(0, piece.bits, u64::from(piece.place))
}

#[inline(always)]
fn same(left: &[Piece], right: &[Piece]) -> bool {
    let difference = |(a, b): (&Piece, &Piece)| (a.bits ^ b.bits) | u64::from(a.place ^ b.place);
    left.len() == right.len() && left.iter().zip(right).map(difference).fold(0, |all, one| all | one) == 0
}

impl Store for Wide<'_> {
    fn accepting(&self) -> &[bool] {
        &self.sets.accepting
    }

    fn intern(&mut self, members: &[StateId], budget: &mut Budget) -> Result<u32, OverBudget> {
        let by_word = members.chunk_by(|a, b| a.0 / 64 == b.0 / 64);
        let pieces = by_word.map(|states| Piece {
            place: states[0].0 / 64,
            bits: states.iter().fold(0, |bits, &state| bits | Piece::of(state).bits),
        });
        budget.work(members.len() + 32)?;
        self.sets.ids.reserve(1, budget)?;
        let set: Vec<_> = pieces.collect();
        self.sets.add(&set, self.sets.hash(&set), budget)
    }

    fn expand(&mut self, ids: &[u32], table: &mut Vec<u32>, budget: &mut Budget) -> Result<(), OverBudget> {
        expand(self, ids, table, budget)
    }

    fn members(&self, id: u32, members: &mut Vec<StateId>) {
        for piece in self.sets.pieces.get(id as usize) {
            members.extend(states_in(piece.place, piece.bits));
        }
    }

    fn is_subset(&self, inner: u32, outer: u32, work: &mut usize) -> bool {
        let [inner, outer] = [inner, outer].map(|id| self.sets.pieces.get(id as usize));
        let mut candidates = outer.iter();
        let is_subset = inner.len() <= outer.len()
            && inner.iter().all(|piece| {
                let found = candidates.find(|other| other.place >= piece.place);
                found.is_some_and(|other| other.place == piece.place && piece.bits & !other.bits == 0)
            });
        *work += 6 + outer.len() - candidates.len();
        is_subset
    }

    fn sketch(&self, id: u32, work: &mut usize) -> u64 {
        let pieces = self.sets.pieces.get(id as usize);
        *work += pieces.len();
        pieces.iter().fold(0, |sketch, piece| sketch | piece.sketch())
    }
}

struct Sets {
    pieces: Lists<Piece>,
    accepting: Vec<bool>,
    /// A set accepts if it meets this bitset.
    accepting_states: Vec<u64>,
    ids: IdTable,
    key: HashKey,
}

impl Sets {
    #[inline(always)]
    fn hash(&self, set: &[Piece]) -> u32 {
        self.key.finish(set.iter().map(|piece| piece_hash(self.key, piece)).fold(0, u64::wrapping_add))
    }

    #[inline(always)]
    fn add(&mut self, set: &[Piece], hash: u32, budget: &mut Budget) -> Result<u32, OverBudget> {
        let fresh = self.accepting.len() as u32;
        let id = self.ids.intern(hash, fresh, |id| same(self.pieces.get(id), set));
        if id == fresh {
            budget.check_states(self.accepting.len() + 1)?;
            self.pieces.push(set, budget)?;
            let accepts = set.iter().any(|piece| self.accepting_states[piece.place as usize] & piece.bits != 0);
            budget.push(&mut self.accepting, accepts)?;
        }
        Ok(id)
    }
}

/// Closes sets as they come. Closing every row beforehand could be quadratic in a large machine,
/// as it is for a long chain of empty moves.
struct Closer<'a> {
    nfa: &'a Nfa,
    has_empty_move: Vec<u64>,
    union: Union,
    pending: Vec<StateId>,
}

impl<'a> Closer<'a> {
    fn new(nfa: &'a Nfa, budget: &mut Budget) -> Result<Self, OverBudget> {
        let has_empty_move = bitset(nfa.states().map(|state| nfa.has_empty_move(state)));
        Ok(Self { nfa, union: Union::new(has_empty_move.len(), budget)?, has_empty_move, pending: Vec::new() })
    }

    #[inline(always)]
    fn close<'s>(&'s mut self, set: &'s [Piece], budget: &mut Budget) -> Result<&'s [Piece], OverBudget> {
        for piece in set {
            self.pending.extend(states_in(piece.place, piece.bits & self.has_empty_move[piece.place as usize]));
        }
        if self.pending.is_empty() {
            budget.work(set.len())?;
            return Ok(set);
        }
        for &piece in set {
            self.union.add(piece);
        }
        let mut work = set.len() * 4;
        while let Some(state) = self.pending.pop() {
            for target in self.nfa.empty_targets(state) {
                let piece = Piece::of(target);
                if self.union.add(piece) && self.has_empty_move[piece.place as usize] & piece.bits != 0 {
                    self.pending.push(target);
                }
                work += 4;
            }
        }
        let closed = self.union.take();
        budget.work(work)?;
        budget.sorting(closed.len())?;
        Ok(closed)
    }
}
