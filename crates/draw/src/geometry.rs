//! Points, outlines and the size of text. Lengths are in points, and y grows downwards.

use std::fmt;
use std::ops::{Add, Mul, Sub};

use unicode_width::UnicodeWidthChar;

pub(crate) const FONT_SIZE: f64 = 15.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
}

pub(crate) fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(1e-9))
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Turned a quarter.
    pub fn across(self) -> Self {
        point(self.y, -self.x)
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ellipse {
    pub centre: Point,
    pub radii: Point,
}

impl Ellipse {
    /// Where a line from the centre to `other` leaves it.
    pub fn edge_towards(self, other: Point) -> Point {
        let way = other - self.centre;
        self.centre + way * (1.0 / point(way.x / self.radii.x, way.y / self.radii.y).length().max(1e-9))
    }
}

/// A little more than the text's width in Times. The viewer's font is not known.
pub(crate) fn text_width(text: &str) -> f64 {
    let ems = |c: char| match c {
        'i' | 'j' | 'l' | 't' | 'f' | 'r' | 'I' | ',' | '.' | ' ' | '\'' | '(' | ')' | '·' => 0.34,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '∅' => 0.9,
        _ if c.is_uppercase() || c == '&' => 0.74,
        _ if c.is_ascii() => 0.54,
        _ => 0.6 * c.width().unwrap_or(0) as f64,
    };
    text.chars().map(ems).sum::<f64>() * FONT_SIZE
}
