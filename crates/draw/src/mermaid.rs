//! A machine as a Mermaid flowchart.

use powerset_core::{Label, Nfa};
use powerset_formats::text::visible;
use powerset_formats::write::merged_edges;
use powerset_formats::{Fault, Output, Warnings};

use crate::{LabelItem, is_plain_symbol, label_items, too_large};

/// Mermaid's own default limit on edges.
const MOST_EDGES: usize = 500;

/// Writes a left-to-right flowchart.
pub fn mermaid(nfa: &Nfa, output: &mut Output, _: &mut Warnings) -> Result<(), Fault> {
    let edges = || nfa.states().flat_map(|from| merged_edges(nfa, from).into_iter().map(move |edge| (from, edge)));
    if nfa.state_count() > MOST_EDGES || edges().take(MOST_EDGES + 1).count() + nfa.initial().len() > MOST_EDGES {
        return Err(too_large(&format!("Mermaid takes at most {MOST_EDGES} edges or states")));
    }
    output.budget.work(nfa.transition_count() * 100)?;
    output.push("flowchart LR\n")?;
    for state in nfa.states() {
        let (open, close) = if nfa.is_accepting(state) { ("(((", ")))") } else { ("((", "))") };
        writeln!(output, "  s{}{open}\"{}\"{close}", state.0, escaped(&visible(nfa.state_name(state))))?;
    }
    for state in nfa.initial() {
        writeln!(output, "  i{0}[\" \"] --> s{0}\n  style i{0} fill:none,stroke:none", state.0)?;
    }
    for (from, (to, labels)) in edges() {
        writeln!(output, "  s{} -->|\"{}\"| s{}", from.0, label(nfa, &labels), to.0)?;
    }
    Ok(())
}

/// A symbol that could be read as something else stands in single quotes.
fn label(nfa: &Nfa, labels: &[Label]) -> String {
    let written = |item| match item {
        LabelItem::EmptyMove => "ε".into(),
        LabelItem::Range(first, last) => escaped(&format!("[{first}-{last}]")),
        LabelItem::Symbol(name) if is_plain_symbol(name) => name.into(),
        LabelItem::Symbol(name) => format!("'{}'", escaped(name).replace(',', "#44;")),
    };
    label_items(nfa, labels).into_iter().map(written).collect::<Vec<_>>().join(", ")
}

/// Mermaid reads labels as Markdown and HTML, so other punctuation is written as entity codes.
fn escaped(text: &str) -> String {
    let is_plain = |c: char| {
        (!c.is_ascii() && visible(c.encode_utf8(&mut [0; 4])).len() == c.len_utf8())
            || c.is_ascii_alphanumeric()
            || matches!(c, ',' | ' ' | '{' | '}')
    };
    text.chars().map(|c| if is_plain(c) { c.into() } else { format!("#{};", c as u32) }).collect()
}
