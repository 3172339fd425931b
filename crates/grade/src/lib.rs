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
//! let grade = grader.assess(Source::Text("δ,a,b\n→p,q,p\n*q,q,q"), budget)?;
//! assert_eq!(grade.verdict, Verdict::Incorrect);
//! assert_eq!(grade.false_accepts[0], ["a", "b"]);
//! assert_eq!(grade.leading().map(|diagnosis| diagnosis.kind.name()), Some("anchoring"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Every limit here is counted work, so a mark never depends on the clock or the load.
#![warn(missing_docs)]

mod attempt;
mod batch;
mod credit;
mod diagnosis;
mod differences;
mod exercise;
mod feedback;
mod fit;
mod grade;
mod grader;
mod phrases;
pub mod platform;
mod reference;
mod repair;
mod requirements;
mod rubric;
mod score;
mod submission;
mod words;
pub mod working;

pub use batch::{Batch, Group};
pub use diagnosis::{Confusion, Diagnosis, DiagnosisKind};
pub use exercise::{Exercise, ExerciseError, Wishes, exercises};
pub use grade::{Assessment, Grade, Repair, Verdict};
pub use grader::Grader;
pub use requirements::Violation;
pub use rubric::{Credits, Hints, Penalties, RequiredKind, Requirements, Rubric, Scoring};
pub use words::{first_words, word_counts};

/// What `powerset-api` needs to grade a class's answers to several questions.
#[doc(hidden)]
pub mod class {
    pub use crate::batch::{Examined, Language, Outcome, Rounds, groups, warn_of_shortening};
}

/// Drops the noise of floating point, so that equal marks compare equal and print short.
fn rounded(score: f64) -> f64 {
    (score * 1e9).round() / 1e9 + 0.0
}
