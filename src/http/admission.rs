//! Where a request's work runs, decided by what it turns out to cost.
//!
//! 1. On the spot, with an allowance of about a tenth of a millisecond.
//! 2. Again from the start on a thread of its own, in the quick lane.
//! 3. On in the same thread in the middling lane, while it needs little memory and less than about
//!    half a second.
//! 4. On as heavy work: at the lowest priority, once a worker is free. If the queue for those is
//!    full, it gets 503.
//!
//! A job gives up its place in one lane before it waits for the next, so cheap work never waits for dear.

use std::sync::atomic::{AtomicBool, AtomicU8, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use powerset_api::Problem;
use powerset_core::Supervisor;
use tokio::runtime::Handle;
use tokio::sync::{OwnedSemaphorePermit, Semaphore, oneshot, watch};

use super::Config;
use super::body::BodyPool;
use super::pool::ResponsePool;
use super::priority;

const SPOT_WORK: u64 = 60_000;
const QUICK_WORK: u64 = 8_000_000;
const MIDDLING_WORK: u64 = 250_000_000;

/// The memory of a job in the quick or the middling lane.
pub const QUICK_BYTES: usize = 8 << 20;

/// Each time a job grows by this much, and when such a job ends, freed memory goes back to the system.
const MEMORY_STEP: usize = 16 << 20;

/// Room for the layout library, which recurses.
const STACK: usize = 16 << 20;

pub struct Admission {
    quick: Arc<Semaphore>,
    middling: Arc<Semaphore>,
    workers: Arc<Semaphore>,
    /// A place for each heavy request, working or waiting.
    places: Arc<Semaphore>,
    pub bodies: BodyPool,
    pub responses: ResponsePool,
}

impl Admission {
    pub fn new(config: &Config) -> Self {
        let semaphore = |permits| Arc::new(Semaphore::new(permits));
        Self {
            quick: semaphore(config.quick_workers()),
            middling: semaphore(config.quick_workers()),
            workers: semaphore(config.workers()),
            places: semaphore(config.workers() + usize::from(config.queue)),
            bodies: BodyPool::new(config.body_pool(), config.limits().body_limit),
            responses: ResponsePool::new(config.limits().response_limit),
        }
    }

    /// How many heavy requests are working, and how many waiting.
    pub fn load(&self, config: &Config) -> (usize, usize) {
        let working = config.workers() - self.workers.available_permits();
        (
            working,
            (config.workers() + usize::from(config.queue) - self.places.available_permits()).saturating_sub(working),
        )
    }

    /// Runs a job on a thread of its own. Dropping the future stops the job.
    pub async fn run<T: Send + 'static>(
        self: &Arc<Self>,
        job: impl FnOnce(Arc<Lane>) -> Result<T, Problem> + Send + 'static,
    ) -> Result<T, Problem> {
        let quick = self.quick.clone().acquire_owned().await.map_err(|_| Problem::internal())?;
        let (caller, _is_waiting) = watch::channel(());
        let lane = Arc::new(Lane {
            admission: self.clone(),
            runtime: Handle::current(),
            caller,
            work: AtomicU64::new(0),
            peak: AtomicUsize::new(0),
            stage: AtomicU8::new(Stage::Quick as u8),
            was_refused: AtomicBool::new(false),
            permits: Mutex::new(vec![quick]),
        });
        let (sender, receiver) = oneshot::channel();
        // A thread cannot raise its priority again, so it serves one job and ends.
        let thread = std::thread::Builder::new().name("work".into()).stack_size(STACK).spawn(move || {
            priority::lower();
            let result = job(lane.clone())
                .map_err(|problem| if lane.was_refused.load(Relaxed) { Problem::overloaded() } else { problem });
            if lane.peak.load(Relaxed) > 0 {
                return_freed_memory();
            }
            // Its places are free before the caller can ask for them again.
            drop(lane);
            drop(sender.send(result));
        });
        thread.map_err(|_| Problem::overloaded())?;
        // The sender is only dropped unused by a panic.
        receiver.await.unwrap_or_else(|_| Err(Problem::internal()))
    }
}

/// Allows only what may be done on an async thread.
#[derive(Default)]
pub struct OnTheSpot(AtomicU64);

impl Supervisor for OnTheSpot {
    fn allows(&self, work: u64, _: usize) -> bool {
        self.0.fetch_add(work, Relaxed).saturating_add(work) <= SPOT_WORK
    }

    fn allows_long_work(&self) -> bool {
        false
    }

    fn allows_threads(&self) -> bool {
        false
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Quick,
    Middling,
    Heavy,
}

/// Supervises a job on its own thread.
pub struct Lane {
    admission: Arc<Admission>,
    runtime: Handle,
    /// Closed when the caller has left or the deadline has passed.
    caller: watch::Sender<()>,
    work: AtomicU64,
    /// The most memory that the job has had, in steps of `MEMORY_STEP`.
    peak: AtomicUsize,
    /// A [`Stage`], which changes only while `permits` is locked.
    stage: AtomicU8,
    was_refused: AtomicBool,
    permits: Mutex<Vec<OwnedSemaphorePermit>>,
}

impl Lane {
    fn has_reached(&self, stage: Stage) -> bool {
        self.stage.load(Relaxed) >= stage as u8
    }

    /// Moves on to `wanted` or beyond. It blocks until there is a place, or the caller leaves.
    fn advance(&self, wanted: Stage) -> bool {
        let mut permits = self.permits.lock().unwrap_or_else(PoisonError::into_inner);
        if self.has_reached(wanted) {
            return true;
        }
        let Admission { middling, workers, places, .. } = &*self.admission;
        let is_middling = wanted == Stage::Middling;
        if is_middling && let Ok(permit) = middling.clone().try_acquire_owned() {
            return self.enter(Stage::Middling, vec![permit], &mut permits);
        }
        let Ok(place) = places.clone().try_acquire_owned() else {
            self.was_refused.store(true, Relaxed);
            return false;
        };
        permits.clear();
        self.runtime.block_on(async {
            tokio::select! {
                biased;
                () = self.caller.closed() => false,
                Ok(permit) = middling.clone().acquire_owned(), if is_middling => {
                    self.enter(Stage::Middling, vec![permit], &mut permits)
                }
                Ok(worker) = workers.clone().acquire_owned() => self.enter(Stage::Heavy, vec![worker, place], &mut permits),
            }
        })
    }

    fn enter(&self, stage: Stage, new: Vec<OwnedSemaphorePermit>, held: &mut Vec<OwnedSemaphorePermit>) -> bool {
        if stage == Stage::Heavy {
            priority::make_idle();
        }
        *held = new;
        self.stage.store(stage as u8, Relaxed);
        true
    }
}

impl Supervisor for Lane {
    fn allows(&self, work: u64, bytes: usize) -> bool {
        if bytes >= MEMORY_STEP && self.peak.fetch_max(bytes / MEMORY_STEP, Relaxed) < bytes / MEMORY_STEP {
            return_freed_memory();
        }
        let wanted = match self.work.fetch_add(work, Relaxed).saturating_add(work) {
            _ if bytes > QUICK_BYTES => Stage::Heavy,
            total if total > MIDDLING_WORK => Stage::Heavy,
            total if total > QUICK_WORK => Stage::Middling,
            _ => Stage::Quick,
        };
        !self.caller.is_closed() && (self.has_reached(wanted) || self.advance(wanted))
    }

    fn allows_long_work(&self) -> bool {
        self.advance(Stage::Heavy)
    }

    /// Only heavy work may, and a job becomes that here only if it need not wait.
    fn allows_threads(&self) -> bool {
        let mut permits = self.permits.lock().unwrap_or_else(PoisonError::into_inner);
        if self.has_reached(Stage::Heavy) {
            return true;
        }
        let free =
            [&self.admission.workers, &self.admission.places].map(|semaphore| semaphore.clone().try_acquire_owned());
        let [Ok(worker), Ok(place)] = free else { return false };
        self.enter(Stage::Heavy, vec![worker, place], &mut permits)
    }
}

/// The allocator keeps what is freed for a second, which makes small jobs faster. For a job that
/// builds 2^20 subsets, that was measured to raise the peak by half.
#[allow(unsafe_code)]
fn return_freed_memory() {
    // SAFETY: it takes no pointer, touches only freed memory, and may be called from any thread.
    unsafe { libmimalloc_sys::mi_collect(true) }
}
