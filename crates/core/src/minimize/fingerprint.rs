//! A quick first partition: Moore's rounds on hashes, with no table to probe.

use multiversion::multiversion;

use super::slot;
use crate::id_table::NONE;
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
    let (moves, mut variety) = (sparse_moves(dfa, &weights, budget)?, 1);
    // Rounds go on while they split much. Slow progress is cheaper by refinement.
    while !weights.is_empty() {
        budget.work(moves.as_ref().map_or(dfa.table.len(), Vec::len) + slots)?;
        match &moves {
            Some(moves) => advance_sparsely(moves, &prints, &mut next),
            None => advance(&dfa.table, &weights, &prints, &mut next[1..]),
        }
        std::mem::swap(&mut prints, &mut next);
        let before = std::mem::replace(&mut variety, estimate_variety(&prints, &mut seen));
        if variety <= before + before / 16 {
            break;
        }
    }
    Ok(prints)
}

#[inline(always)]
fn scramble(sum: u32) -> u32 {
    let sum = (sum ^ (sum >> 15)).wrapping_mul(0x2c1b_3c6d);
    sum ^ (sum >> 13)
}

/// The source's slot, the target's slot and the weight of each move, if most of the table is empty.
fn sparse_moves(dfa: &Dfa, weights: &[u32], budget: &mut Budget) -> Result<Option<Vec<[u32; 3]>>, OverBudget> {
    let count = dfa.table.iter().filter(|&&target| target != NONE).count();
    if count * 4 >= dfa.table.len() {
        return Ok(None);
    }
    let (mut moves, mut found) = (budget.filled([0; 3], count + 1)?, 0);
    for (row, from) in dfa.table.chunks_exact(weights.len()).zip(1..) {
        for (&target, &weight) in row.iter().zip(weights) {
            // Always written and only sometimes kept: a branch here would be mispredicted.
            moves[found] = [from, slot(target) as u32, weight];
            found += usize::from(target != NONE);
        }
    }
    moves.pop();
    Ok(Some(moves))
}

fn advance_sparsely(moves: &[[u32; 3]], prints: &[u32], next: &mut [u32]) {
    next.copy_from_slice(prints);
    for &[from, to, weight] in moves {
        next[from as usize] = next[from as usize].wrapping_add(prints[to as usize].wrapping_mul(weight));
    }
    next.iter_mut().for_each(|sum| *sum = scramble(*sum));
}

#[multiversion(targets("x86_64+avx2"))]
fn advance(table: &[u32], weights: &[u32], prints: &[u32], next: &mut [u32]) {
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
