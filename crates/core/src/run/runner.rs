//! Membership, in time linear in the word.

use crate::classes::SymbolClasses;
use crate::subsets::{StepTable, table_width};
use crate::{Budget, Closure, Nfa, OverBudget, StateId, Stepper, Symbol};

/// Symbols read between two looks at the budget.
const STRIDE: usize = 1024;

/// A machine made ready to judge many words.
pub struct Runner<'a> {
    classes: SymbolClasses,
    start: Vec<StateId>,
    method: Method<'a>,
}

enum Method<'a> {
    OneWord(StepTable<1>),
    TwoWords(StepTable<2>),
    Sets(&'a Nfa, Stepper<'a>),
}

impl<'a> Runner<'a> {
    /// Prepares the machine.
    pub fn new(nfa: &'a Nfa, budget: &mut Budget) -> Result<Self, OverBudget> {
        let (classes, mut stepper) = (SymbolClasses::of(nfa, budget)?, Stepper::new(nfa));
        let start = stepper.start(Closure::After, budget)?;
        let method = match table_width(nfa, &classes) {
            Some(1) => Method::OneWord(StepTable::new(nfa, &classes, Closure::After, budget)?),
            Some(2) => Method::TwoWords(StepTable::new(nfa, &classes, Closure::After, budget)?),
            _ => Method::Sets(nfa, stepper),
        };
        Ok(Self { classes, start, method })
    }

    /// Whether the machine accepts the word.
    pub fn accepts(&mut self, word: &[Symbol], budget: &mut Budget) -> Result<bool, OverBudget> {
        match &mut self.method {
            Method::OneWord(table) => accepts_by_table(table, &self.classes, &self.start, word, budget),
            Method::TwoWords(table) => accepts_by_table(table, &self.classes, &self.start, word, budget),
            Method::Sets(nfa, stepper) => {
                budget.work(self.start.len())?;
                let mut states = self.start.clone();
                for &symbol in word {
                    states = stepper.step(&states, symbol, Closure::After, budget)?;
                }
                Ok(nfa.any_accepting(&states))
            }
        }
    }
}

fn accepts_by_table<const W: usize>(
    table: &StepTable<W>,
    classes: &SymbolClasses,
    start: &[StateId],
    word: &[Symbol],
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    let mut states = table.set_of(start);
    for stride in word.chunks(STRIDE) {
        budget.work(stride.len() * (2 + table.bytes / 2))?;
        for &symbol in stride {
            let Some(class) = classes.get(symbol) else { return Ok(false) };
            states = table.step(&states, class);
        }
    }
    Ok(table.accepts(&states))
}
