//! A DFA's table as the places where each row differs from an earlier one.
//!
//! Over many symbols, rows are much alike: most moves are missing, or in a search for patterns most
//! fall back to where a shorter match would go. A sum over a row is then its model's, corrected.

use multiversion::multiversion;

use super::slot;
use crate::id_table::NONE;
use crate::{Budget, Dfa, OverBudget, ones};

/// A difference costs about as much as so many entries of the plain table, and so does a row.
const DIFFERENCE_COST: usize = 2;

pub(super) struct Differences {
    /// For each slot, the earlier slot whose row is its model. The dead state's row has no move.
    models: Vec<u32>,
    /// For each slot, where its differences end.
    ends: Vec<usize>,
    differences: Vec<Difference>,
    /// Scratch: the sum of the differences before each, which spares a loop of its own for each row.
    running: Vec<u32>,
}

struct Difference {
    weight: u32,
    to: u32,
    instead_of: u32,
}

impl Differences {
    /// With a weight for each class. `None` unless it halves the cost of the plain table.
    pub fn of(dfa: &Dfa, weights: &[u32], budget: &mut Budget) -> Result<Option<Self>, OverBudget> {
        if weights.len() <= 4 * DIFFERENCE_COST {
            return Ok(None);
        }
        let rows = Rows { dfa, dead: budget.filled(NONE, weights.len())? };
        let (models, ends) = choose_models(&rows, budget)?;
        let count = ends[ends.len() - 1];
        if 2 * (count + models.len()) * DIFFERENCE_COST > dfa.table.len() {
            return Ok(None);
        }
        let mut differences = Vec::new();
        budget.reserve(&mut differences, count)?;
        budget.work(dfa.table.len() / 4 + count * 2)?;
        list_differences(&rows, &models, weights, &mut differences);
        Ok(Some(Self { models, ends, differences, running: budget.filled(0, count + 1)? }))
    }

    /// The work of [`sum_rows`](Self::sum_rows), in entries of the plain table.
    pub fn cost(&self) -> usize {
        (self.differences.len() + self.models.len()) * DIFFERENCE_COST
    }

    /// For each slot, the weighted sum of its targets' `values`. The dead state's value must be 0.
    pub fn sum_rows(&mut self, values: &[u32], sums: &mut [u32]) {
        let mut total = 0u32;
        for (running, &Difference { weight, to, instead_of }) in self.running[1..].iter_mut().zip(&self.differences) {
            let change = values[to as usize].wrapping_sub(values[instead_of as usize]);
            total = total.wrapping_add(change.wrapping_mul(weight));
            *running = total;
        }
        sums[0] = 0;
        let mut before = 0;
        for (slot, (&model, &end)) in self.models.iter().zip(&self.ends).enumerate() {
            sums[slot] = sums[model as usize].wrapping_add(self.running[end].wrapping_sub(before));
            before = self.running[end];
        }
    }
}

struct Rows<'a> {
    dfa: &'a Dfa,
    dead: Vec<u32>,
}

impl Rows<'_> {
    #[inline(always)]
    fn of(&self, slot: u32) -> &[u32] {
        if slot == 0 { &self.dead } else { self.dfa.row(slot as usize - 1) }
    }
}

/// Each slot's model, and how many differences there are up to its own.
///
/// States are numbered breadth first, so a row's newest old target is its most particular one, and
/// the row that first led there is likely to be much the same. The dead row is the other candidate.
#[multiversion(targets("x86_64+avx2"))]
fn choose_models(rows: &Rows<'_>, budget: &mut Budget) -> Result<(Vec<u32>, Vec<usize>), OverBudget> {
    let slots = rows.dfa.state_count() + 1;
    let (mut models, mut first_source) = (budget.filled(0, slots)?, budget.filled(0, slots)?);
    let mut ends = budget.filled(0, slots)?;
    budget.work(rows.dfa.table.len() / 2 + slots * 8)?;
    let mut newest = 0;
    for from in 1..slots as u32 {
        let row = rows.of(from);
        let targets = row.iter().map(|&target| slot(target) as u32);
        let newest_old = targets.clone().map(|to| if to <= newest { to } else { 0 }).fold(0, u32::max);
        let differing = |model| row.iter().zip(rows.of(model)).map(|(a, b)| u32::from(a != b)).sum::<u32>();
        let likely = first_source[newest_old as usize];
        let (differences, model) = (differing(0), 0).min((differing(likely), likely));
        models[from as usize] = model;
        ends[from as usize] = ends[from as usize - 1] + differences as usize;
        let before = newest;
        newest = targets.fold(before, u32::max);
        first_source[before as usize + 1..newest as usize + 1].fill(from);
    }
    Ok((models, ends))
}

#[multiversion(targets("x86_64+avx2+bmi1"))]
fn list_differences(rows: &Rows<'_>, models: &[u32], weights: &[u32], differences: &mut Vec<Difference>) {
    for (&model, from) in models.iter().zip(0..) {
        for ((own, usual), weights) in rows.of(from).chunks(32).zip(rows.of(model).chunks(32)).zip(weights.chunks(32)) {
            let differing =
                own.iter().zip(usual).zip(0..).fold(0, |bits, ((a, b), bit)| bits | u32::from(a != b) << bit);
            for class in ones(differing.into()).map(|bit| bit as usize) {
                let [to, instead_of] = [own, usual].map(|row| slot(row[class]) as u32);
                differences.push(Difference { weight: weights[class], to, instead_of });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;
    use crate::classes::SymbolClasses;

    /// Each row is an earlier one with two entries changed, one of them to a new state.
    fn alike_rows(states: usize, classes: usize, random: &mut Random) -> Dfa {
        let mut table: Vec<u32> = (0..classes).map(|_| [0, NONE][random.below(2)]).collect();
        for state in 1..states {
            let earlier = state - 1 - random.below(state.min(3));
            table.extend_from_within(earlier * classes..(earlier + 1) * classes);
            table[state * classes + random.below(classes)] = [NONE, random.below(state) as u32][random.below(2)];
            table[state * classes + random.below(classes)] = ((state + 1) % states) as u32;
        }
        let classes = SymbolClasses::by_key(0..classes);
        Dfa { alphabet: Default::default(), classes, table, accepting: vec![false; states], reachable: states }
    }

    #[test]
    fn sums_are_those_of_the_plain_table() {
        let mut compared = 0;
        for seed in 0..200 {
            let random = &mut Random::new(seed);
            let (states, classes) = (1 + random.below(80), 9 + random.below(120));
            let dfa = alike_rows(states, classes, random);
            let mut numbers = |count| (0..count).map(|_| random.next_u64() as u32).collect::<Vec<_>>();
            let (weights, values) = (numbers(classes), [vec![0], numbers(states)].concat());
            let Some(mut differences) = Differences::of(&dfa, &weights, &mut Budget::unlimited()).unwrap() else {
                continue;
            };
            let mut sums = numbers(states + 1);
            differences.sum_rows(&values, &mut sums);
            assert_eq!(sums[0], 0);
            for state in 0..states {
                let terms = dfa.row(state).iter().zip(&weights).map(|(&to, &w)| values[slot(to)].wrapping_mul(w));
                assert_eq!(sums[state + 1], terms.fold(0, u32::wrapping_add), "seed {seed}, state {state}");
            }
            compared += 1;
        }
        assert!(compared > 150, "only {compared} tables were worth it");
    }
}
