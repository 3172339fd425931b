//! Assignments: a teacher's file of questions, and the marking of a class's files against it.
//!
//! `document` finds the assignment in a request and `sheet` reads it. `matching` says whose each file
//! is, `class` marks them, and the rest write the result.

mod attention;
mod class;
mod declared;
mod document;
mod drawings;
mod mark;
mod matching;
mod on_disk;
mod platforms;
mod question_names;
mod questions;
mod report;
mod rows;
mod schema;
mod sheet;

pub use self::attention::{attention, warn_of_names};
pub use self::class::{Class, Placement};
pub use self::declared::Type;
pub use self::document::AssignmentInput;
pub use self::on_disk::AssignmentFiles;
pub use self::platforms::reply_to_platform;
pub use self::questions::{Audience, Given, Question, Task};
pub use self::report::{write_grade_book, write_report};
pub use self::rows::{AssignmentGrades, StudentRow};
pub use self::schema::assignment_schemas;
pub use self::sheet::Sheet;
