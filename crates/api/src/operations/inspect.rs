use powerset_core::analysis::{self, Kind};
use powerset_core::{Nfa, StateId};
use powerset_formats::text::{self, visible};
use powerset_formats::{Fault, Output};
use serde::Serialize;
use serde_json::json;
use utoipa::ToSchema;

use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::Problem;
use crate::request::{Fields, Format, MachineInput, fields};
use crate::response::{Counts, Each, NameList};

pub const OPERATION: Operation = Operation {
    name: "inspect",
    group: "Converting",
    summary: "Say what kind a machine is, where it chooses, and what is useless in it",
    fields: &[Request::SPECS],
    arguments: &["machine"],
    formats: Format::BASIC,
    response: schemas::<Inspection>,
    example: || json!({"machine": ends_in_01()}),
    run,
};

fields! {
    struct Request<'a> {
        /// The machine to look at. It is never determinised.
        machine: MachineInput<'a>,
    }
}

/// Facts about a machine.
#[derive(Serialize, ToSchema)]
struct Inspection<'a> {
    /// `epsilon_nfa` with an empty move; else `dfa` with one initial state and no choice; else `nfa`.
    kind: &'a str,
    /// Whether every state has a move on every symbol.
    complete: bool,
    /// Its size.
    counts: Counts,
    /// The states that no initial state reaches.
    #[schema(value_type = Vec<String>)]
    unreachable: NameList<'a>,
    /// The states that reach no accepting one.
    #[schema(value_type = Vec<String>)]
    dead: NameList<'a>,
    /// Each state and symbol with several targets.
    #[schema(value_type = Vec<Choice>)]
    choices: Each<'a, Choice<'a>>,
    /// What it accepts.
    language: Language<'a>,
}

/// A state and a symbol with several targets.
#[derive(Serialize, ToSchema)]
struct Choice<'a> {
    /// The state.
    state: &'a str,
    /// The symbol.
    symbol: &'a str,
    /// Where it may go.
    #[schema(value_type = Vec<String>)]
    targets: NameList<'a>,
}

/// Facts about the accepted words.
#[derive(Serialize, ToSchema)]
struct Language<'a> {
    /// Whether there is none.
    empty: bool,
    /// Whether there are only finitely many.
    finite: bool,
    /// A shortest one; `null` if there is none.
    #[schema(required)]
    shortest: Option<Vec<&'a str>>,
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let nfa = &context.machine(Request::from_fields(fields)?.machine)?;
    let budget = &mut context.budget;
    let others = |has: Vec<bool>| nfa.states().filter(|state| !has[state.index()]).collect::<Vec<_>>();
    let (unreachable, dead) = (others(analysis::reachable(nfa, budget)?), others(analysis::live(nfa, budget)?));
    let shortest = analysis::shortest_word(nfa, budget)?
        .map(|word| word.into_iter().map(|symbol| nfa.symbol_name(symbol)).collect());
    let language = Language { empty: shortest.is_none(), finite: analysis::is_finite(nfa, budget)?, shortest };
    if context.format == Format::Text {
        return context.text(|output| write_text(nfa, [&unreachable, &dead], &language, output));
    }
    context.json(&Inspection {
        kind: match analysis::kind(nfa) {
            Kind::Dfa => "dfa",
            Kind::Nfa => "nfa",
            Kind::EpsilonNfa => "epsilon_nfa",
        },
        complete: analysis::is_complete(nfa),
        counts: nfa.into(),
        unreachable: NameList::of(nfa, unreachable),
        dead: NameList::of(nfa, dead),
        choices: Each::of(analysis::choices(nfa).map(|(state, symbol, moves)| Choice {
            state: nfa.state_name(state),
            symbol: nfa.symbol_name(symbol),
            targets: NameList::of(nfa, moves.iter().map(|m| m.to).collect::<Vec<_>>()),
        })),
        language,
    })
}

fn write_text(
    nfa: &Nfa,
    [unreachable, dead]: [&[StateId]; 2],
    language: &Language,
    output: &mut Output,
) -> Result<(), Fault> {
    let kind = match analysis::kind(nfa) {
        Kind::Dfa => "a DFA",
        Kind::Nfa => "an NFA",
        Kind::EpsilonNfa => "an NFA with empty moves",
    };
    writeln!(output, "This is {kind}. It has {}.", Counts::from(nfa))?;
    output.push(if analysis::is_complete(nfa) {
        "It is complete: every state has a move on every symbol.\n"
    } else {
        "It is not complete: some state lacks a move on some symbol.\n"
    })?;
    let set = |states: &[StateId]| visible(&nfa.set_name(states)).into_owned();
    if nfa.initial().len() > 1 {
        writeln!(output, "It may start in any of {}.", set(nfa.initial()))?;
    }
    for (state, symbol, moves) in analysis::choices(nfa) {
        let (symbol, targets) =
            (text::symbol(Some(nfa.symbol_name(symbol))), moves.iter().map(|m| m.to).collect::<Vec<_>>());
        writeln!(output, "On {symbol}, {} may go to any of {}.", visible(nfa.state_name(state)), set(&targets))?;
    }
    for (states, fact) in [(unreachable, "Never reached"), (dead, "Dead, since nothing is accepted from there")] {
        if !states.is_empty() {
            writeln!(output, "{fact}: {}.", set(states))?;
        }
    }
    let amount = if language.finite { "finitely" } else { "infinitely" };
    match &language.shortest {
        Some(word) => {
            write!(output, "It accepts {amount} many words, and a shortest is ")?;
            output.word(word.iter().copied())?;
            output.push(".\n")
        }
        None => output.push("It accepts no word.\n"),
    }
}
