//! Mermaid's state diagrams, and its flowcharts with double circles and a start arrow.

mod graph;

use self::graph::{Graph, Node};
use super::context::Context;
use super::drawing::{Drawing, Place, Tool};
use super::label::Style;
use super::reader::{Evidence, Found, Reader};
use super::settings::ReadSettings;
use crate::text::{filled_lines, offset_in};
use crate::{Fault, FaultKind};

pub(super) const READER: Reader = Reader::of_text(evidence, read);

const TOOL: Tool = Tool {
    name: "the Mermaid diagram",
    style: Style::Named,
    mark_start: "Write [*] --> q0 in a state diagram, or start[ ] --> q0 in a flowchart.",
};

/// If a line opens a diagram: whether that is a flowchart, and the rest of the line.
fn opening(line: &str) -> Option<(bool, &str)> {
    let state = ["stateDiagram-v2", "stateDiagram"].iter().find_map(|word| line.strip_prefix(word));
    let flow = ["flowchart", "graph"].iter().find_map(|word| line.strip_prefix(word)).and_then(|rest| {
        ["LR", "RL", "TD", "TB", "BT"]
            .iter()
            .find_map(|way| rest.trim_start().strip_prefix(way))
            .or(Some(rest).filter(|_| line == "flowchart"))
    });
    let (is_flowchart, rest) = state.map(|rest| (false, rest)).or(flow.map(|rest| (true, rest)))?;
    (rest.is_empty() || rest.starts_with([';', ' '])).then(|| (is_flowchart, rest.trim_start_matches([';', ' '])))
}

fn evidence(text: &str, _: &ReadSettings) -> Evidence {
    // Settings between two lines of dashes, and comments, may come first.
    let body =
        text.trim_start().strip_prefix("---").and_then(|rest| rest.split_once("---")).map_or(text, |(_, body)| body);
    let opens = filled_lines(body).find(|line| !line.starts_with("%%")).is_some_and(|line| opening(line).is_some());
    if opens { Evidence::Certain } else { Evidence::Strong.when(text.contains("```mermaid")) }
}

fn read(text: &str, context: &mut Context) -> Result<Found, Fault> {
    let openings = filled_lines(text).filter_map(|line| Some((offset_in(text, line), opening(line)?)));
    let mut chosen = openings.clone().skip(context.choose_part(openings.count().max(1))?);
    let Some((_, (is_flowchart, rest))) = chosen.next() else {
        return Err(Fault::new(
            FaultKind::UnknownFormat,
            "Of Mermaid's diagrams, only stateDiagram and flowchart are read.",
        ));
    };
    let body = &text[offset_in(text, rest)..chosen.next().map_or(text.len(), |next| next.0)];
    let Graph { ids, nodes, links, .. } =
        Graph::read(text, body.split("```").next().unwrap_or(body), is_flowchart, context.budget)?;

    let has_circles = nodes.iter().any(|node| node.is_circle && !node.is_doubled);
    let may_be_dummy = |(node, id): (&Node, &str)| {
        let name = node.text.map_or_else(|| id.into(), |text| shown(text).trim().to_lowercase());
        let is_no_state = node.is_hidden || name.is_empty() || (has_circles && node.text.is_some() && !node.is_circle);
        is_flowchart && (name.eq_ignore_ascii_case("start") || (is_no_state && !node.is_doubled))
    };
    let mut is_dummy: Vec<_> = nodes.iter().zip(ids.iter()).map(may_be_dummy).collect();
    for link in &links {
        is_dummy[link.ends[1]] = false;
        is_dummy[link.ends[0]] &= matches!(&*shown(link.label).to_lowercase(), "" | "start");
    }
    let mut drawing = Drawing::new(&TOOL, context);
    drawing.is_wary = true;
    let mut states = Vec::new();
    for ((node, id), is_dummy) in nodes.iter().zip(ids.iter()).zip(is_dummy) {
        let name = node.text.map_or_else(|| id.into(), shown);
        let is_state = !is_dummy && id != "[*]";
        states.push(
            is_state
                .then(|| drawing.add_state(id, name.trim(), node.is_doubled, Place::Offset(node.offset)))
                .transpose()?,
        );
    }
    for link in &links {
        match link.ends.map(|node| states[node]) {
            [Some(from), Some(to)] => {
                let label = unquoted(link.label).replace("<br/>", ",").replace("<br>", ",").replace("\\n", ",");
                let exact = |item: &str| item.trim().strip_prefix('\'')?.strip_suffix('\'').map(shown);
                let symbols: Vec<_> = label.split(',').filter_map(exact).collect();
                let others: Vec<_> = label.split(',').filter(|item| exact(item).is_none()).collect();
                let others = (!others.is_empty()).then(|| shown(others.join(",").trim()));
                drawing.add_edges(from, &symbols, others, to, Place::Offset(link.offset))?;
            }
            _ if !is_flowchart && !matches!(&*link.label.to_lowercase(), "" | "start" | "accept" | "final" | "end") => {
                let detail = "An arrow from or to [*] marks a start or an accepting state, and cannot read a symbol. Remove its label.";
                return Err(Fault::invalid(detail).at_offset(link.offset));
            }
            [from, to] => {
                drawing.initial.extend(to);
                drawing.accepting.extend(from);
            }
        }
    }
    if drawing.accepting.is_empty() {
        for state in nodes.iter().zip(&states).filter_map(|(node, state)| state.filter(|_| node.has_accepting_class)) {
            let name = drawing.name(state);
            let message = format_args!("{name} was taken to accept, by the name of its class.");
            drawing.context.warnings.add("parts_guessed", message);
            drawing.accepting.push(state);
        }
    }
    drawing.finish()
}

fn unquoted(text: &str) -> &str {
    text.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text)
}

/// A text without its quotation marks, and with its entities, such as `#44;` and `&epsilon;`, as characters.
fn shown(text: &str) -> String {
    let mut rest = unquoted(text);
    let mut shown = String::new();
    while let Some(first) = rest.chars().next() {
        let name = rest.strip_prefix("&#").or_else(|| rest.strip_prefix(['#', '&']));
        let name = name.and_then(|name| name[..name.floor_char_boundary(12)].split_once(';')).map(|split| split.0);
        let entity = name.and_then(|name| {
            let named = [("epsilon", 'ε'), ("lambda", 'λ'), ("quot", '"'), ("nbsp", ' ')]
                .into_iter()
                .find(|named| named.0 == name);
            let c = named.map(|named| named.1).or_else(|| char::from_u32(name.parse().ok()?))?;
            Some((c, offset_in(rest, name) + name.len() + 1))
        });
        let (c, length) = entity.unwrap_or((first, first.len_utf8()));
        shown.push(c);
        rest = &rest[length..];
    }
    shown
}
