//! What a search knows of one side.

use crate::Symbol;

/// Whether one machine accepts a word that the other does not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Answer {
    /// It is not known yet.
    Open,
    /// It accepts no such word.
    Included,
    /// This is a shortest one.
    Witness(Vec<Symbol>),
}

impl Answer {
    pub fn is_open(&self) -> bool {
        matches!(self, Self::Open)
    }

    /// Makes it the answer for the machines reversed.
    pub fn reverse(&mut self) {
        if let Self::Witness(word) = self {
            word.reverse();
        }
    }

    pub fn into_witness(self) -> Option<Vec<Symbol>> {
        if let Self::Witness(word) = self { Some(word) } else { None }
    }
}

/// One of two machines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first.
    Left,
    /// The second.
    Right,
}

impl Side {
    /// Both sides.
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    /// The opposite side.
    #[must_use]
    pub fn other(self) -> Self {
        if self == Self::Left { Self::Right } else { Self::Left }
    }
}
