use std::borrow::Cow;

use chrono::{DateTime, Utc};
use powerset_core::{Budget, Closure, Nfa};
use powerset_grade::Requirements;
use serde::Serialize;
use serde_json::{Map, Value as Json, json};
use sha2::{Digest, Sha256};
use utoipa::ToSchema;

use super::{Route, Unseal, Visit, visit};
use crate::limits::Limits;
use crate::operations::assignment::{Given, Question, Task, Type};
use crate::operations::exercises::no_exercise;
use crate::operations::{Reply, schemas};
use crate::problem::Problem;
use crate::request::{Field, Input};
use crate::response::Machine;

pub const ROUTE: Route = Route {
    path: "/work/open",
    summary: "Give a student the questions of a link",
    fields: [Visit::SPECS, &[]],
    response: schemas::<Worksheet>,
    example: || json!({"ticket": "TICKET", "student": "student-01"}),
};

/// An assignment as a student sees it.
#[derive(Serialize, ToSchema)]
struct Worksheet<'a> {
    /// What it is called.
    #[schema(required)]
    title: Option<&'a str>,
    /// The questions, in order.
    questions: Vec<OpenQuestion<'a>>,
    /// Whether the ticket came from a course platform, and so names the student.
    launched: bool,
    /// When the ticket stops working, in RFC 3339.
    #[schema(required)]
    expires: Option<String>,
    /// A name to keep drafts under. It is the same for one student and the same questions, under any ticket.
    draft_key: String,
}

/// A question, without its reference.
#[derive(Serialize, ToSchema)]
struct OpenQuestion<'a> {
    /// Its id, under which it is answered.
    id: &'a str,
    /// `machine`, `subsets` or `trace`.
    r#type: &'static str,
    /// Its full mark.
    points: f64,
    /// What is asked, in plain text.
    #[schema(required)]
    prompt: Option<&'a str>,
    /// The symbols.
    alphabet: Vec<&'a str>,
    /// What the answer must be, beside right: those of `kind`, `complete`, `minimal` and `max_states` that are asked for.
    #[schema(required, value_type = Option<Object>)]
    require: Option<Map<String, Json>>,
    /// The machine to convert or to run.
    #[schema(required)]
    machine: Option<Machine<'a>>,
    /// The word to trace.
    #[schema(required)]
    word: Option<Vec<&'a str>>,
    /// The convention that a table of subsets is marked under.
    #[schema(required)]
    closure: Option<&'static str>,
    /// Whether the machine is made from the student's name.
    personal: bool,
}

pub fn open(input: &Input, limits: &Limits, budget: Budget, unseal: Unseal) -> Result<Reply, Problem> {
    ROUTE.run(input, limits, budget, |fields, context| {
        visit(fields, unseal, context, |sheet, student, unsealed, context| {
            let machines = sheet.questions.iter().map(|question| machine_of(question, student, &mut context.budget));
            let machines = machines.collect::<Result<Vec<_>, _>>()?;
            let questions: Vec<_> =
                sheet.questions.iter().zip(&machines).map(|(question, nfa)| OpenQuestion::of(question, nfa)).collect();
            // Only what the student sees goes in, or guessed references could be tried against the key.
            let seen = context.text(|output| output.json(&(sheet.title, student, &questions)))?.body;
            let draft_key = Sha256::digest(seen)[..16].iter().map(|byte| format!("{byte:02x}")).collect();
            let expires = unsealed.expires.map(|time| DateTime::<Utc>::from(time).format("%FT%TZ").to_string());
            context.json(&Worksheet {
                title: sheet.title,
                questions,
                launched: unsealed.user.is_some(),
                expires,
                draft_key,
            })
        })
    })
}

fn machine_of<'a>(question: &'a Question, student: &str, budget: &mut Budget) -> Result<Cow<'a, Nfa>, Problem> {
    match &question.task {
        Task::Subsets { given, .. } => given.machine(question.id, student, budget).map_err(no_exercise),
        Task::Machine { reference: machine, .. } | Task::Trace { machine, .. } => Ok(Cow::Borrowed(machine)),
    }
}

impl<'a> OpenQuestion<'a> {
    fn of(question: &'a Question, nfa: &'a Nfa) -> Self {
        let bare = |kind: Type| Self {
            id: question.id,
            r#type: kind.name(),
            points: question.points,
            prompt: question.prompt,
            alphabet: nfa.alphabet().iter().collect(),
            require: None,
            machine: None,
            word: None,
            closure: None,
            personal: false,
        };
        match &question.task {
            Task::Machine { rubric, .. } => Self { require: asked_for(&rubric.require), ..bare(Type::Machine) },
            Task::Subsets { given, closure } => Self {
                machine: Some(nfa.into()),
                closure: Some(closure.map_or("any", Closure::name)),
                personal: matches!(given, Given::Personal { .. }),
                ..bare(Type::Subsets)
            },
            Task::Trace { word, .. } => Self {
                machine: Some(nfa.into()),
                word: Some(word.names(nfa.alphabet()).collect()),
                ..bare(Type::Trace)
            },
        }
    }
}

fn asked_for(require: &Requirements) -> Option<Map<String, Json>> {
    let all = [
        ("kind", require.kind.and_then(|kind| kind.to_json())),
        ("complete", require.complete.then_some(true.into())),
        ("minimal", require.minimal.then_some(true.into())),
        ("max_states", require.max_states.map(Json::from)),
    ];
    let asked: Map<_, _> = all.into_iter().filter_map(|(name, value)| Some((name.into(), value?))).collect();
    (!asked.is_empty()).then_some(asked)
}
