//! Stores of interned subsets, in the two representations that the algorithms are generic over.

mod base;
mod lazy;
mod narrow;
mod step_table;
mod union;
mod wide;
mod wide_rows;

use std::ops::Range;

pub use lazy::LazyDfa;
pub(crate) use step_table::{StepTable, table_width};

use crate::classes::SymbolClasses;
use crate::{Budget, Closure, Nfa, OverBudget, StateId};

/// Non-empty subsets of one machine's states, numbered as they are first seen.
/// The empty subset is never stored; its id is `NONE`.
pub(crate) trait Store: Send + Sync {
    /// For each subset, whether it accepts.
    fn accepting(&self) -> &[bool];

    /// The id of a non-empty set, given in state order.
    fn intern(&mut self, members: &[StateId], budget: &mut Budget) -> Result<u32, OverBudget>;

    /// Appends to `table` a row for each subset: its successor on each symbol class.
    fn expand(&mut self, ids: Range<u32>, table: &mut Vec<u32>, budget: &mut Budget) -> Result<(), OverBudget>;

    /// Appends a subset's members in state order.
    fn members(&self, id: u32, members: &mut Vec<StateId>);

    /// Whether the first subset is contained in the second.
    fn is_subset(&self, inner: u32, outer: u32) -> bool;

    /// 64 bits such that a subset's are among those of any superset.
    fn sketch(&self, id: u32) -> u64;

    fn len(&self) -> usize {
        self.accepting().len()
    }
}

/// Picks the representation that suits the machine.
pub(crate) fn store_for<'a>(
    nfa: &'a Nfa,
    classes: &SymbolClasses,
    closure: Closure,
    budget: &mut Budget,
) -> Result<Box<dyn Store + 'a>, OverBudget> {
    Ok(match table_width(nfa, classes) {
        Some(1) => Box::new(narrow::Narrow::<1>::new(nfa, classes, closure, budget)?),
        Some(2) => Box::new(narrow::Narrow::<2>::new(nfa, classes, closure, budget)?),
        Some(4) => Box::new(narrow::Narrow::<4>::new(nfa, classes, closure, budget)?),
        Some(8) => Box::new(narrow::Narrow::<8>::new(nfa, classes, closure, budget)?),
        _ => Box::new(wide::Wide::new(nfa, classes, closure, budget)?),
    })
}

/// A large machine seldom has fewer subsets than this, so room for them is taken in one step.
pub(crate) fn expected_subsets(nfa: &Nfa) -> usize {
    (nfa.state_count() / 2).min(1 << 15)
}

/// The positions of a word's set bits, lowest first.
#[inline(always)]
#[doc(hidden)]
pub fn ones(mut bits: u64) -> impl Iterator<Item = u32> + Clone {
    std::iter::from_fn(move || {
        let position = (bits != 0).then(|| bits.trailing_zeros())?;
        bits &= bits - 1;
        Some(position)
    })
}

/// The states that the bits of word number `word` stand for.
#[inline(always)]
fn states_in(word: u32, bits: u64) -> impl Iterator<Item = StateId> + Clone {
    ones(bits).map(move |bit| StateId(word * 64 + bit))
}
