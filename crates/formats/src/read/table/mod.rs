//! Transition tables, as typed in a spreadsheet or in notes.

mod cells;
mod grid;
mod markdown;
mod marks;
mod tabular;

use powerset_core::{Names, StateId};

pub use self::cells::Cell;
pub(super) use self::cells::opens_as_ours;
pub use self::grid::{Grid, Row};
pub(super) use self::grid::{Leeway, USUAL_CORNERS};
pub(crate) use self::marks::strip_marks;
use self::marks::{KNOWN_MARKS, with_usual_marks};
use super::context::Context;
use super::label::is_vague_word;
use super::latex;
use super::reader::{Evidence, Found, Reader};
use super::settings::ReadSettings;
use super::signs::{Signs, is_empty_move, looks_like_empty_move};
use super::tuple::Tuple;
use crate::text::{filled_lines, nfc, offset_in, quoted, single_char, suggestion};
use crate::{Fault, FaultKind, Warnings};

/// The ways to write the empty set.
pub const EMPTY_SETS: [&str; 12] = ["", "-", "–", "—", "∅", "Ø", "ø", "{}", "{ }", "φ", "ϕ", "Φ"];

/// What a column of the table reads: a symbol, or `None` for the empty moves.
/// A heading in single quotes is always a symbol, exactly as written.
pub fn column_symbol(heading: &str) -> Option<&str> {
    let literal = heading.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).filter(|inner| !inner.is_empty());
    literal.or(match heading {
        "␣" => Some(" "),
        _ if is_empty_move(heading) || looks_like_empty_move(heading) => None,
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
                // States called A to E are common, and spell this word.
                let is_set = self.has_only_letters && !word.eq_ignore_ascii_case("dead");
                if is_set { names.extend(word.split_inclusive(|_| true)) } else { names.push(word) }
            }
        }
        names
    }
}

pub(super) const READER: Reader = Reader::of_text(evidence, read);

/// A table shows what it is within so many lines.
const LINES_LOOKED_AT: usize = 200;

fn first_cell(line: &str) -> String {
    let line = line[..line.floor_char_boundary(80)].trim_start_matches(['|', '"', ',', ';', ' ']);
    with_usual_marks(line.split(['|', '"', ',', ';', '\t', '&']).next().unwrap_or_default())
}

fn evidence(text: &str, _: &ReadSettings) -> Evidence {
    let lines = filled_lines(text).take(LINES_LOOKED_AT);
    // In Markdown, `> ` begins a quotation.
    let has_start = lines.clone().skip(1).any(|line| !line.starts_with("> ") && first_cell(line).starts_with('→'));
    let has_corner = lines.clone().take(1).any(|line| {
        let cell = first_cell(line);
        USUAL_CORNERS.iter().any(|corner| cell.eq_ignore_ascii_case(corner)) || line.starts_with([',', ';'])
    });
    let is_latex = tabular::bodies(text).next().is_some();
    if has_start && has_corner {
        Evidence::Strong
    } else if is_latex || (lines.count() > 1 && (has_start || has_corner)) {
        Evidence::Likely
    } else {
        Evidence::Possible
    }
}

fn read(text: &str, context: &mut Context) -> Result<Found, Fault> {
    if !opens_as_ours(text) && tabular::bodies(text).next().is_some() {
        return read_tabular(&latex::without_comments(text), context);
    }
    // Of a Markdown document's tables, those with a start are its machines.
    context.budget.work(text.len() * 8)?;
    let mut machines = Vec::new();
    for table in markdown::tables(text) {
        let mut lines = filled_lines(table).skip(1);
        if lines.next().is_some_and(markdown::is_rule) && lines.any(|row| first_cell(row).starts_with('→')) {
            context.budget.push(&mut machines, table)?;
        }
    }
    let table = if machines.is_empty() { text } else { machines[context.choose_part(machines.len())?] };
    read_one(table, context).map_err(|fault| fault.moved_by(offset_in(text, table)))
}

/// The rarer marks may be part of a name, so they count only where the table makes no sense without them.
fn read_one(text: &str, context: &mut Context) -> Result<Found, Fault> {
    let read_with = |rare_marks, context: &mut Context| {
        let grid = Grid::find(text, Leeway { rare_marks, no_marks: false }, context.warnings, context.budget)?;
        read_grid(&grid, context)
    };
    let mut faults = Vec::new();
    let mut accepting_nothing = None;
    for rare_marks in [false, true] {
        let outcome = context.attempt(|context| {
            let found = read_with(rare_marks, context)?;
            if found.nfa.accepting().next().is_none() {
                accepting_nothing.get_or_insert(rare_marks);
                return Err(Fault::invalid("No state accepts."));
            }
            Ok(found)
        });
        match outcome {
            Err(fault) if !fault.is_limit() => faults.push(fault),
            outcome => return outcome,
        }
    }
    if let Some(rare_marks) = accepting_nothing {
        return read_with(rare_marks, context);
    }
    let needs_rare_marks =
        matches!(faults[0].kind, FaultKind::UnknownFormat | FaultKind::NoInitialState) || text.contains('$');
    Err(faults.swap_remove(usize::from(needs_rare_marks)))
}

/// Of a document's tables, those with a start are its machines.
fn read_tabular(text: &str, context: &mut Context) -> Result<Found, Fault> {
    let mut tables = Vec::new();
    for body in tabular::bodies(text) {
        let rows = tabular::rows(text, body, context.budget)?;
        context.budget.push(&mut tables, rows)?;
    }
    let has_start = |rows: &Vec<Vec<Cell>>| rows.iter().any(|cells| with_usual_marks(&cells[0].text).starts_with('→'));
    if tables.iter().any(has_start) {
        tables.retain(has_start);
    }
    let part = context.choose_part(tables.len().max(1))?;
    let rows = tables.into_iter().nth(part).unwrap_or_default();
    read_grid(&Grid::of_tabular(rows, context.warnings, context.budget)?, context)
}

fn read_grid(grid: &Grid, context: &mut Context) -> Result<Found, Fault> {
    let signs = Signs::new(None, &context.settings);
    let mut tuple = Tuple::new(context, &[]);
    tuple.allows_unnamed_state = false;
    tuple.alphabet_declared = true;
    let mut labels = Vec::new();
    for heading in &grid.headings {
        let known = tuple.builder.alphabet.len();
        let Some(symbol) = heading_symbol(&heading.text, signs, tuple.context.warnings) else {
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
            tuple.context.budget.work(60 + cell.text.len() * 12)?;
            tuple.context.budget.scope(|budget| budget.allocate(cell.text.len() * 32))?;
            for name in sets.names(&nfc(&cell.text)) {
                // Some authors repeat a state's marks wherever they name it.
                let to = states
                    .find(name)
                    .or_else(|| states.find(strip_marks(name).0))
                    .or_else(|| states.find(strip_marks(&with_usual_marks(name)).0))
                    .ok_or_else(|| {
                        no_row(
                            if sets.has_only_letters && cell.text.chars().all(char::is_alphanumeric) {
                                &cell.text
                            } else {
                                name
                            },
                            grid,
                            &states,
                        )
                        .at_offset(cell.offset)
                    })?;
                tuple.link(StateId(from), label, StateId(to))?;
            }
        }
    }
    tuple.finish("Put → or -> before the name of the start state.")
}

/// As [`column_symbol`], but the question's alphabet has a say, and a guess gets a warning.
fn heading_symbol<'a>(heading: &'a str, signs: Signs, warnings: &mut Warnings) -> Option<&'a str> {
    let is_usual = is_empty_move(heading) || heading.starts_with('\\') || matches!(heading, "Epsilon" | "Lambda");
    if signs.empty_symbol == Some(heading) {
        None
    } else if !is_usual && signs.is_disguised_empty_move(heading) {
        let message = format_args!("The column {} was read as the empty moves, not as a symbol's.", quoted(heading));
        warnings.add("label_read_as_empty_move", message);
        None
    } else if !is_usual && looks_like_empty_move(heading) {
        Some(heading)
    } else {
        column_symbol(heading)
    }
}

/// Whether a heading may well mean something other than one symbol, as `a,b`, `Input 0` and `eps` do.
fn is_doubtful(heading: &str) -> bool {
    let is_word = heading.chars().all(|c| c.is_alphanumeric() || c == '_');
    single_char(heading).is_none() && (!is_word || is_vague_word(heading))
}

fn no_row(name: &str, grid: &Grid, states: &Names) -> Fault {
    let is_marked_name = |state: &str| {
        let rest = state.strip_prefix(name).or_else(|| state.strip_suffix(name));
        rest.is_some_and(|rest| !rest.chars().all(char::is_alphanumeric))
    };
    let detail = if let Some(state) = states.iter().find(|state| is_marked_name(state)) {
        format!("The table has no row for {}, but one for {}. {KNOWN_MARKS}", quoted(name), quoted(state))
    } else if grid.rows.iter().any(|row| row.is_initial || row.is_accepting) {
        let nearest = suggestion(name, states.iter());
        format!(
            "The table has no row for {}.{nearest} If it is new, give it a row. For no move, write -.",
            quoted(name)
        )
    } else {
        let detail = format!(
            "This has rows and columns, but is no transition table: no row is marked, and the cell {} names no row. {KNOWN_MARKS}",
            quoted(name)
        );
        return Fault::new(FaultKind::UnknownFormat, detail);
    };
    Fault::new(FaultKind::UnknownState, detail)
}
