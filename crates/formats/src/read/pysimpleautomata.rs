//! PySimpleAutomata's JSON.

use super::context::Context;
use super::reader::{Evidence, Found, Reader};
use super::tuple::{Tuple, triple};
use crate::Fault;
use crate::json::Node;
use crate::text::nfc;

pub(super) const READER: Reader = Reader::of_json(evidence, read, "transitions");

fn evidence(root: Node) -> Evidence {
    let with_start = |start| Evidence::of_keys(root, "accepting_states", &[start, "transitions"]);
    with_start("initial_state").max(with_start("initial_states"))
}

fn read(root: Node, context: &mut Context) -> Result<Found, Fault> {
    let mut tuple = Tuple::new(context, &[]);
    tuple.declare_states(root.optional("states")?)?;
    tuple.declare_alphabet(root.optional("alphabet")?)?;
    if let Some(initial) = root.optional("initial_states")?.or(root.optional("initial_state")?) {
        tuple.builder.initial = tuple.states_at(initial)?;
    }
    for item in root.required("transitions")?.list()? {
        let parts = triple(item)?;
        let target = parts[2].text();
        if is_formula(target) && tuple.builder.states.find(&nfc(target)).is_none() {
            let fault = Fault::not_finite("an alternating automaton", "Convert it with afw_to_nfa_conversion first.");
            return Err(parts[2].blame(fault));
        }
        tuple.link_at(parts)?;
    }
    tuple.builder.accepting = tuple.states_at(root.required("accepting_states")?)?;
    tuple.finish("Name one under \"initial_state\".")
}

fn is_formula(target: &str) -> bool {
    target.split([' ', '(', ')']).any(|word| matches!(word, "and" | "or" | "not" | "True" | "False"))
}
