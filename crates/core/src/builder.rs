//! Putting a machine together.

use std::fmt;
use std::sync::Arc;

use crate::{Budget, Label, Lists, Move, Names, Nfa, OverBudget, StateId, Symbol, Transition};

/// A machine under construction. States and symbols are ordered as first mentioned.
///
/// The methods take names. Code that has ids can use the fields instead.
#[derive(Clone, Debug, Default)]
pub struct NfaBuilder {
    /// The names of the states.
    pub states: Names,
    /// The names of the symbols.
    pub alphabet: Names,
    /// The initial states, in any order.
    pub initial: Vec<StateId>,
    /// The accepting states, in any order.
    pub accepting: Vec<StateId>,
    /// The transitions, in any order. A repeated one counts once.
    pub transitions: Vec<Transition>,
}

/// A machine needs a state to start in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NoInitialState;

impl fmt::Display for NoInitialState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the machine has no initial state")
    }
}

impl std::error::Error for NoInitialState {}

impl NfaBuilder {
    /// The state with this name, added if it is new.
    pub fn state(&mut self, name: &str) -> StateId {
        StateId(self.states.intern(name))
    }

    /// A new state, named `name` or as near to that as is free.
    pub fn fresh_state(&mut self, name: &str) -> StateId {
        StateId(self.states.add_unique(name))
    }

    /// The symbol with this name, added if it is new.
    pub fn symbol(&mut self, name: &str) -> Symbol {
        Symbol(self.alphabet.intern(name))
    }

    /// Makes a state initial.
    pub fn initial(&mut self, name: &str) -> &mut Self {
        let state = self.state(name);
        self.initial.push(state);
        self
    }

    /// Makes a state accept.
    pub fn accepting(&mut self, name: &str) -> &mut Self {
        let state = self.state(name);
        self.accepting.push(state);
        self
    }

    /// Adds a transition on a symbol.
    pub fn transition(&mut self, from: &str, symbol: &str, to: &str) -> &mut Self {
        let (from, symbol, to) = (self.state(from), self.symbol(symbol), self.state(to));
        self.link(from, symbol.into(), to)
    }

    /// Adds an empty move.
    pub fn empty_move(&mut self, from: &str, to: &str) -> &mut Self {
        let (from, to) = (self.state(from), self.state(to));
        self.link(from, Label::EMPTY, to)
    }

    /// Adds a transition by ids.
    pub fn link(&mut self, from: StateId, label: Label, to: StateId) -> &mut Self {
        self.transitions.push(Transition { from, label, to });
        self
    }

    /// Puts the alphabet in the order of code points.
    pub fn sort_alphabet(&mut self) {
        if self.alphabet.iter().is_sorted() {
            return;
        }
        let mut names: Vec<_> = self.alphabet.iter().zip(0..).collect();
        names.sort_unstable();
        let mut symbols = vec![Symbol(0); names.len()];
        for (&(_, old), new) in names.iter().zip(0..) {
            symbols[old] = Symbol(new);
        }
        self.alphabet = names.iter().map(|&(name, _)| name).collect();
        for transition in &mut self.transitions {
            transition.label = transition.label.renumbered(&symbols);
        }
    }

    /// Finishes the machine.
    ///
    /// # Panics
    /// If a field holds an id that its table of names does not have.
    pub fn build(self) -> Result<Nfa, NoInitialState> {
        self.build_within(&mut Budget::unlimited()).expect("no limit is set")
    }

    /// As [`build`](Self::build), counting its memory and work.
    pub fn build_within(mut self, budget: &mut Budget) -> Result<Result<Nfa, NoInitialState>, OverBudget> {
        if self.initial.is_empty() {
            return Ok(Err(NoInitialState));
        }
        budget.work(self.transitions.len() * 4 + self.states.len() * 2)?;
        budget.sorting(self.initial.len())?;
        let count = self.states.len();
        let known =
            |t: &Transition| t.to.index() < count && t.label.symbol().is_none_or(|a| a.index() < self.alphabet.len());
        assert!(self.transitions.iter().all(known), "a transition has an unknown id");
        assert!(self.initial.iter().all(|q| q.index() < count), "an initial state is unknown");
        self.initial.sort_unstable();
        self.initial.dedup();
        let mut accepting = budget.filled(false, count)?;
        for state in self.accepting {
            accepting[state.index()] = true;
        }
        let pairs = self.transitions.iter().map(|t| (t.from.index(), Move { label: t.label, to: t.to }));
        let mut moves = Lists::grouped(count, pairs, budget)?;
        moves.make_sets(budget)?;
        Ok(Ok(Nfa {
            states: Arc::new(self.states),
            alphabet: Arc::new(self.alphabet),
            initial: self.initial,
            accepting,
            moves,
        }))
    }
}

impl From<&Nfa> for NfaBuilder {
    fn from(nfa: &Nfa) -> Self {
        Self {
            states: nfa.state_names().clone(),
            alphabet: nfa.alphabet().clone(),
            initial: nfa.initial().to_vec(),
            accepting: nfa.accepting().collect(),
            transitions: nfa.transitions().collect(),
        }
    }
}
