use powerset_core::{Closure, StateId, determinize, minimal_dfa, minimize, moore_rounds};
use powerset_formats::text::counted;
use powerset_formats::write::{markdown_table, table};
use serde::Serialize;
use serde_json::json;
use utoipa::ToSchema;

use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::Problem;
use crate::request::{Fields, Format, MachineInput, fields};
use crate::response::subsets::{self, Rounds, write_rounds};
use crate::response::{Counts, Each, Machine, NameList};

pub const OPERATION: Operation = Operation {
    name: "minimize",
    group: "Converting",
    summary: "Give any machine's minimal DFA, in standard form",
    fields: &[Request::SPECS],
    arguments: &["machine"],
    formats: Format::OF_MACHINE,
    response: schemas::<Minimized>,
    example: || json!({"machine": ends_in_01(), "steps": true}),
    run,
};

fields! {
    struct Request<'a> {
        /// The machine to minimise.
        machine: MachineInput<'a>,
        /// `false` leaves out the dead state, unless it is the start.
        complete: bool = true,
        /// Adds the rounds of refinement.
        steps: bool = false,
        /// Answers with the minimal DFA's size alone.
        counts_only: bool = false,
    }
}

/// A minimal DFA.
#[derive(Serialize, ToSchema)]
struct Minimized<'a> {
    /// The DFA, its states numbered breadth first from 0. Absent with `counts_only`.
    #[schema(required = false)]
    machine: Machine<'a>,
    /// Its size.
    counts: Counts,
    /// One for each of its states, in order. Absent with `counts_only`.
    #[schema(value_type = Vec<Class>, required = false)]
    classes: Each<'a, Class<'a>>,
    /// With `steps`: round k has the blocks of subsets, by name, that words of at most k symbols do not tell apart.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Vec<Vec<Vec<String>>>>)]
    rounds: Option<Rounds<'a>>,
}

/// A state of the minimal DFA.
#[derive(Serialize, ToSchema)]
struct Class<'a> {
    /// Its name.
    name: &'a str,
    /// The subsets that it stands for, each a list of the input's states.
    #[schema(value_type = Vec<Vec<String>>)]
    members: Each<'a, NameList<'a>>,
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let request = Request::from_fields(fields)?;
    let nfa = &context.machine(request.machine)?;
    let budget = &mut context.budget;
    let shows_classes = !request.counts_only && Format::BASIC.contains(&context.format);
    let built = shows_classes.then(|| determinize(nfa, Closure::After, budget)?.completed(budget)).transpose()?;
    let mut minimal = match &built {
        Some(built) => minimize(built.dfa(), budget)?,
        None => minimal_dfa(nfa, budget)?,
    };
    if request.complete {
        minimal = minimal.completed(budget)?;
    }
    if request.counts_only {
        return context.counts(minimal.dfa().into());
    }
    let dfa = &minimal.dfa().to_numbered_nfa(budget)?;
    let Some(built) = &built else { return context.file(dfa) };
    let classes = minimal.classes(budget)?;
    let classes = dfa.state_names().iter().zip(classes.iter());
    let rounds = request
        .steps
        .then(|| Ok::<_, Problem>((moore_rounds(built.dfa(), budget)?, built.names(budget)?)))
        .transpose()?;
    if context.format == Format::Json {
        return context.json(&Minimized {
            machine: dfa.into(),
            counts: dfa.into(),
            classes: Each::of(classes.map(|(name, class)| Class {
                name,
                members: Each::of(class.iter().map(|&subset| NameList::of(nfa, built.members(subset)))),
            })),
            rounds: rounds.as_ref().map(|(rounds, names)| subsets::rounds(rounds, names)),
        });
    }
    // A class's cell is made whole, so its size is checked first.
    let bytes =
        |&subset: &StateId| built.members(subset).iter().map(|&state| nfa.state_name(state).len() + 1).sum::<usize>();
    budget.allocate(classes.clone().map(|(_, class)| class.iter().map(bytes).sum::<usize>()).max().unwrap_or(0) * 3)?;
    context.text(|output| {
        writeln!(output, "The minimal DFA has {}.\n", counted(dfa.state_count(), "state"))?;
        table(dfa, output)?;
        output.push("\n")?;
        let members = |class: &[StateId]| {
            class.iter().map(|&subset| nfa.set_name(&built.members(subset))).collect::<Vec<_>>().join(" ")
        };
        markdown_table(
            &["state", "stands for"],
            classes.map(|(name, class)| vec![name.into(), members(class).into()]),
            output,
        )?;
        rounds.map_or(Ok(()), |(rounds, names)| {
            output.push("\nRound k groups the subsets that no word of at most k symbols tells apart.\n\n")?;
            write_rounds(&rounds, &names, output)
        })
    })
}
