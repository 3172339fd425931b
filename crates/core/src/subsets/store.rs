//! What every store of subsets can do.

use crate::{Budget, Closure, Label, Nfa, OverBudget, StateId, analysis};

/// Non-empty subsets of one machine's states, numbered as they are first seen.
/// The empty subset is never stored; its id is `NONE`.
pub(crate) trait Store: Send + Sync {
    /// For each subset, whether it accepts.
    fn accepting(&self) -> &[bool];

    /// The id of a non-empty set, given in state order.
    fn intern(&mut self, members: &[StateId], budget: &mut Budget) -> Result<u32, OverBudget>;

    /// Appends to `table` a row for each subset: its successor on each symbol class. Several at
    /// once are faster, since their cache misses overlap.
    fn expand(&mut self, ids: &[u32], table: &mut Vec<u32>, budget: &mut Budget) -> Result<(), OverBudget>;

    /// Appends a subset's members in state order.
    fn members(&self, id: u32, members: &mut Vec<StateId>);

    /// Whether the first subset is contained in the second. It adds what that took to `work`.
    fn is_subset(&self, inner: u32, outer: u32, work: &mut usize) -> bool;

    /// 64 bits such that a subset's are among those of any superset. It adds what that took to `work`.
    fn sketch(&self, id: u32, work: &mut usize) -> u64;

    fn len(&self) -> usize {
        self.accepting().len()
    }
}

/// A large machine seldom has fewer subsets than this, so room for them is taken in one step.
pub(crate) fn expected_subsets(nfa: &Nfa) -> usize {
    (nfa.state_count() / 2).min(1 << 15)
}

/// For each state, whether a subset that has it accepts.
pub(super) fn accepting_members(nfa: &Nfa, closure: Closure, budget: &mut Budget) -> Result<Vec<bool>, OverBudget> {
    if closure.closes_before() && nfa.has_empty_moves() {
        analysis::reaching_acceptance(nfa, |label| label == Label::EMPTY, budget)
    } else {
        Ok(nfa.accepting.clone())
    }
}
