//! Requirements on the form of a submission, and what breaks them.

use powerset_core::analysis::{self, Kind};
use powerset_core::{Budget, Closure, Label, OverBudget, StateId, Symbol, determinize, minimize};
use powerset_formats::Form;
use powerset_formats::text::{self, brief, counted, listed};

use crate::reference::Standard;
use crate::submission::Submission;
use crate::{RequiredKind, Rubric};

const EFFORT_TO_EXPLAIN: u64 = 20_000_000;

/// A broken requirement.
#[derive(Clone, Debug, PartialEq)]
pub struct Violation {
    /// The requirement's name.
    pub code: &'static str,
    /// The states and symbols at fault.
    pub message: String,
    /// The share of the score that it costs.
    pub penalty: f64,
}

impl Submission {
    /// Each state that lacks a move on a symbol of the reference, with those symbols.
    fn gaps(&self) -> impl Iterator<Item = (StateId, impl Iterator<Item = Symbol>)> {
        let is_required = |label: Label| label.symbol().is_some_and(|symbol| symbol.index() < self.reference_symbols);
        let present = move |state| self.nfa.moves_by_label(state).filter(|moves| is_required(moves[0].label)).count();
        self.nfa.states().filter(move |&state| present(state) < self.reference_symbols).map(move |state| {
            let symbols = self.nfa.symbols().take(self.reference_symbols);
            (state, symbols.filter(move |&symbol| self.nfa.moves_on(state, symbol.into()).is_empty()))
        })
    }

    fn names(&self, states: impl Iterator<Item = StateId>) -> String {
        listed(states.map(|state| brief(self.nfa.state_name(state))), "and")
    }

    fn symbol(&self, symbol: Symbol) -> String {
        brief(&text::symbol(Some(self.nfa.symbol_name(symbol)))).into_owned()
    }
}

/// `standard` is needed only to judge `minimal`, which passes without it.
pub(crate) fn violations(
    submission: &Submission,
    rubric: &Rubric,
    standard: Option<&Standard>,
    budget: &mut Budget,
) -> Result<Vec<Violation>, OverBudget> {
    let (require, penalties) = (rubric.require, rubric.penalties);
    let instead = |wanted: &str| format!("The answer must be {wanted}, not {}.", described(submission.form));
    let unless_expression =
        |wanted: &str, fault: Option<String>| if submission.is_expression { Some(instead(wanted)) } else { fault };
    let kind = require.kind.and_then(|kind| match kind {
        RequiredKind::Regex => (submission.form != Form::Expression).then(|| instead("a regular expression")),
        RequiredKind::EpsilonNfa => unless_expression("a machine", None),
        RequiredKind::Nfa => unless_expression(
            "an NFA",
            empty_moves(submission).map(|fault| format!("The machine must have no empty move, but {fault}.")),
        ),
        RequiredKind::Dfa => unless_expression(
            "a DFA",
            not_a_dfa(submission).map(|faults| format!("The machine must be a DFA, but {faults}.")),
        ),
    });
    let complete =
        if require.complete { unless_expression("a complete machine", incomplete(submission)) } else { None };
    let minimal = if require.minimal {
        unless_expression("a minimal DFA", not_minimal(submission, standard, budget)?)
    } else {
        None
    };
    let states = submission.nfa.state_count();
    let max_states = require.max_states.and_then(|most| {
        let (most_text, names) = (counted(most, "state"), submission.names(submission.nfa.states()));
        let fault =
            (states > most).then(|| format!("The machine may have at most {most_text}, but it has {states}: {names}."));
        unless_expression(&format!("a machine of at most {most_text}"), fault)
    });
    let all = [
        ("kind", kind, penalties.kind),
        ("complete", complete, penalties.complete),
        ("minimal", minimal, penalties.minimal),
        ("max_states", max_states, penalties.max_states),
    ];
    Ok(all
        .into_iter()
        .filter_map(|(code, message, penalty)| Some(Violation { code, message: message?, penalty }))
        .collect())
}

fn described(form: Form) -> &'static str {
    match form {
        Form::Expression => "a regular expression",
        Form::ExpressionsOnEdges => "a drawing with an expression on an edge",
        Form::Grammar => "a grammar",
        _ => "a machine",
    }
}

fn empty_moves(submission: &Submission) -> Option<String> {
    let name = |state| brief(submission.nfa.state_name(state));
    let moves = submission.nfa.transitions().filter(|t| t.label == Label::EMPTY);
    let moves = listed(moves.map(|t| format!("from {} to {}", name(t.from), name(t.to))), "and");
    (!moves.is_empty()).then(|| format!("it has an empty move {moves}"))
}

fn not_a_dfa(submission: &Submission) -> Option<String> {
    let nfa = &submission.nfa;
    let starts =
        (nfa.initial().len() > 1).then(|| format!("it starts in {}", submission.names(nfa.initial().iter().copied())));
    let choices = analysis::choices(nfa).map(|(state, symbol, moves)| {
        let targets = submission.names(moves.iter().map(|m| m.to));
        format!("{} has moves on {} to {targets}", brief(nfa.state_name(state)), submission.symbol(symbol))
    });
    let faults: Vec<_> = starts.into_iter().chain(empty_moves(submission)).chain(choices.take(6)).collect();
    (!faults.is_empty()).then(|| faults.join("; "))
}

fn incomplete(submission: &Submission) -> Option<String> {
    let gaps = submission.gaps().take(6).map(|(state, symbols)| {
        format!(
            "{} has none on {}",
            brief(submission.nfa.state_name(state)),
            listed(symbols.map(|symbol| submission.symbol(symbol)), "or")
        )
    });
    let gaps: Vec<_> = gaps.collect();
    let rest = match submission.gaps().count() - gaps.len() {
        0 => String::new(),
        rest => format!("; and moves are missing in {} more", counted(rest, "state")),
    };
    (!gaps.is_empty()).then(|| format!("Every state must have a move on every symbol, but {}{rest}.", gaps.join("; ")))
}

fn not_minimal(
    submission: &Submission,
    standard: Option<&Standard>,
    budget: &mut Budget,
) -> Result<Option<String>, OverBudget> {
    if analysis::kind(&submission.nfa) != Kind::Dfa {
        return Ok(not_a_dfa(submission).map(|faults| format!("The machine must be a minimal DFA, but {faults}.")));
    }
    let is_complete = submission.gaps().next().is_none();
    let fewest =
        standard.map(|standard| if is_complete { standard.complete_states } else { standard.dfa.state_count() });
    if fewest.is_none_or(|fewest| submission.nfa.state_count() <= fewest) {
        return Ok(None);
    }
    let spare =
        budget.attempt(EFFORT_TO_EXPLAIN, |budget| spare_states(submission, is_complete, budget))?.unwrap_or_default();
    let reason = if spare.is_empty() { "it has more states than the language needs".into() } else { spare.join("; ") };
    Ok(Some(format!("The machine must be a minimal DFA, but {reason}.")))
}

/// What a DFA could lose without changing its own language.
fn spare_states(submission: &Submission, is_complete: bool, budget: &mut Budget) -> Result<Vec<String>, OverBudget> {
    let nfa = &submission.nfa;
    let (reachable, live) = (analysis::reachable(nfa, budget)?, analysis::live(nfa, budget)?);
    let unreachable = submission.names(nfa.states().filter(|state| !reachable[state.index()]));
    let mut faults = Vec::from_iter((!unreachable.is_empty()).then(|| format!("no word leads to {unreachable}")));
    let dead: Vec<_> = nfa.states().filter(|state| reachable[state.index()] && !live[state.index()]).collect();
    if dead.len() > usize::from(is_complete) {
        let remedy = if is_complete { "one such state is enough" } else { "a partial DFA needs no such state" };
        faults.push(format!("nothing is accepted from {}, and {remedy}", submission.names(dead.into_iter())));
    }
    let subsets = determinize(nfa, Closure::After, budget)?;
    for class in minimize(subsets.dfa(), budget)?.classes(budget)?.iter().filter(|class| class.len() > 1).take(4) {
        let states = class.iter().flat_map(|&subset| subsets.members(subset)).filter(|state| live[state.index()]);
        let names = submission.names(states);
        faults.extend((!names.is_empty()).then(|| format!("no word tells {names} apart")));
    }
    Ok(faults)
}
