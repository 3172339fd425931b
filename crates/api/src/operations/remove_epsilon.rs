use powerset_core::{Closure, StateId, closure_scans, remove_epsilon};
use powerset_formats::write::{markdown_table, table};
use serde::Serialize;
use serde_json::json;
use utoipa::ToSchema;

use super::{Context, Operation, Reply, schemas, with_an_empty_move};
use crate::problem::Problem;
use crate::request::{Fields, Format, MachineInput, fields};
use crate::response::{Counts, Each, Machine, NameList, Pairs};

pub const OPERATION: Operation = Operation {
    name: "remove-epsilon",
    group: "Converting",
    summary: "Remove a machine's empty moves, keeping its states",
    fields: &[Request::SPECS],
    arguments: &["machine"],
    formats: Format::OF_MACHINE,
    response: schemas::<WithoutEmptyMoves>,
    example: || json!({"machine": with_an_empty_move()}),
    run,
};

fields! {
    struct Request<'a> {
        /// The machine to convert.
        machine: MachineInput<'a>,
        /// Where empty moves are folded in: `before` each symbol, `after` it, or `both`.
        closure: Closure = Closure::Before,
    }
}

/// An equivalent machine with no empty move.
#[derive(Serialize, ToSchema)]
struct WithoutEmptyMoves<'a> {
    /// The machine, with the same states.
    machine: Machine<'a>,
    /// Its size.
    counts: Counts,
    /// For each state, all that it reached by empty moves, itself included.
    #[schema(value_type = HashMap<String, Vec<String>>)]
    closures: Pairs<'a, NameList<'a>>,
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let request = Request::from_fields(fields)?;
    let nfa = &context.machine(request.machine)?;
    let plain = &remove_epsilon(nfa, request.closure, &mut context.budget)?;
    if !Format::BASIC.contains(&context.format) {
        return context.file(plain);
    }
    let scans = closure_scans(nfa, &mut context.budget)?;
    let closures = nfa.state_names().iter().zip(scans.iter().map(|scan| {
        let mut closure: Vec<StateId> = scan.to_vec();
        closure.sort_unstable();
        closure
    }));
    if context.format == Format::Json {
        let closures = Pairs(Each::of(closures.map(|(name, closure)| (name, NameList::of(nfa, closure)))));
        return context.json(&WithoutEmptyMoves { machine: plain.into(), counts: plain.into(), closures });
    }
    context.text(|output| {
        writeln!(output, "The machine without empty moves, which were taken {}:\n", request.closure.timing())?;
        table(plain, output)?;
        output.push("\nWhat each state reached by empty moves:\n\n")?;
        markdown_table(
            &["q", "E(q)"],
            closures.map(|(name, closure)| vec![name.into(), nfa.set_name(&closure).into()]),
            output,
        )
    })
}
