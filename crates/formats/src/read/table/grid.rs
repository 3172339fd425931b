//! Finding the table in a text: its separator, its header and its rows.

use foldhash::HashSet;
use powerset_core::Budget;

use super::cells::{Cell, Separator, split};
use super::marks::{strip_marks, with_usual_marks};
use crate::read::latex;
use crate::read::signs::looks_like_empty_move;
use crate::text::{counted, quoted, single_char};
use crate::{Fault, FaultKind, Warnings};

/// A title may take this many rows above the header.
const LONGEST_TITLE: usize = 32;

/// What the header's first cell mostly holds.
pub(in crate::read) const USUAL_CORNERS: [&str; 6] = ["", "δ", "Δ", "delta", "state", "states"];

/// A row below the header.
#[derive(Clone, Debug)]
pub struct Row {
    /// The first cell, without its marks.
    pub state: Cell,
    /// Whether it has an arrow.
    pub is_initial: bool,
    /// Whether it has a star.
    pub is_accepting: bool,
    /// The other cells: at most one for each heading, and those left out are empty.
    pub cells: Vec<Cell>,
}

/// A transition table whose cells have no meaning yet.
#[derive(Clone, Debug)]
pub struct Grid {
    /// The header, without its first cell.
    pub headings: Vec<Cell>,
    /// The rows.
    pub rows: Vec<Row>,
}

/// How much slack a search for the header allows, from none to most.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    Exact,
    ShortRows,
    AnyRows,
    NoStart,
}

/// What a search for a table allows beyond the usual.
#[derive(Clone, Copy, Default)]
pub(in crate::read) struct Leeway {
    /// LaTeX in cells, and marks such as `q (start)`.
    pub rare_marks: bool,
    /// No marks at all, as the text is known to be a table.
    pub no_marks: bool,
}

impl Grid {
    /// Finds the table in a text.
    pub fn parse(text: &str, warnings: &mut Warnings, budget: &mut Budget) -> Result<Self, Fault> {
        Self::find(text, Leeway::default(), warnings, budget).map_err(|fault| fault.located_in(text))
    }

    pub(in crate::read) fn find(
        text: &str,
        leeway: Leeway,
        warnings: &mut Warnings,
        budget: &mut Budget,
    ) -> Result<Self, Fault> {
        let rows_under =
            |separator, budget: &mut Budget| tidied(split(text, separator, budget)?, separator, leeway, budget);
        let mut best: Option<(Fit, Separator)> = None;
        for separator in Separator::candidates(text) {
            let fit = budget.scope(|budget| {
                let rows = rows_under(separator, budget)?;
                budget.work(rows.len() * LONGEST_TITLE * 8)?;
                Ok::<_, Fault>(find_header(&rows, separator, leeway))
            })?;
            if let Some((fit, _)) = fit.filter(|&(fit, _)| best.is_none_or(|best| (fit as u8) < best.0 as u8)) {
                best = Some((fit, separator));
            }
            if best.is_some_and(|best| best.0 == Fit::Exact) {
                break;
            }
        }
        let (_, separator) = best.ok_or_else(no_header)?;
        Self::of_rows(rows_under(separator, budget)?, separator, leeway, warnings, budget)
    }

    /// The table of cells that LaTeX has told apart.
    pub(super) fn of_tabular(
        rows: Vec<Vec<Cell>>,
        warnings: &mut Warnings,
        budget: &mut Budget,
    ) -> Result<Self, Fault> {
        let separator = Separator::Delimiter('&');
        let leeway = Leeway { rare_marks: true, no_marks: true };
        Self::of_rows(tidied(rows, separator, leeway, budget)?, separator, leeway, warnings, budget)
    }

    fn of_rows(
        mut rows: Vec<Vec<Cell>>,
        separator: Separator,
        leeway: Leeway,
        warnings: &mut Warnings,
        budget: &mut Budget,
    ) -> Result<Self, Fault> {
        let (_, (header, has_corner)) = find_header(&rows, separator, leeway).ok_or_else(no_header)?;
        let body = rows.split_off(header + 1);
        let mut headings = rows.swap_remove(header);
        headings.truncate(filled(&headings));
        headings.drain(..usize::from(has_corner));
        budget.allocate(body.len() * size_of::<Row>())?;
        let rows = body.into_iter().map(|cells| row(cells, &headings, separator, warnings, budget));
        let rows = rows.collect::<Result<_, _>>()?;
        Ok(Self { headings, rows })
    }
}

fn no_header() -> Fault {
    let detail = "This looks like a transition table, but no header was found that fits its rows. Put a row of symbols above them, with a first cell for the states, and give each row as many cells.";
    Fault::new(FaultKind::UnknownFormat, detail)
}

/// How many cells a row has, without the empty ones at its end.
fn filled(cells: &[Cell]) -> usize {
    cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1)
}

/// The rows, with any columns to the left of the states (empty, or holding only marks) joined to them.
fn tidied(
    mut rows: Vec<Vec<Cell>>,
    separator: Separator,
    leeway: Leeway,
    budget: &mut Budget,
) -> Result<Vec<Vec<Cell>>, Fault> {
    for cells in rows.iter_mut().filter(|_| leeway.rare_marks) {
        budget.work(cells.iter().map(|cell| 80 + cell.text.len() * 28).sum())?;
        use_usual_marks(cells, separator);
    }
    let margin = |cells: &Vec<Cell>| cells.iter().take_while(|cell| strip_marks(&cell.text).0.is_empty()).count();
    let margin = rows.iter().filter(|cells| filled(cells) > 1).map(margin).min().unwrap_or(0);
    for cells in rows.iter_mut().filter(|cells| margin > 0 && cells.len() > margin) {
        let marks: String = cells.drain(..margin).map(|cell| cell.text).collect();
        cells[0].text.insert_str(0, &marks);
    }
    Ok(rows)
}

/// Where blanks separate the cells, a mark may have become a cell of its own beside the state.
fn use_usual_marks(cells: &mut Vec<Cell>, separator: Separator) {
    for _ in 0..2 {
        let is_mark = |cell: &Cell| strip_marks(&with_usual_marks(&cell.text)).0.is_empty();
        if matches!(separator, Separator::Blanks(_))
            && cells.len() > 2
            && (is_mark(&cells[0]) || (cells[1].text.starts_with('(') && is_mark(&cells[1])))
        {
            let second = cells.remove(1);
            cells[0].text.extend([" ", &second.text]);
        }
    }
    // A heading such as `*` is a symbol, so only a first cell has marks.
    for (position, cell) in cells.iter_mut().enumerate() {
        let is_latex = cell.text.contains(['$', '\\', '_']) && cell.text.len() > 1;
        match position {
            0 => cell.text = with_usual_marks(&cell.text),
            _ if is_latex => cell.text = latex::plain(&cell.text).trim().into(),
            _ => {}
        }
    }
}

/// The header's position, and whether it has a first cell above the states.
fn find_header(rows: &[Vec<Cell>], separator: Separator, leeway: Leeway) -> Option<(Fit, (usize, bool))> {
    let is_aligned = matches!(separator, Separator::Blanks(_));
    let is_marked = |cells: &Vec<Cell>| {
        let (name, is_initial, is_accepting) = strip_marks(&cells[0].text);
        (is_initial || is_accepting) && !name.is_empty() && filled(cells) > 1
    };
    let candidates =
        rows.iter().take(LONGEST_TITLE.min(rows.len().saturating_sub(1))).take_while(|cells| !is_marked(cells));
    let mut found = Vec::new();
    for (position, header) in candidates.enumerate() {
        let (body, width) = (&rows[position + 1..], filled(header));
        let has_start = body.iter().any(|cells| strip_marks(&cells[0].text).1);
        // Blanks cannot show an empty corner, except by where the first heading stands.
        let has_corner = if is_aligned {
            body[0].get(1).is_none_or(|second| {
                header[0].middle.abs_diff(body[0][0].middle) <= header[0].middle.abs_diff(second.middle)
                    && width >= body[0].len()
            })
        } else {
            !opens_with_symbol(header) || body.iter().any(|cells| cells.len() != header.len() + 1)
        };
        let columns = width + usize::from(!has_corner);
        if columns < 2 || header[1.min(width)..width].iter().any(|cell| cell.text.is_empty()) {
            continue;
        }
        // Where wide gaps separate the cells, a blank inside a heading hints that single ones do too.
        let is_run_together =
            is_aligned && header[usize::from(has_corner)..].iter().any(|cell| cell.text.contains(char::is_whitespace));
        if is_run_together && !has_corner {
            continue;
        }
        let is_within = body.iter().all(|cells| filled(cells) <= columns);
        let is_exact = is_within && !is_run_together && body.iter().all(|cells| cells.len() >= columns);
        let fit = match (has_start, is_exact, is_within) {
            (true, true, _) => Fit::Exact,
            (true, _, true) if body.iter().any(|cells| cells.len() >= columns) || is_aligned => Fit::ShortRows,
            (true, ..) => Fit::AnyRows,
            (false, true, _) if !is_aligned || leeway.no_marks || body.iter().any(is_marked) => Fit::NoStart,
            _ => continue,
        };
        found.push((fit, (position, has_corner)));
    }
    // A title can be as wide as the header, or one word short of it, but it seldom opens as a header does.
    let has_usual_corner =
        |position: usize| USUAL_CORNERS.iter().any(|corner| rows[position][0].text.eq_ignore_ascii_case(corner));
    // Under a header with no corner, an unmarked first row is as wide as a header. But its cells are states.
    let is_row = |position: usize| {
        let names: HashSet<_> = rows[position..].iter().map(|cells| strip_marks(&cells[0].text).0).collect();
        let mut words = rows[position][1..].iter().flat_map(|cell| cell.text.split([',', '{', '}', ' ']));
        let is_number = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let has_numbers_as_symbols = !is_number(&rows[position][0].text) && words.clone().all(is_number);
        !has_usual_corner(position)
            && !has_numbers_as_symbols
            && words.all(|word| names.contains(word) || matches!(word, "" | "-" | "–" | "∅"))
    };
    let has_rival = found.iter().any(|&(_, (_, has_corner))| !has_corner);
    found.into_iter().min_by_key(|&(fit, (position, has_corner))| {
        (fit as u8, has_rival && has_corner && is_row(position), !has_corner, !has_usual_corner(position), position)
    })
}

/// Whether a header opens as `a,b` and `0,1` do, and not with a letter for the states, as `q,a` and `Q,a` do.
fn opens_with_symbol(header: &[Cell]) -> bool {
    let [first, second, ..] = header else { return false };
    let letters = single_char(&first.text).zip(single_char(&second.text));
    looks_like_empty_move(&first.text)
        || letters
            .is_some_and(|(first, second)| (first.is_ascii_lowercase() || first.is_ascii_digit()) && first < second)
}

fn row(
    mut cells: Vec<Cell>,
    headings: &[Cell],
    separator: Separator,
    warnings: &mut Warnings,
    budget: &mut Budget,
) -> Result<Row, Fault> {
    budget.work(60)?;
    let mut state = cells.remove(0);
    let (name, is_initial, is_accepting) = strip_marks(&state.text);
    state.text = name.into();
    let shape = || {
        format!(
            "The row of {} has {} for {}",
            quoted(&state.text),
            counted(cells.len(), "cell"),
            counted(headings.len(), "column")
        )
    };
    if filled(&cells) > headings.len() {
        let detail = format!("{}. Put a set of several states in braces, as in {{q0,q1}}.", shape());
        return Err(Fault::malformed(detail).at_offset(cells[headings.len()].offset));
    }
    if cells.len() < headings.len() {
        if !matches!(separator, Separator::Blanks(_)) {
            warnings.add("short_row", format_args!("{}. The last ones were read as empty.", shape()));
        } else if let Some(placed) = place_under(&cells, headings) {
            budget.work(cells.len() * headings.len())?;
            warnings.add("short_row", format_args!("{}. Each was read under the nearest heading.", shape()));
            budget.allocate(placed.capacity() * size_of::<Cell>())?;
            cells = placed;
        } else {
            return Err(Fault::malformed(format!("{}, and they do not line up. Write - for an empty cell.", shape()))
                .at_offset(state.offset));
        }
    }
    cells.truncate(headings.len());
    Ok(Row { state, is_initial, is_accepting, cells })
}

/// Puts each cell of an aligned row under the heading nearest to it.
fn place_under(cells: &[Cell], headings: &[Cell]) -> Option<Vec<Cell>> {
    // Gaps are filled in, so a very wide table would cost far more than its text.
    if headings.len() > 256 {
        return None;
    }
    let mut placed = Vec::new();
    for cell in cells {
        let column = (0..headings.len()).min_by_key(|&column| headings[column].middle.abs_diff(cell.middle))?;
        if column < placed.len() {
            return None;
        }
        placed.resize(column, Cell::default());
        placed.push(cell.clone());
    }
    Some(placed)
}
