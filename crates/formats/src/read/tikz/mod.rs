//! TikZ pictures in the style of its library `automata`, from one picture to a whole document.

mod label;
mod options;
mod picture;

use foldhash::HashMap;
use powerset_core::StateId;

use self::options::{Definitions, Options, Scope};
use self::picture::{Arrow, Node, Picture};
use super::context::Context;
use super::drawing::{Drawing, Place, Tool};
use super::label::Style;
use super::reader::{Evidence, Found, Reader};
use super::settings::ReadSettings;
use super::signs::Signs;
use super::{latex, table};
use crate::{Fault, FaultKind};

pub(super) const READER: Reader = Reader::of_text(evidence, read);

const TOOL: Tool =
    Tool { name: "the TikZ picture", style: Style::Jflap, mark_start: "Give its node the option initial." };

const BEGIN: &str = "\\begin{tikzpicture}";
const END: &str = "\\end{tikzpicture}";

/// Whether `state` stands in a text as an option or the name of a style, rather than as a word of prose.
fn has_state_option(text: &str) -> bool {
    text.match_indices("state").any(|(position, _)| {
        let after = text[position + "state".len()..].trim_start_matches(' ');
        text[..position].trim_end().ends_with(['[', ',', '{'])
            && (after.starts_with([',', ']', '}', '/', '=', '\n', '\r']) || after.starts_with("with"))
    })
}

fn evidence(text: &str, _: &ReadSettings) -> Evidence {
    let has_picture = text.contains(BEGIN);
    match (has_picture || text.contains("\\node")) && has_state_option(text) {
        // A table's names may hold any LaTeX.
        true if table::opens_as_ours(text) => Evidence::Likely,
        true => Evidence::Certain,
        false => Evidence::Likely.when(has_picture),
    }
}

fn read(text: &str, context: &mut Context) -> Result<Found, Fault> {
    context.budget.allocate(text.len())?;
    let text = &*latex::without_comments(text);
    let mut pieces = text.split(BEGIN);
    let preamble = pieces.next().unwrap_or_default();
    let mut definitions = Definitions::default();
    let mut outer = Options::default();
    let mut pictures = 0;
    // With no environment, the text is a picture's inside.
    let bare = (preamble.len() == text.len()).then_some(("", text));
    let mut before = preamble;
    let bodies = pieces.map(|piece| {
        let (body, after) = piece.split_once(END).unwrap_or((piece, ""));
        (std::mem::replace(&mut before, after), body)
    });
    let wanted = context.settings.part.map_or(0, |part| part.get() - 1);
    let mut found = None;
    for (before, body) in bare.into_iter().chain(bodies) {
        definitions.collect(before, context.budget)?;
        let mut own = Definitions::default();
        own.collect(body, context.budget)?;
        let scope = Scope([&own, &definitions]);
        for setting in before.split("\\tikzset").skip(1).filter_map(|rest| latex::group(rest, *b"{}")) {
            scope.apply(setting.0, &mut outer, context.budget)?;
        }
        let mut inherited = Options { tips: outer.tips, ..Options::default() };
        scope.apply("every picture", &mut inherited, context.budget)?;
        let read =
            Picture::read(text, body, inherited, scope, context.budget).map(|picture| (picture.nodes, picture.arrows));
        let has_state = match &read {
            Ok((nodes, _)) => nodes.iter().any(|node| node.options.is_state),
            Err(fault) if fault.is_limit() => return Err(fault.clone()),
            // It may be the machine, unless nothing in it could be a state.
            Err(_) => ["state", "initial", "accepting"].iter().any(|word| body.contains(word)),
        };
        if has_state {
            if pictures == wanted {
                found = Some(read.and_then(|(nodes, arrows)| draw(&nodes, &arrows, scope, context)));
            }
            pictures += 1;
        }
    }
    if pictures == 0 {
        let detail = "This LaTeX has no picture with a state. States must be nodes with the option state, as in \\node[state] (p) {$p$}; circles and lines drawn by their coordinates are not read.";
        return Err(Fault::new(FaultKind::UnknownFormat, detail));
    }
    context.choose_part(pictures)?;
    found.expect("the part that was chosen has been read")
}

fn draw(nodes: &[Node], arrows: &[Arrow], scope: Scope, context: &mut Context) -> Result<Found, Fault> {
    let signs = Signs::new(None, &context.settings);
    let mut drawing = Drawing::new(&TOOL, context);
    drawing.is_wary = true;
    let states = add_states(nodes, scope, &mut drawing)?;
    let mut is_entered = vec![false; nodes.len()];
    let directed = |arrow: &Arrow| {
        if arrow.options.tips == Some([true, false]) { [arrow.ends[1], arrow.ends[0]] } else { arrow.ends }
    };
    arrows.iter().filter_map(|arrow| directed(arrow)[1]).for_each(|node| is_entered[node] = true);
    let has_marked_start = !drawing.initial.is_empty();
    for arrow in arrows {
        let refuse = |detail| Err(Fault::invalid(detail).at_offset(arrow.offset));
        let mut labels = Vec::new();
        for text in &arrow.options.labels {
            labels.push(label::expanded(text, scope, drawing.context.budget)?);
        }
        labels.retain(|label| !latex::plain(label).trim().is_empty() || label.contains("\\literal"));
        let is_caption = |text: &str| matches!(&*latex::plain(text).trim().to_lowercase(), "" | "start");
        let [source, target] = directed(arrow);
        match [source, target].map(|node| node.and_then(|node| states[node])) {
            _ if arrow.options.is_hidden && labels.is_empty() => {}
            _ if arrow.options.is_hidden => {
                return refuse("This line is not drawn, but has a label. Draw it, or remove it.");
            }
            [_, None] => return refuse("This line ends at no state. End each arrow at a node with the option state."),
            [None, Some(to)] => {
                let is_note = has_marked_start && source.is_some_and(|node| !is_caption(nodes[node].text));
                if is_note
                    || source.is_some_and(|node| is_entered[node])
                    || !labels.iter().all(|label| is_caption(label))
                {
                    return refuse(
                        "This arrow comes from no state, and is no plain start arrow. Begin it at a node with the option state.",
                    );
                }
                drawing.initial.push(to);
            }
            _ if labels.is_empty() => {
                return refuse("This edge has no label. Give it one, as in edge node {a}; for an empty move, ε.");
            }
            [Some(from), Some(to)] => {
                let is_two_way = arrow.options.tips == Some([true, true]);
                let (symbols, others) = label::items(&labels.join("\\\\"), signs);
                for (from, to) in [(from, to), (to, from)].into_iter().take(1 + usize::from(is_two_way)) {
                    drawing.add_edges(from, &symbols, others.clone(), to, Place::Offset(arrow.offset))?;
                }
            }
        }
    }
    drawing.finish()
}

/// For each node, its state if it is one. A state is named as it is shown, unless another is shown alike.
fn add_states(nodes: &[Node], scope: Scope, drawing: &mut Drawing) -> Result<Vec<Option<StateId>>, Fault> {
    let mut shown = Vec::new();
    let mut counts = HashMap::<String, usize>::default();
    for node in nodes {
        let text = if node.options.is_state {
            label::expanded(node.text, scope, drawing.context.budget)?
        } else {
            String::new()
        };
        shown.push(latex::plain(&text).trim().to_owned());
        *counts.entry(shown[shown.len() - 1].clone()).or_default() += 1;
    }
    let mut states = Vec::new();
    for (Node { name, options, offset, .. }, shown) in nodes.iter().zip(&shown) {
        if options.has_output {
            return Err(Fault::not_finite("a machine with output", "Use the option state.").at_offset(*offset));
        }
        let name = if shown.is_empty() || counts[shown] > 1 { *name } else { shown };
        let state = options
            .is_state
            .then(|| drawing.add_state(&states.len().to_string(), name, options.is_accepting, Place::Offset(*offset)));
        let state = state.transpose()?;
        drawing.initial.extend(state.filter(|_| options.is_initial));
        states.push(state);
    }
    Ok(states)
}
