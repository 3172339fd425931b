//! The JSON of CodeRunner's graph editor.

use super::context::Context;
use super::drawing::{Drawing, Place, Tool};
use super::label::Style;
use super::reader::{Evidence, Found, Reader};
use crate::Fault;
use crate::json::{Kind, Node};

const TOOL: Tool = Tool {
    name: "the graph editor",
    style: Style::Sequence,
    mark_start: "In the graph editor, drag an arrow from an empty spot onto the start state.",
};

pub(super) const READER: Reader = Reader::of_json(evidence, read, "edges");

fn evidence(root: Node) -> Evidence {
    match root.get("nodes").filter(|_| root.has("edges")) {
        Some(nodes) if nodes.kind() == Kind::Array && nodes.items().all(|node| node.kind() == Kind::Array) => {
            Evidence::Strong
        }
        nodes => Evidence::Possible.when(nodes.is_some()),
    }
}

fn read(root: Node, context: &mut Context) -> Result<Found, Fault> {
    let mut drawing = Drawing::new(&TOOL, context);
    let mut geometry = root.get("nodeGeometry").into_iter().flat_map(Node::items);
    for (index, node) in root.required("nodes")?.list()?.enumerate() {
        let [name, accepts, ..] = node.items().take(2).collect::<Vec<_>>()[..] else {
            return Err(node.unexpected("a node, such as [label, accepts],"));
        };
        let state =
            drawing.add_state(&index.to_string(), name.name()?.trim(), accepts.boolean()?, Place::Json(node))?;
        let mut coordinates = geometry.next().into_iter().flat_map(Node::items).map(Node::text);
        drawing.positions.place(state, coordinates.next().unwrap_or_default(), coordinates.next().unwrap_or_default());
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
