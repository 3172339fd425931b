//! The states as a machine lists them: names, objects with flags, or a map.

use super::item::Item;
use super::moves::Gatherer;
use super::parts::{Entry, Parts};
use super::vocabulary::{Part, flag, sense};
use crate::Fault;
use crate::json::{Kind, Node};
use crate::text::quoted;

/// The keys that may name a state, in the order in which they are tried.
pub(super) const NAME_KEYS: [&str; 4] = ["id", "name", "label", "state"];

/// The keys whose words say what kind of state it is.
const KIND_KEYS: [&str; 4] = ["type", "kind", "group", "role"];

/// Kinds of state that neither start nor accept.
const PLAIN_KINDS: [&str; 11] =
    ["", "n", "normal", "regular", "ordinary", "intermediate", "default", "state", "none", "dead", "trap"];

pub(super) struct State<'a> {
    pub name: Item<'a>,
    pub place: Node<'a>,
    pub is_initial: bool,
    pub is_accepting: bool,
}

#[derive(Default)]
pub(super) struct States<'a> {
    pub list: Vec<State<'a>>,
    /// A count in place of names.
    pub count: Option<usize>,
    /// Whether any state says if it accepts.
    pub tell_accepting: bool,
    /// Whether the states hold the moves.
    pub tell_moves: bool,
}

impl<'a> States<'a> {
    /// Reads the states, and gathers any moves inside them. A state that is an object is named by the first of `name_keys` that it has.
    pub fn read(parts: &Parts<'a>, name_keys: &[&str], gatherer: &mut Gatherer<'a, '_>) -> Result<Self, Fault> {
        let mut states = Self::default();
        let has_moves = parts.get(Part::Moves).is_some();
        let mut add = |name: Item<'a>, place: Node<'a>, is_keyed: bool| {
            gatherer.budget.work(200 + name.size() * 20)?;
            let mut state = State { name, place, is_initial: false, is_accepting: false };
            if is_keyed && place.kind() == Kind::String {
                states.read_kind(place, &mut state, parts)?;
            } else if is_keyed && place.kind() == Kind::Array && !has_moves {
                states.tell_moves = true;
                gatherer.gather(place, &[name])?;
            }
            for entry in place.entries() {
                gatherer.budget.work(400)?;
                states.read_entry(entry, &mut state, is_keyed && !has_moves, parts, gatherer)?;
            }
            Ok::<_, Fault>(gatherer.budget.push(&mut states.list, state)?)
        };
        let Some(holder) = parts.value(Part::States).or(parts.states_are_keys().then_some(parts.object)) else {
            return Ok(states);
        };
        let is_state = |(_, value): &Entry| parts.get(Part::States).is_some() || value.kind() == Kind::Object;
        for (name, state) in holder.entries().filter(is_state) {
            add(Item::of(name)?, state, true)?;
        }
        for state in holder.items() {
            let named = name_keys
                .iter()
                .find_map(|key| state.entries().find(|(name, _)| name.text().eq_ignore_ascii_case(key)));
            match (named, state.entries().next()) {
                (Some((_, name)), _) => add(Item::of(name)?, state, false)?,
                (_, Some((name, inner))) if state.size() == 2 + inner.size() => add(Item::of(name)?, inner, true)?,
                _ => add(Item::of(state)?, state, false)?,
            }
        }
        if !holder.is_container() {
            let names = Item::of(holder)?;
            match holder.text().trim().parse() {
                Ok(count @ 1..) => states.count = Some(count),
                _ => names
                    .members()
                    .unwrap_or_else(|| vec![names])
                    .into_iter()
                    .try_for_each(|name| add(name, holder, false))?,
            }
        }
        Ok(states)
    }

    /// Where `keys_are_symbols`, a key that is not known is a symbol, and its value the targets.
    fn read_entry(
        &mut self,
        (key, value): Entry<'a>,
        state: &mut State<'a>,
        keys_are_symbols: bool,
        parts: &Parts,
        gatherer: &mut Gatherer<'a, '_>,
    ) -> Result<(), Fault> {
        let part = sense(key.text()).filter(|_| key.text().chars().nth(1).is_some()).map(|sense| sense.parts[0]);
        if let Some(part) = flag(key.text()) {
            let is_set = match &*value.text().to_lowercase() {
                "true" | "yes" | "1" => true,
                "false" | "no" | "0" | "" if !value.is_container() => false,
                _ => return Err(value.unexpected("true or false")),
            };
            self.mark(state, part, is_set);
        } else if KIND_KEYS.contains(&key.text()) {
            value.one_or_many().try_for_each(|kind| self.read_kind(kind, state, parts))?;
        } else if (part == Some(Part::Moves) || key.text() == "on")
            && (value.is_container() || value.kind() == Kind::Null)
        {
            self.tell_moves = true;
            gatherer.gather(value, &[state.name])?;
        } else if part == Some(Part::EmptyMoves) {
            gatherer.gather(value, &[state.name, Item::Nothing])?;
        } else if key.text().eq_ignore_ascii_case("output") {
            return Err(
                key.blame(Fault::not_finite("a machine with output", "The states of a DFA or an NFA have none."))
            );
        } else if keys_are_symbols && !NAME_KEYS.contains(&key.text()) {
            self.tell_moves = true;
            gatherer.gather(value, &[state.name, Item::of(key)?])?;
        }
        Ok(())
    }

    /// A kind that is not known might accept, unless the accepting states are listed apart.
    fn read_kind(&mut self, kind: Node, state: &mut State, parts: &Parts) -> Result<(), Fault> {
        for word in kind.text().split([' ', ',', '_', '-', '/', '+', '&']).filter(|&word| word != "and") {
            let part = match word {
                "I" => Some(Part::Start),
                "F" => Some(Part::Accepting),
                _ => flag(word),
            };
            match part {
                Some(part) if !kind.text().to_lowercase().starts_with("no") => self.mark(state, part, true),
                _ if PLAIN_KINDS.contains(&&*word.to_lowercase()) || parts.get(Part::Accepting).is_some() => {}
                _ => {
                    let detail = format!(
                        "The kind {} of this state is not understood. Write start, final or normal.",
                        quoted(kind.text())
                    );
                    return Err(kind.blame(Fault::invalid(detail)));
                }
            }
        }
        Ok(())
    }

    fn mark(&mut self, state: &mut State, part: Part, is_set: bool) {
        state.is_initial |= part == Part::Start && is_set;
        state.is_accepting |= part == Part::Accepting && is_set;
        self.tell_accepting |= part == Part::Accepting;
    }
}
