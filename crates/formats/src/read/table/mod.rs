//! Transition tables, as typed in a spreadsheet or in notes.

mod cells;
mod grid;
mod marks;

use powerset_core::{Names, StateId};

pub use self::cells::Cell;
pub use self::grid::{Grid, Row};
pub(crate) use self::marks::strip_marks;
use super::context::Context;
use super::label::is_vague_word;
use super::native::is_empty_move;
use super::reader::{Evidence, Found, Reader};
use super::settings::ReadSettings;
use super::tuple::Tuple;
use crate::text::{filled_lines, nfc, quoted, single_char, suggestion};
use crate::{Fault, FaultKind};

/// The ways to write the empty set.
pub const EMPTY_SETS: [&str; 12] = ["", "-", "–", "—", "∅", "Ø", "ø", "{}", "{ }", "φ", "ϕ", "Φ"];

/// Further ways to head the column of empty moves.
const EMPTY_MOVE_HEADINGS: [&str; 5] = ["Epsilon", "Lambda", "\\epsilon", "\\varepsilon", "\\lambda"];

/// What a column of the table reads: a symbol, or `None` for the empty moves.
/// A heading in single quotes is always a symbol, exactly as written.
pub fn column_symbol(heading: &str) -> Option<&str> {
    let literal = heading.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).filter(|inner| !inner.is_empty());
    literal.or(match heading {
        "␣" => Some(" "),
        _ if is_empty_move(heading) || EMPTY_MOVE_HEADINGS.contains(&heading) => None,
        _ => Some(heading),
    })
}

/// Splits a typed set into names: `q0`, `q0,q1`, `{q0, q1}`, `q0 q1`, or `BD`.
pub struct SetReader<'a> {
    states: &'a Names,
    has_only_letters: bool,
}

impl<'a> SetReader<'a> {
    /// A reader for sets of these states.
    pub fn new(states: &'a Names) -> Self {
        Self { states, has_only_letters: states.iter().all(|name| single_char(name).is_some()) }
    }

    /// The names in a normalised text. Those that are no states come back as typed.
    pub fn names<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let is_state = |name: &str| self.states.find(name).is_some();
        if is_state(text) {
            return vec![text];
        }
        let text = text.trim();
        let inner = [('{', '}'), ('[', ']'), ('(', ')')]
            .iter()
            .find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close));
        let inner = inner.filter(|_| !is_state(text)).unwrap_or(text).trim();
        if is_state(inner) {
            return vec![inner];
        }
        let mut names = Vec::new();
        for part in inner.split([',', ';']).map(str::trim) {
            if is_state(part) {
                names.push(part);
                continue;
            }
            for word in part.split_whitespace().filter(|word| is_state(word) || !EMPTY_SETS.contains(word)) {
                if self.has_only_letters { names.extend(word.split_inclusive(|_| true)) } else { names.push(word) }
            }
        }
        names
    }
}

pub(super) const READER: Reader = Reader::of_text(evidence, read);

fn evidence(text: &str, _: &ReadSettings) -> Evidence {
    let is_marked_row = |line: &str| {
        let (rest, is_initial, _) = strip_marks(line.trim_start_matches(['|', '"', ',', ';', ' ', '\t', '\\']));
        is_initial && !rest.is_empty() && !line.starts_with("> ")
    };
    if filled_lines(text).skip(1).any(is_marked_row) { Evidence::Likely } else { Evidence::Possible }
}

fn read(text: &str, context: &mut Context) -> Result<Found, Fault> {
    let grid = Grid::parse(text, context.warnings, context.budget)?;
    let mut tuple = Tuple::new(context, &[]);
    (tuple.allows_unnamed_state, tuple.alphabet_declared) = (false, true);
    let mut labels = Vec::new();
    for heading in &grid.headings {
        let known = tuple.builder.alphabet.len();
        let Some(symbol) = column_symbol(&heading.text) else {
            labels.push(powerset_core::Label::EMPTY);
            continue;
        };
        tuple.declare_symbol(symbol)?;
        if tuple.builder.alphabet.len() == known {
            return Err(Fault::invalid(format!("Two columns are headed {}. Keep one.", quoted(symbol)))
                .at_offset(heading.offset));
        }
        if symbol == heading.text && is_doubtful(symbol) {
            let way_out = "Give each symbol a column, and head empty moves with ε.";
            let message = format_args!("The heading {} was read as the name of one symbol. {way_out}", quoted(symbol));
            tuple.context.warnings.add("label_read_as_one_symbol", message);
        }
        labels.push(tuple.label(symbol)?);
    }
    for row in &grid.rows {
        let state = tuple.declare_state(&row.state.text).map_err(|fault| fault.at_offset(row.state.offset))?;
        tuple.builder.initial.extend(row.is_initial.then_some(state));
        tuple.builder.accepting.extend(row.is_accepting.then_some(state));
    }
    let states = tuple.builder.states.clone();
    let sets = SetReader::new(&states);
    for (row, from) in grid.rows.iter().zip(0..) {
        for (cell, &label) in row.cells.iter().zip(&labels) {
            tuple.context.budget.scope(|budget| budget.allocate(cell.text.len() * 32))?;
            for name in sets.names(&nfc(&cell.text)) {
                // Some authors repeat a state's marks wherever they name it.
                let to = states
                    .find(name)
                    .or_else(|| states.find(strip_marks(name).0))
                    .ok_or_else(|| no_row(name, &states).at_offset(cell.offset))?;
                tuple.link(StateId(from), label, StateId(to))?;
            }
        }
    }
    tuple.finish("Put → or -> before the name of the start state.")
}

/// Whether a heading may well mean something other than one symbol, as `a,b`, `Input 0` and `eps` do.
fn is_doubtful(heading: &str) -> bool {
    let is_word = heading.chars().all(|c| c.is_alphanumeric() || c == '_');
    single_char(heading).is_none() && (!is_word || is_vague_word(heading))
}

fn no_row(name: &str, states: &Names) -> Fault {
    let detail = format!(
        "The table has no row for {}.{} If it is new, give it a row.",
        quoted(name),
        suggestion(name, states.iter())
    );
    Fault::new(FaultKind::UnknownState, detail)
}
