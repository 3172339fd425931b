//! Sorting lines of text into machines, and each machine's lines into its parts.

use powerset_core::Budget;

use super::line::{Key, Style, is_comment, key, statements, trimmed, unclosed, without_loose_bracket, words};
use super::rule::{self, has_arrow};
use super::vocabulary::Part;
use crate::Fault;

/// A text may give this many parts of one machine. Moves count once.
const MOST_SECTIONS: usize = 64;

pub(super) struct Section<'a> {
    pub name: &'a str,
    pub part: Part,
    pub values: Vec<&'a str>,
    /// Whether its values are a list even if there is one.
    pub is_list: bool,
    style: Style,
}

#[derive(Default)]
pub(super) struct Machine<'a> {
    /// The parts other than the moves.
    pub sections: Vec<Section<'a>>,
    /// What the moves are called, if anything.
    pub moves_name: Option<&'a str>,
    /// The lines that are no other part, each with whether it stands under the name of the moves.
    pub others: Vec<(&'a str, bool)>,
}

impl<'a> Machine<'a> {
    pub fn values(&self, part: Part) -> impl Iterator<Item = &'a str> + Clone {
        self.sections
            .iter()
            .filter(move |section| section.part == part)
            .flat_map(|section| section.values.iter().copied())
    }

    fn has(&self, part: Part) -> bool {
        self.values(part).next().is_some()
    }

    pub fn add(&mut self, name: &'a str, part: Part, values: Vec<&'a str>) {
        self.sections.push(Section { name, part, values, is_list: true, style: Style::Assigned });
    }

    /// Drops the headings with nothing under them that were only comments, or that are given again.
    fn finished(mut self) -> Self {
        let filled: Vec<_> =
            self.sections.iter().filter(|section| !section.values.is_empty()).map(|section| section.part).collect();
        self.sections.retain(|section| {
            !section.values.is_empty() || (section.style != Style::Comment && !filled.contains(&section.part))
        });
        self
    }
}

/// Where a line with no name belongs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Nowhere,
    /// In the last section, up to an empty line.
    Section,
    /// In the last section, up to its closing bracket.
    Brackets,
    Moves,
}

#[derive(Default)]
struct Sorter<'a> {
    machines: Vec<Machine<'a>>,
    machine: Machine<'a>,
    /// Where some names are marked as such, a bare word is none.
    has_marked_names: bool,
}

/// The machines of a text whose lines name their parts. There is at least one, if perhaps with no part.
pub(super) fn named<'a>(text: &'a str, budget: &mut Budget) -> Result<Vec<Machine<'a>>, Fault> {
    let mut sorter = Sorter::default();
    let mut place = Place::Nowhere;
    for line in text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r')).map(str::trim) {
        budget.work(400 + line.len() * 40)?;
        budget.allocate(48 + line.len() * 4)?;
        for statement in statements(line) {
            place = sorter.sort(statement, place);
        }
    }
    sorter.machines.push(sorter.machine.finished());
    Ok(sorter.machines)
}

impl<'a> Sorter<'a> {
    /// Sorts a line, and tells where the next belongs.
    fn sort(&mut self, line: &'a str, place: Place) -> Place {
        let text = if is_comment(line) { line } else { trimmed(line) };
        let section = self.machine.sections.last().filter(|_| matches!(place, Place::Section | Place::Brackets));
        let is_filled = section.is_none_or(|section| !section.values.is_empty());
        if text.is_empty() {
            return if place == Place::Section && is_filled { Place::Nowhere } else { place };
        }
        if text.eq_ignore_ascii_case("end") && is_filled && place != Place::Brackets {
            return Place::Nowhere;
        }
        if let Some(key) = key(text).filter(|key| self.is_name(key, place, is_filled)) {
            return self.open(key);
        }
        let value = without_loose_bracket(text);
        match (place, self.machine.sections.last_mut()) {
            _ if is_comment(text) => {}
            (Place::Section | Place::Brackets, Some(section)) if !has_arrow(text) => {
                section.values.extend((!value.is_empty()).then_some(value));
                return if unclosed(text) < 0 { Place::Nowhere } else { place };
            }
            _ if value.is_empty() => {}
            _ => self.machine.others.push((value, place == Place::Moves)),
        }
        place
    }

    fn is_name(&self, key: &Key, place: Place, is_filled: bool) -> bool {
        let part = key.sense.parts[0];
        let is_given = self.machine.has(part);
        match key.style {
            _ if self.machine.sections.len() == MOST_SECTIONS => false,
            Style::Bare if key.value.is_empty() => !self.has_marked_names && is_filled && !is_given,
            Style::Bare => part == Part::Moves || (place == Place::Nowhere && !is_given && !self.has_marked_names),
            // Among the moves, `q0: a q1` is a move of the state q0.
            _ => {
                key.sense.is_sure
                    || place != Place::Moves
                    || (!is_given && rule::pair(key.value).is_none())
                    || key.value.starts_with('{')
            }
        }
    }

    fn open(&mut self, key: Key<'a>) -> Place {
        let Key { name, sense, value: typed, style } = key;
        self.has_marked_names |= matches!(style, Style::Assigned | Style::Heading);
        let value = without_loose_bracket(typed);
        let is_only_moves = sense.parts == [Part::Moves];
        let holds_moves = value.contains(['>', '→', '=', '(']) || (value.is_empty() && name != "F");
        if is_only_moves || (sense.parts[0] == Part::Moves && holds_moves) {
            self.machine.moves_name.get_or_insert(name);
            self.machine.others.extend((!value.is_empty()).then_some((value, true)));
            return if value.is_empty() || unclosed(typed) > 0 { Place::Moves } else { Place::Nowhere };
        }
        let part = sense.parts.iter().copied().find(|&part| part != Part::Moves).unwrap_or(Part::Moves);
        let machine = &mut self.machine;
        let last = machine.sections.last().is_some_and(|section| section.name == name);
        let is_whole = machine.has(Part::Start) && machine.has(Part::Accepting) && !machine.others.is_empty();
        if is_whole
            && !last
            && machine.sections.iter().any(|section| section.name == name && section.style != Style::Comment)
        {
            self.machines.push(std::mem::take(machine).finished());
        }
        if !last {
            machine.sections.push(Section { name, part, values: Vec::new(), is_list: false, style });
        }
        if let Some(section) = machine.sections.last_mut() {
            section.values.extend((!value.is_empty()).then_some(value));
        }
        match () {
            () if unclosed(typed) > 0 => Place::Brackets,
            () if value.is_empty() => Place::Section,
            () => Place::Nowhere,
        }
    }
}

/// A machine in the textbook's order, with no names: the states, the alphabet, the start, the accepting states and the moves.
/// The start and the accepting states must be among the states.
pub(super) fn unnamed(text: &str) -> Option<Machine<'_>> {
    let mut lines = text
        .trim()
        .split('\n')
        .flat_map(|line| line.trim_end_matches('\r').split('\r'))
        .map(str::trim)
        .filter(|line| !is_comment(line));
    let mut filled = || lines.find(|line| !line.is_empty()).map(trimmed);
    let [states, alphabet, start] = [filled()?, filled()?, filled()?];
    let is_spaced_out = text.trim().lines().nth(1).is_some_and(|line| line.trim().is_empty());
    let accepting = if is_spaced_out { filled()? } else { trimmed(lines.next()?) };
    let known: foldhash::HashSet<_> = words(states).collect();
    // Several starts and one accepting state are more likely the other way round.
    let may_be_swapped = words(start).count() > 1 && words(accepting).count() == 1;
    if may_be_swapped || !words(start).chain(words(accepting)).all(|name| known.contains(name)) {
        return None;
    }
    let mut machine = Machine::default();
    machine.add("states", Part::States, words(states).collect());
    machine.sections.push(Section {
        name: "alphabet",
        part: Part::Alphabet,
        values: vec![alphabet],
        is_list: false,
        style: Style::Assigned,
    });
    machine.add("start", Part::Start, words(start).collect());
    machine.add("accepting states", Part::Accepting, words(accepting).collect());
    machine.others = lines.filter(|line| !line.is_empty()).map(|line| (trimmed(line), true)).collect();
    rule::parse(rule::split(machine.others.first()?.0).first()?).map(|_| machine)
}
