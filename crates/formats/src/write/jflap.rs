//! Classic JFLAP, which versions 6 to 8 open.

use std::f64::consts::{PI, TAU};

use powerset_core::{Nfa, StateId};

use super::{require_symbols, warn_of_unused_symbols, with_one_start, with_safe_names};
use crate::text::{markup, quoted, single_char, visible};
use crate::{Fault, Output, Warnings, is_empty_move};

/// Up to this many states stand on a ring, where no straight edge can cross a third state.
const LARGEST_RING: usize = 14;

/// Writes a `.jff` file with coordinates.
pub fn jflap(nfa: &Nfa, output: &mut Output, warnings: &mut Warnings) -> Result<(), Fault> {
    require_symbols(nfa, |name| single_char(name).is_some(), "JFLAP reads a label character by character")?;
    require_symbols(nfa, |name| visible(name) == name || matches!(name, "\t" | "\n" | "\r"), "XML cannot hold it")?;
    if let Some(name) = nfa.alphabet().iter().find(|name| is_empty_move(name)) {
        let message = format_args!(
            "The symbol {} looks like an empty move. Read this file back with labels=literal.",
            quoted(name)
        );
        warnings.add("symbol_looks_like_empty_move", message);
    }
    warn_of_unused_symbols(nfa, "JFLAP", warnings);
    let nfa = with_one_start(nfa, "JFLAP", warnings);
    let nfa = &*with_safe_names(&nfa, nfa.state_names().iter().all(|name| visible(name) == name), "JFLAP", warnings);
    output.push(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>fa</type>\n\t<automaton>\n",
    )?;
    for (state, (x, y)) in nfa.states().zip(coordinates(nfa)) {
        let initial = if nfa.is_initial(state) { "<initial/>" } else { "" };
        let accepting = if nfa.is_accepting(state) { "<final/>" } else { "" };
        let (id, name) = (state.0, markup(nfa.state_name(state)));
        writeln!(
            output,
            "\t\t<state id=\"{id}\" name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>{initial}{accepting}</state>"
        )?;
    }
    for t in nfa.transitions() {
        let read = match nfa.label_name(t.label) {
            None => "<read/>".into(),
            Some(name @ ("\t" | "\n" | "\r")) => format!("<read>&#{};</read>", name.as_bytes()[0]),
            Some(name) => format!("<read>{}</read>", markup(name)),
        };
        writeln!(output, "\t\t<transition><from>{}</from><to>{}</to>{read}</transition>", t.from.0, t.to.0)?;
    }
    output.push("\t</automaton>\n</structure>\n")
}

/// For each state, its place: from the start on the left, in breadth-first order.
fn coordinates(nfa: &Nfa) -> Vec<(f64, f64)> {
    let mut depths = vec![None; nfa.state_count()];
    let mut order: Vec<StateId> = Vec::new();
    for root in nfa.initial().iter().copied().chain(nfa.states()) {
        let mut next = order.len();
        if depths[root.index()].is_none() {
            depths[root.index()] =
                Some(order.last().and_then(|last| depths[last.index()]).map_or(0, |depth| depth + 1));
            order.push(root);
        }
        while let Some(&state) = order.get(next) {
            for step in nfa.moves(state) {
                if depths[step.to.index()].is_none() {
                    depths[step.to.index()] = depths[state.index()].map(|depth| depth + 1);
                    order.push(step.to);
                }
            }
            next += 1;
        }
    }
    let mut places = vec![(0.0, 0.0); order.len()];
    if order.len() <= LARGEST_RING {
        let radius = 50.0 + 20.0 * order.len() as f64;
        for (position, state) in order.iter().enumerate() {
            let angle = PI + TAU * position as f64 / order.len() as f64;
            places[state.index()] =
                (90.0 + 1.3 * radius * (1.0 + angle.cos()), 100.0 + 0.8 * radius * (1.0 + angle.sin()));
        }
        return places;
    }
    for (column, states) in order.chunk_by(|a, b| depths[a.index()] == depths[b.index()]).enumerate() {
        for (row, state) in states.iter().enumerate() {
            // Staggered, so that an edge which skips a state seldom runs through it.
            let (x, y) = (column * 180 + row % 2 * 45, row * 120 + column % 2 * 50);
            places[state.index()] = (90.0 + x as f64, 100.0 + y as f64);
        }
    }
    places
}
