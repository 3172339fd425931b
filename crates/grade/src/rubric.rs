//! What the teacher asks for.

/// How a submission is graded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rubric {
    /// What it must be, beside right.
    pub require: Requirements,
    /// What breaking each requirement costs.
    pub penalties: Penalties,
    /// What a wrong language earns.
    pub scoring: Scoring,
    /// The most that a wrong language can score, before penalties.
    pub max_partial: f64,
    /// The most counterexamples of each sort.
    pub examples: usize,
    /// How much of a repair is shown.
    pub hints: Hints,
}

impl Default for Rubric {
    fn default() -> Self {
        Self {
            require: Requirements::default(),
            penalties: Penalties::default(),
            scoring: Scoring::Partial,
            max_partial: 0.9,
            examples: 5,
            hints: Hints::Where,
        }
    }
}

/// Demands on the form of a submission.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Requirements {
    /// What sort of thing it must be.
    pub kind: Option<RequiredKind>,
    /// Every state has a move on every symbol of the reference.
    pub complete: bool,
    /// A DFA with no more states than the reference's minimal one.
    pub minimal: bool,
    /// The most states.
    pub max_states: Option<usize>,
}

/// A sort of submission.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RequiredKind {
    /// A DFA, perhaps partial.
    Dfa,
    /// A machine with no empty move.
    Nfa,
    /// Any machine, but no expression.
    EpsilonNfa,
    /// A regular expression.
    Regex,
}

/// Each broken requirement multiplies the score by 1 less its penalty.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Penalties {
    pub kind: f64,
    pub max_states: f64,
    pub complete: f64,
    pub minimal: f64,
}

impl Default for Penalties {
    fn default() -> Self {
        Self { kind: 1.0, max_states: 0.5, complete: 0.25, minimal: 0.25 }
    }
}

/// What a wrong language earns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scoring {
    /// Agreement beyond chance, or nearness to a right answer, whichever is kinder.
    Partial,
    /// Nothing.
    Binary,
    /// TheorieLearn's share of wrong words.
    Density,
}

/// How much of a repair is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hints {
    /// Nothing.
    None,
    /// The states to look at.
    Where,
    /// The edits themselves.
    Edits,
}
