use std::time::SystemTime;

use powerset_core::Budget;
use powerset_formats::Warnings;
use serde::Serialize;
use serde_json::json;
use utoipa::ToSchema;

use super::Route;
use crate::limits::Limits;
use crate::operations::assignment::{AssignmentInput, Audience};
use crate::operations::{Context, Reply, grade_assignment, schemas};
use crate::problem::Problem;
use crate::request::{Fields, Input, Timestamp, fields};

pub const ROUTE: Route = Route {
    path: "/v1/seal",
    summary: "Seal an assignment into a link for students",
    fields: [Request::SPECS, &[]],
    response: schemas::<Link>,
    example: || json!({"assignment": grade_assignment::example()}),
};

fields! {
    struct Request<'a> {
        /// The questions, with their references and points.
        assignment: AssignmentInput<'a>,
        /// When the link stops working, such as `2027-03-02T23:59:00+01:00`. By default it never does.
        expires: Option<Timestamp<'a>>,
    }
}

/// An assignment that is fit to be sealed.
pub struct Checked {
    /// All of it, as one text.
    pub stored: String,
    pub title: Option<String>,
    pub max_points: f64,
    pub expires: Option<SystemTime>,
}

/// A link for students.
#[derive(Serialize, ToSchema)]
pub struct Link {
    /// The sealed assignment. Nobody can read or alter it without the server's secret.
    pub ticket: String,
    /// The students' page, with the ticket after `#`.
    pub url: String,
}

pub fn seal(
    input: &Input,
    limits: &Limits,
    budget: Budget,
    make_link: impl FnOnce(&Checked, &mut Warnings, &mut Budget) -> Result<Link, Problem>,
) -> Result<Reply, Problem> {
    ROUTE.run(input, limits, budget, |fields, context| {
        let link = make_link(&check(fields, context)?, &mut context.warnings, &mut context.budget)?;
        context.json(&link)
    })
}

pub(super) fn check(fields: &Fields, context: &mut Context) -> Result<Checked, Problem> {
    let Request { assignment, expires } = Request::from_fields(fields)?;
    assignment.with_sheet(fields, Audience::Teacher, context, |sheet, context| {
        Ok(Checked {
            stored: assignment.to_stored(&mut context.budget)?,
            title: sheet.title.map(String::from),
            max_points: sheet.max_points(),
            expires: expires.map(|expires| expires.time),
        })
    })
}
