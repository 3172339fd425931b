use powerset_core::{Closure, Lists, Names, Nfa, StateId, Step, SubsetDfa, determinize, determinize_all};
use powerset_formats::text::{self, counted, visible};
use powerset_formats::write::{markdown_table, table};
use powerset_formats::{Fault, Output};
use serde_json::json;
use utoipa::ToSchema;

use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::Problem;
use crate::request::{Fields, Format, MachineInput, choices, fields};
use crate::response::subsets::Subset;
use crate::response::{Counts, DfaNames, DfaWriter, Machine, Speller};

pub const OPERATION: Operation = Operation {
    name: "determinize",
    group: "Converting",
    summary: "Turn an NFA into a DFA by the subset construction",
    fields: &[Request::SPECS],
    arguments: &["machine"],
    formats: Format::OF_MACHINE,
    response: schemas::<Determinized>,
    example: || json!({"machine": ends_in_01(), "steps": true}),
    run,
};

fields! {
    struct Request<'a> {
        /// The machine to convert.
        machine: MachineInput<'a>,
        /// When empty moves are taken: `after` each symbol and at the start, `before` each symbol, or `both`.
        closure: Closure = Closure::After,
        /// `all` builds the whole power set, not only the subsets that the start reaches.
        scope: Scope = Scope::Reachable,
        /// `false` leaves out the empty subset and the moves into it.
        complete: bool = true,
        /// `subset` names states like `{q0,q1}`; `index` names them 0, 1, ...
        naming: Naming = Naming::Subset,
        /// Adds each entry of the table in the order in which it is worked out.
        steps: bool = false,
        /// Answers with the DFA's size alone.
        counts_only: bool = false,
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Reachable,
    All,
}
choices!(Scope, [("reachable", Scope::Reachable), ("all", Scope::All)]);

#[derive(Clone, Copy, PartialEq)]
enum Naming {
    Subset,
    Index,
}
choices!(Naming, [("subset", Naming::Subset), ("index", Naming::Index)]);

/// The DFA of subsets.
#[derive(ToSchema)]
#[expect(dead_code, reason = "it is the schema of what `write_json` writes")]
struct Determinized<'a> {
    /// The DFA, its states in order of discovery. Absent with `counts_only`.
    #[schema(required = false)]
    machine: Machine<'a>,
    /// Its size.
    counts: Counts,
    /// One for each of its states, in order. Absent with `counts_only`.
    #[schema(required = false)]
    subsets: Vec<Subset<'a>>,
    /// With `steps`: one for each transition out of a reachable subset.
    steps: Option<Vec<SubsetStep>>,
}

/// One entry of the subset table, as it is worked out.
#[derive(ToSchema)]
#[expect(dead_code, reason = "it is the schema of what `write_json` writes")]
struct SubsetStep {
    /// The name of the row's subset.
    from: String,
    /// The column's symbol.
    symbol: String,
    /// The NFA's states just after the symbol, before any closing.
    moved: Vec<String>,
    /// The name of the subset that results.
    to: String,
    /// Whether that is first seen here.
    new: bool,
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let request = Request::from_fields(fields)?;
    let nfa = &context.machine(request.machine)?;
    let budget = &mut context.budget;
    let construct = if request.scope == Scope::All { determinize_all } else { determinize };
    let mut built = construct(nfa, request.closure, budget)?;
    if request.complete {
        built = built.completed(budget)?;
    }
    if request.counts_only {
        return context.counts(built.dfa().into());
    }
    if context.format == Format::Json {
        return context.json_members(|output| write_json(&request, &built, output));
    }
    if context.format != Format::Text {
        return context.dfa_file(built.dfa(), (request.naming == Naming::Subset).then_some(&built));
    }
    let names = match request.naming {
        Naming::Subset => built.names(budget)?,
        Naming::Index => Names::numbers(built.dfa().state_count(), budget)?,
    };
    let dfa = &built.dfa().to_nfa(names, budget)?;
    let steps = request.steps.then(|| built.steps(budget)).transpose()?;
    context.text(|output| {
        write_table(&request, &built, dfa, output)?;
        steps.map_or(Ok(()), |(steps, moved)| write_steps(nfa, dfa, &steps, &moved, output))
    })
}

fn write_json(request: &Request, built: &SubsetDfa, output: &mut Output) -> Result<(), Fault> {
    let names = match request.naming {
        Naming::Subset => DfaNames::of_subsets(built, output.budget)?,
        Naming::Index => DfaNames::numbers(),
    };
    let mut members = Speller::new(built, "\"", output.budget)?;
    let mut writer = DfaWriter::new(built.dfa(), names, output)?;
    writer.foresee(Some(&mut members), output)?;
    output.push(r#""machine":"#)?;
    writer.machine(output)?;
    output.push(r#","counts":"#)?;
    output.json(&Counts::from(built.dfa()))?;
    output.push(r#","subsets":"#)?;
    writer.subsets(built, &mut members, output)?;
    if request.steps {
        output.push(r#","steps":"#)?;
        writer.steps(built, output)?;
    }
    output.push(",")
}

fn write_table(request: &Request, built: &SubsetDfa, dfa: &Nfa, output: &mut Output) -> Result<(), Fault> {
    writeln!(output, "The DFA has {}, each a set of the NFA's states.", counted(dfa.state_count(), "state"))?;
    if built.source().has_empty_moves() {
        writeln!(output, "Empty moves are taken {}.", request.closure.timing())?;
    }
    output.push("\n")?;
    table(dfa, output)?;
    for (position, state) in dfa.states().filter(|&state| !built.is_reachable(state)).enumerate() {
        write!(
            output,
            "{}{}",
            if position == 0 { "\nThe start never reaches " } else { ", " },
            visible(dfa.state_name(state))
        )?;
    }
    if dfa.states().any(|state| !built.is_reachable(state)) {
        output.push(".\n")?;
    }
    if request.naming == Naming::Index {
        output.push("\n")?;
        let row = |state| vec![dfa.state_name(state).into(), built.source().set_name(&built.members(state)).into()];
        markdown_table(&["state", "subset"], dfa.states().map(row), output)?;
    }
    Ok(())
}

fn write_steps(nfa: &Nfa, dfa: &Nfa, steps: &[Step], moved: &Lists<StateId>, output: &mut Output) -> Result<(), Fault> {
    output.push("\nStep by step:\n\n")?;
    let rows = steps.iter().zip(moved.iter()).map(|(step, moved)| {
        let (symbol, is_new) = (text::symbol(Some(dfa.symbol_name(step.symbol))), if step.is_new { "new" } else { "" });
        vec![
            dfa.state_name(step.from).into(),
            symbol,
            nfa.set_name(moved).into(),
            dfa.state_name(step.to).into(),
            is_new.into(),
        ]
    });
    markdown_table(&["from", "on", "moves to", "result", ""], rows, output)
}
