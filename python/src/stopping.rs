//! Stopping work that runs without the interpreter's lock: at a deadline, or on Ctrl-C.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use pyo3::prelude::*;

/// Looking for a signal takes the lock, which a busy Python thread may keep for 5 ms.
const MILLIS_BETWEEN_LOOKS: u64 = 50;

pub struct Stopper {
    began: Instant,
    deadline: Option<Duration>,
    /// Python runs signal handlers only on its own main thread, so the engine's threads need not look.
    caller: ThreadId,
    /// In milliseconds since `began`.
    next_look: AtomicU64,
    /// What a signal's handler raised.
    raised: OnceLock<PyErr>,
}

impl Stopper {
    pub fn new(deadline: Option<Duration>) -> Arc<Self> {
        Arc::new(Self {
            began: Instant::now(),
            deadline,
            caller: thread::current().id(),
            next_look: AtomicU64::new(MILLIS_BETWEEN_LOOKS),
            raised: OnceLock::new(),
        })
    }

    pub fn should_stop(&self) -> bool {
        let elapsed = self.began.elapsed();
        let millis = elapsed.as_millis() as u64;
        if millis >= self.next_look.load(Relaxed) && thread::current().id() == self.caller {
            self.next_look.store(millis + MILLIS_BETWEEN_LOOKS, Relaxed);
            if let Some(Err(error)) = Python::try_attach(|py| py.check_signals()) {
                self.raised.get_or_init(|| error);
            }
        }
        self.raised.get().is_some() || self.deadline.is_some_and(|deadline| elapsed > deadline)
    }

    pub fn raise_any_signal(&self, py: Python<'_>) -> PyResult<()> {
        self.raised.get().map_or(Ok(()), |error| Err(error.clone_ref(py)))
    }
}
