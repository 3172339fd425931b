//! A quick first partition: Moore's rounds on hashes, with no table to probe.

use multiversion::multiversion;

use super::slot;
use crate::random::mix;
use crate::{Budget, Dfa, OverBudget};

/// For the implicit dead state and then each state, a hash of the words that it accepts up to some
/// length. Equivalent states get equal hashes, and dead ones 0; other states merely tend to differ.
pub(super) fn fingerprints(dfa: &Dfa, budget: &mut Budget) -> Result<Vec<u32>, OverBudget> {
    let slots = dfa.state_count() + 1;
    let weights: Vec<u32> = (1..=dfa.classes.len() as u64).map(|class| mix(class) as u32 | 1).collect();
    let (mut prints, mut next) = (budget.filled(0, slots)?, budget.filled(0, slots)?);
    for (print, &accepts) in prints[1..].iter_mut().zip(&dfa.accepting) {
        *print = u32::from(accepts);
    }
    let mut seen = budget.filled(0u64, slots.div_ceil(16).next_power_of_two())?;
    let mut variety = 1;
    // Rounds go on while they split much. Slow progress is cheaper by refinement.
    while !weights.is_empty() {
        budget.work(dfa.table.len() + slots)?;
        advance(&dfa.table, &weights, &prints, &mut next[1..]);
        std::mem::swap(&mut prints, &mut next);
        let before = std::mem::replace(&mut variety, estimate_variety(&prints, &mut seen));
        if variety <= before + before / 16 {
            break;
        }
    }
    Ok(prints)
}

#[multiversion(targets("x86_64+avx2"))]
fn advance(table: &[u32], weights: &[u32], prints: &[u32], next: &mut [u32]) {
    let scramble = |sum: u32| {
        let sum = (sum ^ (sum >> 15)).wrapping_mul(0x2c1b_3c6d);
        sum ^ (sum >> 13)
    };
    let term = |target: u32, weight: u32| prints[slot(target)].wrapping_mul(weight);
    let states = next.iter_mut().zip(&prints[1..]);
    // Two symbols are the usual case, and too few for the inner loop to pay.
    if let &[first, second] = weights {
        for ((next, own), row) in states.zip(table.chunks_exact(2)) {
            *next = scramble(own.wrapping_add(term(row[0], first)).wrapping_add(term(row[1], second)));
        }
        return;
    }
    for ((next, &own), row) in states.zip(table.chunks_exact(weights.len())) {
        *next = scramble(row.iter().zip(weights).fold(own, |sum, (&to, &weight)| sum.wrapping_add(term(to, weight))));
    }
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
