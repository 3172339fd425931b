//! Splitting lines into cells, under each way of separating them.

use powerset_core::{Budget, OverBudget};
use unicode_width::UnicodeWidthChar;

use super::markdown::{self, is_rule};
use super::marks::strip_marks;

/// A cell's text, trimmed and unquoted.
#[derive(Clone, Debug, Default)]
pub struct Cell {
    /// The text.
    pub text: String,
    pub(crate) offset: usize,
    /// The display column of its middle, which places it in an aligned row with gaps.
    pub(super) middle: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    Pipe,
    Delimiter(char),
    /// At least this many blanks.
    Blanks(usize),
}

/// Whether a text opens as the CSV that we write does.
pub(in crate::read) fn opens_as_ours(text: &str) -> bool {
    text.trim_start_matches('\u{feff}').starts_with("δ,")
}

impl Separator {
    /// The separators to try for a text, in order.
    pub fn candidates(text: &str) -> impl Iterator<Item = Self> {
        // Our own CSV shows its separator, whatever its names hold.
        let shown = opens_as_ours(text).then_some(Self::Delimiter(','));
        shown.into_iter().chain(Self::ALL.into_iter().filter(move |&other| Some(other) != shown))
    }

    /// In order of trust: a comma may well stand inside a cell, and a pipe hardly ever.
    const ALL: [Self; 6] = [
        Self::Pipe,
        Self::Delimiter('\t'),
        Self::Delimiter(';'),
        Self::Delimiter(','),
        Self::Blanks(2),
        Self::Blanks(1),
    ];
}

/// The rows of a text that are not empty, rules or fences.
pub(super) fn split(text: &str, separator: Separator, budget: &mut Budget) -> Result<Vec<Vec<Cell>>, OverBudget> {
    let mut rows = Vec::new();
    let is_piped = separator == Separator::Pipe;
    let table = if is_piped { markdown::tables(text).next().unwrap_or_default() } else { text };
    for line in table.split(['\n', '\r']) {
        if line.is_empty() || is_rule(line) || (is_piped && !line.contains('|')) {
            continue;
        }
        budget.work(40 + line.len() * 8)?;
        let mut cells = split_line(line, line.as_ptr().addr() - text.as_ptr().addr(), separator, budget)?;
        if is_piped {
            let trimmed = line.trim();
            cells.truncate(cells.len() - usize::from(trimmed.ends_with('|') && !trimmed.ends_with("\\|")));
            cells.drain(..usize::from(trimmed.starts_with('|')).min(cells.len()));
        }
        if cells.iter().any(|cell| !cell.text.is_empty()) {
            // Most rows are short, and room for more cells would be most of the table's memory.
            budget.release((cells.capacity() - cells.len()) * size_of::<Cell>());
            cells.shrink_to_fit();
            budget.push(&mut rows, cells)?;
        }
    }
    Ok(rows)
}

fn split_line(line: &str, offset: usize, separator: Separator, budget: &mut Budget) -> Result<Vec<Cell>, OverBudget> {
    let (mut cells, mut rest, mut column) = (Vec::new(), line, 0);
    let width = |text: &str| text.chars().map(|c| c.width().unwrap_or(1)).sum::<usize>();
    let mut has_closing_brace = true;
    loop {
        let start = rest.trim_start_matches(|c: char| c.is_whitespace() && separator != Separator::Delimiter(c));
        column += width(&rest[..rest.len() - start.len()]);
        if start.is_empty() && matches!(separator, Separator::Blanks(_)) {
            return Ok(cells);
        }
        let (text, length) =
            quoted_cell(start, separator).unwrap_or_else(|| plain_cell(start, separator, &mut has_closing_brace));
        let middle = column + width(&start[..length]) / 2;
        budget.allocate(text.len() + 16)?;
        budget.work(if separator == Separator::Pipe { 200 } else { 40 })?;
        budget.push(&mut cells, Cell { text, offset: offset + line.len() - start.len(), middle })?;
        let Some(delimiter) = start[length..].chars().next() else { return Ok(cells) };
        column += width(&start[..length]) + 1;
        rest = &start[length + delimiter.len_utf8()..];
    }
}

fn ends_cell(rest: &str, separator: Separator) -> bool {
    match separator {
        Separator::Pipe => rest.starts_with('|'),
        Separator::Delimiter(delimiter) => rest.starts_with(delimiter),
        Separator::Blanks(count) => rest.starts_with('\t') || rest.chars().take(count).all(char::is_whitespace),
    }
}

/// A cell in double quotes as CSV writes it, and how many bytes it takes.
fn quoted_cell(start: &str, separator: Separator) -> Option<(String, usize)> {
    let Separator::Delimiter(delimiter) = separator else { return None };
    let (mut text, mut rest) = (String::new(), start.strip_prefix('"')?);
    loop {
        let (part, after) = rest.split_once('"')?;
        text.push_str(part);
        let Some(more) = after.strip_prefix('"') else {
            let after = after.trim_start_matches(|c: char| c.is_whitespace() && c != delimiter);
            return (after.is_empty() || after.starts_with(delimiter))
                .then(|| (text.trim().into(), start.len() - after.len()));
        };
        text.push('"');
        rest = more;
    }
}

/// A set in braces stays whole, and so do a state and its marks, or a list that goes on after a comma.
fn plain_cell(start: &str, separator: Separator, has_closing_brace: &mut bool) -> (String, usize) {
    let is_aligned = matches!(separator, Separator::Blanks(_));
    let mut length = match strip_marks(start) {
        (rest, true, _) | (rest, _, true) if is_aligned && start.len() - rest.len() < 12 => start.len() - rest.len(),
        _ => 0,
    };
    while let Some(c) = start[length..].chars().next() {
        let rest = &start[length..];
        let goes_on = separator == Separator::Blanks(1) && start[..length].ends_with(',') && length > 1;
        if ends_cell(rest, separator) && !goes_on {
            break;
        }
        length += match c {
            '\\' if separator == Separator::Pipe && rest.starts_with("\\|") => 2,
            '{' if separator != Separator::Pipe && *has_closing_brace => {
                let end = rest.find('}');
                *has_closing_brace = end.is_some();
                end.unwrap_or(0) + 1
            }
            _ => c.len_utf8(),
        };
    }
    let text = start[..length].trim();
    (if separator == Separator::Pipe { without_markdown(text) } else { text.into() }, length)
}

/// A cell without the bold, code or maths around it or around the name after its marks.
fn without_markdown(text: &str) -> String {
    fn inside(text: &str) -> Option<&str> {
        let within = |fence| text.strip_prefix(fence)?.strip_suffix(fence).filter(|inner| !inner.is_empty());
        ["**", "`", "$"].into_iter().find_map(within).map(str::trim)
    }
    let text = inside(text).unwrap_or(text);
    let mut start = text.find(['*', '`', '$']).into_iter().chain(text.find(['`', '$']));
    let plain = match start.find_map(|start| Some((&text[..start], inside(&text[start..])?))) {
        Some((marks, name)) if strip_marks(&marks.replace('\\', "")).0.is_empty() => format!("{marks}{name}"),
        _ => text.into(),
    };
    [("\\|", "|"), ("\\*", "*"), ("\\{", "{"), ("\\}", "}")]
        .iter()
        .fold(plain, |text, (escape, c)| text.replace(escape, c))
}
