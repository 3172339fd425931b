//! Subsets of a small machine as bitsets of `W` words.

use std::ops::Range;

use multiversion::multiversion;

use super::Store;
use super::step_table::{StepTable, members};
use crate::classes::SymbolClasses;
use crate::id_table::{HashKey, IdTable, NONE};
use crate::{Budget, Closure, Nfa, OverBudget, StateId};

pub(super) struct Narrow<const W: usize> {
    steps: StepTable<W>,
    sets: Vec<[u64; W]>,
    accepting: Vec<bool>,
    ids: IdTable,
    key: HashKey,
    /// Successors that are hashed and prefetched, and wait to be interned.
    batch: Vec<([u64; W], u32)>,
}

impl<const W: usize> Narrow<W> {
    pub fn new(nfa: &Nfa, classes: &SymbolClasses, closure: Closure, budget: &mut Budget) -> Result<Self, OverBudget> {
        Ok(Self {
            steps: StepTable::new(nfa, classes, closure, budget)?,
            sets: Vec::new(),
            accepting: Vec::new(),
            ids: IdTable::new(),
            key: HashKey::random(),
            batch: Vec::new(),
        })
    }

    #[inline(always)]
    fn hash(&self, set: &[u64; W]) -> u32 {
        let absorb = |state, pair: &[u64]| self.key.absorb(state, pair[0], pair.get(1).copied().unwrap_or(0));
        self.key.finish(set.chunks(2).fold(0, absorb))
    }

    #[inline(always)]
    fn add(&mut self, set: [u64; W], hash: u32, budget: &mut Budget) -> Result<u32, OverBudget> {
        if set == [0; W] {
            return Ok(NONE);
        }
        let (id, is_new) = self.ids.intern(hash, |id| self.sets[id] == set);
        if is_new {
            budget.check_states(self.sets.len() + 1)?;
            budget.push(&mut self.sets, set)?;
            budget.push(&mut self.accepting, self.steps.accepts(&set))?;
        }
        Ok(id)
    }
}

#[multiversion(targets("x86_64+avx512f+avx512vl+avx2+bmi1+bmi2", "x86_64+avx2+bmi1+bmi2"))]
fn expand<const W: usize>(
    store: &mut Narrow<W>,
    ids: Range<u32>,
    table: &mut Vec<u32>,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    let cells = ids.len() * store.steps.classes;
    budget.work(cells * (8 + store.steps.bytes))?;
    budget.reserve(table, cells)?;
    store.ids.reserve(cells, budget)?;
    let mut batch = std::mem::take(&mut store.batch);
    batch.clear();
    for set in &store.sets[ids.start as usize..ids.end as usize] {
        for class in 0..store.steps.classes {
            let next = store.steps.step(set, class);
            let hash = store.hash(&next);
            store.ids.prefetch(hash);
            batch.push((next, hash));
        }
    }
    for &(set, hash) in &batch {
        table.push(store.add(set, hash, budget)?);
    }
    store.batch = batch;
    Ok(())
}

impl<const W: usize> Store for Narrow<W> {
    fn accepting(&self) -> &[bool] {
        &self.accepting
    }

    fn intern(&mut self, members: &[StateId], budget: &mut Budget) -> Result<u32, OverBudget> {
        let set = self.steps.set_of(members);
        self.ids.reserve(1, budget)?;
        self.add(set, self.hash(&set), budget)
    }

    fn expand(&mut self, ids: Range<u32>, table: &mut Vec<u32>, budget: &mut Budget) -> Result<(), OverBudget> {
        expand(self, ids, table, budget)
    }

    fn members(&self, id: u32, out: &mut Vec<StateId>) {
        out.extend(members(&self.sets[id as usize]));
    }

    fn is_subset(&self, inner: u32, outer: u32) -> bool {
        let (inner, outer) = (&self.sets[inner as usize], &self.sets[outer as usize]);
        (0..W).fold(0, |extra, word| extra | (inner[word] & !outer[word])) == 0
    }

    fn sketch(&self, id: u32) -> u64 {
        self.sets[id as usize].iter().fold(0, |sketch, bits| sketch | bits)
    }
}
