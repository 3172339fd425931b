//! The tool against a small platform on loopback.

mod launches;
mod platform;
mod scores;
mod setup;
