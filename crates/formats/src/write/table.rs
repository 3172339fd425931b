//! Transition tables, and aligned Markdown tables of anything.

use std::borrow::Cow;

use powerset_core::{Label, Nfa, StateId, analysis};
use unicode_width::UnicodeWidthStr;

use crate::read::table::column_symbol;
use crate::text::{is_formula, visible};
use crate::{Fault, Output};

/// A machine's transition table as text, cell by cell.
pub struct TransitionTable<'a> {
    nfa: &'a Nfa,
    labels: Vec<Label>,
    is_dfa: bool,
    /// `∅`, unless a state has that name.
    nothing: &'static str,
}

impl<'a> TransitionTable<'a> {
    /// A column for each symbol, and one for empty moves if there are any.
    pub fn new(nfa: &'a Nfa) -> Self {
        let kind = analysis::kind(nfa);
        let needs_empty = kind == analysis::Kind::EpsilonNfa || nfa.alphabet().is_empty();
        let labels = nfa.symbols().map(Label::from).chain(needs_empty.then_some(Label::EMPTY)).collect();
        let is_dfa = kind == analysis::Kind::Dfa;
        let signs = if is_dfa { ["–", "—", "{}"] } else { ["∅", "–", "{}"] };
        let nothing =
            signs.into_iter().find(|sign| nfa.state_names().iter().all(|name| name != *sign)).unwrap_or_default();
        Self { nfa, labels, is_dfa, nothing }
    }

    /// The header: `δ` and the symbols. One that would be misread stands in single quotes.
    pub fn header(&self) -> Vec<Cow<'a, str>> {
        let heading = |&label: &Label| match self.nfa.label_name(label) {
            None => "ε".into(),
            Some(name)
                if column_symbol(name) != Some(name)
                    || name.trim() != name
                    || is_formula(name)
                    || name.contains(['{', '}']) =>
            {
                format!("'{name}'").into()
            }
            Some(name) => name.into(),
        };
        std::iter::once("δ".into()).chain(self.labels.iter().map(heading)).collect()
    }

    /// A state's marks: `→` if it is initial, `*` if it accepts.
    pub fn marks(&self, state: StateId) -> &'static str {
        ["", "*", "→", "→*"][usize::from(self.nfa.is_initial(state)) * 2 + usize::from(self.nfa.is_accepting(state))]
    }

    /// A state's targets in each column.
    pub fn cells(&self, state: StateId) -> impl Iterator<Item = Cow<'a, str>> {
        self.targets(state).map(|targets| match targets[..] {
            [] => self.nothing.into(),
            [only] if self.is_dfa => self.nfa.state_name(only).into(),
            _ => self.nfa.set_name(&targets).into(),
        })
    }

    pub(super) fn targets(&self, state: StateId) -> impl Iterator<Item = Vec<StateId>> {
        self.labels.iter().map(move |&label| self.nfa.moves_on(state, label).iter().map(|m| m.to).collect())
    }
}

/// A row is made whole before it is written, so the size of the cells is checked first.
pub(super) fn foresee_cells(nfa: &Nfa, output: &mut Output) -> Result<(), Fault> {
    let bytes = nfa.transitions().map(|t| nfa.state_name(t.to).len()).sum();
    output.foresee(bytes)?;
    Ok(output.budget.work(bytes)?)
}

/// Writes a machine as an aligned Markdown table.
pub fn table(nfa: &Nfa, output: &mut Output) -> Result<(), Fault> {
    foresee_cells(nfa, output)?;
    let table = TransitionTable::new(nfa);
    let margin = nfa.states().map(|state| table.marks(state).width()).max().unwrap_or(0);
    let row = |state| {
        let first = format!("{:>margin$}{}", table.marks(state), nfa.state_name(state));
        std::iter::once(first.into()).chain(table.cells(state)).collect()
    };
    markdown_table(&table.header(), nfa.states().map(row), output)
}

/// Writes an aligned Markdown table. The rows are made twice, so that they need not be kept.
pub fn markdown_table<'a>(
    header: &[impl AsRef<str>],
    rows: impl Iterator<Item = Vec<Cow<'a, str>>> + Clone,
    output: &mut Output,
) -> Result<(), Fault> {
    let mut widths: Vec<_> = header.iter().map(|cell| escaped(cell.as_ref()).width().max(3)).collect();
    let mut least_bytes = 0;
    for row in rows.clone() {
        for (width, cell) in widths.iter_mut().zip(&row) {
            *width = (*width).max(escaped(cell).width());
        }
        let bytes: usize = row.iter().map(|cell| cell.len() + 3).sum();
        least_bytes += bytes;
        output.budget.work(bytes * 4)?;
        output.foresee(least_bytes)?;
    }
    write_row(header, &widths, output)?;
    write_row(&widths.iter().map(|&width| "-".repeat(width)).collect::<Vec<_>>(), &widths, output)?;
    rows.into_iter().try_for_each(|row| write_row(&row, &widths, output))
}

fn write_row(cells: &[impl AsRef<str>], widths: &[usize], output: &mut Output) -> Result<(), Fault> {
    for (cell, &width) in cells.iter().zip(widths) {
        let text = escaped(cell.as_ref());
        write!(output, "| {text}{} ", " ".repeat(width - text.width()))?;
    }
    output.push("|\n")
}

fn escaped(text: &str) -> Cow<'_, str> {
    let text = visible(text);
    if text.contains('|') { text.replace('|', "\\|").into() } else { text }
}
