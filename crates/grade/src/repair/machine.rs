//! A small machine in bit masks, which can be edited in place.

use powerset_core::analysis::Kind;
use powerset_core::{Budget, Label, Nfa, NfaBuilder, OverBudget, StateId, Symbol, ones};

use super::edit::{Arc, Edit};

pub(super) struct Machine {
    pub states: usize,
    /// Also the label of an empty move.
    pub symbols: usize,
    pub initial: u64,
    pub accepting: u64,
    /// By label, then source: the targets.
    targets: Vec<u64>,
    /// The states that have an empty move.
    with_empty_move: u64,
    /// How many states and labels have several targets.
    choices: usize,
}

impl Machine {
    pub const MOST_STATES: usize = 64;

    pub fn of(nfa: &Nfa, budget: &mut Budget) -> Result<Self, OverBudget> {
        let (states, symbols) = (nfa.state_count(), nfa.alphabet().len());
        budget.work(nfa.transition_count() * 8)?;
        let targets = budget.filled(0, states * (symbols + 1))?;
        let mask = |set: u64, state: StateId| set | 1 << state.0;
        let (initial, accepting) = (nfa.initial().iter().copied().fold(0, mask), nfa.accepting().fold(0, mask));
        let mut machine = Self { states, symbols, initial, accepting, targets, with_empty_move: 0, choices: 0 };
        for t in nfa.transitions() {
            let label = t.label.symbol().map_or(symbols, Symbol::index);
            machine.toggle_arc(Arc { from: t.from.0, label, to: t.to.0 });
        }
        Ok(machine)
    }

    /// The machine under the names of the one that it was made from.
    pub fn to_nfa(&self, original: &Nfa) -> Nfa {
        let states = |set| ones(set).map(StateId).collect();
        let mut builder =
            NfaBuilder { initial: states(self.initial), accepting: states(self.accepting), ..original.into() };
        builder.transitions.clear();
        for Arc { from, label, to } in self.arcs() {
            let label = if label == self.symbols { Label::EMPTY } else { Symbol(label as u32).into() };
            builder.link(StateId(from), label, StateId(to));
        }
        builder.build().expect("no edit takes the start away")
    }

    pub fn size(&self) -> usize {
        self.targets.len()
    }

    pub fn states_with_empty_moves(&self) -> usize {
        self.with_empty_move.count_ones() as usize
    }

    pub fn all(&self) -> u64 {
        u64::MAX >> (64 - self.states)
    }

    #[inline]
    pub fn targets(&self, from: u32, label: usize) -> u64 {
        self.targets[label * self.states + from as usize]
    }

    pub fn arcs(&self) -> impl Iterator<Item = Arc> {
        let rows = self.targets.iter().enumerate();
        rows.flat_map(move |(row, &targets)| {
            ones(targets).map(move |to| Arc { from: (row % self.states) as u32, label: row / self.states, to })
        })
    }

    /// Applies an edit, or takes it back.
    pub fn toggle(&mut self, edit: Edit) {
        match edit {
            Edit::Flip(state) => self.accepting ^= 1 << state,
            Edit::MoveStart { old, new } => self.initial ^= 1 << old | 1 << new,
            Edit::Add(arc) | Edit::Remove(arc) => self.toggle_arc(arc),
            Edit::Replace { old, new } => [old, new].into_iter().for_each(|arc| self.toggle_arc(arc)),
        }
    }

    fn toggle_arc(&mut self, Arc { from, label, to }: Arc) {
        let is_choice = |targets: u64| usize::from(targets & targets.wrapping_sub(1) != 0);
        let targets = &mut self.targets[label * self.states + from as usize];
        self.choices -= is_choice(*targets);
        *targets ^= 1 << to;
        self.choices += is_choice(*targets);
        let has_empty_move = self.targets(from, self.symbols) != 0;
        self.with_empty_move = self.with_empty_move & !(1 << from) | u64::from(has_empty_move) << from;
    }

    pub fn is_of_kind(&self, kind: Kind) -> bool {
        match kind {
            Kind::EpsilonNfa => true,
            Kind::Nfa => self.with_empty_move == 0,
            Kind::Dfa => self.with_empty_move == 0 && self.choices == 0,
        }
    }

    #[inline]
    pub fn moved(&self, set: u64, label: usize) -> u64 {
        ones(set).fold(0, |moved, state| moved | self.targets(state, label))
    }

    /// The states with a move on `label` into a set.
    pub fn sources(&self, set: u64, label: usize) -> u64 {
        (0..self.states as u32)
            .fold(0, |sources, state| sources | u64::from(self.targets(state, label) & set != 0) << state)
    }

    #[inline]
    fn closed(&self, mut set: u64) -> u64 {
        let mut fresh = set;
        while fresh & self.with_empty_move != 0 {
            fresh = self.moved(fresh, self.symbols) & !set;
            set |= fresh;
        }
        set
    }

    /// The states from which empty moves lead into a set.
    pub fn closed_backwards(&self, set: u64) -> u64 {
        ones(self.with_empty_move).fold(set, |all, state| all | u64::from(self.closed(1 << state) & set != 0) << state)
    }

    pub fn start(&self) -> u64 {
        self.closed(self.initial)
    }

    #[inline]
    pub fn step(&self, set: u64, symbol: usize) -> u64 {
        self.closed(self.moved(set, symbol))
    }

    pub fn accepts(&self, word: &[usize], budget: &mut Budget) -> Result<bool, OverBudget> {
        let mut set = self.start();
        let mut visited = set.count_ones() as usize;
        for &symbol in word {
            set = self.step(set, symbol);
            visited += set.count_ones() as usize;
        }
        // Closing a set goes over its states once more.
        budget.work(4 + 2 * word.len() + visited * (1 + usize::from(self.with_empty_move != 0)))?;
        Ok(set & self.accepting != 0)
    }
}
