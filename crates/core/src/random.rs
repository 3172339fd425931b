//! Seeded random numbers that never change between releases.

const GOLDEN_GAMMA: u64 = 0x9e37_79b9_7f4a_7c15;

/// The SplitMix64 generator. It is ours, not a library's, because stored seeds depend on every bit.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Random(u64);

impl Random {
    /// A generator from a number.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A generator from any text.
    pub fn from_text(seed: &str) -> Self {
        Self(seed.bytes().fold(0, |state, byte| Self(state ^ u64::from(byte)).next_u64()))
    }

    /// The next 64 bits.
    pub fn next_u64(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(GOLDEN_GAMMA);
        mix(self.0)
    }

    /// A number below `bound`, which must be positive.
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.next_u64()) * bound as u128) >> 64) as usize
    }
}

/// Scrambles bits, one to one, and keeps 0.
#[inline]
pub(crate) fn mix(bits: u64) -> u64 {
    let bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

#[test]
fn the_numbers_are_splitmix64s() {
    let mut random = Random::new(1_234_567);
    let first = [random.next_u64(), random.next_u64(), random.next_u64()];
    assert_eq!(first, [6_457_827_717_110_365_317, 3_203_168_211_198_807_973, 9_817_491_932_198_370_423]);
}
