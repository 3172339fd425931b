//! Why a state belongs in a set, or does not.

use powerset_core::{Budget, Closure, Label, Nfa, OverBudget, StateId, Stepper, Symbol};
use powerset_formats::text::{brief, counted, quoted};

use super::written::WrittenSet;
use crate::phrases::symbol_phrase;

/// A message gives reasons for this many states.
const MOST_REASONS: usize = 3;

/// Work for putting one mistake into words, beside looking for its reasons.
const WORK_TO_WORD: usize = 1500;

/// Works out right sets under one convention.
pub(super) struct Deriver<'a> {
    nfa: &'a Nfa,
    closure: Closure,
    has_empty_moves: bool,
    pub stepper: Stepper<'a>,
}

/// How the right set comes about: from the initial states, or from a set and a symbol.
pub(super) struct Derivation<'a> {
    nfa: &'a Nfa,
    has_empty_moves: bool,
    symbol: Option<Symbol>,
    /// The student's own set before the symbol, and the states that it is read from.
    before: &'a [StateId],
    sources: Vec<StateId>,
    moved: Vec<StateId>,
    /// The closure of `moved`, in the order found.
    scan: Vec<StateId>,
    pub right: Vec<StateId>,
}

impl<'a> Deriver<'a> {
    pub fn new(nfa: &'a Nfa, closure: Closure) -> Self {
        Self { nfa, closure, has_empty_moves: nfa.has_empty_moves(), stepper: Stepper::new(nfa) }
    }

    /// The set after a step, or with none the start.
    pub fn derive<'s>(
        &mut self,
        step: Option<(&'s [StateId], Symbol)>,
        budget: &mut Budget,
    ) -> Result<Derivation<'s>, OverBudget>
    where
        'a: 's,
    {
        let Self { nfa, closure, has_empty_moves, ref mut stepper } = *self;
        let (before, symbol) = step.unzip();
        let before = before.unwrap_or_default();
        let sources = stepper.sources(before, closure, budget)?;
        let (moved, closes) = match symbol {
            Some(symbol) => (stepper.moved(&sources, symbol, budget)?, closure.closes_after()),
            None => (nfa.initial().to_vec(), !closure.closes_before()),
        };
        let scan = stepper.scan(&moved, budget)?;
        let mut right = if closes { scan.clone() } else { moved.clone() };
        budget.work(64 + before.len() + right.len() * (2 + right.len().max(1).ilog2() as usize))?;
        right.sort_unstable();
        Ok(Derivation { nfa, has_empty_moves, symbol, before, sources, moved, scan, right })
    }
}

impl Derivation<'_> {
    /// Sentences on what `written` lacks and has too much. `symbol` is the name of the one read.
    pub fn explain(&self, written: &WrittenSet, symbol: &str, budget: &mut Budget) -> Result<String, OverBudget> {
        let searched = self.sources.iter().chain(&self.scan).map(|&state| 16 + self.nfa.moves(state).len() / 4);
        let compared = written.states.len() * 16 + written.strangers.len() * 32;
        budget.work(WORK_TO_WORD + MOST_REASONS * searched.sum::<usize>() + compared)?;
        let (missing, extra) = written.against(&self.right);
        let symbol = symbol_phrase(symbol);
        let reasons = (missing.iter().map(|&state| self.why_in(state, &symbol)))
            .chain(extra.states.iter().map(|&state| self.why_out(state, &symbol)))
            .chain(extra.strangers.iter().map(|name| format!("{} is not a state of the machine.", quoted(name))));
        let mut sentences: Vec<_> = reasons.take(MOST_REASONS).collect();
        let rest = missing.len() + extra.states.len() + extra.strangers.len() - sentences.len();
        sentences.extend((rest > 0).then(|| format!("It is wrong about {} more.", counted(rest, "state"))));
        Ok(sentences.join(" "))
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
                let before = WrittenSet::from(self.before.to_vec()).shown(self.nfa);
                let onward = if self.has_empty_moves { ", nor to a state whose empty moves lead to it" } else { "" };
                format!("no state of {before} moves to it on {symbol}{onward}")
            }
            None if self.has_empty_moves => "it is not initial, and no empty move leads to it from the start".into(),
            None => "it is not an initial state".into(),
        };
        format!("{} is extra: {reason}.", self.name(state))
    }
}
