//! Single runs: a shortest accepting one, and a random one.

use std::collections::VecDeque;

use crate::id_table::NONE;
use crate::{Budget, Label, Move, Nfa, OverBudget, Random, StateId, Symbol, Transition};

/// One way through a machine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// The initial state that it starts in.
    pub start: StateId,
    /// Its moves, empty ones included.
    pub moves: Vec<Transition>,
}

/// How a random run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The word was read and the state accepts.
    Accepted,
    /// The word was read, and no move is left.
    Rejected,
    /// No move is left before the end of the word.
    Stuck,
}

#[derive(Clone, Copy)]
struct Visit {
    step: Move,
    parent: u32,
    moves: usize,
}

/// An accepting run with the fewest moves, if the word is accepted.
pub fn shortest_run(nfa: &Nfa, word: &[Symbol], budget: &mut Budget) -> Result<Option<Run>, OverBudget> {
    let mut visits: Vec<Visit> = Vec::new();
    let mut visited_at = budget.filled(usize::MAX, nfa.state_count())?;
    let root = |&to| Visit { step: Move { label: Label::EMPTY, to }, parent: NONE, moves: 0 };
    let mut arriving: VecDeque<_> = nfa.initial().iter().map(root).collect();
    let (mut next_arriving, mut closing) = (VecDeque::new(), VecDeque::<Visit>::new());
    for position in 0..=word.len() {
        // Both queues are sorted by moves, so merging them visits each state by its fewest.
        loop {
            let closes_first = closing.front().is_some_and(|c| arriving.front().is_none_or(|a| c.moves < a.moves));
            let Some(visit) = (if closes_first { closing.pop_front() } else { arriving.pop_front() }) else { break };
            let state = visit.step.to;
            budget.work(8)?;
            if std::mem::replace(&mut visited_at[state.index()], position) == position {
                continue;
            }
            if position == word.len() && nfa.is_accepting(state) {
                return Ok(Some(run_to(visit, &visits)));
            }
            if visits.len() >= NONE as usize {
                return Err(OverBudget::Memory(budget.limits().bytes));
            }
            let onward = |&step| Visit { step, parent: visits.len() as u32, moves: visit.moves + 1 };
            closing.extend(nfa.moves_on(state, Label::EMPTY).iter().map(onward));
            if let Some(&symbol) = word.get(position) {
                next_arriving.extend(nfa.moves_on(state, symbol.into()).iter().map(onward));
            }
            budget.push(&mut visits, visit)?;
        }
        std::mem::swap(&mut arriving, &mut next_arriving);
    }
    Ok(None)
}

fn run_to(mut visit: Visit, visits: &[Visit]) -> Run {
    let mut moves = Vec::new();
    while let Some(&parent) = visits.get(visit.parent as usize) {
        moves.push(Transition { from: parent.step.to, label: visit.step.label, to: visit.step.to });
        visit = parent;
    }
    moves.reverse();
    Run { start: visit.step.to, moves }
}

/// One run that picks at random wherever it has a choice, and never enters a state twice without
/// reading a symbol.
#[doc(hidden)]
pub fn random_run(
    nfa: &Nfa,
    word: &[Symbol],
    random: &mut Random,
    budget: &mut Budget,
) -> Result<(Run, Outcome), OverBudget> {
    let mut state = nfa.initial()[random.below(nfa.initial().len())];
    let mut run = Run { start: state, moves: Vec::new() };
    let mut visited_at = budget.filled(usize::MAX, nfa.state_count())?;
    let (mut position, mut choices) = (0, Vec::<Move>::new());
    loop {
        visited_at[state.index()] = position;
        if position == word.len() && nfa.is_accepting(state) {
            return Ok((run, Outcome::Accepted));
        }
        choices.clear();
        if let Some(&symbol) = word.get(position) {
            choices.extend(nfa.moves_on(state, symbol.into()));
        }
        let empty_moves = nfa.moves_on(state, Label::EMPTY);
        choices.extend(empty_moves.iter().filter(|m| visited_at[m.to.index()] != position));
        budget.work(choices.len() + empty_moves.len() + 8)?;
        if choices.is_empty() {
            return Ok((run, if position == word.len() { Outcome::Rejected } else { Outcome::Stuck }));
        }
        let Move { label, to } = choices[random.below(choices.len())];
        budget.push(&mut run.moves, Transition { from: state, label, to })?;
        position += usize::from(label != Label::EMPTY);
        state = to;
    }
}
