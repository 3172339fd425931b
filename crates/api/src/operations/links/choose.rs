use powerset_core::Budget;
use powerset_formats::Warnings;
use serde::Serialize;
use serde_json::json;
use utoipa::ToSchema;

use super::Route;
use super::seal::{self, Checked};
use crate::limits::Limits;
use crate::operations::{Reply, grade_assignment, schemas};
use crate::problem::Problem;
use crate::request::{Input, fields};

/// It is not among the routes of the OpenAPI document, since most servers have LTI off.
const ROUTE: Route = Route {
    path: "/lti/choose",
    summary: "Seal an assignment into a link for a course",
    fields: [Request::SPECS, seal::ROUTE.fields[0]],
    response: schemas::<Choice>,
    example: || json!({"ticket": "TICKET", "assignment": grade_assignment::example()}),
};

fields! {
    struct Request<'a> {
        /// What follows `#` when a course opens the teachers' page.
        ticket: &'a str,
    }
}

/// A teacher's choice, on its way back to the platform.
#[derive(Serialize, ToSchema)]
pub struct Choice {
    /// Where the browser must post it.
    pub return_url: String,
    /// The value of the field `JWT`.
    pub jwt: String,
}

/// The ticket is opened first, so that a stranger can cause no work.
pub fn choose<T>(
    input: &Input,
    limits: &Limits,
    budget: Budget,
    unseal: impl FnOnce(&str) -> Result<T, Problem>,
    sign: impl FnOnce(T, &Checked, &mut Warnings, &mut Budget) -> Result<Choice, Problem>,
) -> Result<Reply, Problem> {
    ROUTE.run(input, limits, budget, |fields, context| {
        let request = unseal(Request::from_fields(fields)?.ticket.trim())?;
        let choice = sign(request, &seal::check(fields, context)?, &mut context.warnings, &mut context.budget)?;
        context.json(&choice)
    })
}
