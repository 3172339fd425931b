//! A tree or a trace for Graphviz, at any size.

use powerset_core::Status;
use powerset_formats::text::{self, visible};
use powerset_formats::write::dot_label;
use powerset_formats::{Fault, Output};

use super::{Computation, Shape};

impl Computation<'_> {
    /// Writes it as DOT.
    pub fn dot(&self, output: &mut Output) -> Result<(), Fault> {
        let direction = if self.shape == Shape::Trace { "LR" } else { "TB" };
        writeln!(output, "digraph {{\n  rankdir={direction};\n  node [shape=circle];")?;
        let bold = |is_on_path: bool| if is_on_path { ", penwidth=2.5" } else { "" };
        for (number, node) in self.tree.nodes.iter().enumerate() {
            let look = match node.status {
                Status::Inner => "",
                Status::Accept => ", shape=doublecircle",
                Status::Reject => ", xlabel=\"rejects\"",
                Status::Dead => ", style=dashed, xlabel=\"dies\"",
                Status::Cut => ", style=dotted, xlabel=\"…\"",
            };
            let label = dot_label(&visible(self.nfa.state_name(node.state)));
            writeln!(output, "  n{number} [label={label}{look}{}];", bold(self.is_on_path[number]))?;
        }
        for edge in &self.tree.edges {
            let label = dot_label(&text::symbol(self.nfa.label_name(edge.label)));
            writeln!(
                output,
                "  n{} -> n{} [label={label}{}];",
                edge.from,
                edge.to,
                bold(self.path.contains(&(edge.from, edge.to)))
            )?;
        }
        output.push("}\n")
    }
}
