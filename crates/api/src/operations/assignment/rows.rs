//! A marked class as JSON.

use std::borrow::Cow;

use powerset_formats::json::Kind;
use powerset_formats::{Source, Warnings, decode};
use serde::Serialize;
use utoipa::ToSchema;

use super::attention::Attention;
use super::class::{Answer, Class, Row};
use super::mark::Mark;
use crate::response::grades::Grade;
use crate::response::marks::{TableMarks, TraceMarks};
use crate::response::{Each, Warning, warnings};

/// A longer file's text is not sent back.
const LONGEST_SOURCE: usize = 64 << 10;

/// The grades of a class for an assignment.
#[derive(Serialize, ToSchema)]
pub struct AssignmentGrades<'a> {
    /// Everyone who sent any file, sorted.
    #[schema(value_type = Vec<StudentRow>)]
    students: Each<'a, StudentRow<'a>>,
    /// How each question went.
    questions: Vec<QuestionSummary<'a>>,
    /// What the teacher should look at. It is not for students.
    attention: Vec<Attention<'a>>,
}

/// One student's grades.
#[derive(Serialize, ToSchema)]
pub struct StudentRow<'a> {
    /// The student's name.
    student: &'a str,
    /// The sum of the answers' points.
    points: f64,
    /// The sum of the questions' points.
    max_points: f64,
    /// A grade for each question, in order.
    answers: Vec<AnswerGrade<'a>>,
}

/// The grade for one question. One that was marked has all the fields that `grade`, `grade/subsets` or
/// `grade/trace` gives, by the question's type.
#[derive(Serialize, ToSchema)]
struct AnswerGrade<'a> {
    /// The question's id.
    question: &'a str,
    /// The path of the file that was graded; `null` if there is none.
    #[schema(required)]
    file: Option<&'a str>,
    /// The score times the question's points; 0 where there is no score.
    points: f64,
    #[serde(flatten)]
    #[schema(value_type = BareGrade)]
    grade: AnyGrade<'a>,
    /// The guesses that were made about this answer.
    warnings: Vec<Warning<'a>>,
    /// With `sources`, the file's text, unless it is over 64 KiB.
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<Cow<'a, str>>,
}

/// A grade of the question's type.
#[derive(Serialize)]
#[serde(untagged)]
enum AnyGrade<'a> {
    Machine(Box<Grade<'a>>),
    Table(TableMarks<'a>),
    Trace(TraceMarks<'a>),
    Unmarked(BareGrade),
}

/// What every answer has, even one that was not marked.
#[derive(Serialize, ToSchema)]
struct BareGrade {
    /// `correct`, `incorrect`, `invalid`, `missing`, or `undecided` where a limit came first or several files score differently.
    verdict: &'static str,
    /// From 0 to 1; `null` when undecided.
    #[schema(required)]
    score: Option<f64>,
    /// A few plain sentences for the student.
    feedback: &'static str,
}

/// How a question went.
#[derive(Serialize, ToSchema)]
struct QuestionSummary<'a> {
    /// The question's id.
    id: &'a str,
    /// Its full mark.
    points: f64,
    /// The mean score over all students, from 0 to 1.
    mean: f64,
    /// Each wrong language that two or more answers share, the largest group first.
    groups: Vec<FileGroup<'a>>,
}

/// Files with the same wrong language.
#[derive(Serialize, ToSchema)]
struct FileGroup<'a> {
    /// Their paths.
    ids: Vec<&'a str>,
    /// What they get wrong.
    feedback: String,
}

impl<'a> AssignmentGrades<'a> {
    pub fn of(class: &'a Class, attention: Vec<Attention<'a>>, with_sources: bool) -> Self {
        let summaries = class.sheet.questions.iter().enumerate().map(|(question, asked)| {
            let groups = class.groups(question).into_iter().map(|group| FileGroup {
                ids: group.members.iter().map(|&file| &*class.files[file].path).collect(),
                feedback: group.feedback,
            });
            QuestionSummary { id: asked.id, points: asked.points, mean: class.mean(question), groups: groups.collect() }
        });
        Self {
            students: Each::of(class.rows.iter().map(move |row| StudentRow::of(class, row, with_sources))),
            questions: summaries.collect(),
            attention,
        }
    }
}

impl<'a> StudentRow<'a> {
    pub fn of(class: &'a Class, row: &'a Row, with_sources: bool) -> Self {
        let answers = class.sheet.questions.iter().enumerate().map(|(question, asked)| {
            let answer = class.answer(row, question);
            let file = row.tries(question).first().map(|&file| &class.files[file]);
            AnswerGrade {
                question: asked.id,
                file: file.map(|file| &*file.path),
                points: class.points(row, question),
                grade: answer.into(),
                warnings: if let Answer::Marked(_, mark) = answer { warnings(mark.warnings()) } else { Vec::new() },
                source: file.filter(|_| with_sources).and_then(|file| text_of(file.submission.source().ok()?)),
            }
        });
        Self {
            student: &row.student,
            points: class.total(row),
            max_points: class.sheet.max_points(),
            answers: answers.collect(),
        }
    }
}

impl<'a> From<Answer<'a>> for AnyGrade<'a> {
    fn from(answer: Answer<'a>) -> Self {
        match answer {
            Answer::Missing => {
                Self::Unmarked(BareGrade { verdict: "missing", score: Some(0.0), feedback: Answer::MISSING })
            }
            Answer::Conflicting => {
                Self::Unmarked(BareGrade { verdict: "undecided", score: None, feedback: Answer::CONFLICTING })
            }
            Answer::Marked(_, Mark::Machine { examined, .. }) => Self::Machine(Box::new((&examined.assessment).into())),
            Answer::Marked(_, Mark::Table(closure, marks, _)) => Self::Table(TableMarks::of(*closure, marks)),
            Answer::Marked(_, Mark::Trace(marks, _)) => Self::Trace(marks.into()),
        }
    }
}

fn text_of(source: Source<'_>) -> Option<Cow<'_, str>> {
    let text = match source {
        Source::Bytes(bytes) if bytes.len() <= LONGEST_SOURCE => decode(bytes, &mut Warnings::default()).ok()?,
        Source::Text(text) => text.into(),
        Source::Json(node) if node.kind() == Kind::String => node.text().into(),
        Source::Json(node) if node.size() <= LONGEST_SOURCE => serde_json::to_string(&node).ok()?.into(),
        _ => return None,
    };
    (text.len() <= LONGEST_SOURCE).then_some(text)
}
