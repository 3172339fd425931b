//! The validated, immutable machine.

use std::sync::Arc;

use crate::{Budget, Lists, Names, NfaBuilder, OverBudget};

/// A state, by its position in the machine's state order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

impl StateId {
    /// The position, for indexing.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A symbol, by its position in the alphabet. In a word, a position past the alphabet stands for a
/// foreign symbol, on which no state has a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub u32);

impl Symbol {
    /// The position, for indexing.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a transition reads: a symbol or nothing. Empty moves sort last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(u32);

impl Label {
    /// The label of an empty move.
    pub const EMPTY: Self = Self(u32::MAX);

    /// The symbol, or `None` for an empty move.
    #[inline]
    pub fn symbol(self) -> Option<Symbol> {
        (self != Self::EMPTY).then_some(Symbol(self.0))
    }

    /// The same label in an alphabet where symbol `i` has become `symbols[i]`.
    pub fn renumbered(self, symbols: &[Symbol]) -> Self {
        self.symbol().map_or(Self::EMPTY, |symbol| symbols[symbol.index()].into())
    }
}

impl From<Symbol> for Label {
    #[inline]
    fn from(symbol: Symbol) -> Self {
        Self(symbol.0)
    }
}

/// A transition as its source state holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    /// What it reads.
    pub label: Label,
    /// Where it leads.
    pub to: StateId,
}

/// A transition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    /// Where it starts.
    pub from: StateId,
    /// What it reads.
    pub label: Label,
    /// Where it leads.
    pub to: StateId,
}

/// A finite automaton with empty moves and one or more initial states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    pub(crate) states: Arc<Names>,
    pub(crate) alphabet: Arc<Names>,
    /// Sorted, and never empty.
    pub(crate) initial: Vec<StateId>,
    pub(crate) accepting: Vec<bool>,
    /// For each state its distinct moves, sorted.
    pub(crate) moves: Lists<Move>,
}

impl Nfa {
    /// Starts a new machine.
    pub fn builder() -> NfaBuilder {
        NfaBuilder::default()
    }

    /// The names of the states, in order.
    pub fn state_names(&self) -> &Names {
        &self.states
    }

    /// The names of the symbols, in order.
    pub fn alphabet(&self) -> &Names {
        &self.alphabet
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// How many transitions there are, empty moves included.
    pub fn transition_count(&self) -> usize {
        self.moves.items().len()
    }

    /// The states in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.state_count() as u32).map(StateId)
    }

    /// The symbols in order.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        (0..self.alphabet.len() as u32).map(Symbol)
    }

    /// The state with this name.
    pub fn state(&self, name: &str) -> Option<StateId> {
        self.states.find(name).map(StateId)
    }

    /// The symbol with this name.
    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        self.alphabet.find(name).map(Symbol)
    }

    /// The word with these symbols, if all are in the alphabet.
    pub fn word<'a>(&self, symbols: impl IntoIterator<Item = &'a str>) -> Option<Vec<Symbol>> {
        symbols.into_iter().map(|name| self.symbol(name)).collect()
    }

    /// The name of a state.
    #[inline]
    pub fn state_name(&self, state: StateId) -> &str {
        self.states.get(state.index())
    }

    /// The name of a symbol.
    #[inline]
    pub fn symbol_name(&self, symbol: Symbol) -> &str {
        self.alphabet.get(symbol.index())
    }

    /// The name of a label's symbol, or `None` for an empty move.
    #[inline]
    pub fn label_name(&self, label: Label) -> Option<&str> {
        label.symbol().map(|symbol| self.symbol_name(symbol))
    }

    /// Appends a set of states as `{q0,q1}`, or `∅`.
    pub fn write_set(&self, states: &[StateId], text: &mut String) {
        for (position, &state) in states.iter().enumerate() {
            text.push(if position == 0 { '{' } else { ',' });
            text.push_str(self.state_name(state));
        }
        text.push(if states.is_empty() { '∅' } else { '}' });
    }

    /// A set of states as `{q0,q1}`, or `∅`.
    pub fn set_name(&self, states: &[StateId]) -> String {
        let mut text = String::new();
        self.write_set(states, &mut text);
        text
    }

    /// The initial states, in order.
    pub fn initial(&self) -> &[StateId] {
        &self.initial
    }

    /// Whether a state is initial.
    pub fn is_initial(&self, state: StateId) -> bool {
        self.initial.binary_search(&state).is_ok()
    }

    /// The accepting states, in order.
    pub fn accepting(&self) -> impl Iterator<Item = StateId> + Clone {
        self.states().filter(|&state| self.is_accepting(state))
    }

    /// Whether a state accepts.
    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    /// Whether any of these states accepts.
    pub fn any_accepting(&self, states: &[StateId]) -> bool {
        states.iter().any(|&state| self.is_accepting(state))
    }

    /// The moves out of a state, by symbol (empty moves last) and then by target.
    #[inline]
    pub fn moves(&self, state: StateId) -> &[Move] {
        self.moves.get(state.index())
    }

    /// The moves out of a state with this label.
    #[inline]
    pub fn moves_on(&self, state: StateId, label: Label) -> &[Move] {
        let moves = self.moves(state);
        let moves = &moves[moves.partition_point(|m| m.label < label)..];
        &moves[..moves.iter().take_while(|m| m.label == label).count()]
    }

    /// The moves out of a state, in runs that share a label.
    pub fn moves_by_label(&self, state: StateId) -> impl Iterator<Item = &[Move]> + Clone {
        self.moves(state).chunk_by(|a, b| a.label == b.label)
    }

    /// Every transition, by source, then symbol, then target.
    pub fn transitions(&self) -> impl Iterator<Item = Transition> + Clone {
        self.states()
            .flat_map(|from| self.moves(from).iter().map(move |&Move { label, to }| Transition { from, label, to }))
    }

    /// Whether there is an empty move.
    pub fn has_empty_moves(&self) -> bool {
        self.states().any(|state| self.has_empty_move(state))
    }

    #[inline]
    pub(crate) fn has_empty_move(&self, state: StateId) -> bool {
        self.moves(state).last().is_some_and(|m| m.label == Label::EMPTY)
    }

    /// Where a state's empty moves lead, the last first.
    #[inline]
    pub(crate) fn empty_targets(&self, state: StateId) -> impl Iterator<Item = StateId> {
        self.moves(state).iter().rev().take_while(|m| m.label == Label::EMPTY).map(|m| m.to)
    }

    /// The same machine under other state names.
    ///
    /// # Panics
    /// If there are not as many names as states.
    #[must_use]
    pub fn renamed(self, states: Names) -> Self {
        assert_eq!(states.len(), self.state_count(), "one name for each state");
        Self { states: Arc::new(states), ..self }
    }

    /// The same machine over `alphabet`, followed by any of its own symbols that that lacks.
    pub fn over_alphabet(&self, alphabet: &Names, budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut united = alphabet.clone();
        let symbols: Vec<_> = self.alphabet.iter().map(|name| Symbol(united.intern(name))).collect();
        budget.allocate(united.iter().map(|name| name.len() + Names::OVERHEAD).sum())?;
        budget.work(self.alphabet.len() * 32)?;
        let mut moves = Lists::default();
        let mut row = Vec::new();
        for old in self.moves.iter() {
            row.clear();
            row.extend(old.iter().map(|m| Move { label: m.label.renumbered(&symbols), to: m.to }));
            budget.work(row.len() * 2 + 8)?;
            budget.sorting(row.len())?;
            row.sort_unstable();
            moves.push(&row, budget)?;
        }
        Ok(Self { alphabet: Arc::new(united), ..self.with_moves(moves) })
    }

    pub(crate) fn with_moves(&self, moves: Lists<Move>) -> Self {
        Self {
            states: self.states.clone(),
            alphabet: self.alphabet.clone(),
            initial: self.initial.clone(),
            accepting: self.accepting.clone(),
            moves,
        }
    }
}
