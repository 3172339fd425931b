//! A machine as a Mermaid flowchart.

use powerset_core::Nfa;
use powerset_formats::text::visible;
use powerset_formats::write::merged_edges;
use powerset_formats::{Fault, Output, Warnings};

use crate::{edge_label, too_large};

/// Mermaid's own default limit on edges.
const MOST_EDGES: usize = 500;

/// Writes a left-to-right flowchart.
pub fn mermaid(nfa: &Nfa, output: &mut Output, _: &mut Warnings) -> Result<(), Fault> {
    let edges = || nfa.states().flat_map(|from| merged_edges(nfa, from).into_iter().map(move |edge| (from, edge)));
    if nfa.state_count() > MOST_EDGES || edges().take(MOST_EDGES + 1).count() + nfa.initial().len() > MOST_EDGES {
        return Err(too_large(&format!("Mermaid takes at most {MOST_EDGES} edges or states")));
    }
    output.push("flowchart LR\n")?;
    for state in nfa.states() {
        let (open, close) = if nfa.is_accepting(state) { ("(((", ")))") } else { ("((", "))") };
        writeln!(output, "  s{}{open}\"{}\"{close}", state.0, escaped(&visible(nfa.state_name(state))))?;
    }
    for state in nfa.initial() {
        writeln!(output, "  i{0}[\" \"] --> s{0}\n  style i{0} fill:none,stroke:none", state.0)?;
    }
    for (from, (to, labels)) in edges() {
        writeln!(output, "  s{} -->|\"{}\"| s{}", from.0, escaped(&edge_label(nfa, &labels)), to.0)?;
    }
    Ok(())
}

/// Mermaid reads labels as Markdown and HTML, so other punctuation is written as entity codes.
fn escaped(text: &str) -> String {
    let is_plain = |c: char| !c.is_ascii() || c.is_ascii_alphanumeric() || matches!(c, ',' | ' ' | '{' | '}');
    text.chars().map(|c| if is_plain(c) { c.into() } else { format!("#{};", c as u32) }).collect()
}
