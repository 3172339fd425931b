//! What the operations' responses share. Large ones are written straight from the algorithms' arenas.

mod dfa;
mod dfa_names;
pub mod grades;
mod json;
pub mod marks;
pub mod subsets;

pub use dfa::DfaWriter;
pub use dfa_names::{DfaNames, Speller};
pub use json::{Counts, Each, Machine, NameList, Pairs, Transition, Warning, warnings};
