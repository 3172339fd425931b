//! What the operations' responses share. Large ones are written straight from the algorithms' arenas.

pub mod grades;
mod json;
pub mod marks;
pub mod subsets;

pub use json::{Counts, Each, Machine, NameList, Pairs, Transition, Warning, warnings};
