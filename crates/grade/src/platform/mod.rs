//! Results in the formats of course platforms.

mod coderunner;
mod gradescope;
mod lti;
mod prairielearn;

use powerset_formats::Warnings;

pub use self::coderunner::coderunner;
pub use self::gradescope::gradescope;
pub use self::lti::{LTI_MEDIA_TYPE, lti};
pub use self::prairielearn::prairielearn;
use crate::phrases::abridged;
use crate::working::Marks;
use crate::{Grade, Verdict, rounded};

/// Platforms cap a result's size, so lists are cut to this many items, and words to this many symbols.
const MOST_SHOWN: usize = 50;

/// A grade of any kind, as the platforms need it.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    /// The outcome.
    pub verdict: Verdict,
    /// From 0 to 1; 0 when undecided.
    pub score: f64,
    /// The feedback, and then any guesses that were made about the answer.
    pub message: String,
    /// What was checked.
    pub checks: Vec<Check>,
    /// Words that the answer gets wrong, each with whether it should be accepted.
    pub wrong_words: Vec<(String, bool)>,
}

/// One thing that was checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Check {
    /// What.
    pub name: String,
    /// Whether it was right.
    pub passed: bool,
    /// What is wrong.
    pub detail: String,
}

impl Report {
    /// The report on a machine or an expression.
    pub fn of_grade(grade: &Grade) -> Self {
        let shown = |word: &Vec<String>| {
            let (shown, remark) = abridged(word.iter().map(String::as_str), MOST_SHOWN);
            shown + &remark
        };
        let sorts = [
            (&grade.false_accepts, false, "Accepted, but should be rejected"),
            (&grade.false_rejects, true, "Rejected, but should be accepted"),
        ];
        let lines = sorts.iter().filter(|sort| !sort.0.is_empty()).map(|(words, _, title)| {
            format!("{title}: {}", words.iter().take(MOST_SHOWN).map(shown).collect::<Vec<_>>().join(", "))
        });
        let language = Check {
            name: "Language".into(),
            passed: grade.equivalent == Some(true),
            detail: lines.collect::<Vec<_>>().join("\n"),
        };
        let requirements = grade.violations.iter().map(|violation| Check {
            name: format!("Requirement: {}", violation.code.replace('_', " ")),
            passed: false,
            detail: violation.message.clone(),
        });
        Self {
            verdict: grade.verdict,
            score: grade.score.unwrap_or(0.0),
            message: with_notes(&grade.feedback, &grade.warnings),
            checks: std::iter::once(language).chain(requirements).collect(),
            wrong_words: sorts
                .iter()
                .flat_map(|&(words, wanted, _)| words.iter().take(MOST_SHOWN).map(move |word| (shown(word), wanted)))
                .collect(),
        }
    }

    /// The report on a piece of working that is called `name`.
    pub fn of_working<M: AsRef<str>>(name: &str, marks: &Marks<M>, warnings: &Warnings) -> Self {
        let detail = marks.mistakes.iter().take(MOST_SHOWN).map(AsRef::as_ref).collect::<Vec<_>>().join("\n");
        Self {
            verdict: marks.verdict,
            score: marks.score,
            message: with_notes(&marks.feedback, warnings),
            checks: vec![Check { name: name.into(), passed: marks.verdict == Verdict::Correct, detail }],
            wrong_words: Vec::new(),
        }
    }

    /// The score out of `full` points.
    pub fn points(&self, full: f64) -> f64 {
        points(self.score, full)
    }

    /// The lines of the checks' details that the message does not have.
    #[doc(hidden)]
    pub fn further_details(&self) -> impl Iterator<Item = &str> {
        self.checks.iter().flat_map(|check| check.detail.lines()).filter(|line| !self.message.contains(line))
    }
}

/// A score from 0 to 1 as a mark out of `full` points.
#[doc(hidden)]
pub fn points(score: f64, full: f64) -> f64 {
    rounded(score * full).min(full)
}

fn with_notes(feedback: &str, warnings: &Warnings) -> String {
    warnings
        .as_slice()
        .iter()
        .take(10)
        .fold(feedback.to_owned(), |text, warning| format!("{text}\nNote: {}", warning.message))
}
