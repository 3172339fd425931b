//! Which of two searches goes next.

/// However hopeless a search seems, it gets one part of the work to this many for the other.
const LEAST_SHARE: u64 = 8;

/// The work that a search has had, and what its queue would take at the same rate.
#[derive(Clone, Copy, Default)]
pub(super) struct Effort {
    pub spent: u64,
    pub left: u64,
}

impl Effort {
    pub fn record(&mut self, work: u64, (done, waiting): (usize, usize)) {
        self.spent += work;
        self.left = (self.spent / done.max(1) as u64).saturating_mul(waiting as u64);
    }

    pub fn goes_before(self, other: Self) -> bool {
        let is_starved = |own: Self, other: Self| own.spent * LEAST_SHARE < other.spent;
        is_starved(self, other) || (!is_starved(other, self) && self.left <= other.left)
    }
}
