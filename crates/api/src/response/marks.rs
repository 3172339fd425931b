//! The marks for a student's working as JSON.

use powerset_core::Closure;
use powerset_grade::Verdict;
use powerset_grade::working::{self, Marks, Place, SubsetMistake};
use serde::Serialize;
use utoipa::ToSchema;

use super::grades::VerdictName;
use crate::problem::Problem;

/// The marks for a subset table.
#[derive(Serialize, ToSchema)]
pub struct TableMarks<'a> {
    /// The outcome.
    verdict: VerdictName,
    /// The right items over the larger of the student's number of items and the true table's; `null` when undecided.
    #[schema(required)]
    score: Option<f64>,
    /// The convention that it was marked under.
    closure: &'a str,
    /// A few plain sentences for the student.
    feedback: &'a str,
    /// The wrong items, as many as fit: the start first, then row by row as they are reached.
    mistakes: Vec<TableMistake<'a>>,
    /// Why the answer cannot be read.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Problem>,
}

/// A wrong item of a subset table.
#[derive(Serialize, ToSchema)]
struct TableMistake<'a> {
    /// `start`, `move`, `accepting`, or `missing_row` for a whole row.
    place: &'a str,
    /// The row's subset; `null` for the start.
    #[schema(required)]
    row: Option<&'a [String]>,
    /// The cell's symbol; `null` outside a cell.
    #[schema(required)]
    symbol: Option<&'a str>,
    /// States that should be there.
    missing: &'a [String],
    /// Names that should not.
    extra: &'a [String],
    /// `closure_missed` where the set is what it would be with no empty move taken; else `null`.
    #[schema(required)]
    cause: Option<&'a str>,
    /// What is wrong, and why.
    message: &'a str,
}

impl<'a> TableMarks<'a> {
    pub fn of(closure: Closure, marks: &'a Marks<SubsetMistake>) -> Self {
        let mistakes = marks.mistakes.iter().map(|mistake| TableMistake {
            place: match mistake.place {
                Place::Start => "start",
                Place::Move => "move",
                Place::Accepting => "accepting",
                Place::MissingRow => "missing_row",
            },
            row: mistake.row.as_deref(),
            symbol: mistake.symbol.as_deref(),
            missing: &mistake.missing,
            extra: &mistake.extra,
            cause: mistake.closure_missed.then_some("closure_missed"),
            message: &mistake.message,
        });
        Self {
            verdict: marks.verdict.into(),
            score: score(marks),
            closure: closure.name(),
            feedback: &marks.feedback,
            mistakes: mistakes.collect(),
            error: marks.error.clone().map(Problem::from),
        }
    }
}

/// The marks for a trace or a proof.
#[derive(Serialize, ToSchema)]
pub struct TraceMarks<'a> {
    /// The outcome.
    verdict: VerdictName,
    /// For `sets`, the share of steps that earn a mark; for `path`, 1 or 0; `null` when undecided.
    #[schema(required)]
    score: Option<f64>,
    /// A few plain sentences for the student.
    feedback: &'a str,
    /// The mistakes in order, as many as fit.
    mistakes: Vec<StepMistake<'a>>,
    /// Why the answer cannot be read.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Problem>,
}

/// A mistake at one step.
#[derive(Serialize, ToSchema)]
struct StepMistake<'a> {
    /// 0 for the start, and then counting symbols, or a path's moves.
    step: usize,
    /// What is wrong, and why.
    message: &'a str,
}

impl<'a> From<&'a Marks<working::StepMistake>> for TraceMarks<'a> {
    fn from(marks: &'a Marks<working::StepMistake>) -> Self {
        let mistakes =
            marks.mistakes.iter().map(|mistake| StepMistake { step: mistake.step, message: &mistake.message });
        Self {
            verdict: marks.verdict.into(),
            score: score(marks),
            feedback: &marks.feedback,
            mistakes: mistakes.collect(),
            error: marks.error.clone().map(Problem::from),
        }
    }
}

fn score<M>(marks: &Marks<M>) -> Option<f64> {
    (marks.verdict != Verdict::Undecided).then_some(marks.score)
}
