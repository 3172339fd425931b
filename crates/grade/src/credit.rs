//! Partial credit from counting words.

use std::ops::AddAssign;

use num_bigint::BigUint;
use powerset_core::{Budget, Nfa, OverBudget, Product, Symbol};

use crate::reference::Standard;

/// Work for each credit.
pub(crate) const EFFORT: u64 = 200_000_000;

const PAIRS_IN_CACHE: usize = 1 << 15;

pub(crate) type Formula = fn(&Standard, &Nfa, &mut Budget) -> Result<f64, OverBudget>;

/// Agreement beyond chance (Cohen's kappa) on words over the reference's alphabet, where each length
/// up to a bound weighs the same.
pub(crate) fn similarity(standard: &Standard, submission: &Nfa, budget: &mut Budget) -> Result<f64, OverBudget> {
    let symbols = standard.dfa.alphabet().len();
    let longest = (2 * standard.complete_states).clamp(8, 64);
    let mut chances = [[0.0; 2]; 2];
    let mut level = Level::new(1.0);
    walk(standard, submission, budget, |product, budget| {
        for _ in 0..=longest {
            let tally = level.tally(product);
            chances.as_flattened_mut().iter_mut().zip(tally.as_flattened()).for_each(|(sum, part)| *sum += part);
            level.weights.iter_mut().for_each(|(_, weight)| *weight /= symbols as f64);
            level.advance(product, symbols, 8, budget)?;
        }
        Ok(())
    })?;
    let [[neither, only_submission], [only_reference, both]] = chances;
    let spread =
        (both + only_submission) * (only_submission + neither) + (both + only_reference) * (only_reference + neither);
    let kappa = 2.0 * (both * neither - only_reference * only_submission) / spread;
    Ok(if kappa > 0.0 { kappa.min(1.0) } else { 0.0 })
}

/// 1 less the mean, over lengths, of the wrong words per word of the reference.
pub(crate) fn density(standard: &Standard, submission: &Nfa, budget: &mut Budget) -> Result<f64, OverBudget> {
    let symbols = submission.alphabet().len();
    let longest = 2 * standard.complete_states;
    let mut level = Level::new(BigUint::from(1u8));
    let mut loss = 0.0;
    walk(standard, submission, budget, |product, budget| {
        for length in 0..=longest {
            let [[_, only_submission], [only_reference, both]] = level.tally(product);
            loss += ratio(&(only_submission + &only_reference), &(only_reference + both).max(1u8.into()));
            let bytes = 64 + length * (symbols.max(1).ilog2() as usize + 1) / 8;
            // The sums and the division above, and an allocation for each weight.
            budget.work(200 + bytes + level.weights.len() * (24 + bytes / 8))?;
            level.advance(product, symbols, bytes, budget)?;
        }
        Ok(())
    })?;
    Ok(1.0 - (loss / (longest + 1) as f64).min(1.0))
}

/// The counts pass what a float holds long before their ratio does.
fn ratio(above: &BigUint, below: &BigUint) -> f64 {
    let scaled = (above << 64u8) / below;
    u128::try_from(scaled).map_or(f64::INFINITY, |scaled| scaled as f64 / 2f64.powi(64))
}

/// Runs a job on the product of the reference's minimal DFA and a submission, whose alphabet begins
/// with the reference's.
fn walk(
    standard: &Standard,
    submission: &Nfa,
    budget: &mut Budget,
    job: impl FnOnce(&mut Product, &mut Budget) -> Result<(), OverBudget>,
) -> Result<(), OverBudget> {
    let reference = standard.nfa.over_alphabet(submission.alphabet(), budget)?;
    job(&mut Product::new(&reference, submission, budget)?, budget)
}

/// The weight of the words of one length, by the pair that they lead to.
struct Level<T> {
    weights: Vec<(usize, T)>,
    /// For each pair, its place in the next level; scratch.
    places: Vec<Option<usize>>,
    /// For each pair that has been left, where its row of `targets` begins. Most come back at every length.
    rows: Vec<Option<usize>>,
    targets: Vec<u32>,
}

impl<T: Default + for<'a> AddAssign<&'a T>> Level<T> {
    fn new(one: T) -> Self {
        Self { weights: vec![(0, one)], places: Vec::new(), rows: vec![None], targets: Vec::new() }
    }

    /// By whether the reference accepts, then whether the submission does.
    fn tally(&self, product: &Product) -> [[T; 2]; 2] {
        let mut tally = <[[T; 2]; 2]>::default();
        for (pair, weight) in &self.weights {
            let [reference, submission] = product.accepts(*pair).map(usize::from);
            tally[reference][submission] += weight;
        }
        tally
    }

    /// Goes one symbol further. A weight takes about `bytes`.
    fn advance(
        &mut self,
        product: &mut Product,
        symbols: usize,
        bytes: usize,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let mut next: Vec<(usize, T)> = Vec::with_capacity(self.weights.len());
        let cache_miss = if self.rows.len() > PAIRS_IN_CACHE { 4 } else { 0 };
        for (pair, weight) in &self.weights {
            budget.work(8 + symbols * (4 + cache_miss + bytes / 16))?;
            let row = match self.rows[*pair] {
                Some(row) => row,
                None => {
                    let row = self.targets.len();
                    for symbol in (0..symbols as u32).map(Symbol) {
                        let target = product.next(*pair, symbol, budget)?;
                        budget.push(&mut self.targets, target as u32)?;
                    }
                    budget.allocate((product.pair_count() - self.rows.len()) * 2 * size_of::<Option<usize>>())?;
                    self.rows.resize(product.pair_count(), None);
                    self.places.resize(product.pair_count(), None);
                    *self.rows[*pair].insert(row)
                }
            };
            for target in self.targets[row..][..symbols].iter().map(|&target| target as usize) {
                let place = *self.places[target].get_or_insert(next.len());
                if place == next.len() {
                    next.push((target, T::default()));
                }
                next[place].1 += weight;
            }
        }
        // Two levels are alive at a time, and only then.
        budget.scope(|budget| budget.allocate(next.len() * (bytes + 16) * 2))?;
        next.iter().for_each(|&(pair, _)| self.places[pair] = None);
        self.weights = next;
        Ok(())
    }
}
