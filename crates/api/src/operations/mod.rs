//! The operations. Each is declared once, and its route, its OpenAPI entry and its subcommand come
//! from that: a new one is a file here and a line in `ALL`.

mod accepts;
mod assignment;
mod combine;
mod common;
mod compare;
mod context;
mod convert;
mod determinize;
mod exercises;
mod grade;
mod grade_assignment;
mod grade_batch;
mod grade_subsets;
mod grade_trace;
mod grading;
mod inspect;
pub mod links;
mod minimize;
mod reading;
mod remove_epsilon;
mod trace;
mod tree;
mod typed_trace;
mod walkthrough;
mod words;
mod written;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use powerset_core::Budget;
use powerset_formats::Drain;
use powerset_formats::text::{listed, quoted, suggestion};
use serde_json::Value as Json;
use utoipa::ToSchema;

pub use self::assignment::AssignmentFiles;
pub use self::common::Common;
pub use self::context::{Context, Reply};
use crate::limits::Limits;
use crate::problem::{Code, Problem};
use crate::request::{Fields, Format, Input, Spec, Specs};

pub static ALL: &[Operation] = &[
    inspect::OPERATION,
    convert::OPERATION,
    determinize::OPERATION,
    remove_epsilon::OPERATION,
    minimize::OPERATION,
    walkthrough::OPERATION,
    combine::OPERATION,
    accepts::OPERATION,
    trace::OPERATION,
    tree::OPERATION,
    words::OPERATION,
    compare::OPERATION,
    grade::OPERATION,
    grade_batch::OPERATION,
    grade_assignment::OPERATION,
    grade_subsets::OPERATION,
    grade_trace::OPERATION,
    exercises::OPERATION,
];

pub struct Operation {
    /// Its route is `/v1/{name}`.
    pub name: &'static str,
    pub group: &'static str,
    pub summary: &'static str,
    /// Its own fields, and then up to two groups that it shares with others.
    pub fields: &'static [&'static [Spec]],
    /// The fields that the command takes without a flag, in order.
    pub arguments: &'static [&'static str],
    pub formats: &'static [Format],
    /// The schemas of its JSON response, the outermost first.
    pub response: fn() -> Vec<(String, Json)>,
    /// A body that works.
    pub example: fn() -> Json,
    pub run: fn(&Fields, &mut Context) -> Result<Reply, Problem>,
}

/// What a caller hears of while an operation runs.
#[derive(Clone, Copy)]
pub struct Observer<'a> {
    /// Called for each submission of a batch.
    pub progress: &'a (dyn Fn() + Sync),
    /// Takes a long response piece by piece. The reply's body is then the last piece.
    pub drain: Option<Drain<'a>>,
}

impl Observer<'_> {
    pub const NONE: Self = Self { progress: &|| (), drain: None };
}

impl Operation {
    /// Its fields, and then those of every operation.
    pub fn specs(&self) -> Specs {
        let own = |group| self.fields.get(group).copied().unwrap_or_default();
        [own(0), own(1), own(2), Common::SPECS]
    }

    /// A panic is the problem `internal`, through every door.
    pub fn execute(
        &self,
        input: &Input,
        limits: &Limits,
        budget: Budget,
        observer: Observer,
    ) -> Result<Reply, Problem> {
        let began = Instant::now();
        let run = || {
            input.with_fields(self.specs(), budget, |fields, warnings, budget| {
                let mut context = Context::new(fields, self.formats, warnings, budget, *limits, began, observer)?;
                (self.run)(fields, &mut context)
            })
        };
        // Nothing that the operation changes outlives it.
        let result = catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|_| Err(Problem::internal()));
        result.map_err(|problem| self.with_ways_out(problem))
    }

    /// Adds to a refusal for size the options that this operation has for a smaller result.
    fn with_ways_out(&self, problem: Problem) -> Problem {
        let has = |name| self.specs().into_iter().flatten().any(|spec| spec.name == name);
        let ways = [
            ("naming=index", has("naming")),
            ("a compact format (mata or csv)", self.formats.contains(&Format::Mata)),
            ("counts_only", has("counts_only")),
        ];
        let ways: Vec<_> = ways.into_iter().filter(|way| way.1).map(|way| way.0).collect();
        if problem.limit != Some("response_limit") || ways.is_empty() {
            return problem;
        }
        let detail = format!("{} For a smaller one, use {}.", problem.detail, listed(ways.into_iter(), "or"));
        problem.explained(detail)
    }
}

pub fn named(name: &str) -> Option<&'static Operation> {
    ALL.iter().find(|operation| operation.name == name)
}

pub fn not_found(name: &str) -> Problem {
    let nearest = suggestion(name, ALL.iter().map(|operation| operation.name));
    Problem::new(Code::NotFound, format!("There is no operation {}.{nearest} All are listed at /docs.", quoted(name)))
}

pub fn schemas<T: ToSchema>() -> Vec<(String, Json)> {
    let mut all = vec![(T::name().into_owned(), T::schema())];
    T::schemas(&mut all);
    all.into_iter().map(|(name, schema)| (name, serde_json::to_value(schema).expect("a schema is JSON"))).collect()
}

/// The machine of most examples.
fn ends_in_01() -> Json {
    let transitions = [["q0", "0", "q0"], ["q0", "1", "q0"], ["q0", "0", "q1"], ["q1", "1", "q2"]];
    serde_json::json!({"initial": ["q0"], "accepting": ["q2"], "transitions": transitions})
}

fn with_an_empty_move() -> Json {
    serde_json::json!({"initial": ["p"], "accepting": ["q"], "transitions": [["p", "a", "p"], ["p", null, "q"], ["q", "b", "q"]]})
}
