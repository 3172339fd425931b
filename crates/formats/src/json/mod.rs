//! A parsed JSON or YAML document that knows where each value stands.
//!
//! It is a flat tape rather than a `serde_json::Value`, which would allocate for every value, drop
//! repeated keys in silence, and could not be counted against a budget.

mod access;
mod builder;
mod numbers;
mod parse;
mod place;
mod tape;
mod yaml;

pub(crate) use self::builder::Builder;
pub use self::tape::{Document, Kind, Node};
