//! A class's files, from zips and folders, as the parts of a request. Nothing is unpacked to disk.
//!
//! Only `disk` opens files, and only the command and the Python package call it.

mod collector;
mod directory;
pub mod disk;
pub mod names;

pub(crate) use collector::{Collector, is_passed_over};
pub use collector::{MOST_FILES, too_many_files};
