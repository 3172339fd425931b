//! LaTeX's `tabular` and `array`.

use powerset_core::{Budget, OverBudget};

use super::cells::Cell;
use crate::read::latex;
use crate::text::offset_in;

/// The bodies of the tables in a text that has no comments.
pub(super) fn bodies(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split("\\begin{").skip(1).filter_map(|environment| {
        let rest = ["tabular}", "array}", "longtable}"].iter().find_map(|name| environment.strip_prefix(name))?;
        let rest = latex::group(rest, *b"[]").map_or(rest, |(_position, rest)| rest);
        let (_columns, rest) = latex::group(rest, *b"{}")?;
        rest.split_once("\\end{").map(|(body, _)| body)
    })
}

/// The rows of one of the [`bodies`] of `text`, each cell as it is shown.
pub(super) fn rows(text: &str, body: &str, budget: &mut Budget) -> Result<Vec<Vec<Cell>>, OverBudget> {
    let mut rows = Vec::new();
    for row in latex::split(body, &["\\\\"]) {
        let row = row.strip_prefix('[').and_then(|rest| rest.split_once(']')).map_or(row, |(_gap, rest)| rest);
        let mut cells = Vec::new();
        for cell in latex::split(row, &["&"]) {
            budget.allocate(cell.len() + 16)?;
            budget.work(60 + cell.len() * 40)?;
            let offset = offset_in(text, cell.trim_start());
            budget.push(
                &mut cells,
                Cell { text: latex::plain(cell).trim().replace("---", "—").replace("--", "–"), offset, middle: 0 },
            )?;
        }
        if cells.iter().any(|cell| !cell.text.is_empty()) {
            budget.push(&mut rows, cells)?;
        }
    }
    Ok(rows)
}
