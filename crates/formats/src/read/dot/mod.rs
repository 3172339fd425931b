//! Graphviz DOT, by the habits that people draw automata with.
//!
//! The parser is our own because the layout library's gives no positions and takes no budget.

mod escapes;
mod lexer;
mod parser;

use self::escapes::shown;
use self::lexer::opens_a_graph;
use self::parser::{Attributes, Edge, Graph};
use super::context::Context;
use super::drawing::{Drawing, Place, Tool};
use super::label::Style;
use super::reader::{Evidence, Found, Reader};
use super::settings::ReadSettings;
use crate::Fault;
use crate::text::quoted;

const TOOL: Tool = Tool {
    name: "the DOT file",
    style: Style::Named,
    mark_start: "Add an arrow from a dummy node, such as: start [shape=point]; start -> q0;",
};

pub(super) const READER: Reader = Reader::of_text(evidence, read);

fn evidence(text: &str, _: &ReadSettings) -> Evidence {
    Evidence::Certain.when(opens_a_graph(text))
}

fn read(text: &str, context: &mut Context) -> Result<Found, Fault> {
    let mut graphs = parser::parse(text, context.budget)?;
    let Graph { names, nodes, mut edges } = graphs.swap_remove(context.choose_part(graphs.len())?);
    // An invisible edge is layout, unless it is the only kind that could mark a start.
    let leaves_dummy = |edge: &Edge| nodes[edge.from].0.may_be_dummy();
    let has_visible_start = edges.iter().any(|edge| leaves_dummy(edge) && !edge.attributes.is_invisible);
    edges.retain(|edge| !edge.attributes.is_invisible || (leaves_dummy(edge) && !has_visible_start));
    for edge in edges.iter_mut().filter(|edge| edge.attributes.direction == "back") {
        std::mem::swap(&mut edge.from, &mut edge.to);
    }
    let mut is_dummy: Vec<_> = nodes.iter().map(|(attributes, _)| attributes.may_be_dummy()).collect();
    edges.iter().for_each(|edge| is_dummy[edge.to] = false);
    let is_exit = exits(&nodes, &edges);

    let mut drawing = Drawing::new(&TOOL, context);
    for (number, (attributes, offset)) in
        nodes.iter().enumerate().filter(|&(number, _)| !is_dummy[number] && !is_exit[number])
    {
        let name = names.get(number);
        let state =
            drawing.add_state(name, &name.replace("\\\\", "\\"), attributes.is_doubled(), Place::Offset(*offset))?;
        drawing.initial.extend(attributes.is_root.then_some(state));
    }
    for edge in &edges {
        let (place, label) = (Place::Offset(edge.offset), shown(edge.attributes.label()));
        if is_exit[edge.to] {
            let from = drawing.state(names.get(edge.from), place)?;
            let (name, exit) = (drawing.name(from), quoted(names.get(edge.to)));
            let message =
                format_args!("The node {exit} has no circle, so the arrow to it was read as making {name} accept.");
            drawing.context.warnings.add("accepting_arrow_guessed", message);
            drawing.accepting.push(from);
            continue;
        }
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
    drawing.guess_start()?;
    drawing.finish()
}

/// For each node, whether it is only the far end of bare arrows out of states. Where nothing has
/// a double circle, that is how accepting states are marked.
fn exits(nodes: &[(Attributes, usize)], edges: &[Edge]) -> Vec<bool> {
    let has_double_circle = nodes.iter().any(|(attributes, _)| attributes.is_doubled());
    let mut is_exit: Vec<_> = nodes.iter().map(|(node, _)| node.may_be_dummy() && !has_double_circle).collect();
    for edge in edges {
        is_exit[edge.from] = false;
        is_exit[edge.to] &= edge.attributes.label().trim().is_empty() && !nodes[edge.from].0.may_be_dummy();
    }
    is_exit
}
