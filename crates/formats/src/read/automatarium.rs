//! Automatarium's project files.

use super::context::Context;
use super::drawing::{Drawing, Place, Tool};
use super::label::Style;
use super::reader::{Evidence, Found, Reader};
use crate::Fault;
use crate::json::Node;
use crate::text::quoted;

const TOOL: Tool = Tool {
    name: "Automatarium",
    style: Style::Alternatives,
    mark_start: "In Automatarium, right-click a state and set it as the initial one.",
};

pub(super) const READER: Reader = Reader::of_json(evidence, read, "transitions");

fn evidence(root: Node) -> Evidence {
    let some_have = |list, key| root.get(list).is_some_and(|list| list.items().any(|item| item.has(key)));
    match (root.has("projectType"), some_have("states", "isFinal")) {
        (true, _) => Evidence::Certain,
        (_, true) if root.has("initialState") && some_have("transitions", "read") => Evidence::Strong,
        (_, has_sign) => Evidence::Likely.when(has_sign),
    }
}

fn read(root: Node, context: &mut Context) -> Result<Found, Fault> {
    let configured = root.optional("config")?.map_or(Ok(""), |config| config.caption("type"))?;
    for kind in [root.caption("projectType")?, configured] {
        let what = match kind {
            "" | "FSA" => continue,
            "PDA" => "a pushdown automaton".into(),
            "TM" => "a Turing machine".into(),
            other => format!("a project of the type {}", quoted(other)),
        };
        return Err(Fault::not_finite(&what, "In Automatarium, start a Finite State Automaton project."));
    }
    let is_project = root.has("projectType") || !configured.is_empty();
    let mut drawing = Drawing::new(&TOOL, context);
    for node in root.required("states")?.list()? {
        let (id, given) = (node.required("id")?.name()?, node.caption("name")?);
        let name = if given.is_empty() { format!("q{id}") } else { given.into() };
        let state = drawing.add_state(id, &name, node.flag("isFinal")?, Place::Json(node))?;
        drawing.positions.place(state, node.text_of("x"), node.text_of("y"));
    }
    for edge in root.required("transitions")?.list()? {
        let [from, to] = edge.all_required(["from", "to"])?;
        // Another program's file may have the symbol under another key, and is not all empty moves.
        let label = if is_project { edge.optional("read")? } else { Some(edge.required("read")?) };
        let place = Place::Json(label.unwrap_or(edge));
        drawing.add_edge(drawing.state_at(from)?, edge.caption("read")?, drawing.state_at(to)?, place)?;
    }
    // Deleting the start state leaves its id behind, which means that there is none.
    if let Some(start) = root.optional("initialState")?.and_then(|id| drawing.state_at(id).ok()) {
        drawing.initial.push(start);
    }
    drawing.finish()
}
