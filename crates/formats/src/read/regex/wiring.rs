//! From an expression's tree to a machine.

use powerset_core::{Budget, Label, Names, Nfa, NfaBuilder, StateId, Symbol, Transition};

use super::tree::{Count, Expression};
use crate::{Fault, FaultKind};

/// Counted repetition may add this many symbols and operators to an expression.
const MOST_REPEATED: usize = 4_000_000;

/// The machine of an expression that was written with `length` bytes.
pub(super) fn machine(
    expression: &Expression,
    length: usize,
    alphabet: Names,
    budget: &mut Budget,
) -> Result<Nfa, Fault> {
    if repeated_size(expression, 1) > MOST_REPEATED + length {
        let detail = format!("Written out, the repetitions have over {MOST_REPEATED} parts. Use smaller counts.");
        return Err(Fault::new(FaultKind::TooLarge("repetition_size"), detail));
    }
    let mut wiring = Wiring { builder: NfaBuilder { alphabet, ..NfaBuilder::default() }, states: 2, budget };
    wiring.connect(expression, StateId(0), StateId(1))?;
    wiring.finish(StateId(0), StateId(1))
}

/// How many parts are wired more than once, if the whole is wired so many `times`.
fn repeated_size(expression: &Expression, times: usize) -> usize {
    let inside = match expression {
        Expression::Symbol(_) | Expression::AnyBut(_) => 0,
        Expression::Union(parts) | Expression::Sequence(parts) => {
            parts.iter().map(|part| repeated_size(part, times)).fold(0, usize::saturating_add)
        }
        Expression::Repeat(inner, Count { least, most }) => {
            repeated_size(inner, times.saturating_mul(most.unwrap_or(*least).max(1) as usize))
        }
    };
    inside.saturating_add(times - 1)
}

/// Builds the machine top down, so a symbol costs no state of its own.
struct Wiring<'a> {
    builder: NfaBuilder,
    states: u32,
    budget: &'a mut Budget,
}

impl Wiring<'_> {
    fn state(&mut self) -> Result<StateId, Fault> {
        self.states += 1;
        self.budget.check_states(self.states as usize)?;
        self.budget.allocate(Names::OVERHEAD * 2)?;
        Ok(StateId(self.states - 1))
    }

    fn link(&mut self, from: StateId, label: Label, to: StateId) -> Result<(), Fault> {
        Ok(self.budget.push(&mut self.builder.transitions, Transition { from, label, to })?)
    }

    /// Adds ways from `from` to `to` for just the expression's words. Unless the two are one state,
    /// nothing is led into `from` or out of `to`, so other parts can share them.
    fn connect(&mut self, expression: &Expression, from: StateId, to: StateId) -> Result<(), Fault> {
        self.budget.work(12)?;
        match expression {
            Expression::Symbol(symbol) => {
                let symbol = self.builder.symbol(symbol.encode_utf8(&mut [0; 4]));
                self.link(from, symbol.into(), to)
            }
            Expression::AnyBut(excluded) => {
                self.budget.work(self.builder.alphabet.len() * 2)?;
                let is_excluded =
                    |name: &str| crate::text::single_char(name).is_some_and(|c| excluded.binary_search(&c).is_ok());
                let symbols: Vec<_> = self
                    .builder
                    .alphabet
                    .iter()
                    .zip(0..)
                    .filter(|(name, _)| !is_excluded(name))
                    .map(|(_, i)| Symbol(i))
                    .collect();
                symbols.into_iter().try_for_each(|symbol| self.link(from, symbol.into(), to))
            }
            Expression::Union(parts) => parts.iter().try_for_each(|part| self.connect(part, from, to)),
            Expression::Sequence(parts) => {
                let Some((last, others)) = parts.split_last() else { return self.link(from, Label::EMPTY, to) };
                let mut current = from;
                for part in others {
                    let next = self.state()?;
                    self.connect(part, current, next)?;
                    current = next;
                }
                self.connect(last, current, to)
            }
            Expression::Repeat(inner, Count { least, most: Some(most) }) => {
                let mut current = from;
                for done in 0..*most {
                    if done >= *least {
                        self.link(current, Label::EMPTY, to)?;
                    }
                    let next = if done + 1 == *most { to } else { self.state()? };
                    self.connect(inner, current, next)?;
                    current = next;
                }
                if *most == 0 { self.link(from, Label::EMPTY, to) } else { Ok(()) }
            }
            Expression::Repeat(inner, Count { least, most: None }) => {
                let mut current = from;
                for _ in 1..*least {
                    let next = self.state()?;
                    self.connect(inner, current, next)?;
                    current = next;
                }
                let first = self.state()?;
                let last = if *least == 0 { first } else { self.state()? };
                self.connect(inner, first, last)?;
                self.link(current, Label::EMPTY, first)?;
                self.link(last, Label::EMPTY, first)?;
                self.link(last, Label::EMPTY, to)
            }
        }
    }

    /// Joins the ends of each empty move that is the only way out of its source, or else into its
    /// target, so that `(a|b)*abb` has the textbook's four states.
    fn join_needless_states(&mut self, only_way_out: bool) {
        let Self { builder, states, .. } = self;
        let (end, exempt): (fn(&Transition) -> StateId, _) =
            if only_way_out { (|t| t.from, builder.accepting[0]) } else { (|t| t.to, builder.initial[0]) };
        builder.transitions.retain(|t| t.label != Label::EMPTY || t.from != t.to);
        let mut ways = vec![0u32; *states as usize];
        let mut leaders: Vec<_> = (0..*states).collect();
        builder.transitions.iter().for_each(|t| ways[end(t).index()] += 1);
        for t in builder.transitions.iter().filter(|t| t.label == Label::EMPTY && end(t) != exempt) {
            if ways[end(t).index()] == 1 {
                let (from, to) = (leader(&mut leaders, t.from), leader(&mut leaders, t.to));
                leaders[from.max(to).index()] = from.min(to).0;
            }
        }
        self.renumber(|state| leader(&mut leaders, state));
    }

    fn renumber(&mut self, mut new: impl FnMut(StateId) -> StateId) {
        let NfaBuilder { initial, accepting, transitions, .. } = &mut self.builder;
        let ends = transitions.iter_mut().flat_map(|t| [&mut t.from, &mut t.to]);
        initial.iter_mut().chain(ends).chain(accepting).for_each(|state| *state = new(*state));
    }

    /// Numbers the states in the order of the expression's text.
    fn finish(mut self, start: StateId, end: StateId) -> Result<Nfa, Fault> {
        self.budget.work(self.builder.transitions.len() * 8 + self.states as usize * 80)?;
        self.builder.initial = vec![start];
        self.builder.accepting = vec![end];
        self.join_needless_states(true);
        self.join_needless_states(false);
        self.builder.transitions.retain(|t| t.label != Label::EMPTY || t.from != t.to);
        let mut numbers = vec![None; self.states as usize];
        let mut count = 0;
        self.renumber(|state| {
            *numbers[state.index()].get_or_insert_with(|| {
                count += 1;
                StateId(count - 1)
            })
        });
        self.builder.states = (0..count).map(|number| format!("q{number}")).collect();
        Ok(self.builder.build_within(self.budget)?.expect("the start was just set"))
    }
}

/// The first of the states that one has been joined with.
fn leader(leaders: &mut [u32], mut state: StateId) -> StateId {
    while leaders[state.index()] != state.0 {
        leaders[state.index()] = leaders[leaders[state.index()] as usize];
        state = StateId(leaders[state.index()]);
    }
    state
}
