//! Where writers write: a buffer with a limit.

use std::{fmt, io};

use powerset_core::Budget;
use serde::Serialize;

use crate::{Fault, FaultKind};

/// Bytes written between two looks at the budget.
const STRIDE: usize = 1 << 13;

/// A growing response. `write!` and `writeln!` work on it and give a [`Fault`] past the limit.
pub struct Output<'a> {
    bytes: Vec<u8>,
    limit: usize,
    next_check: usize,
    counted: usize,
    /// `fmt` and `io` errors carry no reason, so it waits here.
    fault: Option<Fault>,
    /// For the work that a writer does on the way.
    pub budget: &'a mut Budget,
}

impl<'a> Output<'a> {
    /// An empty buffer that takes at most `limit` bytes.
    pub fn new(limit: usize, budget: &'a mut Budget) -> Self {
        Self { bytes: Vec::with_capacity(1024), limit, next_check: STRIDE.min(limit), counted: 0, fault: None, budget }
    }

    /// What was written.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// Appends text.
    pub fn push(&mut self, text: &str) -> Result<(), Fault> {
        if self.append(text.as_bytes()) { Ok(()) } else { Err(self.take_fault()) }
    }

    /// Fails at once if `bytes` more would be too many.
    pub fn foresee(&self, bytes: usize) -> Result<(), Fault> {
        if self.bytes.len().saturating_add(bytes) <= self.limit {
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
        let length = self.bytes.len() + bytes.len();
        if length > self.next_check && !self.allows(length) {
            return false;
        }
        self.bytes.extend_from_slice(bytes);
        true
    }

    #[cold]
    fn allows(&mut self, length: usize) -> bool {
        if let Err(fault) = self.foresee(length - self.bytes.len()) {
            self.fault = Some(fault);
            return false;
        }
        let fresh = length - std::mem::replace(&mut self.counted, length);
        self.fault = self.budget.work(fresh).err().map(Fault::from);
        self.next_check = (length + STRIDE).min(self.limit);
        self.fault.is_none()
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
