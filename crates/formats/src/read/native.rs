//! Our own JSON, in every loose form.

use powerset_core::StateId;

use super::context::Context;
use super::reader::{Evidence, Found, Reader};
use super::signs::EMPTY_MOVES;
use super::tuple::{Tuple, triple};
use crate::Fault;
use crate::json::{Kind, Node};
use crate::text::{nfc, quoted};

pub(super) const READER: Reader = Reader::of_json(evidence, read, "transitions");

fn evidence(root: Node) -> Evidence {
    match ["initial", "accepting", "transitions"].into_iter().filter(|key| root.has(key)).count() {
        3 => Evidence::Strong,
        2 => Evidence::Likely,
        count => Evidence::Possible.when(count == 1 || root.has("states")),
    }
}

fn read(root: Node, context: &mut Context) -> Result<Found, Fault> {
    let [initial, accepting, transitions] = root.all_required(["initial", "accepting", "transitions"])?;
    let mut tuple = Tuple::new(context, &[]);
    tuple.allows_unnamed_state = false;
    tuple.declare_states(root.optional("states")?)?;
    tuple.declare_alphabet(root.optional("alphabet")?)?;
    tuple.takes_stand_ins = !tuple.alphabet_declared;
    for spelling in EMPTY_MOVES {
        if tuple.builder.alphabet.find(spelling).is_some() {
            let meaning = "so it is an ordinary symbol. To make it an empty move, take it out of the alphabet.";
            tuple
                .context
                .warnings
                .add("epsilon_in_alphabet", format_args!("The alphabet lists {}, {meaning}", quoted(spelling)));
        } else {
            tuple.empty_moves.push(spelling.into());
        }
    }
    tuple.builder.initial = tuple.states_at(initial)?;
    match transitions.kind() {
        Kind::Object => tuple.link_map(transitions)?,
        Kind::Array => {
            // A transition is at least four values: itself and its three parts.
            tuple.context.budget.reserve(&mut tuple.builder.transitions, transitions.size() / 4)?;
            for item in transitions.items() {
                let is_object = item.kind() == Kind::Object;
                tuple.link_at(if is_object { item.all_required(["from", "symbol", "to"])? } else { triple(item)? })?;
            }
        }
        _ => return Err(transitions.unexpected("a list or a map of transitions")),
    }
    tuple.builder.accepting = tuple.states_at(accepting)?;
    for (name, point) in root.get("positions").into_iter().flat_map(Node::entries) {
        let mut coordinates = point.items().map(Node::text);
        let state = tuple.builder.states.find(&nfc(name.text()));
        if let (Some(state), Some(x), Some(y)) = (state, coordinates.next(), coordinates.next()) {
            tuple.positions.place(StateId(state), x, y);
        }
    }
    tuple.finish("Name one under \"initial\".").map_err(|fault| initial.blame(fault))
}
