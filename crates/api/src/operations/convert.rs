use powerset_core::Names;
use powerset_formats::text::nfc;
use powerset_formats::write;
use serde::Serialize;
use serde_json::json;
use utoipa::ToSchema;

use super::{Context, Operation, Reply, schemas};
use crate::problem::Problem;
use crate::request::{Fields, Format, MachineInput, fields};
use crate::response::{Counts, Each, Machine, Pairs};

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
        /// Adds the machine's `positions`: where its author drew each state, or else where we lay it out.
        positions: bool = false,
        /// Reads the file as an answer to a question over these symbols is read: they decide what `e` or `Σ` is.
        assume_alphabet: Option<Vec<&'a str>>,
    }
}

/// A machine as it was read.
#[derive(Serialize, ToSchema)]
struct Converted<'a> {
    /// The machine.
    machine: PlacedMachine<'a>,
    /// Its size.
    counts: Counts,
    /// The format that it was in.
    source_format: &'a str,
}

/// A machine, perhaps with a place for each state.
#[derive(Serialize, ToSchema)]
struct PlacedMachine<'a> {
    #[serde(flatten)]
    machine: Machine<'a>,
    /// With the option `positions`: each state's `[x, y]`, in about pixels and with y growing downwards.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<HashMap<String, Vec<f64>>>, nullable = false)]
    positions: Option<Pairs<'a, [f64; 2]>>,
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let request = Request::from_fields(fields)?;
    let alphabet: Option<Names> = request.assume_alphabet.map(|symbols| symbols.into_iter().map(nfc).collect());
    let mut settings = context.options;
    settings.options.assumed_alphabet = alphabet.as_ref();
    settings.is_answer = alphabet.is_some();
    let mut reading = context.read_with("", request.machine, settings)?;
    let nfa = &reading.nfa;
    if request.positions && reading.positions.is_empty() && matches!(context.format, Format::Json | Format::Jflap) {
        reading.positions = powerset_draw::positions(nfa, &mut context.budget)?.into_iter().collect();
    }
    match context.format {
        Format::Json => {
            let places = request.positions.then(|| reading.positions.completed(nfa.state_count())).flatten();
            let positions =
                places.as_ref().map(|places| Pairs(Each::of(nfa.state_names().iter().zip(places.iter().copied()))));
            let machine = PlacedMachine { machine: nfa.into(), positions };
            context.json(&Converted { machine, counts: nfa.into(), source_format: reading.format.name() })
        }
        Format::Jflap => context.reply(|output, warnings| write::jflap_at(nfa, &reading.positions, output, warnings)),
        _ => context.file(nfa),
    }
}
