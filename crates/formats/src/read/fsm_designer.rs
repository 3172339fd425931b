//! The JSON of FSM Designer and the editors made from it.

use powerset_core::Nfa;

use super::Context;
use super::drawing::{Drawing, Place, Tool};
use super::label::Style;
use crate::Fault;
use crate::json::Node;

const TOOL: Tool = Tool {
    name: "FSM Designer",
    style: Style::Sequence,
    mark_start: "In FSM Designer, shift-drag an arrow from an empty spot onto the start state.",
};

pub(super) fn read(root: Node, context: &mut Context) -> Result<Nfa, Fault> {
    let mut drawing = Drawing::new(&TOOL, context);
    for (index, node) in root.required("nodes")?.list()?.enumerate() {
        drawing.add_state(
            &index.to_string(),
            node.caption("text")?.trim(),
            node.flag("isAcceptState")?,
            Place::Json(node),
        )?;
    }
    for link in root.required("links")?.list()? {
        let (kind, end) = (link.required("type")?, |key| drawing.state_at(link.required(key)?));
        let (from, to) = match kind.name()? {
            "Link" => (end("nodeA")?, end("nodeB")?),
            "SelfLink" => (end("node")?, end("node")?),
            "StartLink" => {
                let start = end("node")?;
                drawing.initial.push(start);
                continue;
            }
            _ => return Err(kind.unexpected("\"Link\", \"SelfLink\" or \"StartLink\"")),
        };
        drawing.add_edge(from, link.caption("text")?, to, Place::Json(link.optional("text")?.unwrap_or(link)))?;
    }
    drawing.finish()
}
