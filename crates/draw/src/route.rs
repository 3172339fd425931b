//! An edge's curve in TikZ's words: straight, a bend, or the angles at which it leaves and arrives.
//!
//! The layout gives a chain of cubic pieces, and an `edge` is one piece. So one is fitted to the chain.

use crate::geometry::{Ellipse, Point};
use crate::layout::Edge;

/// An edge that strays less than this from the line between its states is that line.
const STRAIGHT: f64 = 5.0;

/// At a looseness of 1, TikZ puts each control at this share of the distance between the ends.
const USUAL_REACH: f64 = 0.3915;

/// A curve is looked at in so many steps.
const STEPS: usize = 32;

type Cubic = [Point; 4];

fn weights(t: f64) -> [f64; 4] {
    let s = 1.0 - t;
    [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t]
}

fn at(cubic: &Cubic, t: f64) -> Point {
    cubic.iter().zip(weights(t)).fold(Point::default(), |sum, (&point, weight)| sum + point * weight)
}

/// How far along a curve its point nearest to `point` is.
fn nearest(curve: impl Fn(f64) -> Point, point: Point) -> f64 {
    let distance = |t: &f64| (curve(*t) - point).length();
    (0..=STEPS).map(|step| step as f64 / STEPS as f64).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0.5)
}

/// The cubic between the ends of `points` that passes closest to them all, by least squares.
fn fitted(points: &[Point]) -> Cubic {
    let (start, end) = (points[0], points[points.len() - 1]);
    let mut cubic = [start, start + (end - start) * (1.0 / 3.0), start + (end - start) * (2.0 / 3.0), end];
    for _ in 0..4 {
        let mut matrix = [0.0; 3];
        let mut sums = [Point::default(); 2];
        for &point in points {
            let [w0, w1, w2, w3] = weights(nearest(|t| at(&cubic, t), point));
            let rest = point - start * w0 - end * w3;
            matrix = [matrix[0] + w1 * w1, matrix[1] + w1 * w2, matrix[2] + w2 * w2];
            sums = [sums[0] + rest * w1, sums[1] + rest * w2];
        }
        let determinant = matrix[0] * matrix[2] - matrix[1] * matrix[1];
        if determinant.abs() > 1e-6 {
            cubic[1] = (sums[0] * matrix[2] - sums[1] * matrix[1]) * (1.0 / determinant);
            cubic[2] = (sums[1] * matrix[0] - sums[0] * matrix[1]) * (1.0 / determinant);
        }
    }
    cubic
}

/// Against the clock from the right, in degrees, as TikZ has it.
fn angle(way: Point) -> f64 {
    (-way.y).atan2(way.x).to_degrees()
}

fn turn(from: Point, to: Point) -> f64 {
    (angle(to) - angle(from) + 540.0) % 360.0 - 180.0
}

/// The options of an `edge` and those of its label's `node`.
pub(crate) fn route(edge: &Edge, from: Ellipse, to: Ellipse) -> [Vec<String>; 2] {
    if edge.from == edge.to {
        return [vec![format!("loop {}", if edge.label_at.y < from.centre.y { "above" } else { "below" })], Vec::new()];
    }
    let pieces = edge.curve.windows(4).step_by(3).filter_map(|piece| Cubic::try_from(piece).ok());
    let points: Vec<_> =
        pieces.flat_map(|piece| (0..6).map(move |step| at(&piece, f64::from(step) / 6.0))).chain([edge.tip]).collect();
    let chord = to.centre - from.centre;
    let strays = |&point: &Point| (point - from.centre).dot(chord.unit().across()).abs() > STRAIGHT;
    if !points.iter().any(strays) {
        let (start, end) = (from.edge_towards(to.centre), to.edge_towards(from.centre));
        return [Vec::new(), label_options(|t| start + (end - start) * t, edge.label_at)];
    }
    let [_, first, second, _] = fitted(&points);
    let cubic = [from.edge_towards(first), first, second, to.edge_towards(second)];
    let reach = USUAL_REACH * (cubic[3] - cubic[0]).length().max(1.0);
    let [out_looseness, in_looseness] =
        [first - cubic[0], second - cubic[3]].map(|arm| (arm.length() / reach).clamp(0.1, 4.0));
    let (leaving, arriving) = (first - from.centre, second - to.centre);
    let bends = [turn(chord, leaving), turn(arriving, chord * -1.0)];
    let bend = (bends[0] + bends[1]) / 2.0;
    // A long edge has other states to pass, and no room to be rounded off.
    let options = if chord.length() < 250.0 && (bends[0] - bends[1]).abs() < 10.0 && bend.abs() < 45.0 {
        vec![format!("bend {}={:.0}", if bend > 0.0 { "left" } else { "right" }, bend.abs())]
    } else {
        let angles = format!("out={:.0}, in={:.0}", angle(leaving), angle(arriving));
        vec![angles, format!("out looseness={out_looseness:.2}, in looseness={in_looseness:.2}")]
    };
    [options, label_options(|t| at(&cubic, t), edge.label_at)]
}

/// With `auto`, a label stands halfway and on the left of its edge, unless it is told otherwise.
fn label_options(curve: impl Fn(f64) -> Point, label: Point) -> Vec<String> {
    let t = nearest(&curve, label).clamp(0.1, 0.9);
    let is_on_the_right = (label - curve(t)).dot((curve(t + 0.01) - curve(t)).across()) < 0.0;
    let position = ((t - 0.5).abs() > 0.1).then(|| format!("pos={t:.2}"));
    position.into_iter().chain(is_on_the_right.then(|| "swap".into())).collect()
}
