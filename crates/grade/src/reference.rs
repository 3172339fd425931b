//! The reference, and what is worked out about it once for a whole class.

use std::sync::{Arc, Mutex, PoisonError};

use powerset_core::{Budget, Dfa, Nfa, OverBudget, minimal_dfa};

const EFFORT: u64 = 500_000_000;

/// The minimal DFA of a language. Credit is measured by this, never by how the teacher drew it.
pub(crate) struct Standard {
    /// Without its dead state.
    pub dfa: Dfa,
    pub nfa: Nfa,
    pub complete_states: usize,
}

impl Standard {
    /// `None` past a limit.
    pub fn of(nfa: &Nfa, budget: &mut Budget) -> Result<Option<Self>, OverBudget> {
        budget.attempt(EFFORT, |budget| {
            let dfa = minimal_dfa(nfa, budget)?.into_dfa();
            let needs_dead_state = !dfa.is_complete() && dfa.states().any(|state| dfa.is_accepting(state));
            let complete_states = dfa.state_count() + usize::from(needs_dead_state);
            Ok(Self { nfa: dfa.to_numbered_nfa(budget)?, dfa, complete_states })
        })
    }

    /// 1 plus the transitions and the accepting states: how much there is to get right.
    pub fn size(&self) -> usize {
        1 + self.nfa.transition_count() + self.nfa.accepting().count()
    }
}

pub(crate) struct Reference<'a> {
    pub nfa: &'a Nfa,
    /// A right answer needs no minimal DFA, which may be huge, so it waits until it is asked for.
    standard: Mutex<Preparation>,
}

enum Preparation {
    /// It has a budget of its own, so the result does not depend on which submission asks first.
    Waiting(Budget),
    Done(Option<Arc<Standard>>),
}

impl<'a> Reference<'a> {
    pub fn new(nfa: &'a Nfa, budget: Budget) -> Self {
        Self { nfa, standard: Mutex::new(Preparation::Waiting(budget)) }
    }

    /// `None` past a limit.
    pub fn standard(&self) -> Result<Option<Arc<Standard>>, OverBudget> {
        let mut preparation = self.standard.lock().unwrap_or_else(PoisonError::into_inner);
        let standard = match &mut *preparation {
            Preparation::Done(standard) => return Ok(standard.clone()),
            Preparation::Waiting(budget) => Standard::of(self.nfa, budget)?.map(Arc::new),
        };
        *preparation = Preparation::Done(standard.clone());
        Ok(standard)
    }
}
