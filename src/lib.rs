//! The operations of powerset, and the HTTP service and the command over them.
//!
//! ```
//! let body = r#"{"machine": {"regex": "(0|1)*01"}, "counts_only": true}"#;
//! let reply = powerset::call("minimize", body)?;
//! assert!(reply.starts_with(br#"{"counts":{"states":3,"#));
//! # Ok::<(), powerset::Problem>(())
//! ```
//!
//! For the algorithms alone, use `powerset-core`.

mod cli;
mod http;
mod limits;
mod openapi;
mod operations;
mod problem;
mod request;
mod response;

pub use cli::main;
pub use problem::Problem;

/// Answers as `POST /v1/{operation}` would, under the default limits and with no deadline.
pub fn call(operation: &str, body: impl Into<bytes::Bytes>) -> Result<Vec<u8>, Problem> {
    let operation = operations::named(operation).ok_or_else(|| operations::not_found(operation))?;
    let (input, limits) = (request::Input::of_body(body.into()), limits::Limits::default());
    operation.execute(&input, &limits, limits.budget(), &|| ()).map(|reply| reply.body)
}
