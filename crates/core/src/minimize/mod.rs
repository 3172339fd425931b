//! Minimisation into standard form.

mod differences;
mod fingerprint;
mod refine;
mod rounds;

pub use rounds::moore_rounds;

use crate::dfa::shift_for_dead_state;
use crate::id_table::NONE;
use crate::{Budget, Closure, Dfa, Lists, Nfa, OverBudget, StateId, determinize};

/// A minimal DFA in standard form, and which states it merged.
/// It leaves out the dead state, unless that is the start, until it is [`completed`](Self::completed).
pub struct Minimal {
    dfa: Dfa,
    class_of: Vec<u32>,
}

/// The minimal DFA of any machine, without its dead state.
///
/// ```
/// # use powerset_core::{Budget, Nfa, minimal_dfa};
/// let mut builder = Nfa::builder();
/// builder.initial("p").accepting("p").accepting("q");
/// builder.transition("p", "a", "q").transition("q", "a", "p");
/// let minimal = minimal_dfa(&builder.build()?, &mut Budget::unlimited())?;
/// assert_eq!(minimal.dfa().state_count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn minimal_dfa(nfa: &Nfa, budget: &mut Budget) -> Result<Minimal, OverBudget> {
    let dfa = budget.scope(|budget| determinize(nfa, Closure::After, budget).map(|subsets| subsets.into_dfa()))?;
    let table_bytes = dfa.table.capacity() * 4;
    budget.allocate(table_bytes)?;
    let minimal = minimize(&dfa, budget)?;
    budget.release(table_bytes);
    Ok(minimal)
}

/// Merges the states of a DFA that no word tells apart. Unreachable states are left out.
pub fn minimize(dfa: &Dfa, budget: &mut Budget) -> Result<Minimal, OverBudget> {
    let block_of = budget.scope(|budget| refine::equivalence_blocks(dfa, budget))?;
    budget.allocate(size_of_val(block_of.as_slice()))?;
    // The states are numbered breadth first, so the blocks are too if each goes by its first state.
    let reachable = dfa.reachable;
    let mut number_of = budget.filled(NONE, block_of.len())?;
    let mut firsts = Vec::new();
    budget.reserve(&mut firsts, reachable)?;
    for (state, &block) in block_of[1..=reachable].iter().enumerate() {
        let number = &mut number_of[block as usize];
        if *number == NONE && block as usize != refine::DEAD_BLOCK {
            *number = firsts.len() as u32;
            firsts.push(state as u32);
        }
    }
    let mut table = Vec::new();
    let mut class_of = block_of;
    if firsts.is_empty() {
        // The dead state is the start, so it is kept.
        number_of[refine::DEAD_BLOCK] = 0;
        table.resize(dfa.classes.len(), NONE);
    }
    class_of.iter_mut().for_each(|block| *block = number_of[*block as usize]);
    budget.reserve(&mut table, firsts.len() * dfa.classes.len())?;
    budget.work(table.capacity() / 2 + class_of.len() * 2)?;
    for &first in &firsts {
        table.extend(dfa.row(first as usize).iter().map(|&target| class_of[slot(target)]));
    }
    let mut accepting: Vec<_> = firsts.iter().map(|&first| dfa.accepting[first as usize]).collect();
    accepting.resize(firsts.len().max(1), false);
    class_of.remove(0);
    let dfa = Dfa {
        alphabet: dfa.alphabet.clone(),
        classes: dfa.classes.clone(),
        table,
        reachable: accepting.len(),
        accepting,
    };
    Ok(Minimal { dfa, class_of })
}

/// Where a target stands in arrays that begin with the implicit dead state.
#[inline(always)]
fn slot(target: u32) -> usize {
    target.wrapping_add(1) as usize
}

impl Minimal {
    /// Adds the dead state where it belongs, if a move is missing.
    pub fn completed(mut self, budget: &mut Budget) -> Result<Self, OverBudget> {
        if !self.dfa.accepting.contains(&true) {
            self.dfa.table.fill(0);
        } else if let Some(dead) = self.dfa.place_for_dead_state() {
            self.dfa.insert_dead_state(dead, budget)?;
            self.dfa.reachable += 1;
            shift_for_dead_state(&mut self.class_of, dead);
        }
        Ok(self)
    }

    /// The minimal DFA.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The minimal DFA alone.
    pub fn into_dfa(self) -> Dfa {
        self.dfa
    }

    /// For each of its states, the input's states that it stands for.
    pub fn classes(&self, budget: &mut Budget) -> Result<Lists<StateId>, OverBudget> {
        let kept = self.class_of.iter().zip(0..).filter(|&(&class, _)| class != NONE);
        Lists::grouped(self.dfa.state_count(), kept.map(|(&class, state)| (class as usize, StateId(state))), budget)
    }
}
