//! Lambda Feedback's JSON.

use super::context::Context;
use super::reader::{Evidence, Found, Reader};
use super::signs::EMPTY_MOVES;
use super::tuple::Tuple;
use crate::Fault;
use crate::json::{Kind, Node};

pub(super) const READER: Reader = Reader::of_json(evidence, read, "transitions");

fn evidence(root: Node) -> Evidence {
    Evidence::of_keys(root, "accept_states", &["initial_state", "transitions"])
}

fn read(root: Node, context: &mut Context) -> Result<Found, Fault> {
    let mut tuple = Tuple::new(context, &["", "ε", "epsilon"]);
    tuple.declare_states(root.optional("states")?)?;
    tuple.declare_alphabet(root.optional("alphabet")?)?;
    tuple.empty_moves = EMPTY_MOVES.map(String::from).into();
    // The editor saves an empty name until a start is chosen.
    if let Some(initial) =
        root.optional("initial_state")?.filter(|node| node.kind() != Kind::String || !node.text().is_empty())
    {
        tuple.builder.initial = tuple.states_at(initial)?;
    }
    for item in root.required("transitions")?.list()? {
        if item.kind() == Kind::String {
            link_flattened(&mut tuple, item.text()).map_err(|fault| item.blame(fault))?;
        } else {
            tuple.link_at(item.all_required(["from_state", "symbol", "to_state"])?)?;
        }
    }
    tuple.builder.accepting = tuple.states_at(root.required("accept_states")?)?;
    tuple.finish("Choose an initial state in the editor.")
}

fn link_flattened(tuple: &mut Tuple, text: &str) -> Result<(), Fault> {
    let parts = text.split_once('|').and_then(|(from, rest)| Some((from, rest.rsplit_once('|')?)));
    let (from, (symbol, to)) = parts.ok_or_else(|| Fault::invalid("A transition should read \"from|symbol|to\"."))?;
    let (from, label, to) = (tuple.state(from)?, tuple.label(symbol)?, tuple.state(to)?);
    tuple.link(from, label, to)
}
