//! JFLAP 8.

use powerset_core::Names;

use super::context::Context;
use super::drawing::Drawing;
use super::jflap::{TOOL, something_else};
use super::label::would_be_misread;
use super::reader::{Evidence, Found, Reader};
use super::settings::ReadSettings;
use super::xml::{self, Element};
use crate::Fault;
use crate::text::nfc;

pub(super) const READER: Reader = Reader::of_text(evidence, |text, context| xml::read(text, context, read));

fn evidence(text: &str, _: &ReadSettings) -> Evidence {
    Evidence::Certain.when(xml::opens_as_xml(text) && xml::root_has_type(text))
}

fn read(root: Element, context: &mut Context) -> Result<Found, Fault> {
    let kind = |element: &Element<'_>| element.attribute("type").unwrap_or_default().to_owned();
    let Some(fsa) = root.descendants("structure").find(|element| kind(element) == "fsa") else {
        let content = root.descendants("structure").map(|element| kind(&element)).find(|kind| !kind.contains('_'));
        return Err(something_else(&content.unwrap_or_else(|| kind(&root))));
    };
    // The layout maps reuse these tags, so only a section's own children count.
    let section = |name: &'static str, tag| {
        fsa.children("structure")
            .filter(move |element| kind(element) == name)
            .flat_map(move |element| element.children(tag))
    };
    let id = |element: Element| element.required("id").map(|id| id.text().trim().to_owned());
    let mut drawing = Drawing::new(&TOOL, context);
    // JFLAP declares every character typed, so the comma of `0,1` and the plus of `0+1` too. Those join only if a label means them.
    let labels: Names = section("transition_set", "fsa_trans").map(|edge| edge.text_of("input")).collect();
    let is_operator = |symbol: &str| {
        let is_inside_label = || labels.iter().any(|label| label.contains(symbol));
        matches!(symbol, "+" | "|" | "*" | "(" | ")" | "∪") && labels.find(symbol).is_none() && is_inside_label()
    };
    let declared: Names = section("input_alph", "symbol").map(Element::text).collect();
    for symbol in declared.iter().filter(|symbol| !would_be_misread(&nfc(symbol)) && !is_operator(symbol)) {
        drawing.alphabet.intern(&nfc(symbol));
    }
    for element in section("state_set", "state") {
        drawing.add_state(&id(element)?, &element.text_of("name"), false, element.place())?;
    }
    for element in section("transition_set", "fsa_trans") {
        let end = |tag| element.required(tag).and_then(|end| drawing.state(&id(end)?, end.place()));
        let (from, to, label) = (end("from")?, end("to")?, element.optional("input")?);
        drawing.add_edge(from, label.map(Element::text).unwrap_or_default(), to, label.unwrap_or(element).place())?;
    }
    for element in root.descendants("state_point") {
        let state = drawing.find_state(element.text_of("state").trim());
        if let Some((state, point)) = state.zip(element.child("point")) {
            drawing.positions.place(state, &point.text_of("x"), &point.text_of("y"));
        }
    }
    let states = |name| -> Result<Vec<_>, Fault> {
        let present = section(name, "state").filter(|element| element.child("id").is_some());
        present.map(|element| drawing.state(&id(element)?, element.place())).collect()
    };
    (drawing.initial, drawing.accepting) = (states("start_state")?, states("final_states")?);
    drawing.finish()
}
