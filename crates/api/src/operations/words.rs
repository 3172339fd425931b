use powerset_core::{Symbol, minimal_dfa};
use powerset_formats::write::markdown_table;
use powerset_grade::{first_words, word_counts};
use serde::Serialize;
use serde_json::json;
use utoipa::ToSchema;

use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::Problem;
use crate::request::{Fields, Format, MachineInput, Within, fields};
use crate::response::Each;

pub const OPERATION: Operation = Operation {
    name: "words",
    group: "Running",
    summary: "List the first words that a machine accepts and rejects, and count them by length",
    fields: &[Request::SPECS],
    arguments: &["machine"],
    formats: Format::BASIC,
    response: schemas::<Words>,
    example: || json!({"machine": ends_in_01(), "limit": 3, "length": 4}),
    run,
};

fields! {
    struct Request<'a> {
        /// The machine. Its DFA is built.
        machine: MachineInput<'a>,
        /// How many words of each sort to list.
        limit: Within<0, 10_000> = Within(10),
        /// The accepted words are counted for each length up to this.
        length: Within<0, 10_000> = Within(8),
    }
}

/// The beginning of a language, and its size.
#[derive(Serialize, ToSchema)]
struct Words<'a> {
    /// The first words that it accepts, shorter ones first and then in alphabet order.
    #[schema(value_type = Vec<Vec<String>>)]
    accepted: Each<'a, Each<'a, &'a str>>,
    /// The first words that it rejects.
    #[schema(value_type = Vec<Vec<String>>)]
    rejected: Each<'a, Each<'a, &'a str>>,
    /// How many words it accepts of each length from 0, as decimal strings.
    counts: Vec<String>,
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let Request { machine, limit, length } = Request::from_fields(fields)?;
    let nfa = &context.machine(machine)?;
    let budget = &mut context.budget;
    let dfa = &minimal_dfa(nfa, budget)?.into_dfa();
    let [accepted, rejected] = &first_words(dfa, limit.0, budget)?;
    let mut counts = Vec::new();
    for count in word_counts(dfa, length.0, budget)? {
        // Writing a number in decimal takes about the square of its size.
        let limbs = count.bits() as usize / 64 + 1;
        budget.work(limbs * (limbs + 40))?;
        budget.allocate(limbs * 20 + size_of::<String>())?;
        counts.push(count.to_string());
    }

    let name = |&symbol: &Symbol| nfa.symbol_name(symbol);
    if context.format == Format::Json {
        let [accepted, rejected] =
            [accepted, rejected].map(|words| Each::of(words.iter().map(move |word| Each::of(word.iter().map(name)))));
        return context.json(&Words { accepted, rejected, counts });
    }
    context.text(|output| {
        for (title, words) in [("Accepted", accepted), ("Rejected", rejected)].into_iter().filter(|_| limit.0 > 0) {
            write!(output, "{title}:")?;
            for (position, word) in words.iter().enumerate() {
                output.push(if position == 0 { " " } else { ", " })?;
                output.word(word.iter().map(name))?;
            }
            output.push(match words.len() {
                0 => " no word\n",
                listed if listed < limit.0 => " and no other word\n",
                _ => "\n",
            })?;
        }
        output.push(if limit.0 > 0 { "\n" } else { "" })?;
        let rows = counts.iter().enumerate().map(|(length, count)| vec![length.to_string().into(), count.into()]);
        markdown_table(&["length", "accepted words"], rows, output)
    })
}
