//! Which keys of an object are which parts of a machine, and which objects of a document are machines.

use super::rule;
use super::vocabulary::{Part, flag, other_kind, sense};
use crate::Fault;
use crate::json::{Kind, Node};
use crate::text::quoted;

/// A machine's parts are among so many keys. Any further ones can only be its states.
const MOST_KEYS: usize = 256;

/// A machine may stand this deep inside a document.
const DEEPEST_WRAPPING: usize = 3;

/// A key and its value.
pub(super) type Entry<'a> = (Node<'a>, Node<'a>);

pub(super) struct Parts<'a> {
    pub object: Node<'a>,
    found: Vec<(Part, Entry<'a>)>,
    /// The second key for a part that may have only one.
    pub repeated: Option<Node<'a>>,
    /// The keys that are no part.
    pub others: Vec<Entry<'a>>,
}

impl<'a> Parts<'a> {
    pub fn of(object: Node<'a>) -> Self {
        let mut parts = Self { object, found: Vec::new(), repeated: None, others: Vec::new() };
        let last = object.entries().count().saturating_sub(MOST_KEYS / 2);
        let entries =
            object.entries().enumerate().filter(|&(position, _)| position < MOST_KEYS / 2 || position >= last);
        let mut senses: Vec<_> =
            entries.map(|(_, entry)| (sense(entry.0.text()).filter(|_| !is_state(entry.1)), entry)).collect();
        senses.sort_by_key(|(sense, _)| sense.map(|sense| (!sense.is_sure, sense.parts.len())));
        for (sense, entry @ (key, value)) in senses {
            let candidates = sense.map_or(&[][..], |sense| sense.parts);
            let is_sure = sense.is_some_and(|sense| sense.is_sure);
            let fits = |&&part: &&Part| has_shape(part, value, is_sure) && !parts.has_no_room(part, value, candidates);
            let is_moves = candidates == [Part::Moves] && holds_moves(value);
            let rival = candidates.iter().find_map(|&part| parts.get(part));
            match (candidates.iter().find(fits), rival) {
                (Some(&part), _) => parts.found.push((part, entry)),
                (None, Some((rival, kept)))
                    if (is_sure || is_moves || rival.text() == key.text()) && !are_alike(kept, value) =>
                {
                    parts.repeated.get_or_insert(key);
                }
                (None, _) => parts.others.push(entry),
            }
        }
        parts
    }

    /// In JSON, moves may stand under several keys; in a program, those are several machines'.
    /// An `S` with several names is the states, and a `T` beside `F` the alphabet.
    fn has_no_room(&self, part: Part, value: Node, candidates: &[Part]) -> bool {
        let has_several = value.items().nth(1).is_some() || value.text().trim().contains([',', ' ']);
        match part {
            Part::Moves => !self.object.is_json() && self.get(part).is_some(),
            Part::EmptyMoves | Part::Storage => false,
            Part::Start if candidates.contains(&Part::States) && has_several && self.get(Part::States).is_none() => {
                true
            }
            Part::Accepting if candidates.last() == Some(&Part::Alphabet) && self.object.has("F") => true,
            _ => self.get(part).is_some(),
        }
    }

    pub fn get(&self, part: Part) -> Option<Entry<'a>> {
        self.all(part).next()
    }

    pub fn value(&self, part: Part) -> Option<Node<'a>> {
        self.get(part).map(|(_, value)| value)
    }

    pub fn all(&self, part: Part) -> impl Iterator<Item = Entry<'a>> {
        self.found.iter().filter(move |found| found.0 == part).map(|found| found.1)
    }

    /// Whether the states are the object's own keys, as in `{"start": "p", "p": {"isFinal": true, "a": "p"}}`.
    pub fn states_are_keys(&self) -> bool {
        self.get(Part::States).is_none()
            && self.get(Part::Moves).is_none()
            && self.others.iter().any(|entry| is_state(entry.1))
    }

    /// The states that are objects, and so may have flags and moves of their own.
    fn state_objects(&self) -> impl Iterator<Item = Node<'a>> {
        let holder = if self.states_are_keys() { Some(self.object) } else { self.value(Part::States) };
        let states = holder.into_iter().flat_map(|holder| holder.items().chain(holder.entries().map(|entry| entry.1)));
        states.filter(|state| state.kind() == Kind::Object).take(MOST_KEYS)
    }

    /// How many of the start, the accepting states and the moves seem to be there.
    pub fn completeness(&self) -> usize {
        let in_states = |part| {
            let tells = |(key, value): Entry| match part {
                Part::Moves => value.is_container() || self.states_are_keys(),
                _ => flag(key.text()).or_else(|| flag(value.text())) == Some(part),
            };
            self.state_objects().any(|state| state.entries().take(16).any(tells))
        };
        [Part::Start, Part::Accepting, Part::Moves]
            .into_iter()
            .filter(|&part| self.get(part).is_some() || in_states(part))
            .count()
    }

    /// Refuses a machine that says that it is of another kind.
    pub fn check_kind(&self) -> Result<(), Fault> {
        if let Some((kind, what)) = self.value(Part::Kind).and_then(|kind| Some((kind, other_kind(kind.text())?))) {
            return Err(kind.blame(Fault::not_finite(what, "Send a DFA or an NFA.")));
        }
        self.get(Part::Storage).map_or(Ok(()), |(key, _)| {
            let way_out = format!("A DFA or an NFA has no {}.", quoted(key.text()));
            Err(key.blame(Fault::not_finite("a machine with a stack, a tape or output", &way_out)))
        })
    }
}

/// Whether a value is an object with a flag such as `"isFinal": true`.
fn is_state(value: Node) -> bool {
    value.entries().take(MOST_KEYS).any(|(key, value)| value.kind() == Kind::Boolean && flag(key.text()).is_some())
}

fn has_shape(part: Part, value: Node, is_sure: bool) -> bool {
    match part {
        Part::Moves | Part::EmptyMoves if is_sure => value.kind() != Kind::Number,
        Part::Moves => holds_moves(value),
        Part::EmptyMoves => value.is_container() || value.text().len() > 3 && value.text().contains([' ', ',', '>']),
        Part::Storage => value.size() > 1 || value.kind() == Kind::String && !value.text().is_empty(),
        Part::Kind | Part::EmptySymbol => value.kind() == Kind::String,
        Part::States => true,
        Part::Alphabet | Part::Start | Part::Accepting => is_sure || value.kind() != Kind::Object,
    }
}

/// Whether a value is more than a list of names.
pub(super) fn holds_moves(value: Node) -> bool {
    match (value.kind(), value.items().next()) {
        (Kind::Object, _) => value.size() > 1,
        (_, Some(first)) => first.is_container() || rule::parse(first.text()).is_some_and(|rule| rule.is_plain_move()),
        _ => value.text().contains(['>', '→', '=', '(', ':']),
    }
}

fn are_alike(one: Node, other: Node) -> bool {
    let is_flat = |node: Node| node.size() == 1 || node.size() == 1 + node.items().count();
    is_flat(one) && is_flat(other) && one.one_or_many().map(Node::text).eq(other.one_or_many().map(Node::text))
}

/// The objects of a document that have all the parts of a machine, in order. At most `room` objects are looked at.
pub(super) fn machines<'a>(node: Node<'a>, room: &mut usize) -> Vec<Node<'a>> {
    let mut found = Vec::new();
    search(node, 0, room, &mut found);
    found
}

fn search<'a>(node: Node<'a>, depth: usize, room: &mut usize, found: &mut Vec<Node<'a>>) {
    let before = found.len();
    let mut is_complete = false;
    if node.kind() == Kind::Object {
        *room -= 1;
        let parts = Parts::of(node);
        is_complete = parts.completeness() == 3;
        if is_complete && parts.repeated.is_none() {
            return found.push(node);
        }
    }
    for child in node.items().chain(node.entries().map(|entry| entry.1)) {
        if child.size() > 4 && depth < DEEPEST_WRAPPING && *room > 0 {
            search(child, depth + 1, room, found);
        }
    }
    if is_complete && found.len() == before {
        found.push(node);
    }
}
