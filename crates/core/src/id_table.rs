//! The hash table behind every large interner. It holds ids; the keys stay in their own arenas.
//! It is not hashbrown's because the hot loops must prefetch a slot before they probe it.

use std::hash::BuildHasher;

use crate::{Budget, OverBudget};

/// Marks an absent id, a missing transition, and the empty subset.
pub(crate) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    /// One more than the id, so that fresh zeroed memory is an empty table.
    occupant: u32,
}

const VACANT: Slot = Slot { hash: 0, occupant: 0 };

/// Open addressing with linear probing. Ids count up from 0.
pub(crate) struct IdTable {
    slots: Vec<Slot>,
    /// A hash's top bits pick its slot, so growing copies the table in order.
    shift: u32,
    len: usize,
}

impl IdTable {
    pub fn new() -> Self {
        Self { slots: vec![VACANT; 32], shift: 27, len: 0 }
    }

    /// Makes room for `extra` more ids.
    #[inline]
    pub fn reserve(&mut self, extra: usize, budget: &mut Budget) -> Result<(), OverBudget> {
        let wanted = self.len + extra;
        if wanted * 16 <= self.slots.len() * 9 { Ok(()) } else { self.grow(wanted, budget) }
    }

    #[cold]
    fn grow(&mut self, wanted: usize, budget: &mut Budget) -> Result<(), OverBudget> {
        // Growing fourfold saves copying, until the table is large enough for its slack to matter.
        let least = if self.slots.len() <= 1 << 19 { self.slots.len() * 4 } else { 0 };
        let size = (wanted * 16).div_ceil(9).max(least).next_power_of_two().min(1 << 32);
        let old = std::mem::replace(&mut self.slots, budget.filled(VACANT, size)?);
        self.shift = 32 - size.trailing_zeros();
        for slot in old.iter().filter(|slot| slot.occupant != 0) {
            let mut place = (slot.hash >> self.shift) as usize;
            while self.slots[place].occupant != 0 {
                place = (place + 1) & (size - 1);
            }
            self.slots[place] = *slot;
        }
        budget.release(size_of_val(old.as_slice()));
        Ok(())
    }

    /// The id of the key that `is_key` recognises, or the next free id and `true`.
    /// Room must have been reserved.
    #[inline(always)]
    pub fn intern(&mut self, hash: u32, mut is_key: impl FnMut(usize) -> bool) -> (u32, bool) {
        let mask = self.slots.len() - 1;
        let mut place = (hash >> self.shift) as usize;
        loop {
            let slot = &mut self.slots[place];
            if slot.occupant == 0 {
                self.len += 1;
                *slot = Slot { hash, occupant: self.len as u32 };
                return (slot.occupant - 1, true);
            }
            if slot.hash == hash && is_key(slot.occupant as usize - 1) {
                return (slot.occupant - 1, false);
            }
            place = (place + 1) & mask;
        }
    }

    /// The id of the key that `is_key` recognises.
    #[inline(always)]
    pub fn find(&self, hash: u32, mut is_key: impl FnMut(usize) -> bool) -> Option<usize> {
        let first = (hash >> self.shift) as usize;
        let slots = (first..).map(|place| self.slots[place & (self.slots.len() - 1)]);
        let candidates = slots.take_while(|slot| slot.occupant != 0).filter(|slot| slot.hash == hash);
        candidates.map(|slot| slot.occupant as usize - 1).find(|&id| is_key(id))
    }

    /// Starts to load the slot for `hash`, so that a batch of probes overlaps its cache misses.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn prefetch(&self, hash: u32) {
        let slot = self.slots.as_ptr().wrapping_add((hash >> self.shift) as usize);
        #[cfg(target_arch = "x86_64")]
        // SAFETY: every x86-64 processor has SSE, and a prefetch cannot fault or change memory.
        unsafe {
            std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(slot.cast());
        }
        #[cfg(not(target_arch = "x86_64"))]
        let _ = slot;
    }
}

/// Keyed hashing of 64-bit words. The key is random, so input cannot be made to collide; nothing
/// that is written or counted may depend on it.
#[derive(Clone, Copy)]
pub(crate) struct HashKey([u64; 2]);

impl HashKey {
    pub fn random() -> Self {
        let state = foldhash::quality::RandomState::default();
        Self([state.hash_one(0u8), state.hash_one(1u8)])
    }

    /// Takes two more words into a running hash.
    #[inline(always)]
    pub fn absorb(self, state: u64, first: u64, second: u64) -> u64 {
        let product = u128::from(first ^ self.0[0]) * u128::from(second ^ state ^ self.0[1]);
        (product >> 64) as u64 ^ product as u64
    }

    /// The hash for an [`IdTable`].
    #[inline(always)]
    pub fn finish(self, state: u64) -> u32 {
        ((state ^ (state >> 32)).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
    }

    #[inline(always)]
    pub fn pair(self, first: u64, second: u64) -> u32 {
        self.finish(self.absorb(0, first, second))
    }
}
