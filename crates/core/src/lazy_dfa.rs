//! A DFA that is built only as far as it is asked about.

use crate::classes::SymbolClasses;
use crate::id_table::NONE;
use crate::subsets::Subsets;
use crate::{Budget, Closure, Nfa, OverBudget, StateId, Stepper, Symbol};

/// The subset construction on demand. A state is a subset, and `None` is the empty one.
/// After an error it must not be used again.
pub struct LazyDfa<'a> {
    pub(crate) store: Subsets<'a>,
    pub(crate) classes: SymbolClasses,
    /// For each subset, which row of `table` is its own.
    row_of: Vec<u32>,
    table: Vec<u32>,
    rows: u32,
    batch: Vec<u32>,
    /// For each subset its sketch, or 0 until that is asked for.
    sketches: Vec<u64>,
}

impl<'a> LazyDfa<'a> {
    /// The closure of the initial states.
    pub const START: StateId = StateId(0);

    /// Builds only the start.
    pub fn new(nfa: &'a Nfa, budget: &mut Budget) -> Result<Self, OverBudget> {
        let classes = SymbolClasses::of(nfa, budget)?;
        let mut store = Subsets::new(nfa, &classes, Closure::After, budget)?;
        store.intern(&Stepper::new(nfa).start(Closure::After, budget)?, budget)?;
        Ok(Self {
            store,
            classes,
            row_of: vec![NONE],
            table: Vec::new(),
            rows: 0,
            batch: Vec::new(),
            sketches: Vec::new(),
        })
    }

    /// Where a symbol leads.
    pub fn next(
        &mut self,
        state: Option<StateId>,
        symbol: Symbol,
        budget: &mut Budget,
    ) -> Result<Option<StateId>, OverBudget> {
        let (Some(state), Some(class)) = (state, self.classes.get(symbol)) else { return Ok(None) };
        self.prepare([state.0].into_iter(), budget)?;
        let target = self.target(state.0, class);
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

    /// Works out the rows of these subsets together, which is faster than one by one.
    #[inline]
    pub(crate) fn prepare(&mut self, ids: impl Iterator<Item = u32>, budget: &mut Budget) -> Result<(), OverBudget> {
        self.batch.clear();
        for id in ids.filter(|&id| id != NONE) {
            if self.row_of[id as usize] == NONE {
                self.row_of[id as usize] = self.rows;
                self.rows += 1;
                self.batch.push(id);
            }
        }
        if self.batch.is_empty() {
            return Ok(());
        }
        self.store.expand(&self.batch, &mut self.table, budget)?;
        self.note_new_subsets(budget)
    }

    /// The successor on a class of a subset that is [prepared](Self::prepare).
    #[inline]
    pub(crate) fn target(&self, id: u32, class: usize) -> u32 {
        self.row(id).get(class).copied().unwrap_or(NONE)
    }

    /// A prepared subset's successor on each class. The empty subset's row is empty.
    #[inline]
    pub(crate) fn row(&self, id: u32) -> &[u32] {
        let width = self.classes.len();
        if id == NONE { &[] } else { &self.table[self.row_of[id as usize] as usize * width..][..width] }
    }

    /// 64 bits such that a subset's are among those of any superset.
    #[inline]
    pub(crate) fn sketch(&mut self, id: u32, budget: &mut Budget) -> Result<u64, OverBudget> {
        if id == NONE {
            return Ok(0);
        }
        if self.sketches.len() <= id as usize {
            let missing = self.store.len() - self.sketches.len();
            budget.reserve(&mut self.sketches, missing)?;
            self.sketches.resize(self.store.len(), 0);
        }
        let sketch = &mut self.sketches[id as usize];
        if *sketch == 0 {
            let mut work = 0;
            *sketch = self.store.sketch(id, &mut work);
            budget.work(work)?;
        }
        Ok(*sketch)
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
