//! Where writers write: a buffer with a limit, which may drain into a stream.

use std::{fmt, io};

use powerset_core::{Budget, OverBudget};
use serde::Serialize;

use crate::{Fault, FaultKind};

/// Bytes written between two looks at the budget.
const STRIDE: usize = 1 << 13;

/// A stream gets pieces of this size, which a pipe takes whole and the cache keeps.
const CHUNK: usize = 1 << 16;

/// Takes the next piece of a response, and tells whether to go on.
#[doc(hidden)]
pub type Drain<'a> = &'a (dyn Fn(&[u8]) -> bool + Sync);

/// A growing response. `write!` and `writeln!` work on it and give a [`Fault`] past the limit.
pub struct Output<'a> {
    bytes: Vec<u8>,
    limit: usize,
    drain: Option<Drain<'a>>,
    /// How many bytes the drain has had.
    drained: usize,
    /// The length of `bytes` at the latest look at the budget, and at the next.
    counted: usize,
    next_check: usize,
    /// `fmt` and `io` errors carry no reason, so it waits here.
    fault: Option<Fault>,
    /// For the work that a writer does on the way.
    pub budget: &'a mut Budget,
}

impl<'a> Output<'a> {
    /// An empty buffer that takes at most `limit` bytes.
    pub fn new(limit: usize, budget: &'a mut Budget) -> Self {
        Self::draining(None, limit, budget)
    }

    /// With a drain, only the last piece is kept. A drain that says no interrupts the writer.
    #[doc(hidden)]
    pub fn draining(drain: Option<Drain<'a>>, limit: usize, budget: &'a mut Budget) -> Self {
        let bytes = Vec::with_capacity(1024);
        Self { bytes, limit, drain, drained: 0, counted: 0, next_check: STRIDE.min(limit), fault: None, budget }
    }

    /// What was written, and has not been drained.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// Whether knowing the size beforehand is of any use: to refuse early, or to take room at once.
    #[doc(hidden)]
    pub fn is_bounded(&self) -> bool {
        self.drain.is_none() || self.limit < usize::MAX
    }

    /// As [`foresee`](Self::foresee), and takes the room.
    #[doc(hidden)]
    pub fn reserve(&mut self, bytes: usize) -> Result<(), Fault> {
        self.foresee(bytes)?;
        if self.drain.is_none() {
            self.bytes.reserve(bytes + bytes / 32 + 512);
        }
        Ok(())
    }

    /// Appends what `write` adds to the buffer, which must be a small piece of UTF-8. This is for hot
    /// loops that only copy, so a byte counts as less work.
    #[doc(hidden)]
    #[inline(always)]
    pub fn copy(&mut self, write: impl FnOnce(&mut Vec<u8>)) -> Result<(), Fault> {
        const BYTES_PER_UNIT: usize = 3;
        write(&mut self.bytes);
        if self.bytes.len() > self.next_check { self.check(0, BYTES_PER_UNIT) } else { Ok(()) }
    }

    /// Appends text.
    pub fn push(&mut self, text: &str) -> Result<(), Fault> {
        if self.append(text.as_bytes()) { Ok(()) } else { Err(self.take_fault()) }
    }

    /// Fails at once if `bytes` more would be too many.
    pub fn foresee(&self, bytes: usize) -> Result<(), Fault> {
        if (self.drained + self.bytes.len()).saturating_add(bytes) <= self.limit {
            return Ok(());
        }
        Err(Fault::new(
            FaultKind::OutputTooLong(self.limit),
            format!("The response would have more than {} bytes.", self.limit),
        ))
    }

    /// Appends a word as [`spell`](crate::spell) gives it, after checking that it fits.
    pub fn word<'s>(&mut self, symbols: impl Iterator<Item = &'s str> + Clone) -> Result<(), Fault> {
        let bytes = symbols.clone().map(str::len).sum();
        self.foresee(bytes)?;
        self.budget.scope(|budget| budget.allocate(bytes + symbols.clone().count() * 24))?;
        self.push(&crate::spell(symbols))
    }

    /// What `write!` calls.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Fault> {
        fmt::write(&mut Sink(self), arguments).map_err(|_| self.take_fault())
    }

    /// Appends a value as JSON.
    pub fn json(&mut self, value: &impl Serialize) -> Result<(), Fault> {
        serde_json::to_writer(Sink(self), value).map_err(|_| self.take_fault())
    }

    #[inline]
    fn append(&mut self, bytes: &[u8]) -> bool {
        if self.bytes.len() + bytes.len() > self.next_check {
            self.fault = self.check(bytes.len(), 1).err();
            if self.fault.is_some() {
                return false;
            }
        }
        self.bytes.extend_from_slice(bytes);
        true
    }

    /// Counts what was written and the bytes that are `coming`, and drains a full buffer.
    #[cold]
    fn check(&mut self, coming: usize, bytes_per_unit: usize) -> Result<(), Fault> {
        self.foresee(coming)?;
        self.budget.work((self.bytes.len() + coming).saturating_sub(self.counted) / bytes_per_unit)?;
        if let Some(drain) = self.drain.filter(|_| self.bytes.len() + STRIDE >= CHUNK) {
            if !drain(&self.bytes) {
                return Err(OverBudget::Interrupted.into());
            }
            self.drained += self.bytes.len();
            self.bytes.clear();
        }
        self.counted = self.bytes.len() + coming;
        self.next_check = (self.counted + STRIDE).min(self.limit - self.drained);
        Ok(())
    }

    fn take_fault(&mut self) -> Fault {
        self.fault.take().expect("only the buffer makes a write fail")
    }
}

struct Sink<'o, 'a>(&'o mut Output<'a>);

impl fmt::Write for Sink<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.0.append(text.as_bytes()) { Ok(()) } else { Err(fmt::Error) }
    }
}

impl io::Write for Sink<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.0.append(bytes) { Ok(()) } else { Err(io::ErrorKind::Other.into()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
