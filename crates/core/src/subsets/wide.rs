//! Subsets of a large machine as the non-zero words of their bitsets, in one arena.

use std::ops::Range;

use multiversion::multiversion;

use super::wide_rows::{Piece, Rows, Union};
use super::{Store, states_in};
use crate::classes::SymbolClasses;
use crate::id_table::{HashKey, IdTable, NONE};
use crate::{Budget, Closure, Label, Nfa, OverBudget, StateId, analysis};

pub(super) struct Wide<'a> {
    rows: Rows,
    sets: Sets,
    classes: usize,
    closure: Closure,
    /// Absent for a machine with no empty move.
    closer: Option<Closer<'a>>,
    /// The successors of one subset end to end, and for each its class and where it begins.
    successors: Vec<Piece>,
    starts: Vec<(u32, u32)>,
    closed: Vec<Piece>,
}

impl<'a> Wide<'a> {
    pub fn new(
        nfa: &'a Nfa,
        classes: &SymbolClasses,
        closure: Closure,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let closer = if nfa.has_empty_moves() { Some(Closer::new(nfa, budget)?) } else { None };
        let accepting_states = if closer.is_some() && closure.closes_before() {
            let reaching = analysis::reaching_acceptance(nfa, |label| label == Label::EMPTY, budget)?;
            bitset(nfa, |state| reaching[state.index()])
        } else {
            bitset(nfa, |state| nfa.is_accepting(state))
        };
        let rows = Rows::new(nfa, classes, budget)?;
        Ok(Self {
            successors: budget.filled(Piece { place: 0, bits: 0 }, rows.cells.len())?,
            starts: budget.filled((0, 0), classes.len() + 1)?,
            rows,
            sets: Sets {
                pieces: crate::Lists::default(),
                accepting: Vec::new(),
                accepting_states,
                ids: IdTable::new(),
                key: HashKey::random(),
            },
            classes: classes.len(),
            closure,
            closer,
            closed: Vec::new(),
        })
    }

    /// Fills `successors` and `starts`, and returns how many classes have a successor.
    #[inline(always)]
    fn move_on_every_class(&mut self, id: u32, budget: &mut Budget) -> Result<usize, OverBudget> {
        let mut subset = self.sets.pieces.get(id as usize);
        if let Some(closer) = self.closer.as_mut().filter(|_| self.closure.closes_before()) {
            subset = closer.close(subset, &mut self.closed, budget)?;
        }
        self.rows.gather(subset, budget)?;
        let (cells, successors, starts) = (&self.rows.cells[..], &mut self.successors[..], &mut self.starts[..]);
        let (mut pieces, mut live, mut class) = (0, 0, NONE);
        self.rows.union.drain(|piece| {
            let cell = cells[piece.place as usize];
            starts[live] = (cell.class, pieces as u32);
            live += usize::from(cell.class != class);
            class = cell.class;
            successors[pieces] = Piece { place: cell.word, bits: piece.bits };
            pieces += 1;
        });
        starts[live].1 = pieces as u32;
        budget.work(pieces * 3 + live * 4 + self.classes / 8 + 8)?;
        Ok(live)
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn expand(store: &mut Wide<'_>, ids: Range<u32>, table: &mut Vec<u32>, budget: &mut Budget) -> Result<(), OverBudget> {
    for id in ids {
        let live = store.move_on_every_class(id, budget)?;
        let row_start = table.len();
        budget.reserve(table, store.classes)?;
        table.resize(row_start + store.classes, NONE);
        store.sets.ids.reserve(live, budget)?;
        let row = &mut table[row_start..];
        let (mut previous, mut target): (&[Piece], u32) = (&[], NONE);
        for bounds in store.starts[..=live].windows(2) {
            let moved = &store.successors[bounds[0].1 as usize..bounds[1].1 as usize];
            // Neighbouring classes often lead to one subset, which then needs no second lookup.
            if !same(moved, previous) {
                let closed = match store.closer.as_mut().filter(|_| store.closure.closes_after()) {
                    Some(closer) => closer.close(moved, &mut store.closed, budget)?,
                    None => moved,
                };
                (previous, target) = (moved, store.sets.add(closed, budget)?);
            }
            row[bounds[0].0 as usize] = target;
        }
    }
    Ok(())
}

#[inline(always)]
fn same(left: &[Piece], right: &[Piece]) -> bool {
    left.len() == right.len() && left.iter().zip(right).all(|(a, b)| a == b)
}

impl Store for Wide<'_> {
    fn accepting(&self) -> &[bool] {
        &self.sets.accepting
    }

    fn intern(&mut self, members: &[StateId], budget: &mut Budget) -> Result<u32, OverBudget> {
        let by_word = members.chunk_by(|a, b| a.0 / 64 == b.0 / 64);
        let pieces = by_word.map(|states| Piece {
            place: states[0].0 / 64,
            bits: states.iter().fold(0, |bits, &state| bits | piece_of(state).bits),
        });
        self.sets.ids.reserve(1, budget)?;
        self.sets.add(&pieces.collect::<Vec<_>>(), budget)
    }

    fn expand(&mut self, ids: Range<u32>, table: &mut Vec<u32>, budget: &mut Budget) -> Result<(), OverBudget> {
        expand(self, ids, table, budget)
    }

    fn members(&self, id: u32, members: &mut Vec<StateId>) {
        for piece in self.sets.pieces.get(id as usize) {
            members.extend(states_in(piece.place, piece.bits));
        }
    }

    fn is_subset(&self, inner: u32, outer: u32) -> bool {
        let (inner, outer) = (self.sets.pieces.get(inner as usize), self.sets.pieces.get(outer as usize));
        let mut candidates = outer.iter();
        inner.len() <= outer.len()
            && inner.iter().all(|piece| {
                let found = candidates.find(|other| other.place >= piece.place);
                found.is_some_and(|other| other.place == piece.place && piece.bits & !other.bits == 0)
            })
    }

    fn sketch(&self, id: u32) -> u64 {
        let pieces = self.sets.pieces.get(id as usize).iter();
        pieces.fold(0, |sketch, piece| sketch | piece.bits.rotate_left(piece.place.wrapping_mul(27)))
    }
}

struct Sets {
    pieces: crate::Lists<Piece>,
    accepting: Vec<bool>,
    /// A set accepts if it meets this bitset.
    accepting_states: Vec<u64>,
    ids: IdTable,
    key: HashKey,
}

impl Sets {
    #[inline(always)]
    fn add(&mut self, set: &[Piece], budget: &mut Budget) -> Result<u32, OverBudget> {
        // A sum, so that the multiplications do not wait for one another.
        let hashes = set.iter().map(|piece| self.key.absorb(0, piece.bits, u64::from(piece.place)));
        let hash = self.key.finish(hashes.fold(0, u64::wrapping_add));
        let (id, is_new) = self.ids.intern(hash, |id| same(self.pieces.get(id), set));
        if is_new {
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
        let has_empty_move = bitset(nfa, |state| nfa.moves(state).last().is_some_and(|m| m.label == Label::EMPTY));
        Ok(Self { nfa, union: Union::new(has_empty_move.len(), budget)?, has_empty_move, pending: Vec::new() })
    }

    #[inline(always)]
    fn close<'s>(
        &mut self,
        set: &'s [Piece],
        closed: &'s mut Vec<Piece>,
        budget: &mut Budget,
    ) -> Result<&'s [Piece], OverBudget> {
        for piece in set {
            self.pending.extend(states_in(piece.place, piece.bits & self.has_empty_move[piece.place as usize]));
        }
        if self.pending.is_empty() {
            return Ok(set);
        }
        self.union.add(set);
        let mut work = 0;
        while let Some(state) = self.pending.pop() {
            for step in self.nfa.moves(state).iter().rev().take_while(|m| m.label == Label::EMPTY) {
                let piece = piece_of(step.to);
                if !self.union.has(piece) {
                    self.union.add(&[piece]);
                    self.pending.push(step.to);
                }
                work += 4;
            }
        }
        closed.clear();
        self.union.drain(|piece| closed.push(piece));
        budget.work(work)?;
        Ok(closed)
    }
}

#[inline(always)]
fn piece_of(state: StateId) -> Piece {
    Piece { place: state.0 / 64, bits: 1 << (state.0 % 64) }
}

fn bitset(nfa: &Nfa, has: impl Fn(StateId) -> bool) -> Vec<u64> {
    let mut words = vec![0; nfa.state_count().div_ceil(64)];
    for state in nfa.states() {
        words[state.index() / 64] |= u64::from(has(state)) << (state.0 % 64);
    }
    words
}
