//! Classic JFLAP, versions 4 to 7.

use powerset_core::Nfa;

use super::Context;
use super::drawing::{Drawing, Tool};
use super::label::Style;
use super::xml::Element;
use crate::Fault;
use crate::text::quoted;

pub(super) const TOOL: Tool =
    Tool { name: "JFLAP", style: Style::Jflap, mark_start: "In JFLAP, right-click the start state and tick Initial." };

pub(super) fn read(root: Element, context: &mut Context) -> Result<Nfa, Fault> {
    let kind = root.required("type")?;
    if kind.text().trim() != "fa" {
        return Err(something_else(kind.text().trim()).at_offset(kind.offset()));
    }
    // Version 4 has no <automaton> around the states and no names; other programs add wrappers of their own.
    let automaton = root.child("automaton").unwrap_or(root);
    if root.children("automaton").nth(1).is_some() {
        let message = "The file holds several automata, and only the first was read. Save each in a file of its own.";
        context.warnings.add("automata_skipped", message);
    }
    let mut drawing = Drawing::new(&TOOL, context);
    for element in automaton.descendants("state") {
        let id = element.attribute("id").ok_or_else(|| element.lacks("id"))?.trim();
        let name = element.attribute("name").map_or_else(|| format!("q{id}"), String::from);
        let state = drawing.add_state(id, &name, element.is_marked("final"), element.place())?;
        drawing.initial.extend(element.is_marked("initial").then_some(state));
    }
    for element in automaton.descendants("transition") {
        let end = |tag| element.required(tag).and_then(|end| drawing.state(end.text().trim(), end.place()));
        let (from, to, label) = (end("from")?, end("to")?, element.optional("read")?);
        if label.is_none() {
            let (from, to) = (drawing.name(from), drawing.name(to));
            let message = format_args!("The edge from {from} to {to} has no <read>, and was read as an empty move.");
            drawing.context.warnings.add("label_read_as_empty_move", message);
        }
        drawing.add_edge(from, label.map(Element::text).unwrap_or_default(), to, label.unwrap_or(element).place())?;
    }
    drawing.finish()
}

pub(super) fn something_else(kind: &str) -> Fault {
    let what = match kind {
        "pda" => "a pushdown automaton",
        "turing" | "turingbb" | "tm" => "a Turing machine",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        "grammar" => "a grammar",
        "re" | "regex" => "a regular expression file",
        "lsystem" => "an L-system",
        other => &format!("a JFLAP file of the type {}", quoted(other)),
    };
    Fault::not_finite(what, "In JFLAP, choose Finite Automaton in the first menu and draw the machine there.")
}
