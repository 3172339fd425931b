//! JSON whose states are objects that say whether they start and accept.

use super::context::Context;
use super::reader::{Evidence, Found, Reader};
use super::tuple::Tuple;
use crate::Fault;
use crate::json::Node;
use crate::text::quoted;

pub(super) const READER: Reader = Reader::of_json(evidence, read, "transitions");

fn evidence(root: Node) -> Evidence {
    let states_have = |key| root.get("states").is_some_and(|states| states.items().any(|state| state.has(key)));
    let evidence =
        if states_have("accepting") && root.has("transitions") { Evidence::Strong } else { Evidence::Likely };
    evidence.when(states_have("starting"))
}

fn read(root: Node, context: &mut Context) -> Result<Found, Fault> {
    let kind = root.caption("type")?;
    if !matches!(&*kind.to_uppercase(), "" | "DFA" | "NFA" | "ENFA") {
        return Err(Fault::not_finite(&format!("of the type {}", quoted(kind)), "The type must be DFA, NFA or ENFA."));
    }
    let mut tuple = Tuple::new(context, &["", root.caption("eps")?]);
    tuple.declare_alphabet(root.optional("alphabet")?)?;
    for node in root.required("states")?.list()? {
        let name = node.required("name")?;
        let state = tuple.declare_state(name.name()?).map_err(|fault| name.blame(fault))?;
        tuple.builder.initial.extend(node.flag("starting")?.then_some(state));
        tuple.builder.accepting.extend(node.flag("accepting")?.then_some(state));
    }
    for item in root.required("transitions")?.list()? {
        tuple.link_at(item.all_required(["from", "input", "to"])?)?;
    }
    tuple.finish("Give one state \"starting\": true.")
}
