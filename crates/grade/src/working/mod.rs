//! Marking a student's steps, with errors carried forward: one slip costs one mark.

mod bounds;
mod marks;
mod path;
mod reasons;
mod sets;
mod subsets;
mod table;
mod written;

#[doc(hidden)]
pub use self::bounds::{Mistake, bounded};
pub use self::marks::{Marks, StepMistake};
pub use self::path::{WrittenMove, mark_path};
pub use self::sets::mark_sets;
pub use self::subsets::{Place, SubsetMistake, mark_subsets};
pub use self::table::{WrittenRow, WrittenTable};
pub use self::written::{SetParser, WrittenSet};
