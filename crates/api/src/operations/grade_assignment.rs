use powerset_formats::text::{brief, counted};
use serde_json::{Value as Json, json};

use super::assignment::{
    AssignmentGrades, AssignmentInput, Audience, Class, Placement, assignment_schemas, attention, reply_to_platform,
    warn_of_names, write_grade_book, write_report,
};
use super::grading::{Destination, Platform};
use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::{Code, Problem};
use crate::request::{Fields, Format, Submissions, fields};

pub const OPERATION: Operation = Operation {
    name: "grade/assignment",
    group: "Grading",
    summary: "Grade a class's files for an assignment of several questions",
    // The assignment has its own points, so of a platform's fields only those after `points` are taken.
    fields: &[Request::SPECS, Platform::SPECS.split_at(1).1],
    arguments: &["assignment", "submissions"],
    formats: &[
        Format::Json,
        Format::Text,
        Format::Csv,
        Format::Gradescope,
        Format::PrairieLearn,
        Format::CodeRunner,
        Format::Lti,
    ],
    response: || [schemas::<AssignmentGrades>(), assignment_schemas()].concat(),
    example: || {
        let files = [
            ("student-01/q1.json", json!({"regex": "(0|1)*01"})),
            ("student-01/q2.txt", json!("{q0}\n{q0,q1}\n{q0,q2}")),
            ("student-02/Q01.json", json!({"regex": "(0|1)*01(0|1)*"})),
        ];
        json!({"assignment": example(), "submissions": files.map(|(id, machine)| json!({"id": id, "machine": machine}))})
    },
    run,
};

pub fn example() -> Json {
    json!({"title": "Sheet 2", "questions": [
        {"id": "q1", "points": 2, "prompt": "Words that end in 01.", "reference": {"regex": "(0|1)*01"}, "accept": ["01"]},
        {"id": "q2", "type": "trace", "prompt": "Trace the word.", "machine": ends_in_01(), "word": "01"},
    ]})
}

fields! {
    struct Request<'a> {
        /// The questions, with their references and points.
        assignment: AssignmentInput<'a>,
        /// The class's files, each with its path as its id. In a form, a zip stands for its files. With `student` there may be none.
        submissions: Option<Submissions<'a>>,
        /// Whose all the files are. Without it, each file's path tells.
        student: Option<&'a str>,
        /// Adds the text of its file to each answer.
        sources: bool = false,
    }
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let Request { assignment, submissions, student, sources } = Request::from_fields(fields)?;
    let is_for_teacher = matches!(context.format, Format::Json | Format::Text | Format::Csv);
    if student.is_none() && !is_for_teacher {
        let detail = format!("The format {} holds one student's grade. Give \"student\".", context.format.name());
        return Err(Problem::new(Code::MissingField, detail));
    }
    let expects_files = student.is_none() && submissions.as_ref().is_none_or(|given| !given.is_empty());
    let destination = Destination::of(fields, context)?;
    let audience = if is_for_teacher { Audience::Teacher } else { Audience::Student };
    assignment.with_sheet(fields, audience, context, |sheet, context| {
        let files = submissions.map(|files| files.unpack(context.limits.body_limit, &mut context.budget));
        let files = files.transpose()?.unwrap_or_default();
        if expects_files && files.is_empty() {
            let detail =
                "There is no file to grade. Give \"submissions\": the class's files, or folders or zips with some.";
            return Err(Problem::new(Code::MissingField, detail));
        }
        context.mark_read();
        let placements = Placement::of_all(&files, student, sheet, &mut context.budget)?;
        let class = &Class::mark(sheet, placements, student, audience, context)?;
        if !is_for_teacher {
            return reply_to_platform(class, &class.rows[0], &destination, context);
        }
        let attention = attention(class, &mut context.budget)?;
        if student.is_none() {
            warn_of_names(class, &mut context.warnings);
        }
        if context.format == Format::Json {
            return context.json(&AssignmentGrades::of(class, attention, sources));
        }
        // Only JSON has room for each answer's own warnings.
        for (path, mark) in class.files.iter().filter_map(|file| Some((&file.path, file.mark.as_ref()?))) {
            context.warnings.add_all(&format!("{}: ", brief(path)), mark.warnings());
        }
        if context.format == Format::Text {
            return context.text(|output| write_report(class, &attention, output));
        }
        if !attention.is_empty() {
            let cases = counted(attention.len(), "case");
            let message = format_args!("The grade book does not show {cases} to look at. See the format text.");
            context.warnings.add("needs_attention", message);
        }
        context.text(|output| write_grade_book(class, output))
    })
}
