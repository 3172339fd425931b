//! Closures of single states, and machines without empty moves.

use crate::{Budget, Closure, Label, Lists, Move, Nfa, OverBudget, StateId, Stepper};

/// For each state, itself and then the rest of its closure in the order found, breadth first.
#[doc(hidden)]
pub fn closure_scans(nfa: &Nfa, budget: &mut Budget) -> Result<Lists<StateId>, OverBudget> {
    let (mut scans, mut stepper) = (Lists::default(), Stepper::new(nfa));
    for state in nfa.states() {
        scans.push(&stepper.scan(&[state], budget)?, budget)?;
    }
    Ok(scans)
}

/// The same machine with an empty move from each state to every other state of its closure.
pub fn complete_empty_moves(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, OverBudget> {
    let (mut moves, mut stepper) = (Lists::default(), Stepper::new(nfa));
    for state in nfa.states() {
        let mut row: Vec<_> = symbol_moves(nfa, state).collect();
        let others = stepper.close(&[state], budget)?.into_iter().filter(|&to| to != state);
        row.extend(others.map(|to| Move { label: Label::EMPTY, to }));
        moves.push(&row, budget)?;
    }
    Ok(nfa.with_moves(moves))
}

/// An equivalent machine with the same states and no empty move: the convention applied to
/// single states.
pub fn remove_epsilon(nfa: &Nfa, closure: Closure, budget: &mut Budget) -> Result<Nfa, OverBudget> {
    let (mut moves, mut stepper) = (Lists::default(), Stepper::new(nfa));
    let mut accepting = Vec::new();
    for state in nfa.states() {
        let sources = stepper.sources(&[state], closure, budget)?;
        accepting.push(nfa.any_accepting(&sources));
        let mut row: Vec<_> = sources.iter().flat_map(|&source| symbol_moves(nfa, source)).collect();
        budget.work(row.len() * 8)?;
        row.sort_unstable();
        row.dedup();
        if closure.closes_after() {
            row = budget.scope(|budget| close_targets(&row, &mut stepper, budget))?;
        }
        moves.push(&row, budget)?;
    }
    Ok(Nfa { initial: stepper.start(closure, budget)?, accepting, ..nfa.with_moves(moves) })
}

fn close_targets(row: &[Move], stepper: &mut Stepper, budget: &mut Budget) -> Result<Vec<Move>, OverBudget> {
    let mut closed = Vec::new();
    for moves in row.chunk_by(|a, b| a.label == b.label) {
        let targets = stepper.close(&moves.iter().map(|m| m.to).collect::<Vec<_>>(), budget)?;
        budget.reserve(&mut closed, targets.len())?;
        closed.extend(targets.into_iter().map(|to| Move { label: moves[0].label, to }));
    }
    Ok(closed)
}

fn symbol_moves(nfa: &Nfa, state: StateId) -> impl Iterator<Item = Move> {
    nfa.moves(state).iter().copied().take_while(|m| m.label != Label::EMPTY)
}
