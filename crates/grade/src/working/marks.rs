//! The marks for a piece of working.

use powerset_formats::Fault;
use powerset_formats::text::counted;

use crate::grade::{TOO_LARGE, Verdict, unreadable};
use crate::{fit, rounded};

/// Feedback spells out this many mistakes.
const MOST_IN_FEEDBACK: usize = 3;

/// The marks for a piece of working.
#[derive(Clone, Debug, PartialEq)]
pub struct Marks<M> {
    /// The outcome.
    pub verdict: Verdict,
    /// From 0 to 1; 0 when undecided.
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
        let fault = fit::fault(fault);
        Self {
            verdict: Verdict::Invalid,
            score: 0.0,
            feedback: unreadable(&fault),
            mistakes: Vec::new(),
            error: Some(fault),
        }
    }

    pub(super) fn undecided() -> Self {
        Self { verdict: Verdict::Undecided, score: 0.0, feedback: TOO_LARGE.into(), mistakes: Vec::new(), error: None }
    }

    /// `opening` is the feedback's first sentence; the first mistakes follow it.
    pub(super) fn new(score: f64, opening: String, mistakes: Vec<M>) -> Self {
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
