use powerset_core::{Nfa, Symbol, compare};
use powerset_formats::text::{listed, quoted};
use serde::Serialize;
use serde_json::json;
use utoipa::ToSchema;

use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::Problem;
use crate::request::{Fields, Format, MachineInput, fields};

pub const OPERATION: Operation = Operation {
    name: "compare",
    group: "Comparing",
    summary: "Prove two machines equivalent, or give shortest words that tell them apart",
    fields: &[Request::SPECS],
    arguments: &["left", "right"],
    formats: Format::BASIC,
    response: schemas::<Comparison>,
    example: || json!({"left": ends_in_01(), "right": {"regex": "(0|1)*1"}}),
    run,
};

fields! {
    struct Request<'a> {
        /// One machine.
        left: MachineInput<'a>,
        /// The other machine.
        right: MachineInput<'a>,
    }
}

/// How two languages relate.
#[derive(Serialize, ToSchema)]
struct Comparison<'a> {
    /// Whether the machines accept the same words.
    equivalent: bool,
    /// A shortest word that only the left one accepts; `null` if it is included in the right one.
    #[schema(required)]
    only_left: Option<Vec<&'a str>>,
    /// A shortest word that only the right one accepts; `null` if it is included in the left one.
    #[schema(required)]
    only_right: Option<Vec<&'a str>>,
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let request = Request::from_fields(fields)?;
    let (left, right) =
        (&context.read_as("Left: ", request.left)?.nfa, &context.read_as("Right: ", request.right)?.nfa);
    let own_symbols = |(side, own, other): (&str, &Nfa, &Nfa)| {
        let symbols = listed(own.alphabet().iter().filter(|name| other.symbol(name).is_none()).map(quoted), "and");
        (!symbols.is_empty()).then(|| format!(" Only the {side} one has {symbols}."))
    };
    let differences: String =
        [("left", left, right), ("right", right, left)].into_iter().filter_map(own_symbols).collect();
    if !differences.is_empty() {
        context.warnings.add("alphabets_differ", format_args!("The alphabets differ, and were united.{differences}"));
    }
    let found = compare(left, right, &mut context.budget)?;
    let names = |word: &Option<Vec<Symbol>>| {
        word.as_ref().map(|word| word.iter().map(|symbol| found.alphabet.get(symbol.index())).collect())
    };
    let response = Comparison {
        equivalent: found.is_equivalent(),
        only_left: names(&found.only_left),
        only_right: names(&found.only_right),
    };
    let reply = match context.format {
        Format::Json => context.json(&response),
        _ if response.equivalent => {
            context.text(|output| output.push("The machines are equivalent: they accept the same words.\n"))
        }
        _ => context.text(|output| {
            output.push("The machines differ.\n")?;
            [("left", "right", &response.only_left), ("right", "left", &response.only_right)].into_iter().try_for_each(
                |(own, other, word)| match word {
                    Some(word) => {
                        write!(output, "A shortest word that only the {own} one accepts: ")?;
                        output.word(word.iter().copied())?;
                        output.push("\n")
                    }
                    None => writeln!(output, "The {other} one accepts every word that the {own} one does."),
                },
            )
        }),
    };
    reply.map(|reply| Reply { found_difference: !response.equivalent, ..reply })
}
