//! A quick first partition: Moore's rounds on hashes, with no table to probe.

use multiversion::multiversion;

use super::slot;
use crate::random::mix;
use crate::{Budget, Dfa, OverBudget};

/// For the implicit dead state and then each state, a hash of the words that it accepts up to some
/// length; and the same for one symbol less. Equivalent states get equal hashes, and dead ones 0;
/// other states merely tend to differ.
pub(super) fn fingerprints(dfa: &Dfa, budget: &mut Budget) -> Result<[Vec<u32>; 2], OverBudget> {
    let slots = dfa.state_count() + 1;
    let weights: Vec<u32> = (1..=dfa.classes.len() as u64).map(|class| mix(class) as u32 | 1).collect();
    let (mut prints, mut next) = (budget.filled(0, slots)?, budget.filled(0, slots)?);
    for (print, &accepts) in prints[1..].iter_mut().zip(&dfa.accepting) {
        *print = u32::from(accepts);
    }
    let sparse = Sparse::of(dfa, budget)?;
    let round = sparse.as_ref().map_or(dfa.table.len(), |sparse| sparse.exceptions.len() * 2);
    let mut seen = budget.filled(0u64, slots.div_ceil(16).next_power_of_two())?;
    // Judging progress costs as much as a round on two symbols, so there it is done half as often.
    let stride = if round <= 4 * slots { 2 } else { 1 };
    let mut variety = 1;
    // Rounds go on while they split much. Slow progress is cheaper by refinement.
    while !weights.is_empty() {
        for _ in 0..stride {
            budget.work(round / 2 + slots)?;
            match &sparse {
                Some(sparse) => sparse.advance(&weights, &prints, &mut next[1..]),
                None => advance(&dfa.table, &weights, &prints, &mut next[1..]),
            }
            std::mem::swap(&mut prints, &mut next);
        }
        let before = std::mem::replace(&mut variety, estimate_variety(&prints, &mut seen));
        if variety <= before + stride * before / 16 {
            break;
        }
    }
    Ok([prints, next])
}

#[inline(always)]
fn scramble(sum: u32) -> u32 {
    let sum = (sum ^ (sum >> 15)).wrapping_mul(0x2c1b_3c6d);
    sum ^ (sum >> 13)
}

/// A table most of whose columns have one usual target each: mostly no move, or in a search for
/// patterns mostly back to the start.
struct Sparse {
    /// For each class, the slot of its usual target.
    usual: Vec<u32>,
    exceptions: Vec<Exception>,
}

#[derive(Clone, Copy, Default)]
struct Exception {
    from: u32,
    to: u32,
    class: u32,
}

impl Sparse {
    fn of(dfa: &Dfa, budget: &mut Budget) -> Result<Option<Self>, OverBudget> {
        const SAMPLES: usize = 16;
        let classes = dfa.classes.len();
        if classes <= 2 {
            return Ok(None);
        }
        budget.work(dfa.table.len() + classes * SAMPLES * 8)?;
        let commonest = |class| {
            let samples: [u32; SAMPLES] = std::array::from_fn(|i| dfa.row(i * dfa.state_count() / SAMPLES)[class]);
            samples.into_iter().max_by_key(|target| samples.iter().filter(|&other| other == target).count())
        };
        let usual: Vec<u32> = (0..classes).filter_map(commonest).collect();
        let rows = dfa.table.chunks_exact(classes);
        let count: usize = rows.clone().map(|row| row.iter().zip(&usual).filter(|(a, b)| a != b).count()).sum();
        if count * 4 >= dfa.table.len() {
            return Ok(None);
        }
        let mut exceptions = budget.filled(Exception::default(), count + 1)?;
        let mut found = 0;
        for (row, from) in rows.zip(1..) {
            for ((&target, &usual), class) in row.iter().zip(&usual).zip(0..) {
                // Always written and only sometimes kept: a branch here would be mispredicted.
                exceptions[found] = Exception { from, to: slot(target) as u32, class };
                found += usize::from(target != usual);
            }
        }
        exceptions.pop();
        Ok(Some(Self { usual: usual.into_iter().map(|target| slot(target) as u32).collect(), exceptions }))
    }

    /// As [`advance`], by correcting the usual row's sum.
    fn advance(&self, weights: &[u32], prints: &[u32], next: &mut [u32]) {
        let terms: Vec<u32> =
            self.usual.iter().zip(weights).map(|(&to, &w)| prints[to as usize].wrapping_mul(w)).collect();
        next.fill(terms.iter().copied().fold(0, u32::wrapping_add));
        for &Exception { from, to, class } in &self.exceptions {
            let change = prints[to as usize].wrapping_mul(weights[class as usize]).wrapping_sub(terms[class as usize]);
            let sum = &mut next[from as usize - 1];
            *sum = sum.wrapping_add(change);
        }
        finish_round(prints, next);
    }
}

/// One round: each state's next hash is its own and a weighted sum of its targets'.
#[multiversion(targets("x86_64+avx2"))]
fn advance(table: &[u32], weights: &[u32], prints: &[u32], next: &mut [u32]) {
    let term = |target: u32, weight: u32| prints[slot(target)].wrapping_mul(weight);
    // Two symbols are the usual case, and too few for the inner loop to pay.
    if let &[first, second] = weights {
        for (next, row) in next.iter_mut().zip(table.as_chunks::<2>().0) {
            *next = term(row[0], first).wrapping_add(term(row[1], second));
        }
    } else {
        for (next, row) in next.iter_mut().zip(table.chunks_exact(weights.len())) {
            *next = row.iter().zip(weights).map(|(&to, &weight)| term(to, weight)).fold(0, u32::wrapping_add);
        }
    }
    finish_round(prints, next);
}

/// Apart from the lookups, this is done in vectors.
#[inline(always)]
fn finish_round(prints: &[u32], next: &mut [u32]) {
    next.iter_mut().zip(&prints[1..]).for_each(|(next, &own)| *next = scramble(next.wrapping_add(own)));
}

/// A little under the number of distinct hashes.
fn estimate_variety(prints: &[u32], seen: &mut [u64]) -> usize {
    seen.fill(0);
    let mask = seen.len() - 1;
    for &print in prints {
        seen[(print as usize >> 6) & mask] |= 1 << (print & 63);
    }
    seen.iter().map(|bits| bits.count_ones() as usize).sum()
}
