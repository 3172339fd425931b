//! The HTTP service and the command of powerset.
//!
//! ```
//! let body = r#"{"machine": {"regex": "(0|1)*01"}, "counts_only": true}"#;
//! let reply = powerset::call("minimize", body)?;
//! assert!(reply.starts_with(br#"{"counts":{"states":3,"#));
//! # Ok::<(), powerset::Problem>(())
//! ```
//!
//! For the operations without the server, use `powerset-api`; for the algorithms alone, `powerset-core`.

mod cli;
mod http;
mod limit_flags;
mod openapi;

pub use cli::main;
pub use powerset_api::Problem;

/// Answers as `POST /v1/{operation}` would, under the default limits and with no deadline.
pub fn call(operation: &str, body: impl Into<bytes::Bytes>) -> Result<Vec<u8>, Problem> {
    let mut limits = powerset_api::Limits::default();
    // The caller holds the body already, so its size is theirs to judge.
    limits.body_limit = usize::MAX;
    powerset_api::call(operation, body, &limits, || false).map(|reply| reply.body)
}
