//! The JSON of automata-lib and TheorieLearn.

use super::context::Context;
use super::reader::{Evidence, Found, Reader};
use super::tuple::Tuple;
use crate::Fault;
use crate::json::Node;

pub(super) const READER: Reader = Reader::of_json(evidence, read);

fn evidence(root: Node) -> Evidence {
    Evidence::of_keys(root, "input_symbols", &["initial_state", "final_states", "transitions"])
}

fn read(root: Node, context: &mut Context) -> Result<Found, Fault> {
    for (key, what) in [("stack_symbols", "a pushdown automaton"), ("tape_symbols", "a Turing machine")] {
        if root.has(key) {
            return Err(Fault::not_finite(what, &format!("Export a DFA or an NFA, which has no \"{key}\".")));
        }
    }
    let mut tuple = Tuple::new(context, &["", root.caption("epsilon_symbol")?]);
    tuple.declare_states(root.optional("states")?)?;
    tuple.declare_alphabet(Some(root.required("input_symbols")?))?;
    if let Some(initial) = root.optional("initial_state")? {
        tuple.builder.initial = tuple.states_at(initial)?;
    }
    tuple.link_map(root.required("transitions")?)?;
    tuple.builder.accepting = tuple.states_at(root.required("final_states")?)?;
    tuple.finish("Name one under \"initial_state\", or draw a start arrow in the editor.")
}
