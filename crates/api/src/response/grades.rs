//! A grade as JSON and as text.

use powerset_formats::text::visible;
use powerset_formats::{Fault, Output};
use powerset_grade::platform::Report;
use powerset_grade::{Assessment, Verdict};
use serde::Serialize;
use utoipa::ToSchema;

use super::Machine;
use crate::problem::Problem;

/// `correct`; `incorrect`; `invalid` for an answer that cannot be read; `undecided` if a limit came first.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
#[schema(as = Verdict)]
pub enum VerdictName {
    Correct,
    Incorrect,
    Invalid,
    Undecided,
}

impl From<Verdict> for VerdictName {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Correct => Self::Correct,
            Verdict::Incorrect => Self::Incorrect,
            Verdict::Invalid => Self::Invalid,
            Verdict::Undecided => Self::Undecided,
        }
    }
}

/// The grade of a machine or an expression.
#[derive(Serialize, ToSchema)]
pub struct Grade<'a> {
    /// The outcome.
    verdict: VerdictName,
    /// From 0 to 1; `null` when undecided.
    #[schema(required)]
    score: Option<f64>,
    /// Whether the language is right; `null` when invalid or undecided.
    #[schema(required)]
    equivalent: Option<bool>,
    /// The first words that it wrongly accepts, shorter ones first and then in alphabet order.
    #[schema(value_type = Vec<Vec<String>>)]
    false_accepts: &'a [Vec<String>],
    /// The first words that it wrongly rejects.
    #[schema(value_type = Vec<Vec<String>>)]
    false_rejects: &'a [Vec<String>],
    /// The requirements that it breaks.
    violations: Vec<Violation<'a>>,
    /// Agreement with the reference beyond chance (Cohen's kappa); `null` if not worked out.
    #[schema(required)]
    similarity: Option<f64>,
    /// How near it is to a right answer; `null` if no repair was found or `hints` is `none`.
    #[schema(required)]
    repair: Option<Repair<'a>>,
    /// What is proved about a wrong language; empty if `hints` is `none`.
    diagnosis: Vec<Diagnosis<'a>>,
    /// A few plain sentences for the student, beginning with the most telling diagnosis.
    feedback: &'a str,
    /// Why the submission cannot be read.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Problem>,
}

/// A broken requirement.
#[derive(Serialize, ToSchema)]
struct Violation<'a> {
    /// The requirement's name.
    code: &'a str,
    /// The states and symbols at fault.
    message: &'a str,
}

/// A proved statement about a wrong language.
#[derive(Serialize, ToSchema)]
struct Diagnosis<'a> {
    /// `empty_word`, `few_words`, `accepting_marks`, `memorised`, `anchoring`, `confused_words`, `too_strict` or `too_lax`.
    kind: &'a str,
    /// The mistake in words, for the student.
    message: &'a str,
    /// For `confused_words`: two words that lead the submission to the same states.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Vec<Vec<String>>>)]
    words: Option<&'a [Vec<String>; 2]>,
    /// For `confused_words`: followed by this, just one of the two should be accepted.
    #[serde(skip_serializing_if = "Option::is_none")]
    ending: Option<&'a [String]>,
}

/// One or two edits that give the submission the right language.
#[derive(Serialize, ToSchema)]
struct Repair<'a> {
    /// The fewest edits.
    distance: usize,
    /// The submission's states to look at.
    states: &'a [String],
    /// The edits as sentences, with `hints=edits`.
    #[serde(skip_serializing_if = "Option::is_none")]
    edits: Option<&'a [String]>,
    /// The repaired submission, with `hints=edits`, unless it is too large for a grade.
    #[serde(skip_serializing_if = "Option::is_none")]
    machine: Option<Machine<'a>>,
}

impl<'a> From<&'a Assessment> for Grade<'a> {
    fn from(grade: &'a Assessment) -> Self {
        let diagnosis = grade.diagnosis.iter().map(|diagnosis| Diagnosis {
            kind: diagnosis.kind.name(),
            message: &diagnosis.message,
            words: diagnosis.confusion.as_ref().map(|confusion| &confusion.words),
            ending: diagnosis.confusion.as_ref().map(|confusion| &confusion.ending[..]),
        });
        Self {
            verdict: grade.verdict.into(),
            score: grade.score,
            equivalent: grade.equivalent,
            false_accepts: &grade.false_accepts,
            false_rejects: &grade.false_rejects,
            violations: grade
                .violations
                .iter()
                .map(|violation| Violation { code: violation.code, message: &violation.message })
                .collect(),
            similarity: grade.similarity,
            repair: grade.repair.as_ref().map(|repair| Repair {
                distance: repair.distance,
                states: &repair.states,
                edits: Some(&repair.edits[..]).filter(|edits| !edits.is_empty()),
                machine: repair.machine.as_ref().map(Machine::from),
            }),
            diagnosis: diagnosis.collect(),
            feedback: &grade.feedback,
            error: grade.error.clone().map(Problem::from),
        }
    }
}

/// A mark for people: at most three decimals, and never rounded up to the full mark.
pub fn mark(score: f64, points: f64) -> String {
    let rounded = (score * points * 1000.0).round() / 1000.0;
    (if rounded >= points && score < 1.0 { (points - 0.001).max(0.0) } else { rounded }).to_string()
}

pub fn write_report(report: &Report, points: f64, output: &mut Output) -> Result<(), Fault> {
    match report.verdict {
        Verdict::Undecided => output.push("Verdict: undecided\n\n")?,
        verdict => {
            writeln!(output, "Verdict: {}\nScore: {} of {points}\n", verdict.name(), mark(report.score, points))?
        }
    }
    report.message.lines().try_for_each(|line| writeln!(output, "{}", visible(line)))?;
    for (position, line) in report.further_details().enumerate() {
        writeln!(output, "{}- {}", if position == 0 { "\n" } else { "" }, visible(line))?;
    }
    Ok(())
}
