//! A subset table as a student wrote it.

use foldhash::{HashMap, HashMapExt};
use powerset_core::{Budget, Closure, Nfa, OverBudget, determinize};
use powerset_formats::table::{Grid, column_symbol};
use powerset_formats::text::{brief, listed, nfc};
use powerset_formats::{Fault, FaultKind, Warnings};

use super::written::{SetParser, WrittenSet};

/// A student's table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WrittenTable {
    /// The subset that it starts in.
    pub start: WrittenSet,
    /// Its rows, in any order.
    pub rows: Vec<WrittenRow>,
}

/// A row of a student's table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WrittenRow {
    /// The row's own subset.
    pub subset: WrittenSet,
    /// Its cells, each with the name of its symbol. One left out is the empty subset.
    pub moves: Vec<(String, WrittenSet)>,
    /// Whether it is marked as accepting.
    pub accepting: bool,
}

impl WrittenTable {
    /// Refuses a table that is about other names altogether, whose empty cells would earn marks.
    #[doc(hidden)]
    pub fn check_names(&self, nfa: &Nfa) -> Result<(), Fault> {
        let cells = self.rows.iter().flat_map(|row| row.moves.iter().map(|(_, cell)| cell).chain([&row.subset]));
        let mut sets = cells.chain([&self.start]).filter(|set| !set.is_empty()).peekable();
        if self.rows.is_empty() || sets.peek().is_none() || sets.any(|set| !set.states.is_empty()) {
            return Ok(());
        }
        let states = listed(nfa.state_names().iter().map(brief), "and");
        Err(Fault::new(
            FaultKind::UnknownState,
            format!("None of its names is a state of the machine. Write each subset with the states {states}."),
        ))
    }

    /// Reads the text of a transition table whose states are subsets.
    pub fn parse(text: &str, nfa: &Nfa, warnings: &mut Warnings, budget: &mut Budget) -> Result<Self, Fault> {
        let grid = Grid::parse(text, warnings, budget).map_err(|fault| match fault.kind {
            FaultKind::UnknownFormat => {
                let shape = "a header with the symbols, then a row for each subset, with → before the start and * before each that accepts";
                Fault::new(FaultKind::Malformed, format!("There is no table here. Write {shape}."))
            }
            _ => fault,
        })?;
        budget.work(text.len() * 16)?;
        budget.allocate(text.len() * 48)?;
        let parser = SetParser::new(nfa);
        let own_names = own_names(nfa, budget)?;
        let set = |text: &str| own_names.get(&*nfc(text)).cloned().unwrap_or_else(|| parser.text(text));
        let symbol = |heading: &str| {
            if nfa.symbol(heading).is_some() { heading } else { column_symbol(heading).unwrap_or(heading) }.to_owned()
        };
        let mut rows = Vec::new();
        for row in &grid.rows {
            budget.allocate(grid.headings.iter().take(row.cells.len()).map(|heading| heading.text.len() + 80).sum())?;
            budget.work((row.cells.len() + 1) * 200)?;
            let moves =
                grid.headings.iter().zip(&row.cells).map(|(heading, cell)| (symbol(&heading.text), set(&cell.text)));
            let starred = row
                .state
                .text
                .strip_suffix('*')
                .filter(|name| nfa.state(&row.state.text).is_none() && !name.is_empty());
            let subset = set(starred.unwrap_or(&row.state.text));
            let accepting = row.is_accepting || starred.is_some();
            rows.push(WrittenRow { subset, moves: moves.collect(), accepting });
        }
        let starts: Vec<_> =
            rows.iter().zip(&grid.rows).filter(|(_, row)| row.is_initial).map(|(row, _)| &row.subset).collect();
        let start = match starts[..] {
            [] => {
                warnings.add("start_assumed", "No row has an arrow, so the first row was taken as the start.");
                &rows[0].subset
            }
            [first, ..] if starts.iter().all(|&other| other == first) => first,
            _ => {
                return Err(Fault::new(
                    FaultKind::InvalidMachine,
                    "Several rows have an arrow, and a DFA has one start. Keep one arrow.",
                ));
            }
        };
        Ok(Self { start: start.clone(), rows })
    }
}

/// Where state names have commas, braces or blanks, a subset's name cannot be split with certainty.
/// Then the names that we ourselves write for the subsets are known by heart.
fn own_names(nfa: &Nfa, budget: &mut Budget) -> Result<HashMap<String, WrittenSet>, OverBudget> {
    let mut known = HashMap::new();
    if nfa.state_names().iter().all(|name| name.chars().all(|c| c.is_alphanumeric() || c == '_')) {
        return Ok(known);
    }
    for closure in Closure::ALL {
        let subsets = determinize(nfa, closure, budget)?.completed(budget)?;
        for (name, state) in subsets.names(budget)?.iter().zip(subsets.dfa().states()) {
            budget.work(100)?;
            budget.allocate(name.len() * 3 + 160)?;
            known.entry(name.to_owned()).or_insert_with(|| subsets.members(state).into());
        }
    }
    Ok(known)
}
