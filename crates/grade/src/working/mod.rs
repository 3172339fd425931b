//! Marking a student's steps, with errors carried forward: one slip costs one mark.

mod path;
mod reasons;
mod sets;
mod subsets;
mod table;
mod written;

pub use self::path::{WrittenMove, mark_path};
pub use self::sets::mark_sets;
pub use self::subsets::{Place, SubsetMistake, mark_subsets};
pub use self::table::{WrittenRow, WrittenTable};
pub use self::written::{SetParser, WrittenSet};
use powerset_formats::Fault;
use powerset_formats::text::counted;

use crate::{Verdict, rounded};

/// Feedback spells out this many mistakes.
const MOST_IN_FEEDBACK: usize = 3;

/// The marks for a piece of working.
#[derive(Clone, Debug, PartialEq)]
pub struct Marks<M> {
    /// The outcome.
    pub verdict: Verdict,
    /// From 0 to 1.
    pub score: f64,
    /// A few plain sentences for the student.
    pub feedback: String,
    /// Every mistake, in order.
    pub mistakes: Vec<M>,
    /// Why the answer cannot be read.
    pub error: Option<Fault>,
}

/// A mistake at one step of a trace or a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StepMistake {
    /// 0 for the start, and then counting symbols or moves.
    pub step: usize,
    /// What is wrong, and why.
    pub message: String,
}

impl AsRef<str> for StepMistake {
    fn as_ref(&self) -> &str {
        &self.message
    }
}

impl<M: AsRef<str>> Marks<M> {
    /// The marks of an answer that cannot be read.
    pub fn invalid(fault: Fault) -> Self {
        Self {
            verdict: Verdict::Invalid,
            score: 0.0,
            feedback: crate::grade::unreadable(&fault),
            mistakes: Vec::new(),
            error: Some(fault),
        }
    }

    /// `opening` is the feedback's first sentence; the first mistakes follow it.
    fn new(score: f64, opening: String, mistakes: Vec<M>) -> Self {
        let mut sentences = vec![opening];
        sentences.extend(mistakes.iter().take(MOST_IN_FEEDBACK).map(|mistake| mistake.as_ref().to_owned()));
        if mistakes.len() > MOST_IN_FEEDBACK {
            sentences.push(format!(
                "There {}.",
                match mistakes.len() - MOST_IN_FEEDBACK {
                    1 => "is 1 further mistake".into(),
                    rest => format!("are {}", counted(rest, "further mistake")),
                }
            ));
        }
        let verdict = if mistakes.is_empty() { Verdict::Correct } else { Verdict::Incorrect };
        Self { verdict, score: rounded(score), feedback: sentences.join(" "), mistakes, error: None }
    }
}
