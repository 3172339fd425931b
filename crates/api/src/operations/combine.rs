use powerset_core::{Budget, Nfa, OverBudget, combine};
use serde::Serialize;
use serde_json::json;
use utoipa::ToSchema;

use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::{Code, Problem};
use crate::request::{Fields, Format, MachineInput, choices, fields};
use crate::response::{Counts, Machine};

pub const OPERATION: Operation = Operation {
    name: "combine",
    group: "Converting",
    summary: "Build a machine from others: union, intersection, complement and more",
    fields: &[Request::SPECS],
    arguments: &["machines"],
    formats: Format::OF_MACHINE,
    response: schemas::<Combined>,
    example: || json!({"operation": "union", "machines": [ends_in_01(), {"regex": "1*"}]}),
    run,
};

const MOST_MACHINES: usize = 1000;

fields! {
    struct Request<'a> {
        /// What to build. `union`, `intersection` and `concatenation` take two or more machines,
        /// `difference` two, and the others one.
        operation: Combination,
        /// The operands. Their alphabets are united.
        machines: Vec<MachineInput<'a>>,
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Combination {
    Union,
    Intersection,
    Concatenation,
    Difference,
    Complement,
    Star,
    Reverse,
}
choices!(
    Combination,
    [
        ("union", Combination::Union),
        ("intersection", Combination::Intersection),
        ("concatenation", Combination::Concatenation),
        ("difference", Combination::Difference),
        ("complement", Combination::Complement),
        ("star", Combination::Star),
        ("reverse", Combination::Reverse),
    ]
);

/// A machine built from others.
#[derive(Serialize, ToSchema)]
struct Combined<'a> {
    /// The machine.
    machine: Machine<'a>,
    /// Its size.
    counts: Counts,
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let Request { operation, machines } = Request::from_fields(fields)?;
    let (allowed, wanted) = match operation {
        Combination::Union | Combination::Intersection | Combination::Concatenation => {
            (2..=MOST_MACHINES, format!("2 to {MOST_MACHINES} machines"))
        }
        Combination::Difference => (2..=2, "two machines".into()),
        Combination::Complement | Combination::Star | Combination::Reverse => (1..=1, "one machine".into()),
    };
    if !allowed.contains(&machines.len()) {
        return Err(Problem::new(
            Code::InvalidOption,
            format!("This operation takes {wanted}, and machines has {}.", machines.len()),
        ));
    }
    let read = |(machine, number)| Ok(context.read_as(&format!("Machine {number}: "), machine)?.nfa);
    let operands = machines.into_iter().zip(1..).map(read).collect::<Result<Vec<_>, Problem>>()?;
    let nfa = &apply(operation, &operands, &mut context.budget)?;
    match context.format {
        Format::Json => context.json(&Combined { machine: nfa.into(), counts: nfa.into() }),
        _ => context.file(nfa),
    }
}

fn apply(operation: Combination, operands: &[Nfa], budget: &mut Budget) -> Result<Nfa, OverBudget> {
    let first = &operands[0];
    match operation {
        Combination::Union => combine::union(operands, budget),
        Combination::Intersection => {
            operands[1..].iter().try_fold(first.clone(), |so_far, next| combine::intersection(&so_far, next, budget))
        }
        Combination::Concatenation => combine::concatenation(operands, budget),
        Combination::Difference => combine::difference(first, &operands[1], budget),
        Combination::Complement => combine::complement(first, budget),
        Combination::Star => combine::star(first, budget),
        Combination::Reverse => combine::reverse(first, budget),
    }
}
