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
    /// The largest of the grader's [`Credits`].
    Partial,
    /// Nothing.
    Binary,
    /// TheorieLearn's share of wrong words.
    Density,
}

/// What each way of being nearly right is worth, from 0 to 1. A wrong language earns the largest.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Credits {
    /// Times the agreement with the reference beyond chance.
    pub similarity: f64,
    /// Times the nearness to a right answer in edits.
    pub repair: f64,
    /// For the right moves with the wrong accepting states, in at most twice the states that are needed.
    pub accepting_marks: f64,
    /// For being wrong on the empty word alone. This and the next need a reference that accepts infinitely
    /// many words, and rejects infinitely many.
    pub empty_word: f64,
    /// For being wrong on finitely many words.
    pub few_words: f64,
}

impl Credits {
    /// Similarity or nearness, whichever is kinder. A grader starts with these.
    pub const PARTIAL: Self =
        Self { similarity: 1.0, repair: 1.0, accepting_marks: 0.0, empty_word: 0.0, few_words: 0.0 };

    /// Marks by the kind of mistake, as a teacher would.
    pub const RUBRIC: Self =
        Self { similarity: 0.7, repair: 1.0, accepting_marks: 0.6, empty_word: 0.85, few_words: 0.6 };
}

/// How much of a repair is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hints {
    /// Nothing, and no diagnosis.
    None,
    /// The states to look at.
    Where,
    /// The edits themselves.
    Edits,
}
