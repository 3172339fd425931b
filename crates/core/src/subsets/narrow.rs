//! Subsets of a small machine as bitsets of `W` words.

use multiversion::multiversion;

use super::step_table::{StepTable, members};
use super::store::Store;
use crate::classes::SymbolClasses;
use crate::id_table::{HashKey, IdTable, NONE, prefetch};
use crate::{Budget, Closure, Nfa, OverBudget, StateId};

/// Table cells worked out together, so that their cache misses overlap.
const BATCH_CELLS: usize = 128;

/// So many bytes of subsets stay in the cache without being prefetched.
const CACHED_BYTES: usize = 512 << 10;

/// Once one in so many of all possible sets is found, a place for each beats hashing.
const DENSE: usize = 32;

pub(super) struct Narrow<const W: usize> {
    steps: StepTable<W>,
    sets: Vec<[u64; W]>,
    accepting: Vec<bool>,
    ids: IdTable,
    key: HashKey,
    /// The id of every possible set, by its bits. Once it is filled, it takes over from `ids`.
    every_set: Vec<u32>,
    states: usize,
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
            every_set: Vec::new(),
            states: nfa.state_count(),
            batch: Vec::new(),
        })
    }

    /// Makes room for so many more subsets.
    #[inline(always)]
    fn reserve(&mut self, extra: usize, budget: &mut Budget) -> Result<(), OverBudget> {
        if self.is_dense() {
            return Ok(());
        }
        if self.states >= 32 || self.sets.len() < (1 << self.states) / DENSE {
            return self.ids.reserve(extra, budget);
        }
        self.every_set = budget.filled(NONE, 1 << self.states)?;
        self.sets.iter().zip(0..).for_each(|(set, id)| self.every_set[set[0] as usize] = id);
        Ok(())
    }

    #[inline(always)]
    fn is_dense(&self) -> bool {
        W == 1 && !self.every_set.is_empty()
    }

    /// Starts to load the place where a set is looked up, and gives its hash if that is needed.
    #[inline(always)]
    fn locate(&self, set: &[u64; W]) -> u32 {
        if self.is_dense() {
            prefetch(self.every_set.as_ptr().wrapping_add(set[0] as usize));
            return 0;
        }
        let absorb = |state, pair: &[u64]| self.key.absorb(state, pair[0], pair.get(1).copied().unwrap_or(0));
        let hash = self.key.finish(set.chunks(2).fold(0, absorb));
        self.ids.prefetch(hash);
        hash
    }

    #[inline(always)]
    fn add(&mut self, set: [u64; W], hash: u32, budget: &mut Budget) -> Result<u32, OverBudget> {
        if set == [0; W] {
            return Ok(NONE);
        }
        let fresh = self.sets.len() as u32;
        let id = if self.is_dense() {
            let id = &mut self.every_set[set[0] as usize];
            *id = fresh.min(*id);
            *id
        } else {
            self.ids.intern(hash, fresh, |id| self.sets[id] == set)
        };
        if id == fresh {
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
    ids: &[u32],
    table: &mut Vec<u32>,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    let classes = store.steps.classes;
    let cells = ids.len() * classes;
    budget.reserve(table, cells)?;
    store.reserve(cells, budget)?;
    budget.work(cells * (if store.is_dense() { 2 } else { 8 } + store.steps.bytes))?;
    let mut batch = std::mem::take(&mut store.batch);
    batch.resize(cells, ([0; W], 0));
    for (&id, row) in ids.iter().zip(batch.chunks_exact_mut(classes.max(1))) {
        let set = store.sets[id as usize];
        let located = |next| (next, store.locate(&next));
        let (pairs, odd) = row.as_chunks_mut::<2>();
        for (pair, class) in pairs.iter_mut().zip((0..).step_by(2)) {
            let [first, second] = store.steps.steps(&set, class);
            *pair = [located(first), located(second)];
        }
        if let [last] = odd {
            *last = located(store.steps.step(&set, classes - 1));
        }
    }
    if !store.is_dense() && size_of_val(store.sets.as_slice()) > CACHED_BYTES {
        batch.iter().for_each(|&(_, hash)| prefetch(store.sets.as_ptr().wrapping_add(store.ids.guess(hash))));
    }
    let first = table.len();
    table.resize(first + cells, NONE);
    for (target, &(set, hash)) in table[first..].iter_mut().zip(&batch) {
        *target = store.add(set, hash, budget)?;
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
        self.reserve(1, budget)?;
        self.add(set, self.locate(&set), budget)
    }

    fn expand(&mut self, ids: &[u32], table: &mut Vec<u32>, budget: &mut Budget) -> Result<(), OverBudget> {
        let subsets = (BATCH_CELLS / self.steps.classes.max(1)).max(1);
        ids.chunks(subsets).try_for_each(|ids| expand(self, ids, table, budget))
    }

    fn members(&self, id: u32, out: &mut Vec<StateId>) {
        out.extend(members(&self.sets[id as usize]));
    }

    fn is_subset(&self, inner: u32, outer: u32, work: &mut usize) -> bool {
        *work += 4;
        let (inner, outer) = (&self.sets[inner as usize], &self.sets[outer as usize]);
        (0..W).fold(0, |extra, word| extra | (inner[word] & !outer[word])) == 0
    }

    fn sketch(&self, id: u32, work: &mut usize) -> u64 {
        *work += 2;
        self.sets[id as usize].iter().fold(0, |sketch, bits| sketch | bits)
    }
}
