//! Classic JFLAP, versions 4 to 7.

use super::context::Context;
use super::drawing::{Drawing, Tool};
use super::label::Style;
use super::reader::{Evidence, Found, Reader};
use super::settings::ReadSettings;
use super::xml::{self, Element};
use super::{jflap_grammar, regex};
use crate::Fault;
use crate::text::quoted;

pub(super) const TOOL: Tool =
    Tool { name: "JFLAP", style: Style::Jflap, mark_start: "In JFLAP, right-click the start state and tick Initial." };

pub(super) const READER: Reader = Reader::of_text(evidence, |text, context| xml::read(text, context, read));

fn evidence(text: &str, _: &ReadSettings) -> Evidence {
    Evidence::Certain.when(xml::opens_as_xml(text) && !xml::root_has_type(text))
}

fn read(root: Element, context: &mut Context) -> Result<Found, Fault> {
    let kind = root.required("type")?;
    match kind.text().trim() {
        "fa" => read_automaton(root, context),
        "re" => read_expression(root.required("expression")?, context),
        "grammar" => jflap_grammar::read(root, context),
        other => Err(something_else(other).at_offset(kind.offset())),
    }
}

fn read_expression(expression: Element, context: &mut Context) -> Result<Found, Fault> {
    // The student sees the expression in JFLAP, never the file, so the column within it is what helps.
    regex::read_jflap(&expression.text(), context).map_err(|mut fault| {
        if let Some((_, column)) = fault.position.take() {
            fault.detail = format!("At character {column} of the expression: {}", fault.detail);
        }
        fault.at_offset(expression.offset())
    })
}

fn read_automaton(root: Element, context: &mut Context) -> Result<Found, Fault> {
    // Version 4 has no <automaton> around the states and no names; other programs add wrappers of their own.
    let part = context.choose_part(root.children("automaton").count().max(1))?;
    let automaton = root.children("automaton").nth(part).unwrap_or(root);
    let mut drawing = Drawing::new(&TOOL, context);
    for element in automaton.descendants("state") {
        let id = element.attribute("id").ok_or_else(|| element.lacks("id"))?.trim();
        let name = match element.child("label").filter(|label| label.attribute("role") == Some("name")) {
            Some(label) => label.text(),
            None => element.attribute("name").map_or_else(|| format!("q{id}"), String::from),
        };
        let state = drawing.add_state(id, &name, element.is_marked("final"), element.place())?;
        drawing.initial.extend(element.is_marked("initial").then_some(state));
        drawing.positions.place(state, &element.text_of("x"), &element.text_of("y"));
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
        if label.is_some_and(|label| label.attribute("literal") == Some("true")) {
            drawing.take_last_label_literally();
        }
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
