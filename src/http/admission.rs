//! Where a request's work runs, decided by what it turns out to cost.
//!
//! 1. On the spot, with an allowance of about a tenth of a millisecond.
//! 2. Again from the start on a thread of its own, in the quick lane.
//! 3. Past the quick lane's allowance, on in the same thread as heavy work: at the lowest priority,
//!    once a worker's place is free. If the queue for those is full, it gets 503.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use powerset_api::problem::Problem;
use powerset_core::{OverBudget, Supervisor};
use tokio::runtime::Handle;
use tokio::sync::{OwnedSemaphorePermit, Semaphore, oneshot, watch};

use super::Config;

const SPOT_WORK: u64 = 60_000;
const QUICK_WORK: u64 = 8_000_000;
pub const QUICK_BYTES: usize = 8 << 20;

/// A larger response draws on the response pool until it is sent.
pub const SMALL_RESPONSE: usize = 128 << 10;

/// Each time a job grows by this much, and when such a job ends, freed memory goes back to the system.
const MEMORY_STEP: usize = 32 << 20;

const QUICK_NICENESS: i32 = 5;
const HEAVY_NICENESS: i32 = 19;

/// Room for the layout library, which recurses.
const STACK: usize = 16 << 20;

pub struct Admission {
    quick: Arc<Semaphore>,
    workers: Arc<Semaphore>,
    /// A place for each heavy request, working or waiting.
    places: Arc<Semaphore>,
    pub bodies: BytePool,
    responses: BytePool,
}

/// A semaphore that counts kibibytes.
pub struct BytePool(Arc<Semaphore>);

impl BytePool {
    fn new(bytes: usize) -> Self {
        Self(Arc::new(Semaphore::new(bytes.div_ceil(1024))))
    }

    pub async fn take(&self, bytes: usize) -> Option<OwnedSemaphorePermit> {
        self.0.clone().acquire_many_owned(bytes.div_ceil(1024).try_into().ok()?).await.ok()
    }
}

impl Admission {
    pub fn new(config: &Config) -> Self {
        let semaphore = |permits| Arc::new(Semaphore::new(permits));
        Self {
            quick: semaphore(config.quick_workers()),
            workers: semaphore(config.workers()),
            places: semaphore(config.workers() + usize::from(config.queue)),
            bodies: BytePool::new(config.body_pool()),
            responses: BytePool::new(config.response_pool()),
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
        job: impl FnOnce(&Arc<Lane>) -> Result<T, Problem> + Send + 'static,
    ) -> Result<T, Problem> {
        let quick = self.quick.clone().acquire_owned().await.map_err(|_| Problem::internal())?;
        let (caller, _is_waiting) = watch::channel(());
        let lane = Arc::new(Lane {
            admission: self.clone(),
            runtime: Handle::current(),
            caller,
            work: AtomicU64::new(0),
            peak: AtomicUsize::new(0),
            is_heavy: AtomicBool::new(false),
            was_refused: AtomicBool::new(false),
            permits: Mutex::new(vec![quick]),
        });
        let (sender, receiver) = oneshot::channel();
        // A thread cannot raise its priority again, so it serves one job and ends.
        let thread = std::thread::Builder::new().name("work".into()).stack_size(STACK).spawn(move || {
            lower_priority(QUICK_NICENESS);
            let result = job(&lane)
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
    is_heavy: AtomicBool,
    was_refused: AtomicBool,
    permits: Mutex<Vec<OwnedSemaphorePermit>>,
}

impl Lane {
    /// Blocks until the permit comes, or the caller leaves.
    fn wait_for(&self, permit: impl Future<Output = Option<OwnedSemaphorePermit>>) -> Option<OwnedSemaphorePermit> {
        self.runtime.block_on(async {
            tokio::select! {
                permit = permit => permit,
                () = self.caller.closed() => None,
            }
        })
    }

    fn become_heavy(&self) -> bool {
        if self.is_heavy.load(Relaxed) {
            return true;
        }
        let Ok(place) = self.admission.places.clone().try_acquire_owned() else {
            self.was_refused.store(true, Relaxed);
            return false;
        };
        let mut permits = self.permits.lock().unwrap_or_else(PoisonError::into_inner);
        *permits = vec![place];
        lower_priority(HEAVY_NICENESS);
        permits.extend(self.wait_for(async { self.admission.workers.clone().acquire_owned().await.ok() }));
        self.is_heavy.store(permits.len() == 2, Relaxed);
        self.is_heavy.load(Relaxed)
    }

    /// Room for a response of this size, to be held until it is sent.
    pub fn room_for_response(&self, bytes: usize) -> Result<Option<OwnedSemaphorePermit>, OverBudget> {
        if bytes <= SMALL_RESPONSE {
            return Ok(None);
        }
        let pool = &self.admission.responses;
        if let Some(room) = futures_util::FutureExt::now_or_never(pool.take(bytes)).flatten() {
            return Ok(Some(room));
        }
        // Waiting for slow readers must not hold up the quick lane.
        let room = self.become_heavy().then(|| self.wait_for(pool.take(bytes))).flatten();
        room.map(Some).ok_or(OverBudget::Interrupted)
    }
}

impl Supervisor for Lane {
    fn allows(&self, work: u64, bytes: usize) -> bool {
        if bytes >= MEMORY_STEP && self.peak.fetch_max(bytes / MEMORY_STEP, Relaxed) < bytes / MEMORY_STEP {
            return_freed_memory();
        }
        let is_quick = self.work.fetch_add(work, Relaxed).saturating_add(work) <= QUICK_WORK && bytes <= QUICK_BYTES;
        !self.caller.is_closed() && (is_quick || self.become_heavy())
    }

    fn allows_long_work(&self) -> bool {
        self.become_heavy()
    }
}

/// Batches share these threads, which yield to everything else as heavy work does.
pub fn start_batch_threads() {
    let threads = rayon::ThreadPoolBuilder::new()
        .thread_name(|_| "batch".into())
        .start_handler(|_| lower_priority(HEAVY_NICENESS));
    // Only a pool that is there already fails this, and it will do.
    threads.build_global().unwrap_or_default();
}

/// The allocator keeps what is freed for a second, which makes small jobs faster. For a job that
/// builds 2^20 subsets, that was measured to raise the peak by half.
#[allow(unsafe_code)]
fn return_freed_memory() {
    // SAFETY: it takes no pointer, touches only freed memory, and may be called from any thread.
    unsafe { libmimalloc_sys::mi_collect(true) }
}

/// Only Linux gives each thread a niceness of its own.
fn lower_priority(niceness: i32) {
    #[cfg(target_os = "linux")]
    // Where this is forbidden, the work still gets done.
    rustix::process::setpriority_process(Some(rustix::thread::gettid()), niceness).unwrap_or_default();
    #[cfg(not(target_os = "linux"))]
    let _ = niceness;
}
