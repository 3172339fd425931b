//! The grade of one submission.

use std::ops::Deref;

use powerset_core::Nfa;
use powerset_formats::{Fault, Warnings};

use crate::diagnosis::Diagnosis;
use crate::fit;
use crate::requirements::Violation;

/// The outcome of grading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Wholly right.
    Correct,
    /// Readable, and not wholly right.
    Incorrect,
    /// It cannot be read.
    Invalid,
    /// A limit was reached before it could be judged.
    Undecided,
}

impl Verdict {
    /// The verdict's name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Incorrect => "incorrect",
            Self::Invalid => "invalid",
            Self::Undecided => "undecided",
        }
    }
}

/// A way to put a submission right.
#[derive(Clone, Debug, PartialEq)]
pub struct Repair {
    /// The fewest edits.
    pub distance: usize,
    /// The submission's states to look at.
    pub states: Vec<String>,
    /// The edits as sentences, with [`Hints::Edits`](crate::Hints).
    pub edits: Vec<String>,
    /// The repaired submission, with [`Hints::Edits`](crate::Hints), unless it is too large for a grade.
    pub machine: Option<Nfa>,
}

/// A submission's grade. Nothing in it shows the reference.
#[derive(Clone, Debug, PartialEq)]
pub struct Grade {
    /// The outcome.
    pub verdict: Verdict,
    /// From 0 to 1; `None` when undecided.
    pub score: Option<f64>,
    /// Whether the language is right; `None` when invalid or undecided.
    pub equivalent: Option<bool>,
    /// The first words that it wrongly accepts.
    pub false_accepts: Vec<Vec<String>>,
    /// The first words that it wrongly rejects.
    pub false_rejects: Vec<Vec<String>>,
    /// The requirements that it breaks.
    pub violations: Vec<Violation>,
    /// Agreement with the reference beyond chance, if it was worked out.
    pub similarity: Option<f64>,
    /// A way to put it right, if one was found and may be shown.
    pub repair: Option<Repair>,
    /// A few plain sentences for the student.
    pub feedback: String,
    /// Why it cannot be read.
    pub error: Option<Fault>,
    /// Guesses about the submission, and credit that was not worked out.
    pub warnings: Warnings,
}

impl Grade {
    fn bare(verdict: Verdict, score: Option<f64>, feedback: String) -> Self {
        Self {
            verdict,
            score,
            equivalent: None,
            false_accepts: Vec::new(),
            false_rejects: Vec::new(),
            violations: Vec::new(),
            similarity: None,
            repair: None,
            feedback,
            error: None,
            warnings: Warnings::default(),
        }
    }

    /// The grade of a submission that cannot be read.
    pub fn invalid(fault: Fault) -> Self {
        let fault = fit::fault(fault);
        let feedback = unreadable(&fault);
        Self { error: Some(fault), ..Self::bare(Verdict::Invalid, Some(0.0), feedback) }
    }
}

pub(crate) const TOO_LARGE: &str =
    "Your answer is too large to check within the limits, so it has no mark yet. Ask your teacher to look at it.";

pub(crate) fn unreadable(fault: &Fault) -> String {
    // A pointer leads into the teacher's request, which the student never saw.
    let shown = if fault.position.is_some() { fault.to_string() } else { fault.detail.clone() };
    format!("Your answer could not be read. {shown}")
}

/// A grade with its diagnosis. It can be read as the grade.
#[derive(Clone, Debug, PartialEq)]
pub struct Assessment {
    /// The marks and the feedback.
    pub grade: Grade,
    /// What is proved about a wrong language, in the order of the kinds. Empty under [`Hints::None`](crate::Hints).
    pub diagnosis: Vec<Diagnosis>,
    pub(crate) leading: Option<usize>,
}

impl Assessment {
    /// The most telling diagnosis, which the feedback begins with.
    pub fn leading(&self) -> Option<&Diagnosis> {
        self.diagnosis.get(self.leading?)
    }

    #[doc(hidden)]
    pub fn undecided() -> Self {
        Grade::bare(Verdict::Undecided, None, TOO_LARGE.into()).into()
    }

    /// About the memory that it holds.
    #[doc(hidden)]
    pub fn bytes(&self) -> usize {
        let confused = self.diagnosis.iter().flat_map(|diagnosis| &diagnosis.confusion);
        let words = confused.flat_map(|confusion| confusion.words.iter().chain([&confusion.ending]));
        let texts = (words.chain(&self.false_accepts).chain(&self.false_rejects).flatten())
            .chain(self.diagnosis.iter().map(|diagnosis| &diagnosis.message))
            .chain(self.violations.iter().map(|violation| &violation.message))
            .chain(self.warnings.as_slice().iter().map(|warning| &warning.message))
            .chain(self.repair.iter().flat_map(|repair| repair.states.iter().chain(&repair.edits)))
            .chain(self.error.iter().map(|fault| &fault.detail))
            .chain([&self.feedback]);
        let machine = self.repair.as_ref().and_then(|repair| repair.machine.as_ref());
        size_of::<Self>() + texts.map(|text| text.capacity() + 48).sum::<usize>() + machine.map_or(0, machine_bytes)
    }
}

/// About the memory that a machine holds.
pub(crate) fn machine_bytes(nfa: &Nfa) -> usize {
    let names = nfa.state_names().iter().chain(nfa.alphabet().iter());
    nfa.transition_count() * 8 + names.map(|name| name.len() + 40).sum::<usize>()
}

impl From<Grade> for Assessment {
    fn from(grade: Grade) -> Self {
        Self { grade, diagnosis: Vec::new(), leading: None }
    }
}

impl Deref for Assessment {
    type Target = Grade;

    fn deref(&self) -> &Grade {
        &self.grade
    }
}
