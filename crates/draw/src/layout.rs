//! Where a machine's states and edges go. Graphviz's algorithm places blank shapes of the right
//! sizes, so it never sees a user's text.

use std::fmt::Write;

use powerset_core::{Budget, Nfa, StateId};
use powerset_formats::text::visible;
use powerset_formats::write::{breadth_first, merged_edges, plain_positions};
use powerset_formats::{Fault, FaultKind};
use serde::Deserialize;

use crate::geometry::{Ellipse, Point, point, text_width};
use crate::{edge_label, too_large};

/// The layout cannot be cancelled, so its input is capped.
const MOST_STATES: usize = 64;
const MOST_EDGES: usize = 150;
const WIDEST_TEXT: f64 = 1500.0;

/// Names up to this wide go in circles of one size; wider ones make all states ellipses.
const WIDEST_IN_CIRCLE: f64 = 52.0;

/// The gap between the two outlines of an accepting state.
pub(crate) const RING: f64 = 3.5;

const START_ARROW: f64 = 26.0;

pub(crate) struct Layout {
    pub size: Point,
    pub states: Vec<Ellipse>,
    pub edges: Vec<Edge>,
    /// The tail and the tip of each start arrow.
    pub starts: Vec<[Point; 2]>,
}

pub(crate) struct Edge {
    pub from: StateId,
    pub to: StateId,
    pub label: String,
    pub label_at: Point,
    /// A start, then two controls and an end for each cubic piece, up to the arrowhead.
    pub curve: Vec<Point>,
    pub tip: Point,
}

/// Refuses a machine that is too large to draw.
pub fn check_size(nfa: &Nfa) -> Result<(), Fault> {
    if nfa.state_count() > MOST_STATES {
        return Err(too_large(&format!("it has {} states, and the most is {MOST_STATES}", nfa.state_count())));
    }
    match nfa.states().map(|from| merged_edges(nfa, from).len()).sum() {
        ..=MOST_EDGES => Ok(()),
        edges => Err(too_large(&format!("it has {edges} edges, and the most is {MOST_EDGES}"))),
    }
}

/// For each state, `[x, y]` in about pixels: as in the SVG, or in plain columns if the machine is too large for that.
pub fn positions(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<[f64; 2]>, Fault> {
    // An editor bends its own edges, and needs more room for that than the layout leaves.
    const SCALE: f64 = 1.25;
    const MARGIN: f64 = 40.0;
    let place = |state: &Ellipse| [state.centre.x, state.centre.y].map(|length| (length * SCALE + MARGIN).round());
    match layout(nfa, budget) {
        Ok(layout) => Ok(layout.states.iter().map(place).collect()),
        Err(Fault { kind: FaultKind::TooLarge(_), .. }) => Ok(plain_positions(nfa, budget)?),
        Err(fault) => Err(fault),
    }
}

pub(crate) fn layout(nfa: &Nfa, budget: &mut Budget) -> Result<Layout, Fault> {
    check_size(nfa)?;
    budget.work(nfa.transition_count() * 16)?;
    let order: Vec<_> = breadth_first(nfa, budget)?.into_iter().map(|(state, _)| state).collect();
    let blank = |from, to, label| Edge {
        from,
        to,
        label,
        label_at: Point::default(),
        curve: Vec::new(),
        tip: Point::default(),
    };
    let edges_from = |&from: &StateId| {
        merged_edges(nfa, from).into_iter().map(move |(to, labels)| blank(from, to, edge_label(nfa, &labels)))
    };
    let mut edges: Vec<_> = order.iter().flat_map(edges_from).collect();
    let widths: Vec<_> = nfa.state_names().iter().map(|name| text_width(&visible(name))).collect();
    if widths.iter().copied().chain(edges.iter().map(|edge| text_width(&edge.label))).any(|width| width > WIDEST_TEXT) {
        return Err(too_large("a name or a label is too long"));
    }
    budget.work(1_000_000 + edges.len().pow(2) * 2_000)?;
    let radii = radii(&widths);
    let placed = place(&graph(nfa, &order, &radii, &edges)).ok_or_else(|| too_large("no layout was found"))?;
    placed
        .apply(nfa, &radii, &mut edges)
        .map(|(size, states)| {
            let start = |state: &StateId| states[state.index()].centre - point(states[state.index()].radii.x, 0.0);
            let starts = nfa.initial().iter().map(start).map(|tip| [tip - point(START_ARROW, 0.0), tip]).collect();
            Layout { size, states, edges, starts }
        })
        .ok_or_else(|| too_large("no layout was found"))
}

fn radii(widths: &[f64]) -> Vec<Point> {
    let widest = widths.iter().copied().fold(0.0, f64::max);
    let circle = (widest / 2.0 + RING + 5.0).max(20.0);
    let ellipse = |width: f64| point((width * 0.54 + RING + 6.0).max(22.0), 22.0);
    widths
        .iter()
        .map(|&width| if widest <= WIDEST_IN_CIRCLE { point(circle, circle) } else { ellipse(width) })
        .collect()
}

fn graph(nfa: &Nfa, order: &[StateId], radii: &[Point], edges: &[Edge]) -> String {
    let mut lines = vec![
        "digraph { rankdir=LR; nodesep=0.3; ranksep=0.45".into(),
        "node [shape=ellipse, fixedsize=true, label=\"\"]; edge [arrowsize=0.85, fontname=Courier, fontsize=15]".into(),
    ];
    for &StateId(state) in order {
        let inches = radii[state as usize] * (2.0 / 72.0);
        lines.push(format!("s{state} [width={:.3}, height={:.3}]", inches.x, inches.y));
    }
    // These only keep the space for the start arrows free.
    for StateId(state) in nfa.initial() {
        lines.push(format!("i{state} [width=0.02, height=0.02]; i{state} -> s{state} [weight=100]"));
    }
    let rank = |state| order.iter().position(|&other| other == state);
    for (number, Edge { from, to, label, .. }) in edges.iter().enumerate() {
        // Courier's letters are 9 points wide at this size.
        let mut line =
            format!("[id=e{number}, label=\"{}\"", "x".repeat((text_width(label) / 9.0).ceil() as usize + 1));
        let is_back = rank(*to) < rank(*from);
        let (tail, head) = if is_back { (to, from) } else { (from, to) };
        write!(line, "{}]", if is_back { ", dir=back" } else { "" }).expect("a String takes any text");
        lines.push(format!("s{} -> s{} {line}", tail.0, head.0));
    }
    lines.join(";\n") + "}"
}

#[derive(Deserialize)]
struct Placed {
    bb: String,
    objects: Vec<PlacedNode>,
    edges: Vec<PlacedEdge>,
}

#[derive(Deserialize)]
struct PlacedNode {
    name: String,
    pos: String,
}

#[derive(Deserialize)]
struct PlacedEdge {
    #[serde(default)]
    id: String,
    #[serde(default)]
    pos: String,
    #[serde(default)]
    lp: String,
}

fn place(graph: &str) -> Option<Placed> {
    serde_json::from_str(&graphviz_pure::render_dot(graph, "dot", "json0").ok()?.into_output()).ok()
}

impl Placed {
    /// Fills in the edges, and returns the size of the whole and the states' outlines.
    fn apply(&self, nfa: &Nfa, radii: &[Point], edges: &mut [Edge]) -> Option<(Point, Vec<Ellipse>)> {
        let bounds = self.bb.split(',').map(|number| number.parse().ok()).collect::<Option<Vec<f64>>>()?;
        let [left, bottom, right, top] = bounds[..] else { return None };
        let parse = |text: &str| {
            let (x, y) = text.split_once(',')?;
            Some(point(x.parse::<f64>().ok()? - left, top - y.parse::<f64>().ok()?))
        };
        for placed in &self.edges {
            let Some(number) = placed.id.strip_prefix('e') else { continue };
            let edge = edges.get_mut(number.parse::<usize>().ok()?)?;
            // The first item is the arrowhead's tip: `e,` at the curve's end or `s,` at its start.
            let (tip, curve) = placed.pos.split_once(' ')?;
            edge.curve = curve.split_whitespace().map(parse).collect::<Option<_>>()?;
            if tip.starts_with('s') {
                edge.curve.reverse();
            }
            (edge.tip, edge.label_at) = (parse(tip.get(2..)?)?, parse(&placed.lp)?);
        }
        let outline = |state: StateId| {
            let name = format!("s{}", state.0);
            Some(Ellipse {
                centre: parse(&self.objects.iter().find(|node| node.name == name)?.pos)?,
                radii: radii[state.index()],
            })
        };
        let states = nfa.states().map(outline).collect::<Option<_>>()?;
        edges.iter().all(|edge| edge.curve.len() >= 4).then_some((point(right - left, top - bottom), states))
    }
}
