//! The order in which drawings show states, and places for them that need no layout library.

use std::f64::consts::{PI, TAU};

use powerset_core::{Budget, Nfa, OverBudget, StateId};

/// Up to this many states stand on a ring, where no straight edge can cross a third state.
const LARGEST_RING: usize = 14;

/// Every state with its column, breadth first from the starts. Those that no start reaches follow in further columns.
pub fn breadth_first(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<(StateId, usize)>, OverBudget> {
    budget.work(nfa.state_count() * 16 + nfa.transition_count() * 4)?;
    let mut is_seen = budget.filled(false, nfa.state_count())?;
    let mut order: Vec<_> = nfa.initial().iter().map(|&state| (state, 0)).collect();
    nfa.initial().iter().for_each(|state| is_seen[state.index()] = true);
    let mut roots = nfa.states();
    for next in 0..nfa.state_count() {
        let mut is_new = |state: &StateId| !std::mem::replace(&mut is_seen[state.index()], true);
        if next == order.len() {
            let column = order[next - 1].1 + 1;
            order.extend(roots.find(&mut is_new).map(|root| (root, column)));
        }
        let (state, column) = order[next];
        let known = order.len();
        order.extend(nfa.moves(state).iter().map(|step| step.to).filter(is_new).map(|to| (to, column + 1)));
        order[known..].sort_unstable();
    }
    Ok(order)
}

/// For each state, its place: on a ring or in columns, from the start on the left.
pub fn plain_positions(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<[f64; 2]>, OverBudget> {
    let order = breadth_first(nfa, budget)?;
    let mut places = budget.filled([0.0; 2], order.len())?;
    if order.len() <= LARGEST_RING {
        let radius = 50.0 + 20.0 * order.len() as f64;
        for (position, (state, _)) in order.iter().enumerate() {
            let angle = PI + TAU * position as f64 / order.len() as f64;
            let place = [90.0 + 1.3 * radius * (1.0 + angle.cos()), 100.0 + 0.8 * radius * (1.0 + angle.sin())];
            places[state.index()] = place.map(f64::round);
        }
        return Ok(places);
    }
    for states in order.chunk_by(|a, b| a.1 == b.1) {
        for (row, &(state, column)) in states.iter().enumerate() {
            // Staggered, so that an edge which skips a state seldom runs through it.
            let place = [90 + column * 180 + row % 2 * 45, 100 + row * 120 + column % 2 * 50];
            places[state.index()] = place.map(|coordinate| coordinate as f64);
        }
    }
    Ok(places)
}
