//! The JSON of FSM Designer and the editors made from it.

use super::context::Context;
use super::drawing::{Drawing, Place, Tool};
use super::label::Style;
use super::reader::{Evidence, Found, Reader};
use crate::Fault;
use crate::json::Node;

const TOOL: Tool = Tool {
    name: "FSM Designer",
    style: Style::Sequence,
    mark_start: "In FSM Designer, shift-drag an arrow from an empty spot onto the start state.",
};

pub(super) const READER: Reader = Reader::of_json(evidence, read, "links");

fn evidence(root: Node) -> Evidence {
    match root.get("links").filter(|_| root.has("nodes")) {
        Some(links) if links.items().next().is_none_or(|link| link.has("type")) => Evidence::Strong,
        links => Evidence::Possible.when(links.is_some()),
    }
}

fn read(root: Node, context: &mut Context) -> Result<Found, Fault> {
    let mut drawing = Drawing::new(&TOOL, context);
    for (index, node) in root.required("nodes")?.list()?.enumerate() {
        let state = drawing.add_state(
            &index.to_string(),
            node.caption("text")?.trim(),
            node.flag("isAcceptState")?,
            Place::Json(node),
        )?;
        drawing.positions.place(state, node.text_of("x"), node.text_of("y"));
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
