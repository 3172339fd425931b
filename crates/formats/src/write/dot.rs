//! Graphviz DOT.

use std::collections::BTreeMap;

use powerset_core::{Label, Nfa, StateId};

use super::{require_symbols, warn_of_unused_symbols, with_safe_names};
use crate::read::label::would_be_misread;
use crate::{Fault, Output, Warnings};

/// Writes a left-to-right drawing with parallel edges merged.
pub fn dot(nfa: &Nfa, output: &mut Output, warnings: &mut Warnings) -> Result<(), Fault> {
    require_symbols(nfa.alphabet(), |name| !name.contains('\0'), "DOT cannot hold a NUL")?;
    warn_of_unused_symbols(nfa, "DOT", warnings);
    let nfa = &*with_safe_names(nfa, !nfa.state_names().iter().any(|name| name.contains('\0')), "DOT", warnings);
    let id = |state| format!("\"{}\"", nfa.state_name(state).replace('\\', "\\\\").replace('"', "\\\""));
    output.push("digraph {\n  rankdir=LR;\n  node [shape=circle];\n")?;
    for state in nfa.states() {
        let name = nfa.state_name(state);
        let shape = if nfa.is_accepting(state) { " [shape=doublecircle]" } else { "" };
        // Graphviz shows a node's name as a label, where these two have meanings of their own.
        let label = if name.contains('&') || name.starts_with('%') {
            format!(" [label={}]", dot_label(name))
        } else {
            String::new()
        };
        writeln!(output, "  {}{shape}{label};", id(state))?;
    }
    let mut prefix = String::from("start");
    while nfa.state_names().iter().any(|name| name.starts_with(&prefix)) {
        output.budget.work(nfa.state_count() * prefix.len())?;
        prefix.insert(0, '_');
    }
    for (number, &state) in nfa.initial().iter().enumerate() {
        writeln!(output, "  {prefix}{number} [shape=point];\n  {prefix}{number} -> {};", id(state))?;
    }
    for from in nfa.states() {
        for (to, labels) in merged_edges(nfa, from) {
            output.budget.work(200 * labels.len())?;
            let names = labels.iter().map(|&label| nfa.label_name(label));
            let (exact, plain): (Vec<_>, Vec<_>) = names.partition(|name| name.is_some_and(would_be_misread));
            if !plain.is_empty() {
                let label = plain.iter().map(|name| name.unwrap_or("ε")).collect::<Vec<_>>().join(", ");
                writeln!(output, "  {} -> {} [label={}];", id(from), id(to), dot_label(&label))?;
            }
            for name in exact.into_iter().flatten() {
                writeln!(output, "  {} -> {} [label={}, literal=true];", id(from), id(to), dot_label(name))?;
            }
        }
    }
    output.push("}\n")
}

/// A quoted label that Graphviz shows as just this text.
pub fn dot_label(text: &str) -> String {
    format!("\"{}\"", text.replace('&', "&amp;").replace('\\', "\\\\").replace('"', "\\\""))
}

/// For each target of a state, the labels that lead to it.
pub fn merged_edges(nfa: &Nfa, from: StateId) -> BTreeMap<StateId, Vec<Label>> {
    let mut edges = BTreeMap::<_, Vec<_>>::new();
    for step in nfa.moves(from) {
        edges.entry(step.to).or_default().push(step.label);
    }
    edges
}
