use powerset_core::{Nfa, Outcome, Random, random_run, shortest_run, trace};
use powerset_draw::Computation;
use powerset_formats::text::{self, visible};
use powerset_formats::write::markdown_table;
use powerset_formats::{Fault, Output, Word, WordReader, spell};
use serde::Serialize;
use serde_json::json;
use utoipa::ToSchema;

use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::Problem;
use crate::request::{Fields, Format, MachineInput, Seed, WordInput, fields};
use crate::response::{Each, NameList, Transition};

pub const OPERATION: Operation = Operation {
    name: "trace",
    group: "Running",
    summary: "Show the states alive after each symbol, and a shortest accepting run",
    fields: &[Request::SPECS],
    arguments: &["machine", "word"],
    formats: Format::OF_RUN,
    response: schemas::<Trace>,
    example: || json!({"machine": ends_in_01(), "word": "001", "seed": 1}),
    run,
};

fields! {
    struct Request<'a> {
        /// The machine to run. Its DFA is never built.
        machine: MachineInput<'a>,
        /// The word, as a string or a list of symbols.
        word: WordInput<'a>,
        /// Adds one run that picks at random wherever it has a choice, from this seed.
        seed: Option<Seed<'a>>,
    }
}

/// A word read on every branch at once.
#[derive(Serialize, ToSchema)]
struct Trace<'a> {
    /// The word's symbols.
    #[schema(value_type = Vec<String>)]
    word: Each<'a, &'a str>,
    /// Whether it is accepted.
    accepted: bool,
    /// One for the start, and one for each symbol.
    #[schema(value_type = Vec<TraceStep>)]
    steps: Each<'a, TraceStep<'a>>,
    /// An accepting run with the fewest moves; `null` for a rejected word.
    #[schema(required)]
    path: Option<Run<'a>>,
    /// With `seed`: one random run.
    #[serde(skip_serializing_if = "Option::is_none")]
    random_run: Option<Run<'a>>,
}

/// The states at one point of the word.
#[derive(Serialize, ToSchema)]
struct TraceStep<'a> {
    /// The symbol just read; `null` at the start.
    #[schema(required)]
    symbol: Option<&'a str>,
    /// The states just after it, or the initial states.
    #[schema(value_type = Vec<String>)]
    moved: NameList<'a>,
    /// Those, and all that they reach by empty moves.
    #[schema(value_type = Vec<String>)]
    states: NameList<'a>,
}

/// One way through the machine.
#[derive(Serialize, ToSchema)]
struct Run<'a> {
    /// The state that it starts in.
    start: &'a str,
    /// Its moves, empty ones included.
    #[schema(value_type = Vec<Transition>)]
    moves: Each<'a, Transition<'a>>,
    /// Of a random run: `accepted`, `rejected`, or `stuck` before the end of the word.
    #[serde(skip_serializing_if = "Option::is_none")]
    outcome: Option<&'a str>,
}

impl<'a> Run<'a> {
    fn of(nfa: &'a Nfa, run: &'a powerset_core::Run, outcome: Option<Outcome>) -> Self {
        let moves = Each::of(run.moves.iter().map(|&step| Transition::of(nfa, step)));
        Self { start: nfa.state_name(run.start), moves, outcome: outcome.map(outcome_name) }
    }
}

fn outcome_name(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Accepted => "accepted",
        Outcome::Rejected => "rejected",
        Outcome::Stuck => "stuck",
    }
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let request = Request::from_fields(fields)?;
    let nfa = &context.machine(request.machine)?;
    let word = &context.word(&WordReader::new(nfa.alphabet()), request.word)?;
    let budget = &mut context.budget;
    let sets = trace(nfa, &word.symbols, budget)?;
    let path = if sets.accepted { budget.scope(|budget| shortest_run(nfa, &word.symbols, budget))? } else { None };
    let random =
        request.seed.map(|seed| random_run(nfa, &word.symbols, &mut Random::from_text(seed.0), budget)).transpose()?;
    let symbols = std::iter::once(None).chain(word.names(nfa.alphabet()).map(Some));
    let steps = symbols.zip(sets.moved.iter().zip(sets.states.iter()));
    match context.format {
        Format::Json => context.json(&Trace {
            word: Each::of(word.names(nfa.alphabet())),
            accepted: sets.accepted,
            steps: Each::of(steps.map(|(symbol, (moved, states))| TraceStep {
                symbol,
                moved: NameList::of(nfa, moved),
                states: NameList::of(nfa, states),
            })),
            path: path.as_ref().map(|path| Run::of(nfa, path, None)),
            random_run: random.as_ref().map(|(run, outcome)| Run::of(nfa, run, Some(*outcome))),
        }),
        Format::Text => context.text(|output| {
            write_verdict(nfa, word, sets.accepted, output)?;
            let header: &[_] =
                if nfa.has_empty_moves() { &["read", "states", "with empty moves"] } else { &["read", "states"] };
            let rows = steps.map(|(symbol, (moved, states))| {
                vec![
                    symbol.map_or("start".into(), |name| text::symbol(Some(name))),
                    nfa.set_name(moved).into(),
                    nfa.set_name(states).into(),
                ]
            });
            markdown_table(header, rows, output)?;
            match &path {
                Some(path) => write_run("A shortest accepting run", nfa, path, output)?,
                None => output.push("\nThe last set has no accepting state.\n")?,
            }
            random.map_or(Ok(()), |(run, outcome)| {
                write_run(&format!("A random run, which ends {}", outcome_name(outcome)), nfa, &run, output)
            })
        }),
        format => {
            let picture = Computation::trace(nfa, word, path.as_ref(), budget)?;
            context.text(|output| if format == Format::Svg { picture.svg(output) } else { picture.dot(output) })
        }
    }
}

pub(super) fn write_verdict(nfa: &Nfa, word: &Word, accepted: bool, output: &mut Output) -> Result<(), Fault> {
    writeln!(
        output,
        "The word {} is {}.\n",
        spell(word.names(nfa.alphabet())),
        if accepted { "accepted" } else { "not accepted" }
    )
}

fn write_run(title: &str, nfa: &Nfa, run: &powerset_core::Run, output: &mut Output) -> Result<(), Fault> {
    write!(output, "\n{title}: {}", visible(nfa.state_name(run.start)))?;
    run.moves.iter().try_for_each(|step| {
        write!(output, " –{}→ {}", text::symbol(nfa.label_name(step.label)), visible(nfa.state_name(step.to)))
    })?;
    output.push("\n")
}
