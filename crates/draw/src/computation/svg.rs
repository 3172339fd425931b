//! A tree or a trace as SVG. Weight, dashes and signs say all that colour says.

use powerset_core::{Label, Status, TreeEdge};
use powerset_formats::text::{counted, listed, visible};
use powerset_formats::{Fault, Output, spell};

use super::placement::{Placement, as_lattice, as_tree};
use super::{Computation, Shape};
use crate::canvas::Canvas;
use crate::geometry::{Ellipse, Point, point, text_width};
use crate::too_large;

const MOST_NODES: usize = 400;
const MOST_EDGES: usize = 1200;
const LONGEST_WORD: usize = 64;

const ON_PATH: &str = r##" color="#0b6b35" stroke-width="2.3""##;
const ENDED: &str = r##" color="#a3312a""##;
const FAINT: &str = r##" color="#6b6b6b""##;

/// Turns lanes and rows into points.
struct Frame {
    is_sideways: bool,
    origin: Point,
    lane: f64,
    row: f64,
    radii: Point,
}

impl Frame {
    fn at(&self, lane: f64, row: f64) -> Point {
        let (across, along) = (lane * self.lane, row * self.row);
        self.origin + if self.is_sideways { point(along, across) } else { point(across, along) }
    }
}

impl Computation<'_> {
    /// Draws it as SVG. A node is a `g.node` with its status as a class, and `data-position`.
    pub fn svg(&self, output: &mut Output) -> Result<(), Fault> {
        let (tree, length) = (&*self.tree, self.word.symbols.len());
        if tree.nodes.len() > MOST_NODES || tree.edges.len() > MOST_EDGES || length > LONGEST_WORD {
            let limits = format!("{MOST_NODES} nodes, {MOST_EDGES} edges and a word of {LONGEST_WORD} symbols");
            return Err(too_large(&format!(
                "the most is {limits}; for a tree, merge=true or a lower node_limit may help"
            )));
        }
        let placement =
            if self.shape == Shape::Tree { as_tree(tree, length + 1) } else { as_lattice(tree, length + 1) };
        let frame = self.frame();
        let (last_lane, last_row) =
            (placement.lanes.max(1) as f64 - 1.0, placement.first_rows[length + 1] as f64 - 1.0);
        let corner = frame.at(last_lane, last_row) + frame.radii + point(22.0, 22.0);
        let key = self.key();
        let size = point(corner.x.max(key.iter().map(|entry| key_width(entry.1)).sum()), corner.y + 26.0);
        let (title, description) = self.words();
        let mut canvas = Canvas::open(output, size, &title, &description)?;
        self.draw_symbols(&mut canvas, &frame, &placement, corner)?;
        let outline = |node: usize| Ellipse {
            centre: frame.at(placement.nodes[node].0, placement.nodes[node].1 as f64),
            radii: frame.radii,
        };
        for edge in &tree.edges {
            self.draw_edge(&mut canvas, edge, [outline(edge.from), outline(edge.to)], frame.lane)?;
        }
        for number in 0..tree.nodes.len() {
            self.draw_node(&mut canvas, number, outline(number), frame.is_sideways)?;
        }
        let mut left = 0.0;
        for (status, text) in key {
            canvas.group(&format!(r#"class="key" font-size="13"{FAINT}"#), |canvas| {
                draw_sign(canvas, status, point(left + 7.0, size.y - 8.0))?;
                canvas.text(point(left + 19.0, size.y - 8.5), text, r#" text-anchor="start""#)
            })?;
            left += key_width(text);
        }
        canvas.close()
    }

    fn frame(&self) -> Frame {
        let widest = |widths: &mut dyn Iterator<Item = f64>| widths.fold(0.0, f64::max);
        let name =
            widest(&mut self.tree.nodes.iter().map(|node| text_width(&visible(self.nfa.state_name(node.state)))));
        let symbol =
            widest(&mut (1..=self.word.symbols.len()).map(|position| text_width(&self.symbol_before(position))));
        let width = (name * 0.54 + 8.0).max(17.0);
        let radii = point(width, if width < 23.0 { width } else { 18.0 });
        match self.shape {
            Shape::Trace => Frame {
                is_sideways: true,
                origin: radii + point(0.0, 34.0),
                lane: 2.0 * radii.y + 30.0,
                row: 2.0 * width + symbol.max(30.0) + 30.0,
                radii,
            },
            Shape::Merged => Frame {
                is_sideways: false,
                origin: radii + point(symbol + 34.0, 20.0),
                lane: 2.0 * width + 40.0,
                row: 2.0 * radii.y + 44.0,
                radii,
            },
            Shape::Tree => Frame {
                is_sideways: false,
                origin: radii + point(symbol + 34.0, 0.0),
                lane: 2.0 * width + 20.0,
                row: 2.0 * radii.y + 34.0,
                radii,
            },
        }
    }

    /// The signs that occur, with their meanings.
    fn key(&self) -> Vec<(Status, &'static str)> {
        let all = [
            (Status::Accept, "accepts (bold path)"),
            (Status::Reject, "rejects"),
            (Status::Dead, "no move: dies"),
            (Status::Cut, "cut off"),
        ];
        all.into_iter().filter(|&(status, _)| self.tree.nodes.iter().any(|node| node.status == status)).collect()
    }

    /// A title and a description, for a screen reader.
    fn words(&self) -> (String, String) {
        let (what, verdict) = (
            if self.shape == Shape::Trace { "Trace" } else { "Computation tree" },
            if self.accepted { "accepted" } else { "rejected" },
        );
        let levels = (0..=self.word.symbols.len()).map(|position| {
            let states = listed(
                self.tree
                    .nodes
                    .iter()
                    .filter(|node| node.position == position)
                    .map(|node| self.nfa.state_name(node.state)),
                "and",
            );
            format!("After {}: {}.", counted(position, "symbol"), if states.is_empty() { "no state" } else { &states })
        });
        (
            format!("{what} of {}, which is {verdict}", spell(self.word.names(self.nfa.alphabet()))),
            levels.collect::<Vec<_>>().join(" "),
        )
    }

    /// Each symbol stands on a faint rule between the levels that it joins.
    fn draw_symbols(
        &self,
        canvas: &mut Canvas,
        frame: &Frame,
        placement: &Placement,
        corner: Point,
    ) -> Result<(), Fault> {
        for position in 1..=self.word.symbols.len() {
            let middle = frame.at(0.0, placement.first_rows[position] as f64 - 0.5);
            let margin = frame.origin.x - frame.radii.x;
            let (label, rule) = if frame.is_sideways {
                (point(middle.x, 6.0), [point(middle.x, 20.0), point(middle.x, corner.y - 14.0)])
            } else {
                (
                    point(margin / 2.0 - 10.0, middle.y),
                    [point(margin - 14.0, middle.y), point(corner.x - 14.0, middle.y)],
                )
            };
            canvas.group(&format!(r#"class="symbol" data-position="{position}""#), |canvas| {
                canvas.line(&rule, r#" stroke-width="0.7" stroke-dasharray="1 4" opacity="0.55""#)?;
                canvas.text(label, &self.symbol_before(position), r#" font-weight="bold""#)
            })?;
        }
        Ok(())
    }

    fn draw_edge(
        &self,
        canvas: &mut Canvas,
        edge: &TreeEdge,
        [from, to]: [Ellipse; 2],
        lane: f64,
    ) -> Result<(), Fault> {
        let (class, look) = if self.path.contains(&(edge.from, edge.to)) { (" path", ON_PATH) } else { ("", "") };
        let (way, is_empty) = (to.centre - from.centre, edge.label == Label::EMPTY);
        let position = self.tree.nodes[edge.to].position;
        canvas.group(&format!(r#"class="edge{class}" data-position="{position}"{look}"#), |canvas| {
            let side = way.unit().across();
            let has_twin = || self.tree.edges.iter().any(|other| (other.from, other.to) == (edge.to, edge.from));
            let is_neighbour = way.length() < 1.5 * lane && !has_twin();
            if !is_empty || self.shape == Shape::Tree || is_neighbour {
                let side = if self.shape == Shape::Tree {
                    side
                } else if way.x == 0.0 {
                    point(-1.0, 0.0)
                } else {
                    point(0.0, -1.0)
                };
                let (tail, tip) = (from.edge_towards(to.centre), to.edge_towards(from.centre));
                canvas.arrow(&[tail], tip)?;
                return if is_empty { canvas.text((tail + tip) * 0.5 + side * 9.0, "ε", "") } else { Ok(()) };
            }
            // Within a level an empty move bows, to pass any nodes between its ends.
            let bow = side * (14.0 + (way.length() * 0.16).min(24.0));
            let (first, second) = (from.centre + way * 0.25 + bow, to.centre - way * 0.25 + bow);
            let (tail, tip) = (from.edge_towards(first), to.edge_towards(second));
            let (near, far) = (
                tail + (first - from.centre).unit() * (way.length() * 0.14),
                tip + (second - to.centre).unit() * (way.length() * 0.2 + 6.0),
            );
            let end = tip + (far - tip).unit() * 7.5;
            canvas.arrow(&[tail, near, far, end], tip)?;
            canvas.text((tail + end) * 0.125 + (near + far) * 0.375 + side * 8.0, "ε", "")
        })
    }

    fn draw_node(&self, canvas: &mut Canvas, number: usize, outline: Ellipse, is_sideways: bool) -> Result<(), Fault> {
        let node = self.tree.nodes[number];
        let look = match node.status {
            Status::Inner => "",
            Status::Accept => r##" color="#0b6b35""##,
            Status::Reject | Status::Dead => ENDED,
            Status::Cut => FAINT,
        };
        let status = node.status.name();
        let (path, look) =
            if self.is_on_path[number] { (" path", r##" color="#0b6b35" stroke-width="2""##) } else { ("", look) };
        let has_child_below = self.shape == Shape::Tree && self.tree.edges.iter().any(|edge| edge.from == number);
        let sign_at = outline.centre
            + if is_sideways || has_child_below {
                point(outline.radii.x + 11.0, 0.0)
            } else {
                point(0.0, outline.radii.y + 10.0)
            };
        canvas.group(
            &format!(
                r#"class="node {status}{path}" data-state="{}" data-position="{}"{look}"#,
                node.state.0, node.position
            ),
            |canvas| {
                let name = self.nfa.state_name(node.state);
                if node.status == Status::Dead {
                    canvas.group(r#"stroke-dasharray="4 3""#, |canvas| canvas.state(outline, name, false))?;
                } else {
                    canvas.state(outline, name, node.status == Status::Accept)?;
                }
                // A branch that goes on by an empty move has not ended yet.
                let goes_on = node.status == Status::Reject && self.tree.edges.iter().any(|edge| edge.from == number);
                if goes_on { Ok(()) } else { draw_sign(canvas, node.status, sign_at) }
            },
        )
    }
}

/// The key's letters are smaller than the names'.
fn key_width(text: &str) -> f64 {
    text_width(text) * 0.8 + 36.0
}

/// Drawn rather than typed, since a font may lack these.
fn draw_sign(canvas: &mut Canvas, status: Status, at: Point) -> Result<(), Fault> {
    let strokes: &[&[(f64, f64)]] = match status {
        Status::Inner => &[],
        Status::Accept => &[&[(-5.0, 0.0), (-1.5, 4.0), (5.0, -4.5)]],
        Status::Reject => &[&[(-4.0, -4.0), (4.0, 4.0)], &[(-4.0, 4.0), (4.0, -4.0)]],
        Status::Dead => &[&[(0.0, -4.5), (0.0, 3.5)], &[(-5.0, 3.5), (5.0, 3.5)]],
        Status::Cut => &[&[(-5.0, 0.0), (-4.9, 0.0)], &[(0.0, 0.0), (0.1, 0.0)], &[(5.0, 0.0), (5.1, 0.0)]],
    };
    strokes.iter().try_for_each(|stroke| {
        let points: Vec<_> = stroke.iter().map(|&(x, y)| at + point(x, y)).collect();
        canvas.line(&points, r#" stroke-width="1.8" stroke-linecap="round""#)
    })
}
