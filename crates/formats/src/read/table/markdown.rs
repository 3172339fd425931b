//! Where the tables with pipes stand in a text that may also hold prose and other tables.

use crate::text::offset_in;

/// Whether a line only draws a rule, or fences code.
pub(super) fn is_rule(line: &str) -> bool {
    let is_drawn = line.chars().all(|c| c.is_whitespace() || "-=:+|─═┼".contains(c));
    (is_drawn && line.contains(['-', '=', '─', '═'])) || line.trim_start().starts_with("```")
}

/// Each table, from its first row to its last. Prose ends a table, and a blank line does unless its rows go on.
pub(super) fn tables(text: &str) -> impl Iterator<Item = &str> {
    let mut lines = text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
    std::iter::from_fn(move || {
        let header = lines.find(|line| line.contains('|') && !is_rule(line))?;
        let mut last = header;
        let mut is_after_gap = false;
        let mut ahead = lines.clone();
        while let Some(line) = ahead.next() {
            let has_rows = last.as_ptr() != header.as_ptr();
            if is_rule(line) {
                continue;
            } else if line.trim().is_empty() || (!has_rows && !line.contains('|')) {
                is_after_gap = has_rows;
            } else if line.contains('|') && (!is_after_gap || goes_on(header, last, line, ahead.clone().next())) {
                (last, is_after_gap, lines) = (line, false, ahead.clone());
            } else {
                break;
            }
        }
        Some(&text[offset_in(text, header)..offset_in(text, last) + last.len()])
    })
}

/// Whether a line after a gap is shaped like the `last` row, and is no header of a new table.
fn goes_on(header: &str, last: &str, line: &str, next: Option<&str>) -> bool {
    fn cells(line: &str) -> impl Iterator<Item = &str> {
        line.trim().trim_start_matches('|').split('|').skip(1).map(str::trim)
    }
    let shape = |line: &str| (line.trim_start().starts_with('|'), line.matches('|').count());
    let is_underlined = next.is_some_and(|next| is_rule(next) && !next.contains('`'));
    // A far longer header is not searched again for each row.
    let repeats_header = header.len() / 8 <= line.len() && cells(line).eq(cells(header));
    shape(line) == shape(last) && !is_underlined && !repeats_header
}
