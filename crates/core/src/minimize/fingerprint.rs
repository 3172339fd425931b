//! A quick first partition: Moore's rounds on hashes, with no table to probe.

use multiversion::multiversion;

use super::differences::Differences;
use super::slot;
use crate::random::mix;
use crate::{Budget, Dfa, OverBudget};

/// The most rounds that are made without a look at their progress.
const LONGEST_STRIDE: usize = 16;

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
    let mut differences = Differences::of(dfa, &weights, budget)?;
    let round = differences.as_ref().map_or(dfa.table.len(), Differences::cost);
    let mut seen = budget.filled(0u64, slots.div_ceil(16).next_power_of_two())?;
    // Progress is judged after work worth two plain rounds, so cheap rounds need to split less.
    let stride = (2 * dfa.table.len() / (round + 2 * slots)).clamp(2, LONGEST_STRIDE);
    let mut variety = 1;
    // Rounds go on while they split much. Slow progress is cheaper by refinement.
    while !weights.is_empty() {
        for _ in 0..stride {
            budget.work(round / 2 + slots)?;
            match &mut differences {
                Some(differences) => differences.sum_rows(&prints, &mut next),
                None => sum_rows(&dfa.table, &weights, &prints, &mut next[1..]),
            }
            finish_round(&prints, &mut next);
            std::mem::swap(&mut prints, &mut next);
        }
        let before = std::mem::replace(&mut variety, estimate_variety(&prints, &mut seen));
        if variety <= before + before / 16 {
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

/// For each state, the weighted sum of its targets' hashes.
#[multiversion(targets("x86_64+avx2"))]
fn sum_rows(table: &[u32], weights: &[u32], prints: &[u32], next: &mut [u32]) {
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
}

/// A state's next hash is made of its own and that sum.
#[multiversion(targets("x86_64+avx2"))]
fn finish_round(prints: &[u32], next: &mut [u32]) {
    next.iter_mut().zip(prints).for_each(|(next, &own)| *next = scramble(next.wrapping_add(own)));
}

/// A little under the number of distinct hashes.
#[multiversion(targets("x86_64+avx2+bmi2+popcnt"))]
fn estimate_variety(prints: &[u32], seen: &mut [u64]) -> usize {
    seen.fill(0);
    let mask = seen.len() - 1;
    for &print in prints {
        seen[(print as usize >> 6) & mask] |= 1 << (print & 63);
    }
    seen.iter().map(|bits| bits.count_ones() as usize).sum()
}
