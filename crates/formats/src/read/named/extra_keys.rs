//! Keys that hold moves, in JSON whose own format has no such key.

use powerset_core::{Label, Nfa, NfaBuilder};

use super::moves::Gatherer;
use super::parts::holds_moves;
use super::vocabulary::{Field, Part, field, sense};
use crate::Fault;
use crate::json::Node;
use crate::read::context::Context;
use crate::read::reader::Found;
use crate::read::tuple::Tuple;
use crate::text::quoted;

/// The formats' own keys, of which nothing need be said.
const OWN_KEYS: [&str; 8] =
    ["states", "alphabet", "initial", "accepting", "nodes", "positions", "nodeGeometry", "edgeGeometry"];

/// Adds the empty moves under a key such as `epsilon_transitions`, and warns of any other key with moves but `own_moves`.
pub(in crate::read) fn heed(
    root: Node,
    own_moves: &str,
    mut found: Found,
    context: &mut Context,
) -> Result<Found, Fault> {
    for (key, value) in root
        .entries()
        .filter(|(key, value)| value.size() > 1 && key.text() != own_moves && !OWN_KEYS.contains(&key.text()))
    {
        context.budget.work(1000)?;
        match sense(key.text()).map(|sense| sense.parts[0]) {
            Some(Part::EmptyMoves) => {
                found.nfa = with_empty_moves(&found.nfa, value, root.has("states"), context)?;
                context
                    .warnings
                    .add("parts_guessed", format_args!("{} was taken for the empty moves.", quoted(key.text())));
            }
            part if (part == Some(Part::Moves) && holds_moves(value))
                || (part.is_none() && joins_states(value, &found.nfa)) =>
            {
                let message = format_args!(
                    "{} seems to hold moves, but was passed over. Put all moves in one list.",
                    quoted(key.text())
                );
                context.warnings.add("key_skipped", message);
            }
            _ => {}
        }
    }
    Ok(found)
}

/// Whether a value's first item leads from one of a machine's states to another.
fn joins_states(value: Node, nfa: &Nfa) -> bool {
    let is_state = |node: &Node| nfa.state(node.text()).is_some();
    let has_field = |item: Node, wanted| {
        item.entries()
            .take(16)
            .any(|(key, value)| field(key.text()).is_some_and(|field| field.0 == wanted) && is_state(&value))
    };
    let in_list = value.items().next().is_some_and(|item| {
        item.items().take(3).filter(is_state).count() > 1
            || (has_field(item, Field::From) && has_field(item, Field::To))
    });
    let in_map = value.entries().next().is_some_and(|(key, row)| {
        let mut targets =
            row.entries().take(1).map(|entry| entry.1).chain([row]).flat_map(|cell| cell.one_or_many().take(1));
        is_state(&key) && targets.any(|target| is_state(&target))
    });
    in_list || in_map
}

fn with_empty_moves(nfa: &Nfa, value: Node, are_states_declared: bool, context: &mut Context) -> Result<Nfa, Fault> {
    context
        .budget
        .allocate(nfa.transition_count() * 12 + nfa.state_names().iter().map(|name| name.len() + 64).sum::<usize>())?;
    let mut gatherer = Gatherer { moves: Vec::new(), budget: context.budget };
    gatherer.gather_empty(value)?;
    let moves = gatherer.moves;
    let mut tuple = Tuple::new(context, &[]);
    tuple.builder = NfaBuilder::from(nfa);
    tuple.alphabet_declared = true;
    tuple.states_declared = are_states_declared;
    for step in moves {
        let [from, _, to] = step.items;
        let from = tuple.state(&from.name()).map_err(|fault| step.place.blame(fault))?;
        for name in to.states(nfa.state_names()) {
            let to = tuple.state(&name).map_err(|fault| step.place.blame(fault))?;
            tuple.link(from, Label::EMPTY, to)?;
        }
    }
    Ok(tuple.finish("")?.nfa)
}
