use serde::Serialize;
use serde_json::json;
use utoipa::ToSchema;

use super::{Context, Operation, Reply, schemas};
use crate::problem::Problem;
use crate::request::{Fields, Format, MachineInput, fields};
use crate::response::{Counts, Machine};

pub const OPERATION: Operation = Operation {
    name: "convert",
    group: "Converting",
    summary: "Read a machine in any format, and write it in another",
    fields: &[Request::SPECS],
    arguments: &["machine"],
    formats: Format::OF_MACHINE,
    response: schemas::<Converted>,
    example: || json!({"machine": "δ,a,b\n→p,q,-\n*q,-,q"}),
    run,
};

fields! {
    struct Request<'a> {
        /// The machine to read.
        machine: MachineInput<'a>,
    }
}

/// A machine as it was read.
#[derive(Serialize, ToSchema)]
struct Converted<'a> {
    /// The machine.
    machine: Machine<'a>,
    /// Its size.
    counts: Counts,
    /// The format that it was in.
    source_format: &'a str,
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let reading = context.read_as("", Request::from_fields(fields)?.machine)?;
    let nfa = &reading.nfa;
    match context.format {
        Format::Json => {
            context.json(&Converted { machine: nfa.into(), counts: nfa.into(), source_format: reading.format.name() })
        }
        _ => context.file(nfa),
    }
}
