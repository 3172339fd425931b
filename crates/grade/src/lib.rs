//! Grades automata exactly and fairly, marks students' working, and makes exercises.
//!
//! ```
//! use powerset_core::Budget;
//! use powerset_formats::{ReadOptions, Source, Warnings, read};
//! use powerset_grade::{Grader, Rubric, Verdict};
//!
//! let budget = &mut Budget::unlimited();
//! let ends_in_a = Source::Text(r#"{"regex": "(a|b)*a"}"#);
//! let reference = read(ends_in_a, ReadOptions::default(), &mut Warnings::default(), budget)?;
//! let grader = Grader::new(&reference.nfa, Rubric::default(), ReadOptions::default(), budget);
//!
//! let grade = grader.grade(Source::Text("δ,a,b\n→p,q,p\n*q,q,q"), budget)?;
//! assert_eq!(grade.verdict, Verdict::Incorrect);
//! assert_eq!(grade.false_accepts[0], ["a", "b"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Every limit here is counted work, so a mark never depends on the clock or the load.
#![warn(missing_docs)]

mod batch;
mod credit;
mod differences;
mod exercise;
mod feedback;
mod grade;
pub mod platform;
mod reference;
mod repair;
mod requirements;
mod rubric;
mod submission;
pub mod working;

pub use batch::{Batch, Group};
pub use exercise::{Exercise, ExerciseError, Wishes, exercises};
pub use grade::{Grade, Grader, Repair, Verdict};
pub use requirements::Violation;
pub use rubric::{Hints, Penalties, RequiredKind, Requirements, Rubric, Scoring};

/// Drops the noise of floating point, so that equal marks compare equal and print short.
fn rounded(score: f64) -> f64 {
    (score * 1e9).round() / 1e9 + 0.0
}
