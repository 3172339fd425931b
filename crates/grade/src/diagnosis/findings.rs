//! What is proved about a wrong language, before it is put into words.

use powerset_core::{Budget, OverBudget};

use super::anchoring::{Anchored, anchoring};
use super::census::{Census, Count};
use super::confusion::{Confused, confusion};
use super::joint::{Joint, Pair};
use super::kinds::DiagnosisKind;
use crate::fit;
use crate::reference::Standard;
use crate::submission::Submission;

/// Work for the table, and for the kinds that a score depends on.
const EFFORT: u64 = 200_000_000;

/// Work for each kind that only explains.
const EFFORT_TO_EXPLAIN: u64 = 20_000_000;

pub(super) enum Finding {
    EmptyWord { should_accept: bool },
    FewWords { count: u64 },
    AcceptingMarks { is_complement: bool },
    Memorised(Memorised),
    Anchoring(Anchored),
    ConfusedWords(Confused),
    TooStrict,
    TooLax,
}

pub(super) struct Memorised {
    /// Whether it is about the words to accept, or those to reject.
    pub should_accept: bool,
    /// How many of those the answer gets right.
    pub right: u64,
    /// How many words in all get that verdict from the answer.
    pub given: Count,
}

impl Finding {
    pub fn kind(&self) -> DiagnosisKind {
        match self {
            Self::EmptyWord { .. } => DiagnosisKind::EmptyWord,
            Self::FewWords { .. } => DiagnosisKind::FewWords,
            Self::AcceptingMarks { .. } => DiagnosisKind::AcceptingMarks,
            Self::Memorised(_) => DiagnosisKind::Memorised,
            Self::Anchoring(_) => DiagnosisKind::Anchoring,
            Self::ConfusedWords(_) => DiagnosisKind::ConfusedWords,
            Self::TooStrict => DiagnosisKind::TooStrict,
            Self::TooLax => DiagnosisKind::TooLax,
        }
    }
}

/// All that holds of a wrong language.
#[derive(Default)]
pub(crate) struct Findings {
    pub(super) list: Vec<Finding>,
    /// Whether the kinds that a score depends on were decided.
    pub is_decided: bool,
    /// Whether the reference accepts infinitely many words.
    pub accepts_endlessly: bool,
    /// Whether it rejects infinitely many of its alphabet.
    pub rejects_endlessly: bool,
    /// Whether the answer has at most twice the states of the reference's minimal complete DFA.
    pub is_compact: bool,
    /// Whether the reference accepts every word, so that it has no pattern to speak of.
    pub(super) wants_everything: bool,
}

impl Findings {
    /// With `explains` false, the kinds that no score depends on are not looked for. `is_sound` has what is
    /// already proved: that no word is wrongly accepted, and that none is wrongly rejected.
    pub fn of(
        standard: Option<&Standard>,
        submission: &Submission,
        is_sound: [bool; 2],
        explains: bool,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let found = match standard {
            Some(standard) => budget.attempt(EFFORT, |budget| Self::prove(standard, submission, explains, budget))?,
            None => None,
        };
        Ok(found.unwrap_or_else(|| Self { list: Vec::from_iter(one_sided(is_sound)), ..Self::default() }))
    }

    pub fn has(&self, kind: DiagnosisKind) -> bool {
        self.list.iter().any(|finding| finding.kind() == kind)
    }

    fn prove(
        standard: &Standard,
        submission: &Submission,
        explains: bool,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let joint = &Joint::of(&standard.dfa, &submission.nfa, budget)?;
        let has = |is_of_sort: fn(&Pair) -> bool| joint.pairs.iter().any(is_of_sort);
        let mut list = Vec::new();

        let mut census = Census::of(joint, joint.symbols, budget)?;
        match census.count(Pair::is_wrong) {
            Count::Finite(1) if joint.pairs[0].is_wrong() => {
                list.push(Finding::EmptyWord { should_accept: joint.pairs[0].should_accept });
            }
            Count::Finite(count) => list.push(Finding::FewWords { count }),
            Count::Infinite => {}
        }
        if !submission.is_expression && other_marks_would_do(joint, budget)? {
            list.push(Finding::AcceptingMarks { is_complement: !has(|pair| !pair.is_wrong()) });
        }

        // A stray symbol gives infinitely many words that are rightly rejected, which would hide memorising.
        if submission.reference_symbols < joint.symbols {
            census = Census::of(joint, submission.reference_symbols, budget)?;
        }
        let is_endless = |should_accept| census.count(|pair| pair.should_accept == should_accept) == Count::Infinite;
        let memorised = |should_accept| {
            let right = census.count(|pair| pair.should_accept == should_accept && !pair.is_wrong());
            let Count::Finite(right) = right else { return None };
            let given = census.count(|pair| pair.accepts == should_accept);
            is_endless(should_accept).then_some(Memorised { should_accept, right, given })
        };
        list.extend(memorised(true).or_else(|| memorised(false)).map(Finding::Memorised));

        // From here on a limit costs one kind alone, so that explaining never changes a score.
        let is_sound =
            [!has(|pair| pair.accepts && !pair.should_accept), !has(|pair| pair.should_accept && !pair.accepts)];
        if explains && is_sound.contains(&true) && has(|pair| pair.accepts) && has(|pair| !pair.accepts) {
            let found = budget.attempt(EFFORT_TO_EXPLAIN, |budget| anchoring(joint, is_sound[1], budget))?;
            list.extend(found.flatten().map(Finding::Anchoring));
        }
        if explains && !submission.is_expression {
            let found = budget.attempt(EFFORT_TO_EXPLAIN, |budget| confusion(joint, budget))?.flatten();
            let is_short = |found: &Confused| {
                found.words.iter().chain([&found.ending]).all(|word| fit::is_short(&submission.nfa, word))
            };
            list.extend(found.filter(is_short).map(Finding::ConfusedWords));
        }
        list.extend(one_sided(is_sound));
        Ok(Self {
            list,
            is_decided: true,
            accepts_endlessly: is_endless(true),
            rejects_endlessly: is_endless(false),
            is_compact: submission.nfa.state_count() <= 2 * standard.complete_states,
            wants_everything: census.count(|pair| !pair.should_accept) == Count::Finite(0),
        })
    }
}

fn one_sided(is_sound: [bool; 2]) -> Option<Finding> {
    match is_sound {
        [true, _] => Some(Finding::TooStrict),
        [_, true] => Some(Finding::TooLax),
        _ => None,
    }
}

/// No state that a word to reject leads to may accept. All the others may, which is the best chance for
/// the words to accept.
fn other_marks_would_do(joint: &Joint, budget: &mut Budget) -> Result<bool, OverBudget> {
    let mut is_barred = budget.filled(false, joint.answer.source().state_count())?;
    let mut members = Vec::new();
    for pair in joint.pairs.iter().filter(|pair| !pair.should_accept) {
        joint.members(pair, &mut members, budget)?;
        members.iter().for_each(|state| is_barred[state.index()] = true);
    }
    for pair in joint.pairs.iter().filter(|pair| pair.should_accept) {
        joint.members(pair, &mut members, budget)?;
        if members.iter().all(|state| is_barred[state.index()]) {
            return Ok(false);
        }
    }
    Ok(true)
}
