//! Sets of states as students write them.

use powerset_core::{Nfa, StateId};
use powerset_formats::table::SetReader;
use powerset_formats::text::{brief, nfc};

/// A set that a student wrote, which may have names that are no states.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct WrittenSet {
    /// Its states, in order.
    pub states: Vec<StateId>,
    /// Its other names, sorted.
    pub strangers: Vec<String>,
}

impl From<Vec<StateId>> for WrittenSet {
    fn from(states: Vec<StateId>) -> Self {
        Self { states, strangers: Vec::new() }
    }
}

impl WrittenSet {
    /// Whether nothing was written in it.
    pub fn is_empty(&self) -> bool {
        self.states.is_empty() && self.strangers.is_empty()
    }

    /// Whether it is exactly these states.
    pub fn is(&self, states: &[StateId]) -> bool {
        self.strangers.is_empty() && self.states == states
    }

    /// Its states' names in order, and then its other names.
    #[doc(hidden)]
    pub fn names(&self, nfa: &Nfa) -> Vec<String> {
        self.states
            .iter()
            .map(|&state| nfa.state_name(state).to_owned())
            .chain(self.strangers.iter().cloned())
            .collect()
    }

    /// For a sentence.
    pub(super) fn shown(&self, nfa: &Nfa) -> String {
        let names =
            self.states.iter().map(|&state| nfa.state_name(state)).chain(self.strangers.iter().map(String::as_str));
        // No more than `brief` shows is copied, however long the set is.
        let start: String = names.flat_map(|name| std::iter::once(',').chain(name.chars())).skip(1).take(64).collect();
        if self.is_empty() { "∅".into() } else { format!("{{{}}}", brief(&start)) }
    }

    /// The states of `right` that it lacks, and what it has beyond them.
    pub(super) fn against(&self, right: &[StateId]) -> (Vec<StateId>, Self) {
        let without = |all: &[StateId], others: &[StateId]| {
            all.iter().copied().filter(|state| others.binary_search(state).is_err()).collect()
        };
        (without(right, &self.states), Self { states: without(&self.states, right), strangers: self.strangers.clone() })
    }
}

/// Reads sets of one machine's states.
pub struct SetParser<'a> {
    nfa: &'a Nfa,
    reader: SetReader<'a>,
}

impl<'a> SetParser<'a> {
    /// A parser for this machine.
    pub fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, reader: SetReader::new(nfa.state_names()) }
    }

    /// Reads `{q0,q1}`, `q0 q1`, `BD`, `∅`, `-` and the like.
    pub fn text(&self, text: &str) -> WrittenSet {
        self.list(self.reader.names(&nfc(text)).into_iter().flat_map(|name| self.split_run(name)))
    }

    /// `q0q1` as its states, where each is a letter and digits. Anything else stays whole.
    fn split_run<'t>(&self, name: &'t str) -> Vec<&'t str> {
        let starts: Vec<_> =
            name.match_indices(char::is_alphabetic).map(|(start, _)| start).chain([name.len()]).collect();
        let parts: Vec<_> = starts.windows(2).map(|ends| &name[ends[0]..ends[1]]).collect();
        let is_run = starts[0] == 0
            && self.nfa.state(name).is_none()
            && parts.iter().all(|part| part.len() > 1 && self.nfa.state(part).is_some());
        if is_run { parts } else { vec![name] }
    }

    /// Reads a list of names.
    pub fn list<'n>(&self, names: impl Iterator<Item = &'n str>) -> WrittenSet {
        let mut set = WrittenSet::default();
        for name in names.map(nfc) {
            match self.nfa.state(&name) {
                Some(state) => set.states.push(state),
                None => set.strangers.push(name.into_owned()),
            }
        }
        set.states.sort_unstable();
        set.states.dedup();
        set.strangers.sort_unstable();
        set.strangers.dedup();
        set
    }
}
