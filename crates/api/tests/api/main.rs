//! The operations through the crate's one entry point.

mod calling;
mod large_results;
