//! The JSON of automatonsimulator.com.

use super::context::Context;
use super::reader::{Evidence, Found, Reader};
use super::tuple::Tuple;
use crate::Fault;
use crate::json::{Kind, Node};

pub(super) const READER: Reader = Reader::of_json(evidence, read, "transitions");

fn evidence(root: Node) -> Evidence {
    Evidence::Strong.when(root.has("type") && ["dfa", "nfa", "pda"].iter().any(|key| root.has(key)))
}

fn read(root: Node, context: &mut Context) -> Result<Found, Fault> {
    let kind = root.required("type")?;
    let machine = match &*kind.name()?.to_lowercase() {
        key @ ("dfa" | "nfa") => root.required(key)?,
        "pda" => return Err(Fault::not_finite("a pushdown automaton", "Choose DFA or NFA in the simulator.")),
        _ => return Err(kind.unexpected("\"DFA\" or \"NFA\"")),
    };
    let mut tuple = Tuple::new(context, &[""]);
    // The outer list only fixes the order: the simulator runs the inner machine whatever it says.
    for (name, shown) in root.optional("states")?.into_iter().flat_map(Node::entries) {
        let state = tuple.state_at(name)?;
        tuple.positions.place(state, shown.text_of("left"), shown.text_of("top"));
    }
    if let Some(start) = machine.optional("startState")? {
        tuple.builder.initial = tuple.states_at(start)?;
    }
    for (from, row) in machine.required("transitions")?.map()? {
        // A removed transition stays behind with no target.
        for (symbol, to) in
            row.map()?.filter(|(_, to)| to.kind() != Kind::Null && (to.kind() != Kind::Array || to.size() > 1))
        {
            tuple.link_at([from, symbol, to])?;
        }
    }
    tuple.builder.accepting = tuple.states_at(machine.required("acceptStates")?)?;
    tuple.finish("Name one under \"startState\".")
}
