//! Why a state belongs in a set, or does not.

use powerset_core::{Budget, Closure, Label, Nfa, OverBudget, StateId, Stepper, Symbol};
use powerset_formats::text::{self, brief, counted, quoted};

use super::WrittenSet;

/// A message gives reasons for this many states.
const MOST_REASONS: usize = 3;

/// How the right set comes about: from the initial states, or from a set and a symbol.
pub(super) struct Derivation<'a> {
    nfa: &'a Nfa,
    symbol: Option<Symbol>,
    /// The student's own set before the symbol, and the states that it is read from.
    before: &'a [StateId],
    sources: Vec<StateId>,
    moved: Vec<StateId>,
    /// The closure of `moved`, in the order found.
    scan: Vec<StateId>,
    pub right: Vec<StateId>,
}

impl<'a> Derivation<'a> {
    pub fn of(
        nfa: &'a Nfa,
        step: Option<(&'a [StateId], Symbol)>,
        closure: Closure,
        stepper: &mut Stepper,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let (before, symbol) = (step.map_or(&[][..], |step| step.0), step.map(|step| step.1));
        let sources = stepper.sources(before, closure, budget)?;
        let (moved, closes) = match symbol {
            Some(symbol) => (stepper.moved(&sources, symbol, budget)?, closure.closes_after()),
            None => (nfa.initial().to_vec(), !closure.closes_before()),
        };
        let scan = stepper.scan(&moved, budget)?;
        let mut right = if closes { scan.clone() } else { moved.clone() };
        right.sort_unstable();
        Ok(Self { nfa, symbol, before, sources, moved, scan, right })
    }

    /// Sentences on what `written` lacks and has too much. `symbol` is the name of the one read.
    pub fn explain(&self, written: &WrittenSet, symbol: &str) -> String {
        let (missing, extra) = written.against(&self.right);
        let symbol = brief(&text::symbol(Some(symbol))).into_owned();
        let reasons = (missing.iter().map(|&state| self.why_in(state, &symbol)))
            .chain(extra.states.iter().map(|&state| self.why_out(state, &symbol)))
            .chain(extra.strangers.iter().map(|name| format!("{} is not a state of the machine.", quoted(name))));
        let mut sentences: Vec<_> = reasons.take(MOST_REASONS).collect();
        let rest = missing.len() + extra.states.len() + extra.strangers.len() - sentences.len();
        sentences.extend((rest > 0).then(|| format!("It is wrong about {} more.", counted(rest, "state"))));
        sentences.join(" ")
    }

    fn name(&self, state: StateId) -> String {
        brief(self.nfa.state_name(state)).into_owned()
    }

    fn source_among(&self, states: &[StateId], label: Label, target: StateId) -> Option<StateId> {
        states.iter().copied().find(|&state| self.nfa.moves_on(state, label).iter().any(|m| m.to == target))
    }

    fn why_in(&self, state: StateId, symbol: &str) -> String {
        let direct = |states| self.symbol.and_then(|read| self.source_among(states, read.into(), state));
        let reason = if let Some(from) = direct(self.before) {
            format!("{} moves to it on {symbol}", self.name(from))
        } else if let Some(from) = direct(&self.sources) {
            format!("empty moves lead to {} first, which moves to it on {symbol}", self.name(from))
        } else if let Some(from) =
            self.source_among(&self.scan, Label::EMPTY, state).filter(|_| self.moved.binary_search(&state).is_err())
        {
            format!("an empty move leads to it from {}", self.name(from))
        } else {
            "it is an initial state".into()
        };
        format!("{} is missing: {reason}.", self.name(state))
    }

    fn why_out(&self, state: StateId, symbol: &str) -> String {
        let reason = match self.symbol {
            _ if self.scan.contains(&state) => {
                "only an empty move leads to it, and this convention takes those before the next symbol".into()
            }
            Some(_) if self.before.is_empty() => format!("there is no state to read {symbol} from"),
            Some(_) => {
                let (before, onward) = (
                    WrittenSet::from(self.before.to_vec()).shown(self.nfa),
                    ", nor to a state whose empty moves lead to it",
                );
                format!(
                    "no state of {before} moves to it on {symbol}{}",
                    if self.nfa.has_empty_moves() { onward } else { "" }
                )
            }
            None if self.nfa.has_empty_moves() => {
                "it is not initial, and no empty move leads to it from the start".into()
            }
            None => "it is not an initial state".into(),
        };
        format!("{} is extra: {reason}.", self.name(state))
    }
}
