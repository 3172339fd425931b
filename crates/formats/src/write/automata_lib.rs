//! The arguments of automata-lib's `DFA` or `NFA`, as JSON.

use powerset_core::{Nfa, analysis};

use super::with_one_start;
use crate::{Fault, Output, Warnings};

/// Writes a DFA with single targets, and any other machine with lists of targets.
pub fn automata_lib(nfa: &Nfa, output: &mut Output, warnings: &mut Warnings) -> Result<(), Fault> {
    let nfa = &*with_one_start(nfa, "automata-lib", warnings);
    let is_dfa = analysis::kind(nfa) == analysis::Kind::Dfa;
    output.push("{\n  \"states\": ")?;
    output.json(&nfa.state_names().iter().collect::<Vec<_>>())?;
    output.push(",\n  \"input_symbols\": ")?;
    output.json(&nfa.alphabet().iter().collect::<Vec<_>>())?;
    output.push(",\n  \"transitions\": {")?;
    for state in nfa.states() {
        output.push(if state.0 == 0 { "\n    " } else { ",\n    " })?;
        output.json(&nfa.state_name(state))?;
        output.push(": {")?;
        for (position, moves) in nfa.moves_by_label(state).enumerate() {
            output.push(if position == 0 { "" } else { ", " })?;
            output.json(&nfa.label_name(moves[0].label).unwrap_or_default())?;
            output.push(": ")?;
            let targets: Vec<_> = moves.iter().map(|m| nfa.state_name(m.to)).collect();
            if is_dfa { output.json(&targets[0]) } else { output.json(&targets) }?;
        }
        output.push("}")?;
    }
    output.push("\n  },\n  \"initial_state\": ")?;
    output.json(&nfa.state_name(nfa.initial()[0]))?;
    output.push(",\n  \"final_states\": ")?;
    output.json(&nfa.accepting().map(|state| nfa.state_name(state)).collect::<Vec<_>>())?;
    output.push(if is_dfa && !analysis::is_complete(nfa) { ",\n  \"allow_partial\": true\n}\n" } else { "\n}\n" })
}
