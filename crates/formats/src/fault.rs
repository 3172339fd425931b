//! What went wrong with an input, and where.

use std::fmt;

use powerset_core::OverBudget;

/// The kinds of fault that a caller can tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FaultKind {
    /// Empty, not parsable, or nested too deeply.
    Malformed,
    /// Parsable, but not shaped like a machine of its format.
    InvalidMachine,
    /// In no format that can be read.
    UnknownFormat,
    /// A pushdown automaton, a Turing machine, a grammar or the like.
    NotAFiniteAutomaton,
    /// No state is initial.
    NoInitialState,
    /// A state that is not declared.
    UnknownState,
    /// A symbol that is not declared.
    UnknownSymbol,
    /// A state that is declared twice.
    DuplicateState,
    /// A word that splits into symbols in several ways.
    AmbiguousWord,
    /// An edge label with no safe reading.
    AmbiguousLabel,
    /// An expression whose `+` may be union or repetition.
    AmbiguousRegex,
    /// A machine that the wanted format cannot hold.
    NotRepresentable,
    /// The file holds fewer machines than the one that was asked for.
    NoSuchPart,
    /// The budget ran out.
    OverBudget(OverBudget),
    /// The output would have more bytes than this.
    OutputTooLong(usize),
    /// Past the fixed limit with this name.
    TooLarge(&'static str),
}

/// A fault in an input, with its cause and its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// What kind it is.
    pub kind: FaultKind,
    /// The cause and the way out, as sentences.
    pub detail: String,
    /// A JSON Pointer into the outermost JSON document.
    pub pointer: Option<String>,
    /// The line and column in the file, both from 1.
    pub position: Option<(u32, u32)>,
    /// A byte offset, until the code that has the text turns it into a position.
    offset: Option<u32>,
}

impl Fault {
    /// A fault with no place yet.
    pub fn new(kind: FaultKind, detail: impl Into<String>) -> Self {
        Self { kind, detail: detail.into(), pointer: None, position: None, offset: None }
    }

    pub(crate) fn malformed(detail: impl Into<String>) -> Self {
        Self::new(FaultKind::Malformed, detail)
    }

    pub(crate) fn invalid(detail: impl Into<String>) -> Self {
        Self::new(FaultKind::InvalidMachine, detail)
    }

    pub(crate) fn not_finite(what: &str, way_out: &str) -> Self {
        Self::new(FaultKind::NotAFiniteAutomaton, format!("This is {what}, not a finite automaton. {way_out}"))
    }

    pub(crate) fn too_deep(what: &str) -> Self {
        Self::malformed(format!("{what} is nested more than {} levels deep. Flatten it.", crate::DEEPEST_NESTING))
    }

    /// Whether a limit stopped the work, rather than something being wrong with the input.
    pub fn is_limit(&self) -> bool {
        matches!(self.kind, FaultKind::OverBudget(_) | FaultKind::OutputTooLong(_) | FaultKind::TooLarge(_))
    }

    /// Whether a reader understood so much that no other should have a try.
    pub(crate) fn is_final(&self) -> bool {
        use FaultKind::{AmbiguousLabel, NoSuchPart, NotAFiniteAutomaton};
        self.is_limit() || matches!(self.kind, NotAFiniteAutomaton | AmbiguousLabel | NoSuchPart)
    }

    /// Places the fault at a byte of the text being read, unless it has a place.
    #[must_use]
    pub(crate) fn at_offset(mut self, offset: usize) -> Self {
        if !self.is_limit() {
            self.offset = self.offset.or(offset.try_into().ok());
        }
        self
    }

    /// Counts its offset from `start` bytes earlier.
    #[must_use]
    pub(crate) fn moved_by(mut self, start: usize) -> Self {
        self.offset = self.offset.map(|offset| offset.saturating_add(start as u32));
        self
    }

    /// Turns a byte offset into a line and a column of `text`.
    #[must_use]
    pub(crate) fn located_in(mut self, text: &str) -> Self {
        if let Some(offset) = self.offset.take() {
            let before = &text[..text.floor_char_boundary(offset as usize)];
            let breaks = before.matches('\n').count().max(before.matches('\r').count());
            let line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
            self.position = Some((breaks as u32 + 1, line.chars().count() as u32 + 1));
        }
        self
    }
}

impl From<OverBudget> for Fault {
    fn from(reason: OverBudget) -> Self {
        Self::new(FaultKind::OverBudget(reason), format!("The work was stopped: {reason}."))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.position, self.pointer.as_deref()) {
            (Some((line, column)), _) => write!(f, "Line {line}, column {column}: {}", self.detail),
            (None, Some(pointer)) if !pointer.is_empty() => {
                write!(f, "At {}: {}", crate::text::visible(pointer), self.detail)
            }
            _ => f.write_str(&self.detail),
        }
    }
}

impl std::error::Error for Fault {}
