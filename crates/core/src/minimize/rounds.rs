//! Moore's rounds, as a textbook shows them.

use foldhash::{HashMap, HashMapExt};

use crate::id_table::NONE;
use crate::{Budget, Dfa, Lists, OverBudget, StateId};

/// Round `k` has the blocks of a complete DFA's states that words of at most `k` symbols do not
/// tell apart, ordered by their first states. It ends with the last round that splits a block.
pub fn moore_rounds(dfa: &Dfa, budget: &mut Budget) -> Result<Vec<Lists<StateId>>, OverBudget> {
    let states = dfa.state_count();
    budget.allocate(states * 48)?;
    let mut block_of: Vec<u32> = dfa.accepting.iter().map(|&accepts| u32::from(accepts != dfa.accepting[0])).collect();
    let mut count = 1 + usize::from(block_of.contains(&1));
    let mut rounds = Vec::new();
    loop {
        let pairs = block_of.iter().zip(dfa.states()).map(|(&block, state)| (block as usize, state));
        rounds.push(Lists::grouped(count, pairs, budget)?);
        let (mut refined, mut numbers) = (block_of.clone(), HashMap::new());
        for class in 0..dfa.classes.len() {
            budget.work(states * 8)?;
            numbers.clear();
            for (state, block) in refined.iter_mut().enumerate() {
                let target = block_of.get(dfa.row(state)[class] as usize).copied().unwrap_or(NONE);
                let fresh = numbers.len() as u32;
                *block = *numbers.entry((*block, target)).or_insert(fresh);
            }
        }
        if numbers.len() <= count {
            return Ok(rounds);
        }
        (block_of, count) = (refined, numbers.len());
    }
}
