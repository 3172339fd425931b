//! The JSON of CodeRunner's graph editor.

use powerset_core::Nfa;

use super::Context;
use super::drawing::{Drawing, Place, Tool};
use super::label::Style;
use crate::Fault;
use crate::json::Node;

const TOOL: Tool = Tool {
    name: "the graph editor",
    style: Style::Sequence,
    mark_start: "In the graph editor, drag an arrow from an empty spot onto the start state.",
};

pub(super) fn read(root: Node, context: &mut Context) -> Result<Nfa, Fault> {
    let mut drawing = Drawing::new(&TOOL, context);
    for (index, node) in root.required("nodes")?.list()?.enumerate() {
        let [name, accepts, ..] = node.items().take(2).collect::<Vec<_>>()[..] else {
            return Err(node.unexpected("a node, such as [label, accepts],"));
        };
        drawing.add_state(&index.to_string(), name.name()?.trim(), accepts.boolean()?, Place::Json(node))?;
    }
    for edge in root.required("edges")?.list()? {
        let [from, to, label] = edge.items().take(3).collect::<Vec<_>>()[..] else {
            return Err(edge.unexpected("an edge, such as [from, to, label],"));
        };
        let to = drawing.state_at(to)?;
        if from.name()? == "-1" {
            drawing.initial.push(to);
        } else {
            drawing.add_edge(drawing.state_at(from)?, label.name()?, to, Place::Json(label))?;
        }
    }
    drawing.finish()
}
