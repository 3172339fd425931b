//! Users' text inside our own: normalised, quoted, escaped and listed.

use std::borrow::Cow;
use std::collections::BinaryHeap;
use std::fmt::Display;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// Messages cut a name after this many characters.
const LONGEST_QUOTE: usize = 60;

/// Messages list this many items, and count the rest.
const LONGEST_LIST: usize = 12;

/// The text in Unicode NFC, as all names are compared.
#[inline]
pub fn nfc(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes {
        Cow::Borrowed(text)
    } else {
        Cow::Owned(text.nfc().collect())
    }
}

/// The only character of a text that has just one.
pub fn single_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

fn is_invisible(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// The text with control characters spelt out, so that it cannot break a line or steer a terminal.
pub fn visible(text: &str) -> Cow<'_, str> {
    if !text.contains(is_invisible) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::new();
    for c in text.chars() {
        if is_invisible(c) { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    Cow::Owned(shown)
}

/// A symbol for people to read: `ε` for an empty move and `␣` for a space.
pub fn symbol(name: Option<&str>) -> Cow<'_, str> {
    match name {
        None => "ε".into(),
        Some(" ") => "␣".into(),
        Some("ε") => "'ε'".into(),
        Some(name) => visible(name),
    }
}

/// A name for a sentence: [`visible`], and cut if it is long.
pub fn brief(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((cut, _)) => format!("{}…", visible(&text[..cut])).into(),
        None => visible(text),
    }
}

/// A [`brief`] name in quotation marks.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", brief(text))
}

/// Items for a sentence: `a`, `a and b`, `a, b and c`; a long list ends in `and 7 more`.
pub fn listed<T: Display>(items: impl IntoIterator<Item = T>, conjunction: &str) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<_> = items.by_ref().take(LONGEST_LIST).map(|item| item.to_string()).collect();
    match items.count() {
        0 => {}
        rest => shown.push(format!("{rest} more")),
    }
    match shown.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} {conjunction} {last}", others.join(", ")),
        _ => shown.concat(),
    }
}

/// `1 state`, `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A sentence that offers the nearest of the known names, with a space before it.
pub fn suggestion<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    // An edit distance is quadratic, and no budget counts this. So it is worked out only for a few short
    // names: those that begin and end most like this one.
    const LONGEST: usize = 40;
    const MOST_COMPARED: usize = 32;
    if name.len() > LONGEST {
        return String::new();
    }
    let unshared = |other: &str| {
        let is_same = |(a, b): &(u8, u8)| a.eq_ignore_ascii_case(b);
        let prefix = name.bytes().zip(other.bytes()).take_while(is_same).count();
        let suffix = name.bytes().rev().zip(other.bytes().rev()).take_while(is_same).count();
        name.len().max(other.len()).saturating_sub(prefix + suffix)
    };
    let mut closest = BinaryHeap::new();
    for (position, other) in known.into_iter().enumerate().filter(|(_, other)| other.len() <= LONGEST) {
        let candidate = (unshared(other), position, other);
        if closest.len() < MOST_COMPARED {
            closest.push(candidate);
        } else if let Some(mut farthest) = closest.peek_mut().filter(|farthest| candidate < **farthest) {
            *farthest = candidate;
        }
    }
    let lower = name.to_lowercase();
    let distance =
        |&(_, position, other): &(_, _, &str)| (strsim::osa_distance(&lower, &other.to_lowercase()), position);
    let nearest = closest.into_iter().min_by_key(distance);
    nearest.map_or_else(String::new, |(_, _, nearest)| format!(" Did you mean {}?", quoted(nearest)))
}

/// The text as content or a quoted attribute of HTML or XML.
pub fn markup(text: &str) -> Cow<'_, str> {
    let text = visible(text);
    if !text.contains(['&', '<', '>', '"', '\'']) {
        return text;
    }
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")];
    Cow::Owned(entities.iter().fold(text.into_owned(), |text, &(c, entity)| text.replace(c, entity)))
}

/// Whether a spreadsheet would run a cell with this text as a formula.
pub fn is_formula(cell: &str) -> bool {
    cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@'])
}

/// Where a slice of `text` begins in it.
pub(crate) fn offset_in(text: &str, slice: &str) -> usize {
    slice.as_ptr().addr() - text.as_ptr().addr()
}

/// The lines of a text that hold more than blanks, trimmed, under any line ending.
pub(crate) fn filled_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty())
}
