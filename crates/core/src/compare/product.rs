//! Two machines run side by side, as pairs of subsets.

use super::answer::{Answer, Side};
use crate::classes::SymbolClasses;
use crate::id_table::{HashKey, IdTable, NONE};
use crate::{Budget, LazyDfa, Nfa, OverBudget, Symbol};

/// Pairs that are followed together, so that their cache misses overlap.
const BATCH: usize = 32;

#[derive(Clone, Copy)]
struct Pair {
    subsets: [u32; 2],
    /// How the pair was first reached.
    parent: u32,
    symbol: Symbol,
}

/// The product of two machines' DFAs, built as far as it is asked about. Pairs are numbered as they
/// are found, from 0 for the start. After an error it must not be used again.
pub struct Product<'a> {
    machines: [LazyDfa<'a>; 2],
    /// Symbols that neither machine tells apart, and each such class in the machines' own terms.
    classes: SymbolClasses,
    columns: Vec<[usize; 2]>,
    pairs: Vec<Pair>,
    ids: IdTable,
    key: HashKey,
    /// How many pairs `search` has dealt with.
    searched: usize,
    /// Pairs that are hashed and prefetched, and wait to be interned.
    successors: Vec<(Pair, u32)>,
}

impl<'a> Product<'a> {
    /// Builds only the start.
    ///
    /// # Panics
    /// If the alphabets differ; [`Nfa::over_alphabet`] unites them.
    pub fn new(left: &'a Nfa, right: &'a Nfa, budget: &mut Budget) -> Result<Self, OverBudget> {
        assert!(left.alphabet() == right.alphabet(), "a product needs one alphabet");
        let machines = [LazyDfa::new(left, budget)?, LazyDfa::new(right, budget)?];
        let column = |symbol| [machines[0].classes.class(symbol), machines[1].classes.class(symbol)];
        let classes = SymbolClasses::by_key(left.symbols().map(column));
        let columns: Vec<_> = classes.firsts().iter().copied().map(column).collect();
        let mut product = Self {
            machines,
            classes,
            columns,
            pairs: Vec::new(),
            ids: IdTable::new(),
            key: HashKey::random(),
            searched: 0,
            successors: Vec::new(),
        };
        product.intern(Pair { subsets: [0, 0], parent: NONE, symbol: Symbol(0) }, budget)?;
        Ok(product)
    }

    /// How many pairs have been found.
    pub fn pair_count(&self) -> usize {
        self.pairs.len()
    }

    /// Whether each side accepts in this pair.
    pub fn accepts(&self, pair: usize) -> [bool; 2] {
        [0, 1].map(|side| self.machines[side].accepts(self.pairs[pair].subsets[side]))
    }

    /// Whether a side has no state left in this pair.
    pub fn is_stuck(&self, pair: usize, side: Side) -> bool {
        self.pairs[pair].subsets[side as usize] == NONE
    }

    /// The pair that a symbol leads to.
    pub fn next(&mut self, pair: usize, symbol: Symbol, budget: &mut Budget) -> Result<usize, OverBudget> {
        let column = self.columns[self.classes.class(symbol)];
        let mut subsets = self.pairs[pair].subsets;
        for (side, machine) in self.machines.iter_mut().enumerate() {
            machine.prepare([subsets[side]].into_iter(), budget)?;
            subsets[side] = machine.target(subsets[side], column[side]);
        }
        budget.work(16)?;
        self.intern(Pair { subsets, parent: pair as u32, symbol }, budget)
    }

    #[inline]
    fn hash(&self, subsets: [u32; 2]) -> u32 {
        self.key.pair(subsets[0].into(), subsets[1].into())
    }

    #[inline]
    fn intern(&mut self, pair: Pair, budget: &mut Budget) -> Result<usize, OverBudget> {
        self.ids.reserve(1, budget)?;
        self.add(pair, self.hash(pair.subsets), budget)
    }

    #[inline(always)]
    fn add(&mut self, pair: Pair, hash: u32, budget: &mut Budget) -> Result<usize, OverBudget> {
        let fresh = self.pairs.len() as u32;
        let id = self.ids.intern(hash, fresh, |id| self.pairs[id].subsets == pair.subsets);
        if id == fresh {
            budget.check_states(self.pairs.len() + 1)?;
            budget.push(&mut self.pairs, pair)?;
        }
        Ok(id as usize)
    }

    pub(super) fn machine_and_classes(&mut self, side: Side) -> (&mut LazyDfa<'a>, &SymbolClasses) {
        (&mut self.machines[side as usize], &self.classes)
    }

    /// How many pairs `search` has dealt with, and how many wait.
    pub(super) fn progress(&self) -> (usize, usize) {
        (self.searched, self.pairs.len() - self.searched)
    }

    /// Goes on breadth first until the budget's work reaches `until`. It fills in each side's open
    /// answer with its first witness, or closes it when no pair is left.
    pub(super) fn search(
        &mut self,
        answers: &mut [Answer; 2],
        until: u64,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        while budget.work_done() < until && answers.iter().any(Answer::is_open) {
            if self.searched == self.pairs.len() {
                answers.iter_mut().filter(|answer| answer.is_open()).for_each(|answer| *answer = Answer::Included);
                break;
            }
            // The first batches are small, so that little is built beyond an early witness.
            let end = self.pairs.len().min(self.searched + BATCH.min(self.searched / 16 + 1));
            for pair in self.searched..end {
                let [left, right] = self.accepts(pair);
                let answer = &mut answers[usize::from(right)];
                if left != right && answer.is_open() {
                    *answer = Answer::Witness(self.word_to(pair));
                }
            }
            self.follow(end, answers.each_ref().map(Answer::is_open), budget)?;
            self.searched = end;
        }
        Ok(())
    }

    /// Finds the successors of the pairs up to `end`, as far as they matter to a side that is `open`.
    fn follow(&mut self, end: usize, open: [bool; 2], budget: &mut Budget) -> Result<(), OverBudget> {
        let matters = |subsets: [u32; 2]| (0..2).any(|side| open[side] && subsets[side] != NONE);
        let batch = self.pairs[self.searched..end].iter().zip(self.searched as u32..);
        let batch = batch.filter(|(pair, _)| matters(pair.subsets));
        for (side, machine) in self.machines.iter_mut().enumerate() {
            machine.prepare(batch.clone().map(|(pair, _)| pair.subsets[side]), budget)?;
        }
        let mut successors = std::mem::take(&mut self.successors);
        for (pair, parent) in batch {
            budget.work(8 + self.columns.len())?;
            budget.reserve(&mut successors, self.columns.len())?;
            let rows = [0, 1].map(|side| self.machines[side].row(pair.subsets[side]));
            let mut previous = [NONE; 2];
            for (column, &symbol) in self.columns.iter().zip(self.classes.firsts()) {
                let subsets = [0, 1].map(|side| rows[side].get(column[side]).copied().unwrap_or(NONE));
                if matters(subsets) && std::mem::replace(&mut previous, subsets) != subsets {
                    let hash = self.hash(subsets);
                    self.ids.prefetch(hash);
                    successors.push((Pair { subsets, parent, symbol }, hash));
                }
            }
        }
        budget.work(successors.len() * 8 + 8)?;
        self.ids.reserve(successors.len(), budget)?;
        for (pair, hash) in successors.drain(..) {
            self.add(pair, hash, budget)?;
        }
        self.successors = successors;
        Ok(())
    }

    fn word_to(&self, pair: usize) -> Vec<Symbol> {
        let back = std::iter::successors(self.pairs.get(pair), |pair| self.pairs.get(pair.parent as usize));
        let mut word: Vec<_> = back.filter(|pair| pair.parent != NONE).map(|pair| pair.symbol).collect();
        word.reverse();
        word
    }
}
