//! One change to a machine.

use powerset_core::{Nfa, StateId};
use powerset_formats::text::brief;

use crate::phrases::symbol_phrase;

/// A transition. The label after the last symbol is an empty move.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Arc {
    pub from: u32,
    pub label: usize,
    pub to: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Edit {
    Flip(u32),
    MoveStart {
        old: u32,
        new: u32,
    },
    Add(Arc),
    Remove(Arc),
    /// A transition relabelled or redirected.
    Replace {
        old: Arc,
        new: Arc,
    },
}

impl Edit {
    /// Where a student should look, which does not give the edit away.
    pub fn state(self) -> StateId {
        let (Self::Flip(state)
        | Self::MoveStart { old: state, .. }
        | Self::Add(Arc { from: state, .. })
        | Self::Remove(Arc { from: state, .. })
        | Self::Replace { old: Arc { from: state, .. }, .. }) = self;
        StateId(state)
    }

    pub fn sentence(self, nfa: &Nfa) -> String {
        let name = |state| brief(nfa.state_name(StateId(state)));
        let symbol = |label| (label < nfa.alphabet().len()).then(|| symbol_phrase(nfa.alphabet().get(label)));
        let arc = |Arc { from, label, to }| match symbol(label) {
            Some(symbol) => format!("move from {} to {} on {symbol}", name(from), name(to)),
            None => format!("empty move from {} to {}", name(from), name(to)),
        };
        match self {
            Self::Flip(state) if nfa.is_accepting(self.state()) => format!("Make {} not accept.", name(state)),
            Self::Flip(state) => format!("Make {} accept.", name(state)),
            Self::MoveStart { old, new } => format!("Start in {} instead of {}.", name(new), name(old)),
            Self::Add(new) => format!("Add {} {}.", if symbol(new.label).is_some() { "a" } else { "an" }, arc(new)),
            Self::Remove(old) => format!("Remove the {}.", arc(old)),
            Self::Replace { old, new } if old.label == new.label => {
                format!("Lead the {} to {} instead.", arc(old), name(new.to))
            }
            Self::Replace { old, new } => match symbol(new.label) {
                Some(symbol) => format!("Let the {} read {symbol} instead.", arc(old)),
                None => format!("Make the {} an empty move.", arc(old)),
            },
        }
    }
}
