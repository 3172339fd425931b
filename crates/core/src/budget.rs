//! What a computation may use, counted as it goes.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Units of work between two words with the supervisor. A unit is about a nanosecond or two.
const CHECK_INTERVAL: u64 = 1 << 14;

/// Ids are `u32`, and hash tables need room beyond them.
const MOST_STATES: usize = 1 << 31;

/// The most that one computation may build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// States of any one automaton.
    pub states: usize,
    /// Working memory.
    pub bytes: usize,
}

/// Lets the caller stop or pause a computation, for a deadline or a caller who has left.
pub trait Supervisor: Send + Sync {
    /// Told of the `work` done since the last call, and of the `bytes` in use or about to be.
    /// `false` interrupts. It may block.
    fn allows(&self, work: u64, bytes: usize) -> bool;

    /// Told that much work is about to be spread over threads, where it must not block.
    fn allows_long_work(&self) -> bool {
        true
    }

    /// Whether work may be spread over threads now. If not, it goes on in one thread, and may ask
    /// again. It must not block.
    fn allows_threads(&self) -> bool {
        true
    }
}

/// What a budget shares with its forks.
struct Supervision {
    supervisor: Arc<dyn Supervisor>,
    /// The last work of forks that have ended, which goes into the next report.
    unreported: AtomicU64,
}

/// Why a computation stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OverBudget {
    /// It needed more states than this.
    States(usize),
    /// It needed more bytes than this.
    Memory(usize),
    /// It used the work that [`Budget::attempt`] gave it.
    Work,
    /// The [`Supervisor`] stopped it. Unlike the others, this may depend on the clock.
    Interrupted,
}

impl fmt::Display for OverBudget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::States(limit) => write!(f, "more than {limit} states are needed"),
            Self::Memory(limit) => write!(f, "more than {limit} bytes of memory are needed"),
            Self::Work => f.write_str("too much work is needed"),
            Self::Interrupted => f.write_str("the work was interrupted"),
        }
    }
}

impl std::error::Error for OverBudget {}

/// Counts states, memory and work against [`Limits`].
pub struct Budget {
    limits: Limits,
    bytes: usize,
    work: u64,
    work_limit: u64,
    reported: u64,
    next_check: u64,
    has_lacked_memory: bool,
    supervision: Option<Arc<Supervision>>,
}

impl Budget {
    /// A budget with these limits.
    pub fn new(limits: Limits) -> Self {
        Self {
            limits: Limits { states: limits.states.min(MOST_STATES), ..limits },
            bytes: 0,
            work: 0,
            work_limit: u64::MAX,
            reported: 0,
            next_check: CHECK_INTERVAL,
            has_lacked_memory: false,
            supervision: None,
        }
    }

    /// A budget for trusted input.
    pub fn unlimited() -> Self {
        Self::new(Limits { states: usize::MAX, bytes: usize::MAX })
    }

    /// Reports progress to `supervisor`.
    #[must_use]
    pub fn supervised(mut self, supervisor: Arc<dyn Supervisor>) -> Self {
        self.supervision = Some(Arc::new(Supervision { supervisor, unreported: AtomicU64::new(0) }));
        self
    }

    /// A fresh budget for another thread, with the same supervisor and `bytes` of memory. The
    /// supervisor hears of its first work and its last, so many small forks cannot hide from it.
    pub fn fork(&self, bytes: usize) -> Self {
        let mut fork = Self::new(Limits { bytes, ..self.limits });
        fork.supervision = self.supervision.clone();
        fork.next_check = 0;
        fork
    }

    /// The limits in force.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// Lowers the state limit; a higher value changes nothing.
    pub fn lower_state_limit(&mut self, states: usize) {
        self.limits.states = self.limits.states.min(states);
    }

    /// All work counted so far. It depends on the input alone.
    pub fn work_done(&self) -> u64 {
        self.work
    }

    /// Whether memory was ever refused, even to an [`attempt`](Self::attempt).
    pub fn has_lacked_memory(&self) -> bool {
        self.has_lacked_memory
    }

    /// Asks the supervisor before much work is spread over threads.
    pub fn expect_long_work(&self) -> Result<(), OverBudget> {
        let is_allowed = self.supervision.as_ref().is_none_or(|shared| shared.supervisor.allows_long_work());
        if is_allowed { Ok(()) } else { Err(OverBudget::Interrupted) }
    }

    /// Whether the supervisor lets work be spread over threads now. No result may depend on it.
    pub fn may_spread(&self) -> bool {
        self.supervision.as_ref().is_none_or(|shared| shared.supervisor.allows_threads())
    }

    /// Checks that an automaton of `count` states is allowed.
    #[inline]
    pub fn check_states(&self, count: usize) -> Result<(), OverBudget> {
        if count > self.limits.states {
            return Err(OverBudget::States(self.limits.states));
        }
        Ok(())
    }

    /// Counts work.
    #[inline]
    pub fn work(&mut self, units: usize) -> Result<(), OverBudget> {
        self.work = self.work.saturating_add(units as u64);
        if self.work > self.next_check { self.check() } else { Ok(()) }
    }

    /// Counts the work of sorting so many small items.
    #[doc(hidden)]
    #[inline]
    pub fn sorting(&mut self, items: usize) -> Result<(), OverBudget> {
        self.work(items.saturating_mul(items.checked_ilog2().unwrap_or(0) as usize) / 2)
    }

    #[cold]
    fn check(&mut self) -> Result<(), OverBudget> {
        let fresh = self.work - std::mem::replace(&mut self.reported, self.work);
        if let Some(shared) = &self.supervision {
            let work = fresh.saturating_add(shared.unreported.swap(0, Relaxed));
            if !shared.supervisor.allows(work, self.bytes) {
                return Err(OverBudget::Interrupted);
            }
        }
        self.next_check = self.work.saturating_add(CHECK_INTERVAL).min(self.work_limit);
        if self.work > self.work_limit { Err(OverBudget::Work) } else { Ok(()) }
    }

    /// Counts memory that is about to be taken. It counts as work too, so the supervisor hears of
    /// a large amount before it is taken.
    #[inline]
    pub fn allocate(&mut self, bytes: usize) -> Result<(), OverBudget> {
        match self.bytes.checked_add(bytes) {
            Some(total) if total <= self.limits.bytes => self.bytes = total,
            _ => {
                self.has_lacked_memory = true;
                return Err(OverBudget::Memory(self.limits.bytes));
            }
        }
        self.work(bytes / 8)
    }

    /// Gives back memory that was counted and is now freed.
    pub fn release(&mut self, bytes: usize) {
        self.bytes = self.bytes.saturating_sub(bytes);
    }

    /// `vec![value; len]`, counted.
    pub fn filled<T: Clone>(&mut self, value: T, len: usize) -> Result<Vec<T>, OverBudget> {
        self.allocate(len.saturating_mul(size_of::<T>()))?;
        Ok(vec![value; len])
    }

    /// `vec.reserve(extra)`, counted.
    #[inline(always)]
    pub fn reserve<T>(&mut self, vec: &mut Vec<T>, extra: usize) -> Result<(), OverBudget> {
        if vec.capacity() - vec.len() >= extra { Ok(()) } else { self.grow(vec, extra) }
    }

    #[cold]
    fn grow<T>(&mut self, vec: &mut Vec<T>, extra: usize) -> Result<(), OverBudget> {
        // An allocator keeps freed buffers for a while, so the middling sizes are passed in fewer steps.
        let factor = if (1 << 19..1 << 22).contains(&(vec.capacity() * size_of::<T>())) { 4 } else { 2 };
        let capacity = vec.len().saturating_add(extra).max(vec.capacity() * factor).max(8);
        self.allocate((capacity - vec.capacity()).saturating_mul(size_of::<T>()))?;
        vec.reserve_exact(capacity - vec.len());
        Ok(())
    }

    /// `vec.push(item)`, counted.
    #[inline(always)]
    pub fn push<T>(&mut self, vec: &mut Vec<T>, item: T) -> Result<(), OverBudget> {
        self.reserve(vec, 1)?;
        vec.push(item);
        Ok(())
    }

    /// Runs a job whose memory is freed when it ends, and stops counting that memory.
    pub fn scope<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        let bytes = self.bytes;
        let result = job(self);
        self.bytes = bytes;
        result
    }

    /// Runs a job that the caller can do without, in a [`scope`](Self::scope) and with at most
    /// `work` units. `None` tells that it reached a limit; only an interruption is an error.
    pub fn attempt<T>(
        &mut self,
        work: u64,
        job: impl FnOnce(&mut Self) -> Result<T, OverBudget>,
    ) -> Result<Option<T>, OverBudget> {
        let outer = self.work_limit;
        self.work_limit = outer.min(self.work.saturating_add(work));
        self.next_check = self.next_check.min(self.work_limit);
        let result = self.scope(job);
        self.work_limit = outer;
        match result {
            Ok(value) => Ok(Some(value)),
            Err(OverBudget::Interrupted) => Err(OverBudget::Interrupted),
            Err(_) => Ok(None),
        }
    }
}

impl Drop for Budget {
    fn drop(&mut self) {
        if let Some(shared) = &self.supervision {
            shared.unreported.fetch_add(self.work - self.reported, Relaxed);
        }
    }
}
