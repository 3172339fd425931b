//! Machines and lists of names as JSON.

use std::borrow::Cow;

use powerset_core::{Dfa, Names, Nfa, StateId};
use powerset_formats::Warnings;
use serde::{Serialize, Serializer};
use utoipa::ToSchema;

/// A list whose items are made as it is written.
pub struct Each<'a, T>(Box<dyn Fn() -> Box<dyn Iterator<Item = T> + 'a> + 'a>);

impl<'a, T> Each<'a, T> {
    pub fn of(items: impl Iterator<Item = T> + Clone + 'a) -> Self {
        Self(Box::new(move || Box::new(items.clone())))
    }
}

impl<T: Serialize> Serialize for Each<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// A map whose entries are made as it is written.
pub struct Pairs<'a, T>(pub Each<'a, (&'a str, T)>);

impl<T: Serialize> Serialize for Pairs<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.0())
    }
}

/// States, written by name.
pub struct NameList<'a>(&'a Names, Cow<'a, [StateId]>);

impl<'a> NameList<'a> {
    pub fn of(nfa: &'a Nfa, states: impl Into<Cow<'a, [StateId]>>) -> Self {
        Self::among(nfa.state_names(), states)
    }

    pub fn among(names: &'a Names, states: impl Into<Cow<'a, [StateId]>>) -> Self {
        Self(names, states.into())
    }
}

impl Serialize for NameList<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.1.iter().map(|state| self.0.get(state.index())))
    }
}

/// A finite automaton, as every response writes it.
#[derive(Serialize, ToSchema)]
pub struct Machine<'a> {
    /// The names of the states, in order.
    #[schema(value_type = Vec<String>)]
    states: Each<'a, &'a str>,
    /// The symbols, in order.
    #[schema(value_type = Vec<String>)]
    alphabet: Each<'a, &'a str>,
    /// The initial states.
    #[schema(value_type = Vec<String>)]
    initial: NameList<'a>,
    /// The accepting states.
    #[schema(value_type = Vec<String>)]
    accepting: Each<'a, &'a str>,
    /// By source, then symbol (empty moves last), then target.
    #[schema(value_type = Vec<Transition>)]
    transitions: Each<'a, Transition<'a>>,
}

impl<'a> From<&'a Nfa> for Machine<'a> {
    fn from(nfa: &'a Nfa) -> Self {
        Self {
            states: Each::of(nfa.state_names().iter()),
            alphabet: Each::of(nfa.alphabet().iter()),
            initial: NameList::of(nfa, nfa.initial()),
            accepting: Each::of(nfa.accepting().map(|state| nfa.state_name(state))),
            transitions: Each::of(nfa.transitions().map(|transition| Transition::of(nfa, transition))),
        }
    }
}

/// One move.
#[derive(Serialize, ToSchema)]
pub struct Transition<'a> {
    /// The state that it leaves.
    from: &'a str,
    /// What it reads; `null` for an empty move.
    #[schema(required)]
    symbol: Option<&'a str>,
    /// The state that it enters.
    to: &'a str,
}

impl<'a> Transition<'a> {
    pub fn of(nfa: &'a Nfa, transition: powerset_core::Transition) -> Self {
        Self {
            from: nfa.state_name(transition.from),
            symbol: nfa.label_name(transition.label),
            to: nfa.state_name(transition.to),
        }
    }
}

/// The size of a machine.
#[derive(Clone, Copy, Serialize, ToSchema)]
pub struct Counts {
    /// How many states it has.
    pub states: usize,
    /// How many symbols its alphabet has.
    pub symbols: usize,
    /// How many transitions it has, empty moves included.
    pub transitions: usize,
}

impl From<&Nfa> for Counts {
    fn from(nfa: &Nfa) -> Self {
        Self { states: nfa.state_count(), symbols: nfa.alphabet().len(), transitions: nfa.transition_count() }
    }
}

impl From<&Dfa> for Counts {
    fn from(dfa: &Dfa) -> Self {
        Self { states: dfa.state_count(), symbols: dfa.alphabet().len(), transitions: dfa.transition_count() }
    }
}

impl std::fmt::Display for Counts {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        use powerset_formats::text::counted;
        write!(
            f,
            "{}, {} and {}",
            counted(self.states, "state"),
            counted(self.symbols, "symbol"),
            counted(self.transitions, "transition")
        )
    }
}

/// A guess that was made about the input.
#[derive(Serialize, ToSchema)]
pub struct Warning<'a> {
    /// A stable name for the kind of guess.
    code: &'a str,
    /// What was guessed, and where.
    message: &'a str,
}

pub fn warnings(warnings: &Warnings) -> Vec<Warning<'_>> {
    warnings.as_slice().iter().map(|warning| Warning { code: warning.code, message: &warning.message }).collect()
}
