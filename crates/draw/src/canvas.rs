//! SVG's shapes. Only presentation attributes and `currentColor` are used, with no ids, so a page
//! can hold many drawings, restyle them, and keep a strict Content-Security-Policy.

use powerset_formats::text::markup;
use powerset_formats::{Fault, Output};

use crate::geometry::{Ellipse, FONT_SIZE, Point, point};
use crate::layout::RING;

const MARGIN: f64 = 12.0;

pub(crate) struct Canvas<'o, 'a>(pub &'o mut Output<'a>);

impl<'o, 'a> Canvas<'o, 'a> {
    pub fn open(output: &'o mut Output<'a>, size: Point, title: &str, description: &str) -> Result<Self, Fault> {
        let (width, height) = ((size.x + 2.0 * MARGIN).ceil(), (size.y + 2.0 * MARGIN).ceil());
        write!(
            output,
            r#"<svg xmlns="http://www.w3.org/2000/svg" class="powerset" role="img" width="{width}" height="{height}" "#
        )?;
        write!(
            output,
            r##"viewBox="-{MARGIN} -{MARGIN} {width} {height}" color="#1a1a1a" fill="none" stroke-width="1.2" "##
        )?;
        writeln!(
            output,
            r#"font-family="'Times New Roman', 'Liberation Serif', Times, serif" font-size="{FONT_SIZE}" text-anchor="middle">"#
        )?;
        writeln!(output, "<title>{}</title>\n<desc>{}</desc>", markup(title), markup(description))?;
        writeln!(
            output,
            r##"<rect class="paper" x="-{MARGIN}" y="-{MARGIN}" width="{width}" height="{height}" fill="#fff"/>"##
        )?;
        Ok(Self(output))
    }

    pub fn close(self) -> Result<(), Fault> {
        self.0.push("</svg>\n")
    }

    /// `attributes` must be markup already.
    pub fn group(&mut self, attributes: &str, draw: impl FnOnce(&mut Self) -> Result<(), Fault>) -> Result<(), Fault> {
        write!(self.0, "<g {attributes}>")?;
        draw(self)?;
        self.0.push("</g>\n")
    }

    /// Centred on a point, unless `attributes` set another anchor.
    pub fn text(&mut self, at: Point, text: &str, attributes: &str) -> Result<(), Fault> {
        let baseline = at.y + FONT_SIZE * 0.3;
        write!(
            self.0,
            r#"<text x="{:.1}" y="{baseline:.1}" fill="currentColor"{attributes}>{}</text>"#,
            at.x,
            markup(text)
        )
    }

    pub fn line(&mut self, points: &[Point], attributes: &str) -> Result<(), Fault> {
        let points: Vec<_> = points.iter().map(Point::to_string).collect();
        write!(self.0, r#"<path d="M{}" stroke="currentColor"{attributes}/>"#, points.join("L"))
    }

    pub fn state(&mut self, Ellipse { centre, radii }: Ellipse, name: &str, is_doubled: bool) -> Result<(), Fault> {
        for radii in [radii, radii - point(RING, RING)].into_iter().take(1 + usize::from(is_doubled)) {
            let (Point { x, y }, Point { x: rx, y: ry }) = (centre, radii);
            write!(
                self.0,
                r##"<ellipse cx="{x:.1}" cy="{y:.1}" rx="{rx:.1}" ry="{ry:.1}" fill="#fff" stroke="currentColor"/>"##
            )?;
        }
        self.text(centre, name, "")
    }

    /// Cubic pieces or one straight line, and then an arrowhead from their end to `tip`.
    pub fn arrow(&mut self, curve: &[Point], tip: Point) -> Result<(), Fault> {
        let Some((start, rest)) = curve.split_first() else { return Ok(()) };
        let way = (tip - *rest.last().unwrap_or(start)).unit();
        let (base, notch) = (tip - way * 9.5, tip - way * 7.5);
        let pieces: String =
            rest.chunks_exact(3).map(|piece| format!("C{} {} {}", piece[0], piece[1], piece[2])).collect();
        write!(self.0, r#"<path d="M{start}{pieces}L{notch}" stroke="currentColor"/>"#)?;
        let (left, right) = (base + way.across() * 3.6, base - way.across() * 3.6);
        write!(self.0, r#"<path d="M{tip}L{left}L{notch}L{right}Z" fill="currentColor"/>"#)
    }
}
