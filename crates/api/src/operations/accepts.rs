use powerset_core::Runner;
use powerset_formats::json::Kind;
use powerset_formats::write::markdown_table;
use powerset_formats::{WordReader, spell};
use serde::{Serialize, Serializer};
use serde_json::json;
use utoipa::ToSchema;

use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::Problem;
use crate::request::{Fields, Format, MachineInput, WordInput, fields};
use crate::response::Each;

pub const OPERATION: Operation = Operation {
    name: "accepts",
    group: "Running",
    summary: "Say which words a machine accepts",
    fields: &[Request::SPECS],
    arguments: &["machine", "words"],
    formats: Format::BASIC,
    response: schemas::<Verdicts>,
    example: || json!({"machine": ends_in_01(), "words": ["1101", "10", ""]}),
    run,
};

fields! {
    struct Request<'a> {
        /// The machine to run. Its DFA is never built.
        machine: MachineInput<'a>,
        /// The words, each a string or a list of symbols. In a query, repeat `word`.
        words: Vec<WordInput<'a>>,
    }
}

/// What a machine says to some words.
#[derive(Serialize, ToSchema)]
struct Verdicts<'a> {
    /// One for each word, in order.
    #[schema(value_type = Vec<WordVerdict>)]
    results: Each<'a, WordVerdict<'a>>,
}

/// What a machine says to a word.
#[derive(Serialize, ToSchema)]
struct WordVerdict<'a> {
    /// The word as it was sent: a string or a list of symbols.
    #[serde(serialize_with = "as_sent")]
    #[schema(value_type = Value)]
    word: WordInput<'a>,
    /// Whether it is accepted.
    accepted: bool,
}

fn as_sent<S: Serializer>(word: &WordInput, serializer: S) -> Result<S::Ok, S::Error> {
    match *word {
        WordInput::Text(text) => serializer.serialize_str(text),
        WordInput::List(list) => serializer.collect_seq(list.items().map(|item| {
            let number = item.text().parse().ok().filter(|_| item.kind() == Kind::Number);
            number.map_or_else(|| item.text().into(), serde_json::Value::Number)
        })),
    }
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let Request { machine, words } = Request::from_fields(fields)?;
    let nfa = &context.machine(machine)?;
    let (reader, mut runner) = (WordReader::new(nfa.alphabet()), Runner::new(nfa, &mut context.budget)?);

    let mut verdicts = Vec::with_capacity(words.len());
    for &word in &words {
        let word = context.word(&reader, word)?;
        verdicts.push(runner.accepts(&word.symbols, &mut context.budget)?);
        context.budget.release(word.symbols.capacity() * 4);
    }
    let results = words.iter().zip(&verdicts).map(|(&word, &accepted)| WordVerdict { word, accepted });
    if context.format == Format::Json {
        return context.json(&Verdicts { results: Each::of(results) });
    }
    let row = |WordVerdict { word, accepted }| {
        let word = match word {
            WordInput::Text("") => "ε".into(),
            WordInput::Text(text) => text.into(),
            WordInput::List(list) => spell(list.items().map(|item| item.text())).into(),
        };
        vec![word, if accepted { "accepted" } else { "rejected" }.into()]
    };
    context.text(|output| markdown_table(&["word", "verdict"], results.map(row), output))
}
