//! Partition refinement in O(m log n), on all symbols at once.
//!
//! A state's signature is a weighted sum over the blocks that its moves lead to. When a block
//! splits, all parts but the largest are renumbered, and only the signatures of their predecessors
//! change. Equivalent states always share a signature, so no split is wrong; a collision can only
//! miss one, and the exact check at the end catches that.

use std::ops::Range;

use super::fingerprint::fingerprints;
use super::slot;
use crate::id_table::{HashKey, IdTable, NONE};
use crate::random::mix;
use crate::{Budget, Dfa, Lists, OverBudget, Random};

/// The block of the states that accept nothing. It keeps its number whatever its size, so missing
/// moves never need to be followed backwards.
pub(super) const DEAD_BLOCK: usize = 0;

/// For the implicit dead state and then each state, a number that it shares with exactly the
/// equivalent states.
pub(super) fn equivalence_blocks(dfa: &Dfa, budget: &mut Budget) -> Result<Vec<u32>, OverBudget> {
    let (mut block_of, mut blocks) = first_blocks(dfa, budget)?;
    let mut random = Random::new(0);
    while !is_stable(dfa, &block_of, blocks, budget)? {
        let weights = (0..dfa.classes.len()).map(|_| random.next_u64() | 1).collect();
        blocks = budget.scope(|budget| Refiner::new(dfa, &mut block_of, blocks, weights, budget)?.run(budget))?;
    }
    Ok(block_of)
}

/// Blocks by fingerprint. One hash of 32 bits would often be shared among a million states, and
/// two seldom are.
fn first_blocks(dfa: &Dfa, budget: &mut Budget) -> Result<(Vec<u32>, usize), OverBudget> {
    const BATCH: usize = 64;
    let [mut block_of, earlier] = fingerprints(dfa, budget)?;
    budget.scope(|budget| {
        budget.work(block_of.len() * 6)?;
        // Anyone can work out the fingerprints, so by themselves they could be made to crowd one bucket.
        let key = HashKey::random();
        let mut ids = IdTable::new();
        ids.reserve(block_of.len(), budget)?;
        let mut prints: Vec<u64> = Vec::new();
        budget.reserve(&mut prints, block_of.len())?;
        let mut batch = [(0, 0); BATCH];
        for (blocks, first) in block_of.chunks_mut(BATCH).zip((0..).step_by(BATCH)) {
            for ((hashed, &latest), slot) in batch.iter_mut().zip(&*blocks).zip(first..) {
                let accepts = slot > 0 && dfa.accepting[slot - 1];
                let print = u64::from(latest) << 32 | u64::from(earlier[slot] & !1) | u64::from(accepts);
                *hashed = (print, key.pair(print, 0));
                ids.prefetch(hashed.1);
            }
            for (block, &(print, hash)) in blocks.iter_mut().zip(&batch) {
                *block = ids.intern(hash, prints.len() as u32, |block| prints[block] == print);
                if *block as usize == prints.len() {
                    prints.push(print);
                }
            }
        }
        Ok((block_of, prints.len()))
    })
}

/// Whether all states of a block lead to the same blocks.
fn is_stable(dfa: &Dfa, block_of: &[u32], blocks: usize, budget: &mut Budget) -> Result<bool, OverBudget> {
    if blocks == block_of.len() {
        return Ok(true);
    }
    budget.work(dfa.table.len())?;
    let mut first_of = budget.filled(NONE, blocks)?;
    let block = |&target: &u32| block_of[slot(target)] as usize;
    Ok((0..dfa.state_count() as u32).all(|state| {
        let own = block(&state);
        let row = dfa.row(state as usize);
        if own == DEAD_BLOCK {
            return row.iter().all(|target| block(target) == DEAD_BLOCK);
        }
        if first_of[own] == NONE {
            first_of[own] = state;
            return true;
        }
        row.iter().zip(dfa.row(first_of[own] as usize)).all(|(a, b)| block(a) == block(b))
    }))
}

/// A run of `Refiner::members`. Those before `changed_end` have a changed signature.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    changed_end: u32,
    end: u32,
}

struct Refiner<'a> {
    block_of: &'a mut [u32],
    blocks: Vec<Block>,
    members: Vec<u32>,
    place_of: Vec<u32>,
    signatures: Vec<u64>,
    weights: Vec<u64>,
    /// For each slot, the (slot, class) of the moves into it from states that are not yet alone.
    incoming: Lists<(u32, u32)>,
    touched: Vec<u32>,
    /// The slots renumbered in this round, each with the change in its block's key.
    renumbered: Vec<(u32, u64)>,
    parts: Vec<Range<u32>>,
}

impl<'a> Refiner<'a> {
    fn new(
        dfa: &Dfa,
        block_of: &'a mut [u32],
        count: usize,
        weights: Vec<u64>,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let slots = block_of.len();
        let grouped =
            Lists::grouped(count, block_of.iter().zip(0..).map(|(&block, slot)| (block as usize, slot)), budget)?;
        budget.allocate(slots * (size_of::<Block>() + 40))?;
        let mut blocks = Vec::with_capacity(count);
        let mut start = 0;
        for members in grouped.iter() {
            let end = start + members.len() as u32;
            blocks.push(Block { start, changed_end: end, end });
            start = end;
        }
        let members = grouped.items().to_vec();
        let mut place_of = vec![0; slots];
        members.iter().zip(0..).for_each(|(&slot, place)| place_of[slot as usize] = place);

        let crowded: Vec<_> = (1..slots).filter(|&slot| grouped.get(block_of[slot] as usize).len() > 1).collect();
        budget.work(crowded.len() * weights.len() * 4)?;
        let mut signatures = vec![0; slots];
        for &from in &crowded {
            let terms = dfa.row(from - 1).iter().zip(&weights).map(|(&to, &w)| key(block_of[slot(to)]).wrapping_mul(w));
            signatures[from] = terms.fold(0, u64::wrapping_add);
        }
        let moves = crowded.iter().flat_map(|&from| {
            let present = dfa.row(from - 1).iter().zip(0..).filter(|&(&to, _)| to != NONE);
            present.map(move |(&to, class)| (slot(to), (from as u32, class)))
        });
        let incoming = Lists::grouped(slots, moves, budget)?;
        let touched = (0..count as u32).filter(|&block| grouped.get(block as usize).len() > 1).collect();
        Ok(Self {
            block_of,
            blocks,
            members,
            place_of,
            signatures,
            weights,
            incoming,
            touched,
            renumbered: Vec::new(),
            parts: Vec::new(),
        })
    }

    /// Returns the number of blocks.
    fn run(mut self, budget: &mut Budget) -> Result<usize, OverBudget> {
        while !self.touched.is_empty() {
            while let Some(block) = self.touched.pop() {
                budget.work(self.split(block) * 16)?;
            }
            while let Some((target, change)) = self.renumbered.pop() {
                budget.work(self.update_predecessors(target, change) * 4)?;
            }
        }
        Ok(self.blocks.len())
    }

    /// Returns how many moves were followed.
    fn update_predecessors(&mut self, target: u32, change: u64) -> usize {
        let incoming = self.incoming.get(target as usize);
        for &(from, class) in incoming {
            let number = self.block_of[from as usize];
            let block = &mut self.blocks[number as usize];
            if block.end - block.start == 1 {
                continue;
            }
            let signature = &mut self.signatures[from as usize];
            *signature = signature.wrapping_add(change.wrapping_mul(self.weights[class as usize]));
            let place = self.place_of[from as usize];
            if place >= block.changed_end {
                if block.changed_end == block.start {
                    self.touched.push(number);
                }
                let other = self.members[block.changed_end as usize];
                self.members.swap(place as usize, block.changed_end as usize);
                self.place_of.swap(from as usize, other as usize);
                block.changed_end += 1;
            }
        }
        incoming.len()
    }

    /// Splits a block by signature, and returns how many of its members had changed.
    fn split(&mut self, number: u32) -> usize {
        let Block { start, changed_end, end } = self.blocks[number as usize];
        let changed = &mut self.members[start as usize..changed_end as usize];
        let signature = |slot: &u32| self.signatures[*slot as usize];
        changed.sort_unstable_by_key(signature);
        changed.iter().zip(start..).for_each(|(&slot, place)| self.place_of[slot as usize] = place);
        self.parts.clear();
        let mut part_start = start;
        for part in changed.chunk_by(|a, b| signature(a) == signature(b)) {
            self.parts.push(part_start..part_start + part.len() as u32);
            part_start += part.len() as u32;
        }
        if changed_end < end {
            self.parts.push(changed_end..end);
        }
        let dead_place = self.place_of[0];
        let keeper = self.parts.iter().max_by_key(|part| (part.contains(&dead_place), part.len()));
        let keeper = keeper.expect("a block has members").start;
        for part in &self.parts {
            let block = Block { start: part.start, changed_end: part.start, end: part.end };
            if part.start == keeper {
                self.blocks[number as usize] = block;
                continue;
            }
            let fresh = self.blocks.len() as u32;
            self.blocks.push(block);
            let change = key(fresh).wrapping_sub(key(number));
            for &slot in &self.members[part.start as usize..part.end as usize] {
                self.block_of[slot as usize] = fresh;
                self.renumbered.push((slot, change));
            }
        }
        (changed_end - start) as usize
    }
}

/// The dead block's key is 0, so a missing move adds nothing to a signature.
#[inline]
fn key(block: u32) -> u64 {
    mix(u64::from(block))
}
