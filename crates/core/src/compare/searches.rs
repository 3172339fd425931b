//! The searches that read two machines in one direction, and share their lazy DFAs.

use super::Strategy;
use super::answer::{Answer, Side};
use super::antichain::Antichain;
use super::effort::Effort;
use super::product::Product;
use crate::{Budget, Nfa, OverBudget};

/// The work that a search does in one turn.
const TURN: u64 = 1 << 12;

pub(super) struct Searches<'a> {
    strategy: Strategy,
    product: Product<'a>,
    on_pairs: Effort,
    /// One for each side.
    antichains: [Antichain<'a>; 2],
    on_antichains: [Effort; 2],
}

impl<'a> Searches<'a> {
    pub fn new(left: &'a Nfa, right: &'a Nfa, strategy: Strategy, budget: &mut Budget) -> Result<Self, OverBudget> {
        Ok(Self {
            strategy,
            product: Product::new(left, right, budget)?,
            on_pairs: Effort::default(),
            antichains: [Antichain::new(left, budget)?, Antichain::new(right, budget)?],
            on_antichains: [Effort::default(); 2],
        })
    }

    /// All that they have spent, and what is left for the one that seems nearest its end.
    pub fn effort(&self, answers: &[Answer; 2]) -> Effort {
        let on_antichains = self.on_both_antichains(answers);
        Effort { spent: self.on_pairs.spent + on_antichains.spent, left: self.on_pairs.left.min(on_antichains.left) }
    }

    fn on_both_antichains(&self, answers: &[Answer; 2]) -> Effort {
        Effort {
            spent: self.on_antichains[0].spent + self.on_antichains[1].spent,
            left: open_sides(answers).map(|side| self.on_antichains[side].left).sum(),
        }
    }

    /// Lets one search go on for a while, and fills in what it settles.
    pub fn take_turn(&mut self, answers: &mut [Answer; 2], budget: &mut Budget) -> Result<(), OverBudget> {
        let is_for_pairs = match self.strategy {
            Strategy::Pairs => true,
            Strategy::Antichains => false,
            Strategy::Alternate => self.on_pairs.goes_before(self.on_both_antichains(answers)),
        };
        let began = budget.work_done();
        if is_for_pairs {
            self.product.search(answers, began + TURN, budget)?;
            self.on_pairs.record(budget.work_done() - began, self.product.progress());
        } else if let Some(side) = open_sides(answers).min_by_key(|&side| self.on_antichains[side].spent) {
            let (other, classes) = self.product.machine_and_classes(Side::BOTH[side].other());
            answers[side] = self.antichains[side].search(other, classes, began + TURN, budget)?;
            self.on_antichains[side].record(budget.work_done() - began, self.antichains[side].progress());
        }
        Ok(())
    }
}

fn open_sides(answers: &[Answer; 2]) -> impl Iterator<Item = usize> {
    (0..2).filter(|&side| answers[side].is_open())
}
