//! Counting the accepting branches of a tree without building it.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::{Budget, Closure, Nfa, OverBudget, StateId, Stepper, Symbol};

/// How many leaves accept in the whole unmerged tree of the sibling style.
pub fn accepting_branches(nfa: &Nfa, word: &[Symbol], budget: &mut Budget) -> Result<BigUint, OverBudget> {
    let mut stepper = Stepper::new(nfa);
    let roots = stepper.start(Closure::After, budget)?;
    let mut level: BTreeMap<StateId, BigUint> = roots.into_iter().map(|state| (state, 1u8.into())).collect();
    for &symbol in word {
        level = budget.scope(|budget| {
            let mut next = BTreeMap::new();
            for (&state, count) in &level {
                let bytes = count.bits() as usize / 8 + 64;
                let (children, before) = (stepper.step(&[state], symbol, Closure::After, budget)?, next.len());
                budget.work(children.len() * bytes / 4)?;
                for child in children {
                    *next.entry(child).or_default() += count;
                }
                // Two levels are alive at a time.
                budget.allocate((next.len() - before) * bytes * 2)?;
            }
            Ok(next)
        })?;
    }
    Ok(level.into_iter().filter(|&(state, _)| nfa.is_accepting(state)).map(|(_, count)| count).sum())
}
