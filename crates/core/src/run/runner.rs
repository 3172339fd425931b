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
    /// Up to 8 states: by class, the successor of each set. A step is then one load.
    OneByte(Vec<[u8; 256]>, StepTable<1>),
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
            Some(1) if nfa.state_count() <= 8 => {
                let table = StepTable::new(nfa, &classes, Closure::After, budget)?;
                let mut columns = budget.filled([0; 256], classes.len())?;
                for (class, column) in columns.iter_mut().enumerate() {
                    (0..1 << nfa.state_count()).for_each(|set| column[set] = table.step(&[set as u64], class)[0] as u8);
                }
                Method::OneByte(columns, table)
            }
            Some(1) => Method::OneWord(StepTable::new(nfa, &classes, Closure::After, budget)?),
            Some(2) => Method::TwoWords(StepTable::new(nfa, &classes, Closure::After, budget)?),
            _ => Method::Sets(nfa, stepper),
        };
        Ok(Self { classes, start, method })
    }

    /// Whether the machine accepts the word.
    pub fn accepts(&mut self, word: &[Symbol], budget: &mut Budget) -> Result<bool, OverBudget> {
        match &mut self.method {
            Method::OneByte(columns, table) => {
                let step = |set: u8, class: usize| columns[class][usize::from(set)];
                let end = run(table.set_of(&self.start)[0] as u8, step, 1, &self.classes, word, budget)?;
                Ok(end.is_some_and(|set| table.accepts(&[set.into()])))
            }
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
    let end =
        run(table.set_of(start), |set, class| table.step(&set, class), 2 + table.bytes / 2, classes, word, budget)?;
    Ok(end.is_some_and(|set| table.accepts(&set)))
}

/// The set after the word, or `None` at a foreign symbol.
#[inline(always)]
fn run<S>(
    mut set: S,
    step: impl Fn(S, usize) -> S,
    step_work: usize,
    classes: &SymbolClasses,
    word: &[Symbol],
    budget: &mut Budget,
) -> Result<Option<S>, OverBudget> {
    for stride in word.chunks(STRIDE) {
        budget.work(stride.len() * step_work)?;
        for &symbol in stride {
            let Some(class) = classes.get(symbol) else { return Ok(None) };
            set = step(set, class);
        }
    }
    Ok(Some(set))
}
