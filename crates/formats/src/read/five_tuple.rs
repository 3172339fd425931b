//! Five-tuple JSON, whose states may themselves be lists of names.

use powerset_core::{Budget, StateId};

use super::context::Context;
use super::reader::{Evidence, Found, Reader};
use super::tuple::{Tuple, triple};
use crate::Fault;
use crate::json::{Kind, Node};

pub(super) const READER: Reader = Reader::of_json(evidence, read, "transition_function");

fn evidence(root: Node) -> Evidence {
    Evidence::of_keys(root, "transition_function", &["start_states", "final_states"])
}

fn read(root: Node, context: &mut Context) -> Result<Found, Fault> {
    let mut tuple = Tuple::new(context, &["$", ""]);
    if let Some(states) = root.optional("states")? {
        for node in states.list()? {
            let name = name(node, tuple.context.budget)?;
            tuple.declare_state(&name).map_err(|fault| node.blame(fault))?;
        }
    }
    tuple.declare_alphabet(root.optional("letters")?.or(root.optional("alphabet")?))?;
    tuple.builder.initial = states(&mut tuple, root.required("start_states")?)?;
    for item in root.required("transition_function")?.list()? {
        let [from, symbol, to] = triple(item)?;
        let (from, label, to) = (state(&mut tuple, from)?, tuple.label_at(symbol)?, state(&mut tuple, to)?);
        tuple.link(from, label, to)?;
    }
    tuple.builder.accepting = states(&mut tuple, root.required("final_states")?)?;
    tuple.finish("Name one under \"start_states\".")
}

/// A list of names is a set, so its order does not matter.
fn name(node: Node, budget: &mut Budget) -> Result<String, Fault> {
    if node.kind() != Kind::Array {
        return node.name().map(String::from);
    }
    budget.scope(|budget| budget.allocate(node.size() * 64))?;
    let escaped = |member: Node| Ok(member.name()?.replace('\\', "\\\\").replace(',', "\\,"));
    let mut members = node.items().map(escaped).collect::<Result<Vec<_>, Fault>>()?;
    members.sort_unstable();
    members.dedup();
    Ok(if members.is_empty() { "∅".into() } else { format!("{{{}}}", members.join(",")) })
}

fn state(tuple: &mut Tuple, node: Node) -> Result<StateId, Fault> {
    let (own, as_set) = (name(node, tuple.context.budget)?, |own: &str| format!("{{{own}}}"));
    // Determinised files often keep the start as a plain name, for the set of just that state.
    let is_known = |name: &str| tuple.builder.states.find(name).is_some();
    let name = if !is_known(&own) && is_known(&as_set(&own)) { as_set(&own) } else { own };
    tuple.state(&name).map_err(|fault| node.blame(fault))
}

fn states(tuple: &mut Tuple, list: Node) -> Result<Vec<StateId>, Fault> {
    list.one_or_many().map(|node| state(tuple, node)).collect()
}
