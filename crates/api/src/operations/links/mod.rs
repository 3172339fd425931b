//! Links for students: sealing an assignment, and a student's two requests.
//!
//! These are no operations, since they need the server's secret and take none of the common options.
//! The server lends its tickets to each of them as a closure.

mod choose;
mod open;
mod seal;
mod submit;

use std::time::{Instant, SystemTime};

use powerset_core::Budget;
use powerset_formats::json::Document;
use serde_json::Value as Json;

pub use self::choose::{Choice, choose};
pub use self::open::open;
pub use self::seal::{Checked, Link, seal};
pub use self::submit::{Submitted, submit};
use super::assignment::{AssignmentInput, Audience, Sheet};
use super::{Context, Observer};
use crate::limits::Limits;
use crate::problem::Problem;
use crate::request::{Field, Fields, Format, Input, Spec, Value, fields};

pub static ROUTES: &[Route] = &[seal::ROUTE, open::ROUTE, submit::ROUTE];

/// What the OpenAPI document says of a route.
pub struct Route {
    pub path: &'static str,
    pub summary: &'static str,
    pub fields: [&'static [Spec]; 2],
    /// The schemas of its response, the outermost first.
    pub response: fn() -> Vec<(String, Json)>,
    pub example: fn() -> Json,
}

impl Route {
    fn run<T>(
        &self,
        input: &Input,
        limits: &Limits,
        budget: Budget,
        job: impl FnOnce(&Fields, &mut Context) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let began = Instant::now();
        input.with_fields([self.fields[0], self.fields[1], &[], &[]], budget, |fields, warnings, budget| {
            job(fields, &mut Context::new(fields, &[Format::Json], warnings, budget, *limits, began, Observer::NONE)?)
        })
    }
}

fields! {
    struct Visit<'a> {
        /// What follows `#` in the link.
        ticket: &'a str,
        /// Who is working. It only seeds the exercises, and a launch's own user overrides it.
        student: Option<StudentName<'a>>,
    }
}

struct StudentName<'a>(&'a str);

impl<'a> Field<'a> for StudentName<'a> {
    fn schema() -> Json {
        serde_json::json!({"type": "string", "maxLength": 1000})
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        let text = Some(<&str>::read_one(name, value)?).filter(|text| text.chars().count() <= 1000);
        text.map(Self).ok_or_else(|| value.refuse(name, "a name of at most 1000 characters", ""))
    }
}

/// What a student's ticket holds.
pub struct Unsealed {
    /// As [`Checked::stored`] gave it.
    pub assignment: String,
    pub user: Option<String>,
    pub expires: Option<SystemTime>,
}

/// Opens a student's ticket, or refuses it.
pub type Unseal<'a> = &'a mut dyn FnMut(&str, &mut Budget) -> Result<Unsealed, Problem>;

/// Hands `job` the ticket's assignment and the student who works on it.
fn visit<T>(
    fields: &Fields,
    unseal: Unseal,
    context: &mut Context,
    job: impl FnOnce(&Sheet, &str, &Unsealed, &mut Context) -> Result<T, Problem>,
) -> Result<T, Problem> {
    let Visit { ticket, student } = Visit::from_fields(fields)?;
    let unsealed = unseal(ticket.trim(), &mut context.budget)?;
    let student = unsealed.user.as_deref().or(student.map(|name| name.0)).unwrap_or_default();
    let stored = Document::parse(&unsealed.assignment, &mut context.budget)?;
    let assignment = AssignmentInput::from_stored(stored.root()).ok_or_else(Problem::internal)?;
    assignment.with_sheet(fields, Audience::Student, context, |sheet, context| {
        // The teacher had these when the assignment was sealed.
        context.warnings = Default::default();
        job(sheet, student, &unsealed, context)
    })
}
