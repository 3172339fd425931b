//! A DFA that is built only as far as it is asked about.

use super::{Store, store_for};
use crate::classes::SymbolClasses;
use crate::id_table::NONE;
use crate::{Budget, Closure, Nfa, OverBudget, StateId, Stepper, Symbol};

/// The subset construction on demand. A state is a subset, and `None` is the empty one.
/// After an error it must not be used again.
pub struct LazyDfa<'a> {
    pub(crate) store: Box<dyn Store + 'a>,
    pub(crate) classes: SymbolClasses,
    /// For each subset, which row of `table` is its own.
    row_of: Vec<u32>,
    table: Vec<u32>,
    rows: u32,
    /// The sketches of the first subsets, as far as any was asked for.
    sketches: Vec<u64>,
}

impl<'a> LazyDfa<'a> {
    /// The closure of the initial states.
    pub const START: StateId = StateId(0);

    /// Builds only the start.
    pub fn new(nfa: &'a Nfa, budget: &mut Budget) -> Result<Self, OverBudget> {
        let classes = SymbolClasses::of(nfa, budget)?;
        let mut store = store_for(nfa, &classes, Closure::After, budget)?;
        store.intern(&Stepper::new(nfa).start(Closure::After, budget)?, budget)?;
        Ok(Self { store, classes, row_of: vec![NONE], table: Vec::new(), rows: 0, sketches: Vec::new() })
    }

    /// Where a symbol leads.
    pub fn next(
        &mut self,
        state: Option<StateId>,
        symbol: Symbol,
        budget: &mut Budget,
    ) -> Result<Option<StateId>, OverBudget> {
        let (Some(state), Some(class)) = (state, self.classes.get(symbol)) else { return Ok(None) };
        let target = self.row(state.0, budget)?[class];
        Ok((target != NONE).then_some(StateId(target)))
    }

    /// Whether a state accepts.
    pub fn is_accepting(&self, state: Option<StateId>) -> bool {
        state.is_some_and(|state| self.accepts(state.0))
    }

    #[inline]
    pub(crate) fn accepts(&self, id: u32) -> bool {
        id != NONE && self.store.accepting()[id as usize]
    }

    /// A subset's successor on each class; the empty subset's row is empty.
    #[inline]
    pub(crate) fn row(&mut self, id: u32, budget: &mut Budget) -> Result<&[u32], OverBudget> {
        if id == NONE {
            return Ok(&[]);
        }
        if self.row_of[id as usize] == NONE {
            self.store.expand(id..id + 1, &mut self.table, budget)?;
            self.note_new_subsets(budget)?;
            self.row_of[id as usize] = self.rows;
            self.rows += 1;
        }
        let width = self.classes.len();
        Ok(&self.table[self.row_of[id as usize] as usize * width..][..width])
    }

    /// 64 bits such that a subset's are among those of any superset.
    #[inline]
    pub(crate) fn sketch(&mut self, id: u32, budget: &mut Budget) -> Result<u64, OverBudget> {
        while id != NONE && self.sketches.len() <= id as usize {
            let sketch = self.store.sketch(self.sketches.len() as u32);
            budget.push(&mut self.sketches, sketch)?;
        }
        Ok(self.sketches.get(id as usize).copied().unwrap_or(0))
    }

    pub(crate) fn intern(&mut self, members: &[StateId], budget: &mut Budget) -> Result<u32, OverBudget> {
        let id = if members.is_empty() { NONE } else { self.store.intern(members, budget)? };
        self.note_new_subsets(budget)?;
        Ok(id)
    }

    fn note_new_subsets(&mut self, budget: &mut Budget) -> Result<(), OverBudget> {
        let fresh = self.store.len() - self.row_of.len();
        budget.reserve(&mut self.row_of, fresh)?;
        self.row_of.resize(self.row_of.len() + fresh, NONE);
        Ok(())
    }
}
