//! Two machines run side by side, as pairs of subsets.

use super::{Answers, Side};
use crate::classes::SymbolClasses;
use crate::id_table::{HashKey, IdTable, NONE};
use crate::{Budget, LazyDfa, Nfa, OverBudget, Symbol};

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
    successors: Vec<[u32; 2]>,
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
        let successors = vec![[NONE; 2]; columns.len()];
        let (ids, key) = (IdTable::new(), HashKey::random());
        let mut product = Self { machines, classes, columns, pairs: Vec::new(), ids, key, searched: 0, successors };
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
        let (column, mut subsets) = (self.columns[self.classes.class(symbol)], self.pairs[pair].subsets);
        for side in 0..2 {
            subsets[side] = self.machines[side].row(subsets[side], budget)?.get(column[side]).copied().unwrap_or(NONE);
        }
        budget.work(16)?;
        self.intern(Pair { subsets, parent: pair as u32, symbol }, budget)
    }

    #[inline]
    fn intern(&mut self, pair: Pair, budget: &mut Budget) -> Result<usize, OverBudget> {
        self.ids.reserve(1, budget)?;
        let hash = self.key.pair(pair.subsets[0].into(), pair.subsets[1].into());
        let (id, is_new) = self.ids.intern(hash, |id| self.pairs[id].subsets == pair.subsets);
        if is_new {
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
    /// answer with its first witness, or with `None` when no pair is left.
    pub(super) fn search(&mut self, answers: &mut Answers, until: u64, budget: &mut Budget) -> Result<(), OverBudget> {
        while budget.work_done() < until && answers.contains(&None) {
            let Some(&Pair { subsets, .. }) = self.pairs.get(self.searched) else {
                answers.iter_mut().filter(|answer| answer.is_none()).for_each(|answer| *answer = Some(None));
                break;
            };
            let accepts = self.accepts(self.searched);
            if accepts[0] != accepts[1] {
                answers[usize::from(accepts[1])].get_or_insert_with(|| Some(self.word_to(self.searched)));
            }
            let open = [answers[0].is_none(), answers[1].is_none()];
            let matters = |subsets: [u32; 2]| (0..2).any(|side| open[side] && subsets[side] != NONE);
            if matters(subsets) {
                self.find_successors(subsets, budget)?;
                let mut previous = [NONE; 2];
                for class in 0..self.successors.len() {
                    let subsets = self.successors[class];
                    if matters(subsets) && std::mem::replace(&mut previous, subsets) != subsets {
                        budget.work(12)?;
                        let symbol = self.classes.firsts()[class];
                        self.intern(Pair { subsets, parent: self.searched as u32, symbol }, budget)?;
                    }
                }
            }
            budget.work(8 + self.successors.len())?;
            self.searched += 1;
        }
        Ok(())
    }

    fn find_successors(&mut self, subsets: [u32; 2], budget: &mut Budget) -> Result<(), OverBudget> {
        for side in 0..2 {
            let row = self.machines[side].row(subsets[side], budget)?;
            for (successor, column) in self.successors.iter_mut().zip(&self.columns) {
                successor[side] = row.get(column[side]).copied().unwrap_or(NONE);
            }
        }
        Ok(())
    }

    fn word_to(&self, pair: usize) -> Vec<Symbol> {
        let back = std::iter::successors(self.pairs.get(pair), |pair| self.pairs.get(pair.parent as usize));
        let mut word: Vec<_> = back.filter(|pair| pair.parent != NONE).map(|pair| pair.symbol).collect();
        word.reverse();
        word
    }
}
