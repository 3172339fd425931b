use std::borrow::Cow;

use powerset_formats::text::{brief, counted, visible};
use powerset_formats::write::{csv_records, markdown_table};
use powerset_formats::{Fault, Output};
use powerset_grade::class::groups;
use powerset_grade::{Assessment, Verdict, platform};
use serde::Serialize;
use serde_json::{Value, json};
use utoipa::ToSchema;

use super::grading::{Question, full_mark};
use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::{Code, Problem};
use crate::request::{Fields, Format, Points, Submission, Submissions, UpTo, fields};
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

const MOST: usize = 10_000;

fields! {
    struct Request<'a> {
        /// The students' answers. In a form, each file's name is its id, and a zip stands for its files.
        submissions: Submissions<'a, MOST>,
        /// The full mark, in `text` and `csv`.
        points: Points = UpTo(1.0),
    }
}

/// The grades of a class.
#[derive(Serialize, ToSchema)]
struct ClassGrades<'a> {
    /// One for each submission, in order, with the marks that it gets alone; but where many are very hard, those may be undecided.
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
    let question = Question::from_fields(fields)?;
    let request = Request::from_fields(fields)?;
    let points = full_mark(request.points, &mut context.warnings);
    let reference = question.reference(context)?;
    let submissions = answers(request.submissions, context)?;
    let sources: Vec<_> = submissions.iter().map(Submission::source).collect();
    let grader = question.grader(&reference, context);
    let class = grader.examine_all(&sources, context.progress, &mut context.budget)?;
    let groups = groups(class.iter().enumerate());
    let graded = submissions.iter().zip(class.iter().map(|examined| &examined.assessment));
    if context.format == Format::Json {
        let results = graded.map(|(submission, grade)| StudentGrade {
            id: &submission.id,
            grade: grade.into(),
            warnings: warnings(&grade.warnings),
        });
        let groups = groups.iter().map(|group| Group {
            ids: group.members.iter().map(|&member| &submissions[member].id).collect(),
            feedback: &group.feedback,
        });
        return context.json(&ClassGrades { results: Each::of(results), groups: groups.collect() });
    }
    let graded: Vec<_> = graded.map(|(submission, grade)| (submission.name(), grade)).collect();
    // Only JSON has room for each submission's own warnings.
    for (id, grade) in &graded {
        context.warnings.add_all(&format!("{}: ", brief(id)), &grade.warnings);
    }
    match context.format {
        Format::Csv => context.text(|output| write_grade_book(&graded, points, output)),
        _ => context.text(|output| write_text(&graded, &groups, points, output)),
    }
}

/// The submissions with their zips opened, and without the other files that those held.
fn answers<'a>(submissions: Submissions<'a, MOST>, context: &mut Context) -> Result<Vec<Submission<'a>>, Problem> {
    let mut all = submissions.unpack(context.limits.body_limit, &mut context.budget)?;
    context.mark_read();
    all.retain(|file| {
        let Some(reason) = file.passed_over() else { return true };
        context.warnings.add("file_skipped", format_args!("{} {reason}, and was not graded.", visible(&file.name())));
        (context.progress)();
        false
    });
    if all.len() > MOST {
        let detail = format!("A batch may have at most {MOST} submissions. Split it.");
        return Err(Problem::of_limit(Code::LimitExceeded, "batch_size", detail));
    }
    Ok(all)
}

type Graded<'a> = (Cow<'a, str>, &'a Assessment);

fn write_grade_book(graded: &[Graded], points: f64, output: &mut Output) -> Result<(), Fault> {
    let header = ["id", "verdict", "score", "points", "feedback"].map(Cow::from).into();
    let rows = graded.iter().map(|(id, grade)| {
        let out_of =
            |full| grade.score.map_or_else(String::new, |score| platform::points(score, full).to_string()).into();
        vec![Cow::from(&**id), grade.verdict.name().into(), out_of(1.0), out_of(points), grade.feedback.as_str().into()]
    });
    csv_records(std::iter::once(header).chain(rows), output)
}

fn write_text(
    graded: &[Graded],
    groups: &[powerset_grade::Group],
    points: f64,
    output: &mut Output,
) -> Result<(), Fault> {
    let tally = [Verdict::Correct, Verdict::Incorrect, Verdict::Invalid, Verdict::Undecided].map(|verdict| {
        format!("{} {}", graded.iter().filter(|(_, grade)| grade.verdict == verdict).count(), verdict.name())
    });
    writeln!(output, "{}: {}.\n", counted(graded.len(), "submission"), tally.join(", "))?;
    let rows = graded.iter().map(|(id, grade)| {
        vec![
            Cow::from(&**id),
            grade.verdict.name().into(),
            grade.score.map_or_else(String::new, |score| mark(score, points)).into(),
        ]
    });
    markdown_table(&["id", "verdict", &format!("of {points}")], rows, output)?;
    for group in groups {
        writeln!(output, "\n{}", group.feedback)?;
        group.members.iter().try_for_each(|&member| writeln!(output, "- {}", visible(&graded[member].0)))?;
    }
    Ok(())
}
