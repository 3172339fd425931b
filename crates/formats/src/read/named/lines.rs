//! Lines of text as a document: a list of machines, each an object of its parts.

use foldhash::HashMap;

use super::item::Item;
use super::line::words;
use super::rule::{self, has_arrow};
use super::sections::{self, Machine};
use super::vocabulary::{Field, Part, field, flag};
use crate::json::{Builder, Document, Kind};
use crate::read::context::Context;
use crate::read::signs::looks_like_empty_move;
use crate::read::table::{Grid, Leeway, USUAL_CORNERS, column_symbol};
use crate::text::{offset_in, quoted};
use crate::{Fault, FaultKind};

struct Writer<'a, 'c, 'x> {
    text: &'a str,
    builder: Builder<'a>,
    context: &'c mut Context<'x>,
}

pub(super) fn parse<'a>(text: &'a str, context: &mut Context) -> Result<Document<'a>, Fault> {
    if let Some(offset) = text.find("\u{1b}[") {
        return Err(
            Fault::malformed("This text has a terminal's colour codes. Save it without them.").at_offset(offset)
        );
    }
    let mut machines = sections::named(text, context.budget)?;
    if let Some(machine) = machines[0].sections.is_empty().then(|| sections::unnamed(text)).flatten() {
        let message = "The lines have no names, and were read as the states, the alphabet, the start, the accepting states and then the moves.";
        context.warnings.add("parts_guessed", message);
        machines = vec![machine];
    }
    let Machine { sections, moves_name, others } = &machines[0];
    if sections.is_empty() && moves_name.is_none() && others.iter().any(|(line, _)| rule::parse(line).is_some()) {
        let detail = "These lines look like moves, but nothing names the start or the accepting states. Add lines such as \"start: p\" and \"accept: q\". Lines with no names are read only in this order: the states by name, the alphabet, the start, the accepting states, the moves.";
        return Err(Fault::new(FaultKind::NoInitialState, detail));
    }
    let mut writer = Writer { text, builder: Builder::new(text)?, context };
    writer.open(Kind::Array, text)?;
    machines.into_iter().try_for_each(|machine| writer.machine(machine))?;
    Ok(writer.builder.finish())
}

impl<'a> Writer<'a, '_, '_> {
    /// A name of our own stands at the start.
    fn offset(&self, slice: &str) -> usize {
        if self.text.as_bytes().as_ptr_range().contains(&slice.as_ptr()) { offset_in(self.text, slice) } else { 0 }
    }

    fn open(&mut self, kind: Kind, at: &str) -> Result<(), Fault> {
        self.builder.open(kind, self.offset(at), self.context.budget)
    }

    fn string(&mut self, text: &str) -> Result<(), Fault> {
        self.builder.scalar(Kind::String, text, self.offset(text), self.context.budget)
    }

    fn list<'s>(&mut self, name: &str, mut items: impl Iterator<Item = &'s str>) -> Result<(), Fault> {
        self.string(name)?;
        self.open(Kind::Array, name)?;
        items.try_for_each(|item| self.string(item))?;
        self.builder.close();
        Ok(())
    }

    fn machine(&mut self, mut machine: Machine<'a>) -> Result<(), Fault> {
        take_flags_from_states(&mut machine);
        self.open(Kind::Object, machine.sections.first().map_or(self.text, |section| section.name))?;
        for section in &machine.sections {
            match section.values[..] {
                [value] if !section.is_list => self.string(section.name).and_then(|()| self.string(value))?,
                _ if section.is_list || section.part == Part::EmptyMoves => {
                    self.list(section.name, section.values.iter().copied())?
                }
                _ => self.list(section.name, section.values.iter().flat_map(|value| members(value)))?,
            }
        }
        let name = machine.moves_name.unwrap_or("moves");
        let lines = machine.others.iter().map(|&(line, _)| line);
        match lines.clone().take(4).position(|line| is_header(line, &machine)) {
            Some(header) => {
                self.warn_of_skipped(lines.clone().take(header));
                self.table(name, &lines.skip(header).collect::<Vec<_>>(), &machine)?;
            }
            None => {
                let (moves, skipped) = sift(&machine);
                self.warn_of_skipped(skipped.into_iter());
                if !moves.is_empty() || machine.moves_name.is_some() {
                    self.list(name, moves.into_iter())?;
                }
            }
        }
        self.builder.close();
        Ok(())
    }

    fn warn_of_skipped<'s>(&mut self, lines: impl Iterator<Item = &'s str>) {
        for line in lines {
            self.context.warnings.add("line_skipped", format_args!("The line {} was passed over.", quoted(line)));
        }
    }

    /// Moves under a header: of the fields of a move, or of the symbols.
    fn table(&mut self, name: &str, lines: &[&'a str], machine: &Machine) -> Result<(), Fault> {
        if names_fields(lines[0]) {
            self.string(name)?;
            self.open(Kind::Array, name)?;
            for line in &lines[1..] {
                let rule = rule::parse(line.trim_matches(['|', ' '])).ok_or_else(|| {
                    Fault::invalid("This row does not have a cell for each of the three columns.")
                        .at_offset(self.offset(line))
                })?;
                self.open(Kind::Object, line)?;
                columns(lines[0])
                    .into_iter()
                    .zip(rule.items)
                    .try_for_each(|(key, item)| self.string(key).and_then(|()| self.string(item)))?;
                self.builder.close();
            }
            self.builder.close();
            return Ok(());
        }
        // Blanks before the header may be its empty corner.
        let start = self.text[..self.offset(lines[0])].trim_end_matches([' ', '\t']).len();
        let end = lines.last().map_or(start, |last| self.offset(last) + last.len());
        let leeway = Leeway { rare_marks: false, no_marks: true };
        let grid = Grid::find(&self.text[start..end], leeway, self.context.warnings, self.context.budget)
            .map_err(|fault| fault.moved_by(start))?;
        self.string(name)?;
        self.open(Kind::Array, name)?;
        for row in &grid.rows {
            for (heading, cell) in grid.headings.iter().zip(&row.cells) {
                let offset = start + cell.offset;
                self.builder.open(Kind::Object, offset, self.context.budget)?;
                for text in [
                    "from",
                    &row.state.text,
                    "symbol",
                    column_symbol(&heading.text).unwrap_or_default(),
                    "to",
                    &cell.text,
                ] {
                    self.builder.scalar(Kind::String, text, offset, self.context.budget)?;
                }
                self.builder.close();
            }
        }
        self.builder.close();
        // Marks beside named lines must say the same, or the part is there twice.
        for (name, part) in [("start", Part::Start), ("accepting", Part::Accepting)] {
            let marked =
                grid.rows.iter().filter(|row| if part == Part::Start { row.is_initial } else { row.is_accepting });
            let names = marked.map(|row| &*row.state.text);
            let named: foldhash::HashSet<_> = machine.values(part).flat_map(members).collect();
            if names.clone().any(|name| !named.contains(name)) {
                self.list(name, names)?;
            }
        }
        Ok(())
    }
}

fn members(value: &str) -> Vec<&str> {
    let text = |item| if let Item::Text(text) = item { text } else { "" };
    Item::Text(value).members().map_or_else(|| vec![value], |members| members.into_iter().map(text).collect())
}

fn columns(header: &str) -> Vec<&str> {
    let separators: &[char] = if header.contains([',', '|', '\t', ';']) { &[',', '|', '\t', ';'] } else { &[' '] };
    header.split(separators).map(str::trim).filter(|column| !column.is_empty()).take(4).collect()
}

/// Whether a line is such as `from, symbol, to`.
fn names_fields(line: &str) -> bool {
    let fields: Vec<_> = columns(line).into_iter().map(|column| field(column).map(|field| field.0)).collect();
    fields.len() == 3 && [Field::From, Field::Symbol, Field::To].iter().all(|&wanted| fields.contains(&Some(wanted)))
}

fn is_header(line: &str, machine: &Machine) -> bool {
    let alphabet: foldhash::HashSet<_> = machine.values(Part::Alphabet).flat_map(words).collect();
    let is_symbol = |word: &str| alphabet.contains(word) || looks_like_empty_move(word);
    let first = words(line).next().unwrap_or_default();
    let is_state = [Part::States, Part::Start]
        .into_iter()
        .flat_map(|part| machine.values(part))
        .flat_map(words)
        .any(|name| name == first);
    let has_corner =
        USUAL_CORNERS.iter().any(|corner| first.eq_ignore_ascii_case(corner)) || line.starts_with(['|', ',']);
    let lists_alphabet = !alphabet.is_empty()
        && words(line).skip(1).all(is_symbol)
        && words(line).filter(|word| is_symbol(word)).count() >= alphabet.len();
    let has_states = machine.values(Part::States).next().is_some();
    let is_move = has_arrow(line) || line.contains(['(', '=', ':']) || is_state;
    names_fields(line) || (!is_move && (has_corner || (lists_alphabet && has_states)))
}

/// The lines that are or should be moves, and those that cannot be: titles, remarks and words to test.
fn sift<'a>(machine: &Machine<'a>) -> (Vec<&'a str>, Vec<&'a str>) {
    let mut counts = HashMap::<_, usize>::default();
    let parts = [Part::States, Part::Start, Part::Accepting].into_iter().flat_map(|part| machine.values(part));
    for word in parts.chain(machine.others.iter().map(|other| other.0)).flat_map(words) {
        *counts.entry(word).or_default() += 1;
    }
    let is_needed = |&(line, is_under_name): &(&str, bool)| {
        let is_mentioned = |word: Option<&str>| word.is_some_and(|word| counts[word] > 1);
        let is_move = rule::parse(line)
            .is_some_and(|rule| is_under_name || (!rule.is_loose && rule.items[1].chars().nth(1).is_none()));
        let is_count = line.split_once([':', '=']).is_some_and(|(name, _)| name.to_lowercase().starts_with("num"));
        let touches_states = is_mentioned(words(line).next()) || is_mentioned(words(line).next_back());
        has_arrow(line) || is_move || (touches_states && !is_count)
    };
    let (moves, skipped): (Vec<_>, Vec<_>) = machine.others.iter().partition(|other| is_needed(other));
    let lines = |others: Vec<&(&'a str, bool)>| others.into_iter().map(|other| other.0).collect();
    (lines(moves), lines(skipped))
}

/// Where states stand one on a line as `q0, S` and `q1, F`, and nothing else names the start or the accepting states.
fn take_flags_from_states(machine: &mut Machine) {
    let marks = |word| {
        flag(word).or(match word {
            "S" => Some(Part::Start),
            "F" => Some(Part::Accepting),
            _ => None,
        })
    };
    let lines = machine.values(Part::States);
    let flagged = |part| -> Vec<_> {
        lines
            .clone()
            .filter(|line| words(line).skip(1).any(|word| marks(word) == Some(part)))
            .filter_map(|line| words(line).next())
            .collect()
    };
    let (starts, accepting) = (flagged(Part::Start), flagged(Part::Accepting));
    let is_named = machine.sections.iter().any(|section| matches!(section.part, Part::Start | Part::Accepting));
    if is_named
        || starts.is_empty()
        || accepting.is_empty()
        || !lines.clone().all(|line| words(line).skip(1).all(|word| marks(word).is_some()))
    {
        return;
    }
    let names = lines.filter_map(|line| words(line).next()).collect();
    machine.sections.retain(|section| section.part != Part::States);
    machine.add("states", Part::States, names);
    machine.add("start", Part::Start, starts);
    machine.add("accepting", Part::Accepting, accepting);
}
