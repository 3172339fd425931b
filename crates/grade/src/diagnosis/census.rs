//! How many words lead to each pair.

use powerset_core::{Budget, OverBudget};

use super::joint::{Joint, Pair};

/// A number of words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Count {
    /// `u64::MAX` stands for that many or more.
    Finite(u64),
    Infinite,
}

pub(super) struct Census<'a> {
    pairs: &'a [Pair],
    words: Vec<u64>,
    /// For each pair, the moves into it that wait on a cycle. Infinitely many words come by those.
    waiting: Vec<usize>,
}

impl<'a> Census<'a> {
    /// Counts the words over the first `symbols` symbols, in topological order. That order never
    /// gets to a cycle, or to what lies behind one.
    pub fn of(joint: &'a Joint, symbols: usize, budget: &mut Budget) -> Result<Self, OverBudget> {
        let pairs = &joint.pairs[..];
        budget.work(pairs.len() * (symbols * 8 + 16))?;
        let targets = |pair: usize| joint.row(pair)[..symbols].iter().map(|&target| target as usize);
        let mut waiting = budget.filled(0, pairs.len())?;
        let mut pending = vec![0];
        while let Some(pair) = pending.pop() {
            for target in targets(pair) {
                waiting[target] += 1;
                if waiting[target] == 1 && target != 0 {
                    pending.push(target);
                }
            }
        }
        let mut words = budget.filled(0u64, pairs.len())?;
        words[0] = 1;
        pending.extend((waiting[0] == 0).then_some(0));
        while let Some(pair) = pending.pop() {
            for target in targets(pair) {
                words[target] = words[target].saturating_add(words[pair]);
                waiting[target] -= 1;
                if waiting[target] == 0 {
                    pending.push(target);
                }
            }
        }
        Ok(Self { pairs, words, waiting })
    }

    /// The words that lead to a pair of this sort.
    pub fn count(&self, is_of_sort: impl Fn(&Pair) -> bool) -> Count {
        let mut total = 0u64;
        for pair in (0..self.pairs.len()).filter(|&pair| is_of_sort(&self.pairs[pair])) {
            if self.waiting[pair] > 0 {
                return Count::Infinite;
            }
            total = total.saturating_add(self.words[pair]);
        }
        Count::Finite(total)
    }
}
