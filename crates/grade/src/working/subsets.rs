//! Marking a subset table. Each cell is judged by the subset that the student wrote on its row.

use foldhash::{HashMap, HashMapExt, HashSet};
use powerset_core::{Budget, Closure, Nfa, OverBudget, StateId, Symbol, determinize};
use powerset_formats::Warnings;
use powerset_formats::text::{brief, nfc, quoted};

use super::marks::Marks;
use super::reasons::Deriver;
use super::table::WrittenTable;
use super::written::WrittenSet;
use crate::phrases::symbol_phrase;

/// Where in a table a mistake is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// The start subset.
    Start,
    /// A cell.
    Move,
    /// A row's accepting mark.
    Accepting,
    /// A row that is reached and was not written.
    MissingRow,
}

/// One wrong item.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SubsetMistake {
    /// Which kind of item.
    pub place: Place,
    /// The row's subset; `None` for the start.
    pub row: Option<Vec<String>>,
    /// The cell's symbol.
    pub symbol: Option<String>,
    /// States that should be there.
    pub missing: Vec<String>,
    /// Names that should not.
    pub extra: Vec<String>,
    /// Whether the set is just what it would be with no empty move taken.
    pub closure_missed: bool,
    /// What is wrong, and why.
    pub message: String,
}

impl AsRef<str> for SubsetMistake {
    fn as_ref(&self) -> &str {
        &self.message
    }
}

/// Marks a table under a convention, or with `None` under the one that scores best.
pub fn mark_subsets(
    nfa: &Nfa,
    table: &WrittenTable,
    closure: Option<Closure>,
    warnings: &mut Warnings,
    budget: &mut Budget,
) -> Result<(Closure, Marks<SubsetMistake>), OverBudget> {
    budget.work(table.rows.iter().map(|row| 200 + row.moves.len() * 60).sum())?;
    let rows = index_rows(nfa, table, warnings);
    let mark = |closure, budget: &mut Budget| {
        Marker { nfa, closure, deriver: Deriver::new(nfa, closure), budget }.mark(table, &rows)
    };
    let mut best = mark(closure.unwrap_or(Closure::After), budget)?;
    let mut right_elsewhere = None;
    for other in Closure::ALL {
        if other == best.closure || best.mistakes.is_empty() || right_elsewhere.is_some() || !nfa.has_empty_moves() {
            continue;
        }
        if closure.is_some() {
            let is_right = budget.attempt(u64::MAX, |budget| Ok(mark(other, budget)?.mistakes.is_empty()))?;
            right_elsewhere = (is_right == Some(true)).then_some(other);
        } else if let marked = mark(other, budget)?
            && marked.score() > best.score()
        {
            best = marked;
        }
    }
    for message in &best.remarks {
        warnings.add("unreached_row", message);
    }
    let opening = match (best.mistakes.is_empty(), right_elsewhere) {
        (true, _) => "Correct: every entry of your table is right.".into(),
        (false, Some(other)) => format!(
            "Your table is wholly right under the convention \"{}\", but this course takes empty moves {}.",
            other.name(),
            best.closure.timing()
        ),
        (false, None) => {
            format!("{} of {} entries are right, each judged by the subset on its own row.", best.right, best.total)
        }
    };
    Ok((best.closure, Marks::new(best.score(), opening, best.mistakes)))
}

struct Row<'t> {
    position: usize,
    cells: HashMap<Symbol, &'t WrittenSet>,
    accepting: bool,
}

fn index_rows<'t>(nfa: &Nfa, table: &'t WrittenTable, warnings: &mut Warnings) -> HashMap<&'t WrittenSet, Row<'t>> {
    let mut rows = HashMap::new();
    let mut strange = HashSet::default();
    for (position, row) in table.rows.iter().enumerate() {
        if rows.contains_key(&row.subset) {
            warnings.add(
                "duplicate_row",
                format_args!("The row {} is written twice. The first one counts.", row.subset.shown(nfa)),
            );
            continue;
        }
        let mut cells = HashMap::new();
        for (name, cell) in &row.moves {
            match nfa.symbol(&nfc(name)) {
                Some(symbol) if cells.contains_key(&symbol) => {
                    warnings.add(
                        "duplicate_column",
                        format_args!(
                            "The row {} has two cells for {}. The first one counts.",
                            row.subset.shown(nfa),
                            quoted(name)
                        ),
                    );
                }
                Some(symbol) => drop(cells.insert(symbol, cell)),
                None if strange.insert(name) => warnings.add(
                    "unknown_symbol",
                    format_args!("The machine has no symbol {}, so that column was not marked.", quoted(name)),
                ),
                None => {}
            }
        }
        rows.insert(&row.subset, Row { position, cells, accepting: row.accepting });
    }
    rows
}

struct Marked {
    closure: Closure,
    right: usize,
    total: usize,
    mistakes: Vec<SubsetMistake>,
    /// Faults in rows that do not count.
    remarks: Vec<String>,
}

impl Marked {
    fn score(&self) -> f64 {
        self.right as f64 / self.total as f64
    }
}

struct Marker<'a> {
    nfa: &'a Nfa,
    closure: Closure,
    deriver: Deriver<'a>,
    budget: &'a mut Budget,
}

impl Marker<'_> {
    fn mark(mut self, table: &WrittenTable, rows: &HashMap<&WrittenSet, Row>) -> Result<Marked, OverBudget> {
        let Self { nfa, closure, .. } = self;
        let per_row = nfa.alphabet().len() + 1;
        let true_rows =
            self.budget.scope(|budget| determinize(nfa, closure, budget).map(|subsets| subsets.dfa().state_count()))?;
        let mut mistakes = Vec::from_iter(self.mark_set(&table.start, None)?);
        let mut right = 1 - mistakes.len();
        let mut reached = Vec::from_iter(Some(&table.start).filter(|start| !start.is_empty()));
        let mut seen: HashSet<_> = reached.iter().copied().collect();
        let mut next = 0;
        while let Some(&subset) = reached.get(next) {
            next += 1;
            let Some(row) = rows.get(subset) else {
                let message = format!("Your table reaches {}, but has no row for it.", subset.shown(nfa));
                mistakes.push(self.mistake(Place::MissingRow, Some(subset), message)?);
                continue;
            };
            let faults = self.mark_row(subset, row)?;
            right += per_row - faults.len();
            mistakes.extend(faults);
            let cells = nfa.symbols().filter_map(|symbol| row.cells.get(&symbol).copied());
            reached.extend(cells.filter(|&cell| !cell.is_empty() && seen.insert(cell)));
        }
        let mut others: Vec<_> = rows.iter().filter(|(subset, _)| !seen.contains(*subset)).collect();
        others.sort_unstable_by_key(|(_, row)| row.position);
        let mut remarks = Vec::new();
        for (subset, row) in others {
            remarks.extend(
                self.mark_row(subset, row)?
                    .into_iter()
                    .map(|fault| format!("{} That row does not count.", fault.message)),
            );
        }
        Ok(Marked { closure, right, total: 1 + reached.len().max(true_rows) * per_row, mistakes, remarks })
    }

    fn mark_row(&mut self, subset: &WrittenSet, row: &Row) -> Result<Vec<SubsetMistake>, OverBudget> {
        let nfa = self.nfa;
        let nothing = WrittenSet::default();
        let mut mistakes = Vec::new();
        for symbol in nfa.symbols() {
            mistakes.extend(self.mark_set(row.cells.get(&symbol).unwrap_or(&&nothing), Some((subset, symbol)))?);
        }
        let sources = self.deriver.stepper.sources(&subset.states, self.closure, self.budget)?;
        let accepting = |states: &[StateId]| {
            states.iter().find(|&&state| nfa.is_accepting(state)).map(|&state| brief(nfa.state_name(state)))
        };
        let reason = match (row.accepting, accepting(&subset.states), accepting(&sources)) {
            (true, _, Some(_)) | (false, _, None) => return Ok(mistakes),
            (true, _, None) => "should not be marked as accepting: none of its states accepts".into(),
            (false, Some(state), _) => format!("should be marked as accepting: it contains {state}, which accepts"),
            (false, None, Some(state)) => format!("should be marked as accepting: empty moves lead from it to {state}"),
        };
        mistakes.push(self.mistake(
            Place::Accepting,
            Some(subset),
            format!("The row {} {reason}.", subset.shown(nfa)),
        )?);
        Ok(mistakes)
    }

    /// Marks a cell, or with no row and symbol the start.
    fn mark_set(
        &mut self,
        written: &WrittenSet,
        cell: Option<(&WrittenSet, Symbol)>,
    ) -> Result<Option<SubsetMistake>, OverBudget> {
        let nfa = self.nfa;
        let step = cell.map(|(row, symbol)| (&row.states[..], symbol));
        let derivation = self.deriver.derive(step, self.budget)?;
        if written.is(&derivation.right) {
            return Ok(None);
        }
        let unclosed = match step {
            Some((row, symbol)) => self.deriver.stepper.moved(row, symbol, self.budget)?,
            None => nfa.initial().to_vec(),
        };
        let symbol = cell.map(|(_, symbol)| nfa.symbol_name(symbol));
        let shown = written.shown(nfa);
        let (place, opening) = match cell {
            Some((row, _)) => (
                Place::Move,
                format!(
                    "In the row {} under {} you wrote {shown}.",
                    row.shown(nfa),
                    symbol_phrase(symbol.unwrap_or_default())
                ),
            ),
            None => (Place::Start, format!("Your start is {shown}.")),
        };
        let message = format!("{opening} {}", derivation.explain(written, symbol.unwrap_or_default(), self.budget)?);
        let (missing, extra) = written.against(&derivation.right);
        self.budget.allocate(symbol.map_or(0, str::len))?;
        Ok(Some(SubsetMistake {
            symbol: symbol.map(String::from),
            missing: self.names(&missing.into())?,
            extra: self.names(&extra)?,
            closure_missed: written.is(&unclosed),
            ..self.mistake(place, cell.map(|(row, _)| row), message)?
        }))
    }

    fn mistake(
        &mut self,
        place: Place,
        row: Option<&WrittenSet>,
        message: String,
    ) -> Result<SubsetMistake, OverBudget> {
        self.budget.work(500)?;
        self.budget.allocate(2 * (message.len() + size_of::<SubsetMistake>()))?;
        let row = row.map(|row| self.names(row)).transpose()?;
        Ok(SubsetMistake {
            place,
            row,
            symbol: None,
            missing: Vec::new(),
            extra: Vec::new(),
            closure_missed: false,
            message,
        })
    }

    fn names(&mut self, set: &WrittenSet) -> Result<Vec<String>, OverBudget> {
        let names = set.names(self.nfa);
        self.budget.work(names.len() * 24)?;
        self.budget.allocate(names.iter().map(|name| name.len() + 32).sum())?;
        Ok(names)
    }
}
