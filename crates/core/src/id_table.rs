//! The hash table behind every large interner. It holds ids; the keys stay in their own arenas.
//! It is not hashbrown's because the hot loops must prefetch a bucket before they probe it.

use std::hash::BuildHasher;

use crate::bits::ones;
use crate::{Budget, OverBudget};

/// Marks an absent id, a missing transition, and the empty subset.
pub(crate) const NONE: u32 = u32::MAX;

const SLOTS: usize = 8;

/// On average. Then one bucket in fifteen overflows.
const MOST_IN_A_BUCKET: usize = 5;

/// One cache line, whose tags are compared all at once: a probe has one miss, and one branch that
/// is hard to predict.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
struct Bucket {
    /// Hashes with their lowest bit set, and then 0 for each free slot.
    tags: [u32; SLOTS],
    ids: [u32; SLOTS],
}

impl Bucket {
    /// A bit for each slot that has this tag.
    #[cfg(not(target_arch = "x86_64"))]
    #[inline(always)]
    fn slots_with(&self, tag: u32) -> u64 {
        (0..SLOTS).fold(0, |slots, slot| slots | u64::from(self.tags[slot] == tag) << slot)
    }

    /// The same, which the compiler was measured to leave as eight comparisons.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    #[allow(unsafe_code)]
    fn slots_with(&self, tag: u32) -> u64 {
        use std::arch::x86_64::{
            _mm_cmpeq_epi32, _mm_loadu_si128, _mm_movemask_epi8, _mm_packs_epi16, _mm_packs_epi32, _mm_set1_epi32,
        };
        // SAFETY: every x86-64 processor has SSE2, and each load reads four of the eight tags.
        unsafe {
            let equal =
                |half: &[u32]| _mm_cmpeq_epi32(_mm_loadu_si128(half.as_ptr().cast()), _mm_set1_epi32(tag as i32));
            let words = _mm_packs_epi32(equal(&self.tags[..4]), equal(&self.tags[4..]));
            u64::from(_mm_movemask_epi8(_mm_packs_epi16(words, words)) as u8)
        }
    }
}

/// Open addressing: what does not fit its bucket goes into the next.
pub(crate) struct IdTable {
    buckets: Vec<Bucket>,
    /// A hash's top bits pick its bucket, so growing copies the table in order.
    shift: u32,
    len: usize,
}

impl IdTable {
    pub fn new() -> Self {
        Self { buckets: vec![Bucket::default(); 4], shift: 30, len: 0 }
    }

    /// Makes room for `extra` more ids.
    #[inline]
    pub fn reserve(&mut self, extra: usize, budget: &mut Budget) -> Result<(), OverBudget> {
        let wanted = self.len + extra;
        if wanted <= self.buckets.len() * MOST_IN_A_BUCKET { Ok(()) } else { self.grow(wanted, budget) }
    }

    #[cold]
    fn grow(&mut self, wanted: usize, budget: &mut Budget) -> Result<(), OverBudget> {
        // Growing fourfold saves copying, until the table is large enough for its slack to matter.
        let least = if self.buckets.len() <= 1 << 16 { self.buckets.len() * 4 } else { 0 };
        let size = wanted.div_ceil(MOST_IN_A_BUCKET).max(least).next_power_of_two().min(1 << 29);
        let old = std::mem::replace(&mut self.buckets, budget.filled(Bucket::default(), size)?);
        self.shift = 32 - size.trailing_zeros();
        let mut taken = vec![0u8; size];
        for bucket in &old {
            for slot in ones(bucket.slots_with(0) ^ 0xff).map(|slot| slot as usize) {
                let mut place = (bucket.tags[slot] >> self.shift) as usize;
                while usize::from(taken[place]) == SLOTS {
                    place = (place + 1) & (size - 1);
                }
                let free = usize::from(taken[place]);
                self.buckets[place].tags[free] = bucket.tags[slot];
                self.buckets[place].ids[free] = bucket.ids[slot];
                taken[place] += 1;
            }
        }
        budget.release(size_of_val(old.as_slice()));
        Ok(())
    }

    /// The id of the key that `is_key` recognises. If there is none, `fresh` becomes its id.
    /// Room must have been reserved.
    #[inline(always)]
    pub fn intern(&mut self, hash: u32, fresh: u32, is_key: impl FnMut(usize) -> bool) -> u32 {
        self.probe(hash, is_key).unwrap_or_else(|(place, free)| {
            self.buckets[place].tags[free] = hash | 1;
            self.buckets[place].ids[free] = fresh;
            self.len += 1;
            fresh
        })
    }

    /// The id of the key that `is_key` recognises.
    #[inline(always)]
    pub fn find(&self, hash: u32, is_key: impl FnMut(usize) -> bool) -> Option<u32> {
        self.probe(hash, is_key).ok()
    }

    /// The key's id, or else the bucket and slot where it belongs.
    #[inline(always)]
    fn probe(&self, hash: u32, mut is_key: impl FnMut(usize) -> bool) -> Result<u32, (usize, usize)> {
        let mut place = (hash >> self.shift) as usize;
        loop {
            let bucket = &self.buckets[place];
            for slot in ones(bucket.slots_with(hash | 1)) {
                let id = bucket.ids[slot as usize];
                if is_key(id as usize) {
                    return Ok(id);
                }
            }
            if let Some(free) = ones(bucket.slots_with(0)).next() {
                return Err((place, free as usize));
            }
            place = (place + 1) & (self.buckets.len() - 1);
        }
    }

    /// Very likely the key's id if it has one, and else 0, found without a branch. Its use is to
    /// prefetch the key.
    #[inline(always)]
    pub fn guess(&self, hash: u32) -> usize {
        let bucket = &self.buckets[(hash >> self.shift) as usize];
        let slots = bucket.slots_with(hash | 1);
        (bucket.ids[slots.trailing_zeros() as usize % SLOTS] * u32::from(slots != 0)) as usize
    }

    /// Starts to load the bucket for `hash`, so that a batch of probes overlaps its cache misses.
    #[inline(always)]
    pub fn prefetch(&self, hash: u32) {
        prefetch(self.buckets.as_ptr().wrapping_add((hash >> self.shift) as usize));
    }
}

/// Starts to load a cache line.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE, and a prefetch cannot fault or change memory.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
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
