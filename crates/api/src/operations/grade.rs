use powerset_grade::platform::Report;
use serde_json::json;

use super::grading::{Destination, Platform, Question};
use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::Problem;
use crate::request::{Fields, Format, MachineInput, fields};
use crate::response::grades::Grade;

pub const OPERATION: Operation = Operation {
    name: "grade",
    group: "Grading",
    summary: "Grade a student's machine or expression against a reference",
    fields: &[Request::SPECS, Question::SPECS, Platform::SPECS],
    arguments: &["submission"],
    formats: Format::OF_GRADE,
    response: schemas::<Grade>,
    example: || json!({"reference": ends_in_01(), "submission": "δ,0,1\n→a,b,a\nb,b,c\n*c,b,c", "require": {"kind": "dfa"}}),
    run,
};

fields! {
    struct Request<'a> {
        /// The student's answer. One that cannot be read gets the verdict `invalid`.
        submission: MachineInput<'a>,
    }
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let question = Question::from_fields(fields)?;
    let request = Request::from_fields(fields)?;
    let destination = Destination::of(fields, context)?;
    let reference = question.reference(context)?;
    let grader = question.grader(&reference, context);
    let grade = match request.submission.source() {
        Ok(source) => grader.assess(source, &context.budget)?,
        Err(fault) => powerset_grade::Grade::invalid(fault).into(),
    };
    context.warnings.add_all("", &grade.warnings);
    match context.format {
        Format::Json => context.json(&Grade::from(&grade)),
        _ => destination.reply(&Report::of_grade(&grade), context),
    }
}
