//! What can be said of a machine without determinising it.

use std::collections::VecDeque;

use crate::{Budget, Label, Lists, Move, Nfa, OverBudget, StateId, Symbol};

/// The narrowest class of machines that one belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// One initial state, no empty move, and at most one target for each state and symbol.
    Dfa,
    /// No empty move.
    Nfa,
    /// It has an empty move.
    EpsilonNfa,
}

/// The narrowest class that the machine belongs to.
pub fn kind(nfa: &Nfa) -> Kind {
    if nfa.has_empty_moves() {
        Kind::EpsilonNfa
    } else if nfa.initial().len() == 1 && choices(nfa).next().is_none() {
        Kind::Dfa
    } else {
        Kind::Nfa
    }
}

/// Each state and symbol with several targets, and its moves.
pub fn choices(nfa: &Nfa) -> impl Iterator<Item = (StateId, Symbol, &[Move])> + Clone {
    nfa.states().flat_map(move |state| {
        let several = nfa.moves_by_label(state).filter(|moves| moves.len() > 1);
        several.filter_map(move |moves| Some((state, moves[0].label.symbol()?, moves)))
    })
}

/// Whether every state has a move on every symbol.
pub fn is_complete(nfa: &Nfa) -> bool {
    nfa.states().all(|state| {
        nfa.moves_by_label(state).filter(|moves| moves[0].label != Label::EMPTY).count() == nfa.alphabet().len()
    })
}

/// For each state, whether an initial state reaches it.
pub fn reachable(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<bool>, OverBudget> {
    flood(nfa, nfa.initial().to_vec(), |state| nfa.moves(state).iter().map(|m| m.to), budget)
}

/// For each state, whether it reaches an accepting one.
pub fn live(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<bool>, OverBudget> {
    reaching_acceptance(nfa, |_| true, budget)
}

/// For each state, whether it is both [`reachable`] and [`live`].
pub fn useful(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<bool>, OverBudget> {
    Ok(reachable(nfa, budget)?.into_iter().zip(live(nfa, budget)?).map(|(a, b)| a && b).collect())
}

pub(crate) fn reaching_acceptance(
    nfa: &Nfa,
    follows: impl Fn(Label) -> bool,
    budget: &mut Budget,
) -> Result<Vec<bool>, OverBudget> {
    budget.scope(|budget| {
        let sources = predecessors(nfa, follows, budget)?;
        flood(nfa, nfa.accepting().collect(), |state| sources.get(state.index()).iter().copied(), budget)
    })
}

fn predecessors(nfa: &Nfa, follows: impl Fn(Label) -> bool, budget: &mut Budget) -> Result<Lists<StateId>, OverBudget> {
    let pairs = nfa.transitions().filter(|t| follows(t.label)).map(|t| (t.to.index(), t.from));
    budget.work((nfa.transition_count() + nfa.state_count()) * 4)?;
    Lists::grouped(nfa.state_count(), pairs, budget)
}

fn flood<I: Iterator<Item = StateId>>(
    nfa: &Nfa,
    mut pending: Vec<StateId>,
    neighbours: impl Fn(StateId) -> I,
    budget: &mut Budget,
) -> Result<Vec<bool>, OverBudget> {
    budget.work((nfa.transition_count() + nfa.state_count()) * 4)?;
    let mut found = vec![false; nfa.state_count()];
    pending.iter().for_each(|state| found[state.index()] = true);
    while let Some(state) = pending.pop() {
        pending.extend(neighbours(state).filter(|q| !std::mem::replace(&mut found[q.index()], true)));
    }
    Ok(found)
}

/// A shortest accepted word, or `None` for the empty language.
pub fn shortest_word(nfa: &Nfa, budget: &mut Budget) -> Result<Option<Vec<Symbol>>, OverBudget> {
    budget.work((nfa.transition_count() + nfa.state_count()) * 6)?;
    let mut length = budget.filled(u32::MAX, nfa.state_count())?;
    let mut reached_by = budget.filled(None::<(StateId, Label)>, nfa.state_count())?;
    let mut queue: VecDeque<_> = nfa.initial().iter().map(|&state| (state, 0)).collect();
    nfa.initial().iter().for_each(|state| length[state.index()] = 0);
    while let Some((state, so_far)) = queue.pop_front() {
        if so_far > length[state.index()] {
            continue;
        }
        if nfa.is_accepting(state) {
            let back = std::iter::successors(reached_by[state.index()], |(from, _)| reached_by[from.index()]);
            let mut word: Vec<_> = back.filter_map(|(_, label)| label.symbol()).collect();
            word.reverse();
            return Ok(Some(word));
        }
        for &Move { label, to } in nfa.moves(state) {
            let total = so_far + u32::from(label != Label::EMPTY);
            if total < length[to.index()] {
                length[to.index()] = total;
                reached_by[to.index()] = Some((state, label));
                if total == so_far { queue.push_front((to, total)) } else { queue.push_back((to, total)) }
            }
        }
    }
    Ok(None)
}

/// Whether only finitely many words are accepted: no cycle among useful states reads a symbol.
pub fn is_finite(nfa: &Nfa, budget: &mut Budget) -> Result<bool, OverBudget> {
    let useful = useful(nfa, budget)?;
    let component = components(nfa, budget)?;
    Ok(!nfa.transitions().any(|t| {
        t.label != Label::EMPTY && useful[t.from.index()] && component[t.from.index()] == component[t.to.index()]
    }))
}

/// For each state, a representative of its strongly connected component (Kosaraju).
fn components(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<Option<StateId>>, OverBudget> {
    let sources = predecessors(nfa, |_| true, budget)?;
    budget.work((nfa.transition_count() + nfa.state_count()) * 12)?;
    let mut component = budget.filled(None, nfa.state_count())?;
    let (mut visited, mut finished) = (vec![false; nfa.state_count()], Vec::new());
    let mut path = Vec::new();
    for root in nfa.states() {
        if !std::mem::replace(&mut visited[root.index()], true) {
            path.push((root, nfa.moves(root).iter()));
        }
        while let Some((state, moves)) = path.last_mut() {
            match moves.find(|m| !std::mem::replace(&mut visited[m.to.index()], true)) {
                Some(step) => budget.push(&mut path, (step.to, nfa.moves(step.to).iter()))?,
                None => {
                    finished.push(*state);
                    path.pop();
                }
            }
        }
    }
    let mut pending = Vec::new();
    for &root in finished.iter().rev() {
        pending.push(root);
        while let Some(state) = pending.pop() {
            if component[state.index()].is_none() {
                component[state.index()] = Some(root);
                pending.extend(sources.get(state.index()));
            }
        }
    }
    Ok(component)
}
