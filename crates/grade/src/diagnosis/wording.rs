//! Findings as sentences, and which of them to tell first.

use powerset_core::{Nfa, Symbol};
use powerset_formats::Form;
use powerset_formats::text::{brief, listed};

use super::anchoring::{Anchored, Padding};
use super::census::Count;
use super::confusion::Confused;
use super::findings::{Finding, Findings, Memorised};
use super::kinds::{Confusion, Diagnosis, DiagnosisKind};
use crate::fit;
use crate::phrases::word_phrase;
use crate::submission::Submission;

/// The diagnosis that feedback begins with, and what should follow so that it stays one idea.
pub(crate) struct Lead {
    /// Its place in the list.
    pub place: usize,
    pub example: Example,
    /// Whether the example's run through the machine adds anything.
    pub wants_run: bool,
    /// What to do about it, for a student who is given no repair.
    pub advice: Option<&'static str>,
    /// Whether the advice says more than a repair would, so that it is given beside one too.
    pub insists: bool,
}

/// Which wrong word shows a diagnosis.
pub(crate) enum Example {
    First,
    /// The one word that is wrong.
    Only,
    /// The first that is wrongly accepted, or the first that is wrongly rejected.
    FirstOfSort {
        is_accepted: bool,
    },
    /// One that follows from the message.
    Consequence {
        word: Vec<Symbol>,
        is_accepted: bool,
    },
    /// The message has named it.
    Named,
}

impl Findings {
    pub fn diagnosis(&self, submission: &Submission) -> Vec<Diagnosis> {
        let spelt = |word: &Vec<Symbol>| fit::spelt(&submission.nfa, word);
        let diagnosis = |finding: &Finding| Diagnosis {
            kind: finding.kind(),
            message: message(finding, submission),
            confusion: match finding {
                Finding::ConfusedWords(found) => {
                    Some(Confusion { words: found.words.each_ref().map(spelt), ending: spelt(&found.ending) })
                }
                _ => None,
            },
        };
        self.list.iter().map(diagnosis).collect()
    }

    pub fn lead(&self, submission: &Submission) -> Option<Lead> {
        let (place, finding) =
            self.list.iter().enumerate().min_by_key(|(_, finding)| self.precedence(finding, submission))?;
        let plain = Lead { place, example: Example::First, wants_run: true, advice: None, insists: false };
        Some(match finding {
            Finding::EmptyWord { .. } if !self.has(DiagnosisKind::AcceptingMarks) && !submission.is_expression => {
                Lead {
                    example: Example::Named,
                    advice: Some("Other words depend on that too, so try a new start state for the empty word alone."),
                    ..plain
                }
            }
            Finding::EmptyWord { .. } => Lead { example: Example::Named, ..plain },
            Finding::AcceptingMarks { .. } => Lead {
                advice: Some("For each state, ask whether the words that end there should be accepted."),
                ..plain
            },
            Finding::Memorised(found) => Lead {
                example: Example::FirstOfSort { is_accepted: !found.should_accept },
                wants_run: found.right == 0 || found.given == Count::Infinite,
                advice: remedy(found, submission.form),
                insists: found.right > 0,
                ..plain
            },
            Finding::Anchoring(_) => Lead { wants_run: false, ..plain },
            Finding::ConfusedWords(found) => Lead {
                example: Example::Consequence { word: found.wrong_word(), is_accepted: found.accepts },
                wants_run: found.states.is_empty(),
                advice: (!found.states.is_empty()).then_some("Ask what it must remember to tell the two apart."),
                ..plain
            },
            Finding::FewWords { count: 1 } => Lead { example: Example::Only, ..plain },
            Finding::FewWords { .. } | Finding::TooStrict | Finding::TooLax => plain,
        })
    }

    /// The lowest says the most. A kind may hold and yet say little: any long list has the right moves, and
    /// two finite languages always differ in few words.
    fn precedence(&self, finding: &Finding, submission: &Submission) -> u8 {
        let is_foreign = |symbol: &Symbol| symbol.index() >= submission.reference_symbols;
        match finding {
            Finding::EmptyWord { .. } => 0,
            Finding::AcceptingMarks { .. } if self.is_compact => 1,
            Finding::Anchoring(found) if found.is_bare && !self.wants_everything => 2,
            Finding::Memorised(found) if found.given != Count::Infinite => 3,
            Finding::FewWords { .. } if self.accepts_endlessly => 4,
            Finding::AcceptingMarks { .. } => 5,
            Finding::ConfusedWords(found)
                if !found.states.is_empty() && !found.words.iter().flatten().any(is_foreign) =>
            {
                6
            }
            Finding::Memorised(_) => 7,
            Finding::TooStrict | Finding::TooLax => 8,
            Finding::FewWords { .. } => 9,
            Finding::ConfusedWords(_) | Finding::Anchoring(_) => 10,
        }
    }
}

fn verb(accepts: bool) -> &'static str {
    if accepts { "accept" } else { "reject" }
}

fn message(finding: &Finding, submission: &Submission) -> String {
    let noun = submission.noun();
    match *finding {
        Finding::EmptyWord { should_accept } => {
            format!("Your {noun} is right on every word but the empty word ε, which it should {}.", verb(should_accept))
        }
        Finding::FewWords { count: 1 } => format!("Your {noun} is right on every word but one."),
        Finding::FewWords { count: u64::MAX } => format!("Your {noun} is right on all but finitely many words."),
        Finding::FewWords { count } => format!("Your {noun} is right on all but {count} words."),
        Finding::AcceptingMarks { is_complement: true } => {
            "Your moves can stay as they are, but your machine accepts just the words that it should reject.".into()
        }
        Finding::AcceptingMarks { .. } if submission.nfa.accepting().next().is_none() => {
            "Your moves can stay as they are, but no state is marked as accepting.".into()
        }
        Finding::AcceptingMarks { .. } => {
            "Your moves can stay as they are: only the choice of accepting states is wrong.".into()
        }
        Finding::Memorised(ref found) => memorised(found, submission),
        Finding::Anchoring(Anchored { padding, answer_is_wider, .. }) => {
            let fault = match (padding, answer_is_wider) {
                (Padding::Before, true) => "lets anything come before it: the word must begin with the pattern",
                (Padding::After, true) => "lets anything come after it: the word must end with the pattern",
                (Padding::Around, true) => "lets anything come before and after it: the pattern must be the whole word",
                (Padding::Before, false) => "only at the start of a word, though anything may come before it",
                (Padding::After, false) => "only at the end of a word, though anything may come after it",
                (Padding::Around, false) => "only as the whole word, though anything may come around it",
            };
            format!("Your {noun} finds the right pattern, but {fault}.")
        }
        Finding::ConfusedWords(ref found) => confused(found, &submission.nfa),
        Finding::TooStrict => format!("Your {noun} accepts only right words, but not all of them."),
        Finding::TooLax => format!("Your {noun} accepts all the right words, but others too."),
    }
}

fn memorised(found: &Memorised, submission: &Submission) -> String {
    let noun = submission.noun();
    let verb = verb(found.should_accept);
    let amount = match found.right {
        0 if found.given == Count::Finite(0) => return one_verdict(!found.should_accept, submission),
        0 => return format!("Your {noun} {verb}s none of the words that it should {verb}."),
        u64::MAX => "finitely many".into(),
        right => right.to_string(),
    };
    format!("Your {noun} {verb}s only {amount} of the infinitely many words that it should {verb}.")
}

/// For an answer that accepts all words of the reference's alphabet, or none.
fn one_verdict(accepts: bool, submission: &Submission) -> String {
    let nfa = &submission.nfa;
    let opening = format!("Your {} accepts {}", submission.noun(), if accepts { "every word" } else { "no word" });
    if nfa.alphabet().len() > submission.reference_symbols {
        return format!("{opening} of the question's alphabet.");
    }
    if accepts || submission.is_expression {
        return format!("{opening}.");
    }
    match listed(nfa.accepting().map(|state| brief(nfa.state_name(state))), "or") {
        goals if goals.is_empty() => format!("{opening}, as no state is marked as accepting."),
        goals => format!("{opening}, as no way leads from the start to {goals}."),
    }
}

fn remedy(found: &Memorised, form: Form) -> Option<&'static str> {
    Some(match (found.given, found.should_accept, form) {
        (Count::Infinite, ..) => return None,
        (_, false, Form::Machine) if found.right == 0 => "Such words must lead to a state that does not accept.",
        _ if found.right == 0 => return None,
        (_, false, _) => "Look for what the words to reject have in common: no list can hold them all.",
        (_, true, Form::Expression) => "It needs a star for the part that repeats.",
        (_, true, Form::Grammar) => "It needs a recursive rule for the part that repeats.",
        (_, true, _) => "It needs a loop for the part that repeats.",
    })
}

fn confused(found: &Confused, nfa: &Nfa) -> String {
    let [first, second] = found.words.each_ref().map(|word| word_phrase(nfa, word));
    let names = listed(found.states.iter().map(|&state| brief(nfa.state_name(state))), "and");
    let (place, conclusion) = match found.states.len() {
        0 => ("is stuck".into(), "it must not get stuck on both"),
        1 => (format!("is in {names}"), "they need different states"),
        _ => (format!("can be in the same states, {names}"), "they need different states"),
    };
    let followed = match &found.ending[..] {
        [] => String::new(),
        ending => format!(" followed by {},", word_phrase(nfa, ending)),
    };
    format!(
        "After {first} and after {second} your machine {place}. But{followed} only the {} should be accepted, so {conclusion}.",
        ["first", "second"][found.wanted]
    )
}
