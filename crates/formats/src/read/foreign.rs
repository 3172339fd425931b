//! Refusing text that is in no format of ours, with what it seems to be and what to send instead.

use crate::text::{filled_lines, quoted};
use crate::{Fault, FaultKind};

const DRAW_IO: &str = "a draw.io diagram, whose shapes do not say what they mean. Draw the machine in JFLAP or the \
    playground and send that file, or type its transition table";

/// What stands near the start of such a file, and what the file is.
const SIGNS: [(&str, &str); 7] = [
    ("<mxfile", DRAW_IO),
    ("<mxGraphModel", DRAW_IO),
    ("<svg", "an SVG picture. Send the file that the machine was saved in, or type its transition table"),
    ("<html", "a web page. Send the machine's own file, or copy its transition table as text"),
    ("<!DOCTYPE html", "a web page. Send the machine's own file, or copy its transition table as text"),
    ("{\\rtf", "a rich text document. Save it as plain text"),
    ("version https://git-lfs", "a Git LFS pointer. Fetch the file that it stands for"),
];

/// The refusal of a text that is plainly another program's.
pub(super) fn of_text(text: &str) -> Option<Fault> {
    let head = &text[..text.floor_char_boundary(400)];
    let found = SIGNS.iter().filter_map(|&(sign, what)| Some((head.find(sign)?, what))).min();
    found.map(|(_, what)| Fault::new(FaultKind::UnknownFormat, format!("This is {what}.")))
}

/// The refusal of a text that has the signs of no format.
pub(super) fn unknown(text: &str) -> Fault {
    let mut lines = filled_lines(text);
    let first = quoted(lines.next().unwrap_or_default());
    let found = match lines.next() {
        None => format!(
            "The one line {first} is no machine, and is not plainly a regular expression. If it is one, write it as {{\"regex\": \"...\"}}."
        ),
        Some(_) => format!(
            "This text, which begins {first}, is in no format that is read: it names no start or accepting states, and no row has a → or *."
        ),
    };
    let way_out = "Send the file that your tool saved, a transition table with → before the start state, or lines such as \"start: p\", \"accept: q\" and \"p a q\".";
    Fault::new(FaultKind::UnknownFormat, format!("{found} {way_out}"))
}
