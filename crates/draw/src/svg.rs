//! A machine as SVG.

use powerset_core::analysis::{self, Kind};
use powerset_core::{Nfa, StateId};
use powerset_formats::text::{counted, listed, markup};
use powerset_formats::{Fault, Output, Warnings};

use crate::canvas::Canvas;
use crate::layout::{Layout, layout};

/// Draws a machine from left to right. A state is a `g.state` with its position in `data-state`;
/// an edge is a `g.edge` with `data-from` and `data-to`.
pub fn svg(nfa: &Nfa, output: &mut Output, _: &mut Warnings) -> Result<(), Fault> {
    let layout = layout(nfa, output.budget)?;
    let kind = if analysis::kind(nfa) == Kind::Dfa { "DFA" } else { "NFA" };
    let title = format!("{kind} with {}", counted(nfa.state_count(), "state"));
    let mut canvas = Canvas::open(output, layout.size, &title, &description(nfa, &layout))?;
    for &[tail, tip] in &layout.starts {
        canvas.group(r#"class="start""#, |canvas| canvas.arrow(&[tail], tip))?;
    }
    for edge in &layout.edges {
        canvas.group(&format!(r#"class="edge" data-from="{}" data-to="{}""#, edge.from.0, edge.to.0), |canvas| {
            canvas.arrow(&edge.curve, edge.tip)?;
            canvas.text(edge.label_at, &edge.label, "")
        })?;
    }
    for (state, &outline) in nfa.states().zip(&layout.states) {
        let name = nfa.state_name(state);
        let attributes = format!(r#"class="state" data-state="{}" data-name="{}""#, state.0, markup(name));
        canvas.group(&attributes, |canvas| canvas.state(outline, name, nfa.is_accepting(state)))?;
    }
    canvas.close()
}

/// The whole machine in words, for a screen reader.
fn description(nfa: &Nfa, layout: &Layout) -> String {
    let name = |state: StateId| nfa.state_name(state);
    let accepting = listed(nfa.accepting().map(name), "and");
    let mut sentences = vec![
        format!("It starts in {}.", listed(nfa.initial().iter().copied().map(name), "and")),
        if accepting.is_empty() { "No state accepts.".into() } else { format!("It accepts in {accepting}.") },
    ];
    sentences.extend(
        layout.edges.iter().map(|edge| format!("{} goes to {} on {}.", name(edge.from), name(edge.to), edge.label)),
    );
    sentences.join(" ")
}
