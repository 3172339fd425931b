//! CSV that is safe to open in a spreadsheet.

use std::borrow::Cow;

use powerset_core::Nfa;

use super::{TransitionTable, require_symbols, with_safe_names};
use crate::read::table::{SetReader, strip_marks};
use crate::text::is_formula;
use crate::{Fault, Output, Warnings};

/// Writes a transition table that reads back as the same machine.
pub fn csv(nfa: &Nfa, output: &mut Output, warnings: &mut Warnings) -> Result<(), Fault> {
    require_symbols(
        nfa.alphabet(),
        |name| !name.contains(char::is_control),
        "a table's heading cannot hold a control character",
    )?;
    super::table::foresee_cells(nfa, output)?;
    output.foresee(nfa.state_count().saturating_mul(nfa.alphabet().len()))?;
    let nfa = &*with_safe_names(nfa, names_read_back(nfa, output)?, "A table", warnings);
    let table = TransitionTable::new(nfa);
    let row = |state| {
        let first = format!("{}{}", table.marks(state), nfa.state_name(state));
        std::iter::once(first.into()).chain(table.cells(state)).collect()
    };
    csv_records(std::iter::once(table.header()).chain(nfa.states().map(row)), output)
}

fn names_read_back(nfa: &Nfa, output: &mut Output) -> Result<bool, Fault> {
    let is_plain = |name: &str| {
        let is_balanced = name.matches('{').count() == name.matches('}').count();
        strip_marks(name).0 == name
            && name.trim() == name
            && !is_formula(name)
            && !name.starts_with("```")
            && !name.contains(char::is_control)
            && is_balanced
    };
    if !nfa.state_names().iter().all(is_plain) {
        return Ok(false);
    }
    let (table, sets) = (TransitionTable::new(nfa), SetReader::new(nfa.state_names()));
    for state in nfa.states() {
        for (cell, targets) in table.cells(state).zip(table.targets(state)) {
            output.budget.work(cell.len() + 96)?;
            if !sets.names(&cell).into_iter().eq(targets.iter().map(|&target| nfa.state_name(target))) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// Writes records with a byte-order mark, which Excel needs to see UTF-8. A cell that a spreadsheet
/// would run as a formula gets an apostrophe in front.
pub fn csv_records<'a>(records: impl Iterator<Item = Vec<Cow<'a, str>>>, output: &mut Output) -> Result<(), Fault> {
    output.push("\u{feff}")?;
    for record in records {
        for (position, cell) in record.iter().enumerate() {
            let (comma, guard) = (if position == 0 { "" } else { "," }, if is_formula(cell) { "'" } else { "" });
            // Semicolons and tabs separate cells in some locales, so they are quoted too.
            if cell.contains([',', ';', '\t', '"', '\n', '\r', '{']) {
                write!(output, "{comma}\"{guard}{}\"", cell.replace('"', "\"\""))?;
            } else {
                write!(output, "{comma}{guard}{cell}")?;
            }
        }
        output.push("\r\n")?;
    }
    Ok(())
}
