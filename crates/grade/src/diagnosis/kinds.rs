//! A diagnosis as a caller gets it.

/// A proved statement about a wrong language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnosis {
    /// What sort of mistake it is.
    pub kind: DiagnosisKind,
    /// The mistake in words, for the student.
    pub message: String,
    /// The evidence for [`DiagnosisKind::ConfusedWords`].
    pub confusion: Option<Confusion>,
}

/// Two words that lead an answer to the same states, though they need different ones.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Confusion {
    /// The two words.
    pub words: [Vec<String>; 2],
    /// Followed by this, just one of them should be accepted.
    pub ending: Vec<String>,
}

/// The sorts of mistake, in the order in which a grade lists them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum DiagnosisKind {
    /// The empty word is the only wrong one.
    EmptyWord,
    /// Finitely many words are wrong, and not just the empty one.
    FewWords,
    /// Another choice of accepting states gives the right language.
    AcceptingMarks,
    /// It accepts only finitely many of infinitely many words to accept, or likewise for those to reject.
    Memorised,
    /// One language is the other with anything before it, after it, or both.
    Anchoring,
    /// Two words lead to the same states, though some ending tells them apart.
    ConfusedWords,
    /// It only rejects wrongly.
    TooStrict,
    /// It only accepts wrongly.
    TooLax,
}

impl DiagnosisKind {
    /// The kind's name in snake case.
    pub fn name(self) -> &'static str {
        match self {
            Self::EmptyWord => "empty_word",
            Self::FewWords => "few_words",
            Self::AcceptingMarks => "accepting_marks",
            Self::Memorised => "memorised",
            Self::Anchoring => "anchoring",
            Self::ConfusedWords => "confused_words",
            Self::TooStrict => "too_strict",
            Self::TooLax => "too_lax",
        }
    }

    /// A phrase for a teacher's report.
    pub fn summary(self) -> &'static str {
        match self {
            Self::EmptyWord => "wrong on the empty word only",
            Self::FewWords => "wrong on finitely many words",
            Self::AcceptingMarks => "the wrong accepting states",
            Self::Memorised => "finitely many words in place of a pattern",
            Self::Anchoring => "the right pattern in the wrong place",
            Self::ConfusedWords => "one state for words that need two",
            Self::TooStrict => "too few words accepted",
            Self::TooLax => "too many words accepted",
        }
    }
}
