//! Automatarium's project files.

use powerset_core::Nfa;

use super::Context;
use super::drawing::{Drawing, Place, Tool};
use super::label::Style;
use crate::Fault;
use crate::json::Node;
use crate::text::quoted;

const TOOL: Tool = Tool {
    name: "Automatarium",
    style: Style::Alternatives,
    mark_start: "In Automatarium, right-click a state and set it as the initial one.",
};

pub(super) fn read(root: Node, context: &mut Context) -> Result<Nfa, Fault> {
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
    let mut drawing = Drawing::new(&TOOL, context);
    for node in root.required("states")?.list()? {
        let (id, given) = (node.required("id")?.name()?, node.caption("name")?);
        let name = if given.is_empty() { format!("q{id}") } else { given.into() };
        drawing.add_state(id, &name, node.flag("isFinal")?, Place::Json(node))?;
    }
    for edge in root.required("transitions")?.list()? {
        let [from, to] = edge.all_required(["from", "to"])?;
        let place = Place::Json(edge.optional("read")?.unwrap_or(edge));
        drawing.add_edge(drawing.state_at(from)?, edge.caption("read")?, drawing.state_at(to)?, place)?;
    }
    // Deleting the start state leaves its id behind, which means that there is none.
    if let Some(start) = root.optional("initialState")?.and_then(|id| drawing.state_at(id).ok()) {
        drawing.initial.push(start);
    }
    drawing.finish()
}
