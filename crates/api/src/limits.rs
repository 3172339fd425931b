//! The limits on one request, whichever door it comes through.

use std::sync::Arc;

use powerset_core::{Budget, Supervisor};

/// The limits on one request. Start from the default, and set the fields that should differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most bytes of a request or a file.
    pub body_limit: usize,
    /// The most states that one operation may build.
    pub state_limit: usize,
    /// The most bytes of working memory.
    pub memory_limit: usize,
    /// The most bytes of a response.
    pub response_limit: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { body_limit: 32 << 20, state_limit: 2_000_000, memory_limit: 512 << 20, response_limit: 256 << 20 }
    }
}

impl Limits {
    #[doc(hidden)]
    pub fn budget(&self) -> Budget {
        Budget::new(powerset_core::Limits { states: self.state_limit, bytes: self.memory_limit })
    }

    #[doc(hidden)]
    pub fn budget_until(&self, should_stop: impl Fn() -> bool + Send + Sync + 'static) -> Budget {
        self.budget().supervised(Arc::new(Until(should_stop)))
    }
}

struct Until<F>(F);

impl<F: Fn() -> bool + Send + Sync> Supervisor for Until<F> {
    fn allows(&self, _: u64, _: usize) -> bool {
        !self.0()
    }
}

/// A size for a message.
pub fn shown(bytes: usize) -> String {
    bytesize::ByteSize(bytes as u64).to_string()
}
