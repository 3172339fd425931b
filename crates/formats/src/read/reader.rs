//! What a format provides: how sure it is that an input is its own, and how to read one.

use powerset_core::Nfa;

use super::context::Context;
use super::settings::ReadSettings;
use crate::json::Node;
use crate::{Fault, Positions};

/// How sure a format is that an input is its own. The surest is tried first, and its fault is the one shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    /// It is not tried.
    None,
    /// It is tried, but if it fails, that says nothing about the input.
    Possible,
    /// The input has some of its signs.
    Likely,
    /// The input has all its signs, but other formats borrow them.
    Strong,
    /// No other format is tried.
    Certain,
}

impl Evidence {
    /// This much if `holds`, else none.
    pub fn when(self, holds: bool) -> Self {
        if holds { self } else { Self::None }
    }

    /// For JSON that has the key `sign`: strong if it has the other `keys` too.
    pub fn of_keys(root: Node, sign: &str, keys: &[&str]) -> Self {
        let has_all = || keys.iter().all(|key| root.has(key));
        if !root.has(sign) {
            Self::None
        } else if has_all() {
            Self::Strong
        } else {
            Self::Likely
        }
    }
}

/// What the author wrote, whatever machine was made of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// A finite automaton.
    Machine,
    /// A regular expression, or a drawing whose only edge has one.
    Expression,
    /// A drawing with an expression on one of several edges.
    ExpressionsOnEdges,
    /// A right-linear or left-linear grammar.
    Grammar,
}

/// What a reader found.
pub(super) struct Found {
    pub nfa: Nfa,
    pub form: Form,
    pub positions: Positions,
}

impl Found {
    pub fn new(nfa: Nfa, form: Form) -> Self {
        Self { nfa, form, positions: Positions::default() }
    }
}

pub(super) struct TextReader {
    pub evidence: fn(&str, &ReadSettings) -> Evidence,
    pub read: fn(&str, &mut Context) -> Result<Found, Fault>,
}

pub(super) struct JsonReader {
    pub evidence: fn(Node) -> Evidence,
    pub read: fn(Node, &mut Context) -> Result<Found, Fault>,
    /// The one key under which it looks for moves, if there is just one.
    pub moves_key: Option<&'static str>,
}

pub(super) struct Reader {
    pub text: Option<TextReader>,
    pub json: Option<JsonReader>,
}

impl Reader {
    pub const fn of_text(
        evidence: fn(&str, &ReadSettings) -> Evidence,
        read: fn(&str, &mut Context) -> Result<Found, Fault>,
    ) -> Self {
        Self { text: Some(TextReader { evidence, read }), json: None }
    }

    pub const fn of_json(
        evidence: fn(Node) -> Evidence,
        read: fn(Node, &mut Context) -> Result<Found, Fault>,
        moves_key: &'static str,
    ) -> Self {
        Self { text: None, json: Some(JsonReader { evidence, read, moves_key: Some(moves_key) }) }
    }
}
