//! Running words on an NFA. Nothing here builds the DFA.

mod branches;
mod paths;
mod runner;
mod tree;

pub use branches::accepting_branches;
pub use paths::{Outcome, Run, random_run, shortest_run};
pub use runner::Runner;
pub use tree::{EpsilonStyle, Status, Tree, TreeEdge, TreeNode, TreeOptions, computation_tree};

use crate::{Budget, Lists, Nfa, OverBudget, StateId, Stepper, Symbol};

/// The sets of states along a word: one more than it has symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    /// The initial states, then the states just after each symbol.
    pub moved: Lists<StateId>,
    /// The closure of each of those.
    pub states: Lists<StateId>,
    /// Whether the last set has an accepting state.
    pub accepted: bool,
}

/// Follows every branch at once, and keeps each set of states.
pub fn trace(nfa: &Nfa, word: &[Symbol], budget: &mut Budget) -> Result<Trace, OverBudget> {
    let mut trace = Trace { moved: Lists::default(), states: Lists::default(), accepted: false };
    let (mut stepper, mut moved, mut symbols) = (Stepper::new(nfa), nfa.initial().to_vec(), word.iter());
    loop {
        let states = stepper.close(&moved, budget)?;
        trace.moved.push(&moved, budget)?;
        trace.states.push(&states, budget)?;
        let Some(&symbol) = symbols.next() else {
            return Ok(Trace { accepted: nfa.any_accepting(&states), ..trace });
        };
        moved = stepper.moved(&states, symbol, budget)?;
    }
}
