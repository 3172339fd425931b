//! Sets of states: `move`, `E`, and the three ways to combine them.

use crate::{Budget, Label, Nfa, OverBudget, StateId, Symbol};

/// When empty moves are taken. `E(R)` is all that `R` reaches by empty moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closure {
    /// Start in `E(I)` and step to `E(move(R,a))`.
    After,
    /// Start in `I` and step to `move(E(R),a)`; `R` accepts if `E(R)` has an accepting state.
    Before,
    /// Start in `I` and step to `E(move(E(R),a))`; `R` accepts as with `Before`.
    Both,
}

impl Closure {
    /// Every convention.
    pub const ALL: [Self; 3] = [Self::After, Self::Before, Self::Both];

    /// The convention's name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::After => "after",
            Self::Before => "before",
            Self::Both => "both",
        }
    }

    /// When it takes empty moves, in words.
    pub fn timing(self) -> &'static str {
        match self {
            Self::After => "at the start and after each symbol",
            Self::Before => "before each symbol",
            Self::Both => "both before and after each symbol",
        }
    }

    /// Whether empty moves are followed before a symbol is read.
    pub fn closes_before(self) -> bool {
        self != Self::After
    }

    /// Whether empty moves are followed after a symbol is read.
    pub fn closes_after(self) -> bool {
        self != Self::Before
    }
}

/// Works out sets of states one at a time, each in time for its own size. Results are in state
/// order unless a method says otherwise.
pub struct Stepper<'a> {
    nfa: &'a Nfa,
    /// All false between calls.
    marked: Vec<bool>,
}

impl<'a> Stepper<'a> {
    /// A stepper for this machine.
    pub fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, marked: vec![false; nfa.state_count()] }
    }

    /// `E(set)` in the order found, breadth first.
    pub fn scan(&mut self, set: &[StateId], budget: &mut Budget) -> Result<Vec<StateId>, OverBudget> {
        let mut found = Vec::with_capacity(set.len());
        let mut work = self.add_new(set.iter().copied(), &mut found);
        let mut next = 0;
        while let Some(&state) = found.get(next) {
            work += self.add_targets(state, Label::EMPTY, &mut found);
            next += 1;
        }
        self.finish(found, work, budget)
    }

    /// `E(set)`.
    pub fn close(&mut self, set: &[StateId], budget: &mut Budget) -> Result<Vec<StateId>, OverBudget> {
        sorted(self.scan(set, budget)?, budget)
    }

    /// As [`close`](Self::close) of a set with no repeats, in its own buffer.
    pub(crate) fn close_in_place(&mut self, set: &mut Vec<StateId>, budget: &mut Budget) -> Result<(), OverBudget> {
        set.iter().for_each(|state| self.marked[state.index()] = true);
        let mut work = 0;
        let mut next = 0;
        while let Some(&state) = set.get(next) {
            work += 8 + self.add_new(self.nfa.empty_targets(state), set);
            next += 1;
        }
        *set = sorted(self.finish(std::mem::take(set), work, budget)?, budget)?;
        Ok(())
    }

    /// `move(set, symbol)`.
    pub fn moved(&mut self, set: &[StateId], symbol: Symbol, budget: &mut Budget) -> Result<Vec<StateId>, OverBudget> {
        let mut found = Vec::new();
        let work = set.iter().map(|&state| self.add_targets(state, symbol.into(), &mut found)).sum();
        sorted(self.finish(found, work, budget)?, budget)
    }

    /// The set that a convention starts in.
    pub fn start(&mut self, closure: Closure, budget: &mut Budget) -> Result<Vec<StateId>, OverBudget> {
        self.close_if(!closure.closes_before(), self.nfa.initial(), budget)
    }

    /// The states that a convention reads the next symbol from, and judges acceptance by.
    pub fn sources(
        &mut self,
        set: &[StateId],
        closure: Closure,
        budget: &mut Budget,
    ) -> Result<Vec<StateId>, OverBudget> {
        self.close_if(closure.closes_before(), set, budget)
    }

    /// One step under a convention.
    pub fn step(
        &mut self,
        set: &[StateId],
        symbol: Symbol,
        closure: Closure,
        budget: &mut Budget,
    ) -> Result<Vec<StateId>, OverBudget> {
        let sources = self.sources(set, closure, budget)?;
        let moved = self.moved(&sources, symbol, budget)?;
        self.close_if(closure.closes_after(), &moved, budget)
    }

    /// Whether a set accepts under a convention.
    pub fn accepts(&mut self, set: &[StateId], closure: Closure, budget: &mut Budget) -> Result<bool, OverBudget> {
        Ok(self.nfa.any_accepting(&self.sources(set, closure, budget)?))
    }

    fn close_if(&mut self, close: bool, set: &[StateId], budget: &mut Budget) -> Result<Vec<StateId>, OverBudget> {
        if close { self.close(set, budget) } else { Ok(set.to_vec()) }
    }

    fn add_targets(&mut self, state: StateId, label: Label, found: &mut Vec<StateId>) -> usize {
        let targets = self.nfa.moves_on(state, label).iter().map(|m| m.to);
        8 + self.add_new(targets, found)
    }

    /// Returns the work done.
    fn add_new(&mut self, states: impl Iterator<Item = StateId>, found: &mut Vec<StateId>) -> usize {
        let mut work = 0;
        for state in states {
            if !std::mem::replace(&mut self.marked[state.index()], true) {
                found.push(state);
            }
            work += 1;
        }
        work
    }

    fn finish(&mut self, found: Vec<StateId>, work: usize, budget: &mut Budget) -> Result<Vec<StateId>, OverBudget> {
        for state in &found {
            self.marked[state.index()] = false;
        }
        budget.work(work + 16)?;
        Ok(found)
    }
}

fn sorted(mut states: Vec<StateId>, budget: &mut Budget) -> Result<Vec<StateId>, OverBudget> {
    if !states.is_sorted() {
        budget.sorting(states.len())?;
        states.sort_unstable();
    }
    Ok(states)
}
