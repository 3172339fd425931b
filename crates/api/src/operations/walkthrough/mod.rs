mod explain;
mod page;
mod stages;

use powerset_core::{Closure, remove_epsilon};
use powerset_formats::write::table;
use powerset_formats::{Fault, Output};
use serde::Serialize;
use serde_json::json;
use utoipa::ToSchema;

use self::stages::{Stage, Stages};
use super::{Context, Operation, Reply, schemas, with_an_empty_move};
use crate::problem::Problem;
use crate::request::{Fields, Format, MachineInput, fields};
use crate::response::subsets::{self, Rounds, Subset, write_rounds};
use crate::response::{Each, Machine, NameList, Pairs};

pub const OPERATION: Operation = Operation {
    name: "walkthrough",
    group: "Converting",
    summary: "Take a machine to its minimal DFA in six explained stages",
    fields: &[Request::SPECS],
    arguments: &["machine"],
    formats: &[Format::Json, Format::Text, Format::Html],
    response: schemas::<Walkthrough>,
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

/// A worked solution.
#[derive(Serialize, ToSchema)]
struct Walkthrough<'a> {
    /// The six stages in order.
    stages: Vec<WalkthroughStage<'a>>,
}

/// One stage of a worked solution.
#[derive(Serialize, ToSchema)]
struct WalkthroughStage<'a> {
    /// `state_table`, `complete_nulls`, `remove_nulls`, `remove_multiple_transitions`,
    /// `combine_equivalent_states` or `standard_form`.
    stage: &'a str,
    /// What happens here, in terms of this machine's own states.
    explanation: &'a str,
    /// Whether the machine differs from the stage before, if only in names.
    changed: bool,
    /// The machine after this stage. It is equivalent to the input.
    machine: Machine<'a>,
    /// In `complete_nulls`: for each state, itself and then its closure in the order found.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<HashMap<String, Vec<String>>>)]
    scans: Option<Pairs<'a, NameList<'a>>>,
    /// In `remove_multiple_transitions`: what each state stands for.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Vec<Subset>>)]
    subsets: Option<Each<'a, Subset<'a>>>,
    /// In `combine_equivalent_states`: round k has the blocks that words of at most k symbols do not tell apart.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Vec<Vec<Vec<String>>>>)]
    rounds: Option<Rounds<'a>>,
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let request = Request::from_fields(fields)?;
    let nfa = &context.machine(request.machine)?;
    let plain = &remove_epsilon(nfa, request.closure, &mut context.budget)?;
    let stages = &Stages::work_out(nfa, plain, request.closure, &mut context.budget)?;
    let explanations = Stage::ALL.map(|stage| explain::stage(stages, stage));
    match context.format {
        Format::Html => context.reply(|output, warnings| page::write(stages, &explanations, output, warnings)),
        Format::Text => context.text(|output| write_text(stages, &explanations, output)),
        _ => context.json(&Walkthrough {
            stages: Stage::ALL.map(|stage| to_json(stages, stage, &explanations[stage as usize])).into(),
        }),
    }
}

fn to_json<'a>(stages: &'a Stages, stage: Stage, explanation: &'a str) -> WalkthroughStage<'a> {
    let (input, subset_names) = (stages.machine(Stage::Table), stages.machine(Stage::Subsets).state_names());
    let scans = input.state_names().iter().zip(stages.scans.iter().map(|scan| NameList::of(input, scan)));
    WalkthroughStage {
        stage: stage.name(),
        explanation,
        changed: stages.has_changed(stage),
        machine: stages.machine(stage).into(),
        scans: (stage == Stage::CompleteNulls).then(|| Pairs(Each::of(scans))),
        subsets: (stage == Stage::Subsets).then(|| subsets::subsets(&stages.subsets, subset_names)),
        rounds: (stage == Stage::Combine).then(|| subsets::rounds(&stages.rounds, subset_names)),
    }
}

fn write_text(stages: &Stages, explanations: &[String; 6], output: &mut Output) -> Result<(), Fault> {
    for (stage, number) in Stage::ALL.into_iter().zip(1..) {
        writeln!(
            output,
            "{}## {number}. {}\n\n{}",
            if number == 1 { "" } else { "\n" },
            stage.title(),
            explanations[stage as usize]
        )?;
        if stage == Stage::Combine {
            output.push("\n")?;
            write_rounds(&stages.rounds, stages.machine(Stage::Subsets).state_names(), output)?;
        }
        if stage == Stage::Table || stages.has_changed(stage) {
            output.push("\n")?;
            table(stages.machine(stage), output)?;
        }
    }
    Ok(())
}
