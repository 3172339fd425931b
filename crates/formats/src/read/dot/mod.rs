//! Graphviz DOT, by the habits that people draw automata with.
//!
//! The parser is our own because the layout library's gives no positions and takes no budget.

mod lexer;
mod parser;

use powerset_core::Nfa;

pub(super) use self::lexer::opens_a_graph;
use self::parser::{Attributes, Graph};
use super::Context;
use super::drawing::{Drawing, Place, Tool};
use super::label::Style;
use crate::Fault;
use crate::text::quoted;

const TOOL: Tool = Tool {
    name: "the DOT file",
    style: Style::Named,
    mark_start: "Add an arrow from a dummy node, such as: start [shape=point]; start -> q0;",
};

pub(super) fn read(text: &str, context: &mut Context) -> Result<Nfa, Fault> {
    let Graph { names, nodes, mut edges } = parser::parse(text, context.budget)?;
    edges.retain(|edge| !edge.attributes.is_invisible || nodes[edge.from].0.may_be_dummy());
    for edge in edges.iter_mut().filter(|edge| edge.attributes.direction == "back") {
        std::mem::swap(&mut edge.from, &mut edge.to);
    }
    let mut is_dummy: Vec<_> = nodes.iter().map(|(attributes, _)| attributes.may_be_dummy()).collect();
    edges.iter().for_each(|edge| is_dummy[edge.to] = false);

    let mut drawing = Drawing::new(&TOOL, context);
    for (number, (attributes, offset)) in nodes.iter().enumerate().filter(|&(number, _)| !is_dummy[number]) {
        let name = names.get(number);
        let state =
            drawing.add_state(name, &name.replace("\\\\", "\\"), attributes.is_doubled(), Place::Offset(*offset))?;
        drawing.initial.extend(attributes.is_root.then_some(state));
    }
    for edge in &edges {
        let (place, label) = (Place::Offset(edge.offset), shown(&edge.attributes));
        let to = drawing.state(names.get(edge.to), place)?;
        if is_dummy[edge.from] {
            if !matches!(&*label.trim().to_lowercase(), "" | "start") {
                let (from, label) = (quoted(names.get(edge.from)), quoted(&label));
                let message =
                    format_args!("The node {from} has no circle, so its edge {label} was read as a start arrow.");
                drawing.context.warnings.add("start_arrow_guessed", message);
            }
            drawing.initial.push(to);
            continue;
        }
        let from = drawing.state(names.get(edge.from), place)?;
        for (from, to) in
            [(from, to), (to, from)].into_iter().take(if edge.attributes.direction == "both" { 2 } else { 1 })
        {
            drawing.add_edge(from, label.clone(), to, place)?;
            if edge.attributes.is_literal {
                drawing.take_last_label_literally();
            }
        }
    }
    drawing.finish()
}

/// A label as Graphviz shows it, with its lines as a comma list.
fn shown(attributes: &Attributes) -> String {
    let unescape = |text: &str| {
        let entities = [
            ("&epsilon;", "ε"),
            ("&#949;", "ε"),
            ("&lambda;", "λ"),
            ("&#955;", "λ"),
            ("&lt;", "<"),
            ("&gt;", ">"),
            ("&amp;", "&"),
        ];
        let text = entities.iter().fold(text.to_owned(), |text, (entity, c)| text.replace(entity, c));
        ["\\n", "\\l", "\\r"]
            .iter()
            .fold(text.replace("\\lambda", "λ"), |text, end| text.trim_end_matches(end).replace(end, ","))
    };
    attributes.label.split("\\\\").map(unescape).collect::<Vec<_>>().join("\\")
}
