//! The six machines of a walkthrough.

use powerset_core::{Budget, Closure, Lists, Nfa, OverBudget, StateId, SubsetDfa};
use powerset_core::{closure_scans, complete_empty_moves, determinize, minimize, moore_rounds};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Table,
    CompleteNulls,
    RemoveNulls,
    Subsets,
    Combine,
    Standard,
}

impl Stage {
    pub const ALL: [Self; 6] =
        [Self::Table, Self::CompleteNulls, Self::RemoveNulls, Self::Subsets, Self::Combine, Self::Standard];

    pub fn name(self) -> &'static str {
        [
            "state_table",
            "complete_nulls",
            "remove_nulls",
            "remove_multiple_transitions",
            "combine_equivalent_states",
            "standard_form",
        ][self as usize]
    }

    pub fn title(self) -> &'static str {
        [
            "Write the state table",
            "Complete the empty moves",
            "Remove the empty moves",
            "Remove multiple transitions",
            "Combine equivalent states",
            "Put it in standard form",
        ][self as usize]
    }
}

pub struct Stages<'a> {
    input: &'a Nfa,
    completed: Nfa,
    plain: &'a Nfa,
    dfa: Nfa,
    combined: Nfa,
    standard: Nfa,
    pub closure: Closure,
    pub scans: Lists<StateId>,
    pub subsets: SubsetDfa<'a>,
    pub rounds: Vec<Lists<StateId>>,
    /// For each combined state, the subsets that it stands for.
    pub classes: Lists<StateId>,
}

impl<'a> Stages<'a> {
    /// `plain` is the input without its empty moves.
    pub fn work_out(input: &'a Nfa, plain: &'a Nfa, closure: Closure, budget: &mut Budget) -> Result<Self, OverBudget> {
        let subsets = determinize(plain, Closure::After, budget)?.completed(budget)?;
        let (dfa, minimal) = (subsets.to_nfa(budget)?, minimize(subsets.dfa(), budget)?.completed(budget)?);
        let classes = minimal.classes(budget)?;
        let firsts = classes.iter().map(|class| dfa.state_name(class[0]));
        budget.allocate(firsts.clone().map(|name| name.len() * 2 + 32).sum())?;
        Ok(Self {
            input,
            completed: complete_empty_moves(input, budget)?,
            plain,
            combined: minimal.dfa().to_nfa(firsts.collect(), budget)?,
            standard: minimal.dfa().to_numbered_nfa(budget)?,
            closure,
            scans: closure_scans(input, budget)?,
            rounds: moore_rounds(subsets.dfa(), budget)?,
            dfa,
            subsets,
            classes,
        })
    }

    pub fn machine(&self, stage: Stage) -> &Nfa {
        [self.input, &self.completed, self.plain, &self.dfa, &self.combined, &self.standard][stage as usize]
    }

    pub fn has_changed(&self, stage: Stage) -> bool {
        (stage as usize).checked_sub(1).is_some_and(|before| self.machine(Stage::ALL[before]) != self.machine(stage))
    }
}
