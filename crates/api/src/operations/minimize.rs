use powerset_core::{Closure, Dfa, Lists, Names, StateId, SubsetDfa, determinize, minimal_dfa, minimize, moore_rounds};
use powerset_formats::text::counted;
use powerset_formats::write::{markdown_table, table};
use powerset_formats::{Fault, Output};
use serde_json::json;
use utoipa::ToSchema;

use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::Problem;
use crate::request::{Fields, Format, MachineInput, fields};
use crate::response::subsets::{self, write_rounds};
use crate::response::{Counts, DfaNames, DfaWriter, Machine, Speller};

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
#[derive(ToSchema)]
#[expect(dead_code, reason = "it is the schema of what `write_json` writes")]
struct Minimized<'a> {
    /// The DFA, its states numbered breadth first from 0. Absent with `counts_only`.
    #[schema(required = false)]
    machine: Machine<'a>,
    /// Its size.
    counts: Counts,
    /// One for each of its states, in order. Absent with `counts_only`.
    #[schema(required = false)]
    classes: Vec<Class>,
    /// With `steps`: round k has the blocks of subsets, by name, that words of at most k symbols do not tell apart.
    rounds: Option<Vec<Vec<Vec<String>>>>,
}

/// A state of the minimal DFA.
#[derive(ToSchema)]
#[expect(dead_code, reason = "it is the schema of what `write_json` writes")]
struct Class {
    /// Its name.
    name: String,
    /// The subsets that it stands for, each a list of the input's states.
    members: Vec<Vec<String>>,
}

/// Moore's rounds, and the names of the subsets in them.
type Rounds = (Vec<Lists<StateId>>, Names);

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
    let Some(built) = &built else { return context.dfa_file(minimal.dfa(), None) };
    let classes = minimal.classes(budget)?;
    let rounds = request
        .steps
        .then(|| Ok::<_, Problem>((moore_rounds(built.dfa(), budget)?, built.names(budget)?)))
        .transpose()?;
    if context.format == Format::Json {
        return context.json_members(|output| write_json(minimal.dfa(), built, &classes, rounds.as_ref(), output));
    }
    let dfa = &minimal.dfa().to_numbered_nfa(budget)?;
    let classes = dfa.state_names().iter().zip(classes.iter());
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

fn write_json(
    dfa: &Dfa,
    built: &SubsetDfa,
    classes: &Lists<StateId>,
    rounds: Option<&Rounds>,
    output: &mut Output,
) -> Result<(), Fault> {
    let mut members = Speller::new(built, "\"", output.budget)?;
    let mut writer = DfaWriter::new(dfa, DfaNames::numbers(), output)?;
    writer.foresee(None, output)?;
    output.push(r#""machine":"#)?;
    writer.machine(output)?;
    output.push(r#","counts":"#)?;
    output.json(&Counts::from(dfa))?;
    output.push(r#","classes":"#)?;
    writer.classes(classes, &mut members, output)?;
    if let Some((rounds, names)) = rounds {
        output.push(r#","rounds":"#)?;
        output.json(&subsets::rounds(rounds, names))?;
    }
    output.push(",")
}
