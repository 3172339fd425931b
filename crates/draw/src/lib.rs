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

/// The label of merged edges. A run of five or more neighbouring characters is written as a range.
fn edge_label(nfa: &Nfa, labels: &[Label]) -> String {
    let letter = |label: &Label| nfa.label_name(*label).and_then(text::single_char).filter(char::is_ascii_alphanumeric);
    let runs = labels.chunk_by(|a, b| letter(a).zip(letter(b)).is_some_and(|(a, b)| a as u32 + 1 == b as u32));
    let name = |label: &Label| text::symbol(nfa.label_name(*label)).into_owned();
    let parts = runs.flat_map(|run| match run {
        [first, _, _, _, .., last] => vec![format!("{}–{}", name(first), name(last))],
        _ => run.iter().map(name).collect(),
    });
    parts.collect::<Vec<_>>().join(", ")
}
