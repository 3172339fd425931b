//! The operations of powerset. The server, the command and the Python package are doors to this crate.
//!
//! ```
//! use powerset_api::{Limits, call};
//!
//! let body = r#"{"machine": {"regex": "(0+1)*01"}, "counts_only": true, "format": "text"}"#;
//! let reply = call("minimize", body, &Limits::default(), || false)?;
//! assert_eq!(reply.body, b"3 states, 2 symbols and 6 transitions\n");
//! assert_eq!(reply.warnings.as_slice()[0].code, "plus_read_as_union");
//! # Ok::<(), powerset_api::Problem>(())
//! ```
//!
//! The hidden modules serve those three doors, and may change in any release.

#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod operations;
#[doc(hidden)]
pub mod problem;
#[doc(hidden)]
pub mod request;
#[doc(hidden)]
pub mod response;

#[doc(inline)]
pub use {limits::Limits, operations::Reply, problem::Problem};

/// Answers as `POST /v1/{operation}` would.
///
/// `should_stop` is asked many times in a millisecond of work, from any thread. Once it says yes,
/// the call ends with the problem `deadline_exceeded`.
pub fn call(
    operation: &str,
    body: impl Into<bytes::Bytes>,
    limits: &Limits,
    should_stop: impl Fn() -> bool + Send + Sync + 'static,
) -> Result<Reply, Problem> {
    let operation = operations::named(operation).ok_or_else(|| operations::not_found(operation))?;
    let input = request::Input::of_body(body.into());
    input.check_size(limits)?;
    operation.execute(&input, limits, limits.budget_until(should_stop), operations::Observer::NONE)
}
