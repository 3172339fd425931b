//! The JSON of automata-lib and TheorieLearn.

use powerset_core::{StateId, Symbol};

use super::context::Context;
use super::reader::{Evidence, Found, Reader};
use super::signs::Signs;
use super::tuple::Tuple;
use crate::Fault;
use crate::json::Node;

pub(super) const READER: Reader = Reader::of_json(evidence, read, "transitions");

fn evidence(root: Node) -> Evidence {
    Evidence::of_keys(root, "input_symbols", &["initial_state", "final_states", "transitions"])
}

fn read(root: Node, context: &mut Context) -> Result<Found, Fault> {
    for (key, what) in [("stack_symbols", "a pushdown automaton"), ("tape_symbols", "a Turing machine")] {
        if root.has(key) {
            return Err(Fault::not_finite(what, &format!("Export a DFA or an NFA, which has no \"{key}\".")));
        }
    }
    // TheorieLearn's editor always names `e`, even in a question that has that letter.
    let epsilon = root.caption("epsilon_symbol")?;
    let is_letter = context.settings.is_answer && Signs::new(None, &context.settings).spells(epsilon);
    let mut tuple = Tuple::new(context, &["", if is_letter { "" } else { epsilon }]);
    tuple.declare_states(root.optional("states")?)?;
    tuple.declare_alphabet(Some(root.required("input_symbols")?))?;
    if is_letter {
        tuple.declare_symbol(epsilon)?;
    }
    if let Some(initial) = root.optional("initial_state")? {
        tuple.builder.initial = tuple.states_at(initial)?;
    }
    tuple.link_map(root.required("transitions")?)?;
    tuple.builder.accepting = tuple.states_at(root.required("final_states")?)?;
    if root.text_of("include_dump_state") == "true" {
        add_dump_state(&mut tuple)?;
    }
    tuple.finish("Name one under \"initial_state\", or draw a start arrow in the editor.")
}

/// Sends each missing move to a new dead state, if any is missing.
fn add_dump_state(tuple: &mut Tuple) -> Result<(), Fault> {
    let symbols = tuple.builder.alphabet.len();
    let states = tuple.builder.states.len();
    let mut has_move = tuple.context.budget.filled(false, (states + 1).saturating_mul(symbols))?;
    for transition in &tuple.builder.transitions {
        if let Some(symbol) = transition.label.symbol() {
            has_move[transition.from.index() * symbols + symbol.index()] = true;
        }
    }
    if !has_move[..states * symbols].contains(&false) {
        return Ok(());
    }
    let dump = tuple.builder.fresh_state("dump");
    let mut missing = (0..has_move.len()).filter(|&cell| !has_move[cell]);
    missing
        .try_for_each(|cell| tuple.link(StateId((cell / symbols) as u32), Symbol((cell % symbols) as u32).into(), dump))
}
