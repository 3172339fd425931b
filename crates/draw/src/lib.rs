//! Draws finite automata, computation trees and traces, with no outside program.
//!
//! ```
//! use powerset_core::{Budget, Nfa};
//! use powerset_formats::{Output, Warnings};
//!
//! let mut builder = Nfa::builder();
//! builder.initial("p").accepting("q").transition("p", "a", "q");
//! let budget = &mut Budget::unlimited();
//! let mut output = Output::new(usize::MAX, budget);
//! powerset_draw::svg(&builder.build()?, &mut output, &mut Warnings::default())?;
//! assert!(output.into_bytes().starts_with(b"<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![warn(missing_docs)]

mod canvas;
mod computation;
mod geometry;
mod layout;
mod mermaid;
mod route;
mod svg;
mod tikz;

pub use computation::Computation;
#[doc(hidden)]
pub use layout::check_size;
pub use layout::positions;
pub use mermaid::mermaid;
use powerset_core::{Label, Nfa};
use powerset_formats::{Fault, FaultKind, text};
pub use svg::svg;
pub use tikz::tikz;

fn too_large(what: &str) -> Fault {
    let detail = format!("This is too large to draw: {what}. Ask for the format dot, and lay it out with Graphviz.");
    Fault::new(FaultKind::TooLarge("drawing_size"), detail)
}

/// An item of the label of merged edges.
enum LabelItem<'a> {
    EmptyMove,
    Symbol(&'a str),
    /// Five or more neighbouring characters, by the first and the last.
    Range(char, char),
}

fn label_items<'a>(nfa: &'a Nfa, labels: &[Label]) -> Vec<LabelItem<'a>> {
    let letter = |label: &Label| nfa.label_name(*label).and_then(text::single_char).filter(char::is_ascii_alphanumeric);
    let runs = labels.chunk_by(|a, b| letter(a).zip(letter(b)).is_some_and(|(a, b)| a as u32 + 1 == b as u32));
    let items = runs.flat_map(|run| match letter(&run[0]).zip(letter(&run[run.len() - 1])) {
        Some((first, last)) if run.len() >= 5 => vec![LabelItem::Range(first, last)],
        _ => run.iter().map(|&label| nfa.label_name(label).map_or(LabelItem::EmptyMove, LabelItem::Symbol)).collect(),
    });
    items.collect()
}

/// The label of merged edges, for the eye alone.
fn edge_label(nfa: &Nfa, labels: &[Label]) -> String {
    let shown = |item| match item {
        LabelItem::EmptyMove => text::symbol(None),
        LabelItem::Symbol(name) => text::symbol(Some(name)),
        LabelItem::Range(first, last) => format!("{first}–{last}").into(),
    };
    label_items(nfa, labels).into_iter().map(shown).collect::<Vec<_>>().join(", ")
}

/// Whether a symbol reads back as itself from a label, with no mark around it.
fn is_plain_symbol(name: &str) -> bool {
    text::single_char(name).is_some_and(|c| c.is_ascii_alphanumeric())
}
