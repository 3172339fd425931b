//! A DFA as a table, without names.

use std::sync::Arc;

use crate::classes::SymbolClasses;
use crate::id_table::NONE;
use crate::{Budget, Lists, Move, Names, Nfa, OverBudget, StateId, Symbol};

/// A deterministic automaton, perhaps partial. Its reachable states are numbered breadth first
/// from the start.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub(crate) alphabet: Arc<Names>,
    pub(crate) classes: SymbolClasses,
    /// For each state a target for each class, or `NONE`.
    pub(crate) table: Vec<u32>,
    pub(crate) accepting: Vec<bool>,
    /// How many states the start reaches. They come first.
    pub(crate) reachable: usize,
}

impl Dfa {
    /// The initial state.
    pub const START: StateId = StateId(0);

    /// The names of the symbols, in order.
    pub fn alphabet(&self) -> &Names {
        &self.alphabet
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// The states in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.state_count() as u32).map(StateId)
    }

    /// The symbols in order.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        (0..self.alphabet.len() as u32).map(Symbol)
    }

    /// How many transitions there are.
    pub fn transition_count(&self) -> usize {
        let sizes = self.classes.sizes();
        if sizes.len() == self.alphabet.len() {
            return self.table.iter().filter(|&&target| target != NONE).count();
        }
        let in_row = |row: &[u32]| -> usize {
            row.iter().zip(&sizes).map(|(&target, &size)| if target == NONE { 0 } else { size }).sum()
        };
        self.table.chunks_exact(sizes.len()).map(in_row).sum()
    }

    /// Whether a state accepts.
    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    /// Where a symbol leads, if anywhere.
    #[inline]
    pub fn next(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        let target = self.row(state.index())[self.classes.get(symbol)?];
        (target != NONE).then_some(StateId(target))
    }

    /// The moves out of a state, in alphabet order.
    #[inline]
    pub fn moves(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> + Clone {
        let row = self.row(state.index());
        let targets = self.classes.of_each_symbol().iter().map(|&class| row[class as usize]);
        targets.zip(0..).filter(|&(target, _)| target != NONE).map(|(target, symbol)| (Symbol(symbol), StateId(target)))
    }

    /// Whether every state has a move on every symbol.
    pub fn is_complete(&self) -> bool {
        !self.table.contains(&NONE)
    }

    /// The same machine with names for its states.
    ///
    /// # Panics
    /// If there are not as many names as states.
    pub fn to_nfa(&self, names: Names, budget: &mut Budget) -> Result<Nfa, OverBudget> {
        assert_eq!(names.len(), self.state_count(), "one name for each state");
        let mut moves = Lists::default();
        let mut row = Vec::new();
        for state in self.states() {
            budget.work(self.alphabet.len())?;
            row.clear();
            row.extend(self.moves(state).map(|(symbol, to)| Move { label: symbol.into(), to }));
            moves.push(&row, budget)?;
        }
        Ok(Nfa {
            states: Arc::new(names),
            alphabet: self.alphabet.clone(),
            initial: vec![Self::START],
            accepting: self.accepting.clone(),
            moves,
        })
    }

    /// The same machine with its states named `0`, `1`, ...
    pub fn to_numbered_nfa(&self, budget: &mut Budget) -> Result<Nfa, OverBudget> {
        self.to_nfa(Names::numbers(self.state_count(), budget)?, budget)
    }

    #[inline]
    pub(crate) fn row(&self, state: usize) -> &[u32] {
        &self.table[state * self.classes.len()..][..self.classes.len()]
    }

    /// The number that a breadth-first search would give a dead
    /// state, if any reachable state lacks a move. A dead state leads nowhere new, so the others keep
    /// their order.
    pub(crate) fn place_for_dead_state(&self) -> Option<u32> {
        let rows = &self.table[..self.reachable * self.classes.len()];
        let gap = rows.iter().position(|&target| target == NONE)?;
        Some(rows[..gap].iter().max().unwrap_or(&0) + 1)
    }

    /// Inserts a dead state with this number, and leads every missing move to it.
    pub(crate) fn insert_dead_state(&mut self, dead: u32, budget: &mut Budget) -> Result<(), OverBudget> {
        let width = self.classes.len();
        budget.check_states(self.state_count() + 1)?;
        budget.work(self.table.len() / 2)?;
        budget.reserve(&mut self.table, width)?;
        shift_for_dead_state(&mut self.table, dead);
        let row = dead as usize * width;
        self.table.splice(row..row, std::iter::repeat_n(dead, width));
        self.accepting.insert(dead as usize, false);
        Ok(())
    }
}

pub(crate) fn shift_for_dead_state(states: &mut [u32], dead: u32) {
    for state in states {
        *state = if *state == NONE { dead } else { *state + u32::from(*state >= dead) };
    }
}
