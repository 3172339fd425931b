use std::borrow::Cow;

use powerset_formats::text::{counted, visible};
use powerset_formats::write::{csv_records, markdown_table};
use powerset_formats::{Fault, Output};
use powerset_grade::{Batch, Verdict, platform};
use serde::Serialize;
use serde_json::{Value, json};
use utoipa::ToSchema;

use super::grading::Question;
use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::Problem;
use crate::request::{Fields, Format, Points, Submissions, UpTo, fields};
use crate::response::grades::{Grade, mark};
use crate::response::{Each, Warning, warnings};

pub const OPERATION: Operation = Operation {
    name: "grade/batch",
    group: "Grading",
    summary: "Grade a whole class, and group its wrong answers by language",
    fields: &[Request::SPECS, Question::SPECS],
    arguments: &["submissions"],
    formats: &[Format::Json, Format::Text, Format::Csv],
    response: schemas::<ClassGrades>,
    example: || {
        let answers = [("s1", "(0|1)*01"), ("s2", "(0|1)*1"), ("s3", "(0*1)+")];
        json!({"reference": ends_in_01(), "submissions": answers.map(|(id, regex)| json!({"id": id, "machine": {"regex": regex}}))})
    },
    run,
};

fields! {
    struct Request<'a> {
        /// The students' answers. In a form, each file's name is its id.
        submissions: Submissions<'a>,
        /// The full mark, in `text` and `csv`.
        points: Points = UpTo(1.0),
    }
}

/// The grades of a class.
#[derive(Serialize, ToSchema)]
struct ClassGrades<'a> {
    /// One for each submission, in order, with the marks that it gets alone.
    #[schema(value_type = Vec<StudentGrade>)]
    results: Each<'a, StudentGrade<'a>>,
    /// Each wrong language that two or more answers share, the largest group first.
    groups: Vec<Group<'a>>,
}

/// One student's grade.
#[derive(Serialize, ToSchema)]
struct StudentGrade<'a> {
    /// The submission's id, as it was sent.
    #[schema(value_type = Value)]
    id: &'a Value,
    #[serde(flatten)]
    grade: Grade<'a>,
    /// The guesses that were made about this submission.
    warnings: Vec<Warning<'a>>,
}

/// Answers with the same wrong language.
#[derive(Serialize, ToSchema)]
struct Group<'a> {
    /// Their ids, in order.
    #[schema(value_type = Vec<Value>)]
    ids: Vec<&'a Value>,
    /// What they get wrong.
    feedback: &'a str,
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let (question, request) = (Question::from_fields(fields)?, Request::from_fields(fields)?);
    let reference = question.reference(context)?;
    let (ids, sources): (Vec<_>, Vec<_>) = request.submissions.0.into_iter().unzip();
    let grader = question.grader(&reference, context);
    let batch = &grader.grade_all(&sources, context.progress, &mut context.budget)?;
    if context.format == Format::Json {
        return context.json(&ClassGrades {
            results: Each::of(ids.iter().zip(&batch.grades).map(|(id, grade)| StudentGrade {
                id,
                grade: grade.into(),
                warnings: warnings(&grade.warnings),
            })),
            groups: batch
                .groups
                .iter()
                .map(|group| Group {
                    ids: group.members.iter().map(|&member| &ids[member]).collect(),
                    feedback: &group.feedback,
                })
                .collect(),
        });
    }
    let ids: Vec<Cow<str>> =
        ids.iter().map(|id| id.as_str().map_or_else(|| id.to_string().into(), Into::into)).collect();
    // Only JSON has room for each submission's own warnings.
    for (id, grade) in ids.iter().zip(&batch.grades) {
        context.warnings.add_all(&format!("{}: ", powerset_formats::text::brief(id)), &grade.warnings);
    }
    let write = if context.format == Format::Csv { write_grade_book } else { write_text };
    context.text(|output| write(&ids, batch, request.points.0, output))
}

fn write_grade_book(ids: &[Cow<str>], batch: &Batch, points: f64, output: &mut Output) -> Result<(), Fault> {
    let header = ["id", "verdict", "score", "points", "feedback"].map(Cow::from).into();
    let rows = ids.iter().zip(&batch.grades).map(|(id, grade)| {
        let out_of =
            |full| grade.score.map_or_else(String::new, |score| platform::points(score, full).to_string()).into();
        vec![Cow::from(&**id), grade.verdict.name().into(), out_of(1.0), out_of(points), grade.feedback.as_str().into()]
    });
    csv_records(std::iter::once(header).chain(rows), output)
}

fn write_text(ids: &[Cow<str>], batch: &Batch, points: f64, output: &mut Output) -> Result<(), Fault> {
    let tally = [Verdict::Correct, Verdict::Incorrect, Verdict::Invalid, Verdict::Undecided].map(|verdict| {
        format!("{} {}", batch.grades.iter().filter(|grade| grade.verdict == verdict).count(), verdict.name())
    });
    writeln!(output, "{}: {}.\n", counted(ids.len(), "submission"), tally.join(", "))?;
    let rows = ids.iter().zip(&batch.grades).map(|(id, grade)| {
        vec![
            Cow::from(&**id),
            grade.verdict.name().into(),
            grade.score.map_or_else(String::new, |score| mark(score, points)).into(),
        ]
    });
    markdown_table(&["id", "verdict", &format!("of {points}")], rows, output)?;
    for group in &batch.groups {
        writeln!(output, "\n{}", group.feedback)?;
        group.members.iter().try_for_each(|&member| writeln!(output, "- {}", visible(&ids[member])))?;
    }
    Ok(())
}
