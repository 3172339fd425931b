//! Grading one submission.

use std::sync::Arc;

use powerset_core::{Budget, Nfa, OverBudget, Symbol};
use powerset_formats::{Fault, FaultKind, ReadOptions, Source, Warnings};

use crate::differences::differences;
use crate::reference::{Reference, Standard};
use crate::repair::{self, Search};
use crate::requirements::violations;
use crate::submission::Submission;
use crate::{Hints, Rubric, Scoring, Violation, credit, feedback, rounded};

/// The outcome of grading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Wholly right.
    Correct,
    /// Readable, and not wholly right.
    Incorrect,
    /// It cannot be read.
    Invalid,
    /// A limit was reached before it could be judged.
    Undecided,
}

impl Verdict {
    /// The verdict's name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Incorrect => "incorrect",
            Self::Invalid => "invalid",
            Self::Undecided => "undecided",
        }
    }
}

/// A way to put a submission right.
#[derive(Clone, Debug, PartialEq)]
pub struct Repair {
    /// The fewest edits.
    pub distance: usize,
    /// The submission's states to look at.
    pub states: Vec<String>,
    /// The edits as sentences, with [`Hints::Edits`].
    pub edits: Vec<String>,
    /// The repaired submission, with [`Hints::Edits`].
    pub machine: Option<Nfa>,
}

/// A submission's grade. Nothing in it shows the reference.
#[derive(Clone, Debug, PartialEq)]
pub struct Grade {
    /// The outcome.
    pub verdict: Verdict,
    /// From 0 to 1; `None` when undecided.
    pub score: Option<f64>,
    /// Whether the language is right; `None` when invalid or undecided.
    pub equivalent: Option<bool>,
    /// The first words that it wrongly accepts.
    pub false_accepts: Vec<Vec<String>>,
    /// The first words that it wrongly rejects.
    pub false_rejects: Vec<Vec<String>>,
    /// The requirements that it breaks.
    pub violations: Vec<Violation>,
    /// Agreement with the reference beyond chance, if it was worked out.
    pub similarity: Option<f64>,
    /// A way to put it right, if one was found and may be shown.
    pub repair: Option<Repair>,
    /// A few plain sentences for the student.
    pub feedback: String,
    /// Why it cannot be read.
    pub error: Option<Fault>,
    /// Guesses about the submission, and credit that was not worked out.
    pub warnings: Warnings,
}

impl Grade {
    fn bare(verdict: Verdict, score: Option<f64>, feedback: String) -> Self {
        let (false_accepts, false_rejects, violations, warnings) = Default::default();
        Self {
            verdict,
            score,
            equivalent: None,
            false_accepts,
            false_rejects,
            violations,
            similarity: None,
            repair: None,
            feedback,
            error: None,
            warnings,
        }
    }

    /// The grade of a submission that cannot be read.
    pub fn invalid(fault: Fault) -> Self {
        Self { error: Some(fault.clone()), ..Self::bare(Verdict::Invalid, Some(0.0), unreadable(&fault)) }
    }

    fn undecided() -> Self {
        let feedback = "Your answer is too large to check within the limits, so it has no mark yet. Ask your teacher to look at it.";
        Self::bare(Verdict::Undecided, None, feedback.into())
    }
}

pub(crate) fn unreadable(fault: &Fault) -> String {
    // A pointer leads into the teacher's request, which the student never saw.
    let shown = if fault.position.is_some() { fault.to_string() } else { fault.detail.clone() };
    format!("Your answer could not be read. {shown}")
}

/// Grades submissions against one reference.
pub struct Grader<'a> {
    pub(crate) reference: Reference<'a>,
    rubric: Rubric,
    options: ReadOptions<'a>,
    /// The memory for one submission, the same whether it is graded alone or in a batch.
    pub(crate) bytes: usize,
}

impl<'a> Grader<'a> {
    /// A grader whose work stays within `budget`'s limits. `options` say how submissions are read.
    pub fn new(reference: &'a Nfa, rubric: Rubric, options: ReadOptions<'a>, budget: &Budget) -> Self {
        let limit = budget.limits().bytes;
        Self { reference: Reference::new(reference, budget.fork(limit / 4)), rubric, options, bytes: limit / 2 }
    }

    /// Grades a submission. Its faults and the limits give a grade; only an interruption is an error.
    pub fn grade(&self, source: Source<'_>, budget: &Budget) -> Result<Grade, OverBudget> {
        Ok(self.grade_within(source, &mut budget.fork(self.bytes))?.0)
    }

    /// Also gives back the submission, if its language is wrong.
    pub(crate) fn grade_within(
        &self,
        source: Source<'_>,
        budget: &mut Budget,
    ) -> Result<(Grade, Option<Nfa>), OverBudget> {
        let mut warnings = Warnings::default();
        let alphabet = self.reference.nfa.alphabet();
        let submission =
            Submission::read(source, alphabet, self.rubric.require.kind, self.options, &mut warnings, budget);
        let graded = submission.and_then(|submission| {
            let grade = self.judge(&submission, &mut warnings, budget)?;
            let wrong = (grade.equivalent == Some(false)).then_some(submission.nfa);
            Ok((grade, wrong))
        });
        let (grade, wrong) = match graded {
            Ok(graded) => graded,
            Err(Fault { kind: FaultKind::OverBudget(OverBudget::Interrupted), .. }) => {
                return Err(OverBudget::Interrupted);
            }
            Err(fault) if fault.is_limit() => (Grade::undecided(), None),
            Err(fault) => (Grade::invalid(fault), None),
        };
        Ok((Grade { warnings, ..grade }, wrong))
    }

    fn judge(
        &self,
        submission: &Submission,
        warnings: &mut Warnings,
        budget: &mut Budget,
    ) -> Result<Grade, OverBudget> {
        let (rubric, nfa) = (&self.rubric, &submission.nfa);
        let reference = self.reference.nfa.over_alphabet(nfa.alphabet(), budget)?;
        let found = differences([nfa, &reference], rubric.examples, budget)?;
        let Some(equivalent) = found.equivalent else { return Ok(Grade::undecided()) };

        let mut standard = if !equivalent || rubric.require.minimal { self.reference.standard()? } else { None };
        if rubric.require.minimal && standard.is_none() {
            // A right answer has the reference's minimal DFA, and may well be easier to minimise.
            standard = if equivalent { Standard::of(nfa, budget)?.map(Arc::new) } else { None };
            if standard.is_none() && equivalent {
                return Ok(Grade::undecided());
            }
        }
        let violations = violations(submission, rubric, standard.as_deref(), budget)?;
        let credit = if equivalent {
            Credit { score: 1.0, similarity: Some(1.0), repair: None }
        } else {
            self.credit(submission, standard.as_deref(), warnings, budget)?
        };

        let mut sentences = if equivalent {
            let opening = if violations.is_empty() { "Correct: your answer" } else { "Your answer" };
            vec![format!("{opening} accepts exactly the right words.")]
        } else {
            let firsts = found
                .words
                .iter()
                .zip([true, false])
                .filter_map(|(words, is_accepted)| Some((words.first()?.as_slice(), is_accepted)));
            let first = firsts.min_by_key(|&(word, _)| (word.len(), word)).filter(|_| rubric.examples > 0);
            feedback::wrong_language(submission, first, credit.repair.as_ref(), rubric.hints, budget)?
        };
        let foreign = found.words[0].iter().flatten().find(|symbol| symbol.index() >= submission.reference_symbols);
        sentences.extend(
            foreign.map(|&symbol| format!("The question's alphabet has no {}.", feedback::word_phrase(nfa, &[symbol]))),
        );
        sentences.extend(violations.iter().map(|violation| violation.message.clone()));
        let spelt = |word: &Vec<Symbol>| word.iter().map(|&symbol| nfa.symbol_name(symbol).to_owned()).collect();
        let [false_accepts, false_rejects] =
            found.words.map(|words| words.iter().take(rubric.examples).map(spelt).collect());
        let score = violations.iter().fold(credit.score, |score, violation| score * (1.0 - violation.penalty));
        let verdict = if equivalent && violations.is_empty() { Verdict::Correct } else { Verdict::Incorrect };
        Ok(Grade {
            equivalent: Some(equivalent),
            false_accepts,
            false_rejects,
            violations,
            similarity: credit.similarity.map(rounded),
            repair: credit.repair,
            ..Grade::bare(verdict, Some(rounded(score)), sentences.join(" "))
        })
    }

    /// What a wrong language earns, before penalties.
    fn credit(
        &self,
        submission: &Submission,
        standard: Option<&Standard>,
        warnings: &mut Warnings,
        budget: &mut Budget,
    ) -> Result<Credit, OverBudget> {
        let (rubric, nfa) = (&self.rubric, &submission.nfa);
        let mut measure = |formula: fn(&Standard, &Nfa, &mut Budget) -> Result<f64, OverBudget>| match standard {
            Some(standard) => budget.attempt(credit::EFFORT, |budget| formula(standard, nfa, budget)),
            None => Ok(None),
        };
        let similarity = measure(credit::similarity)?;
        let density = if rubric.scoring == Scoring::Density { measure(credit::density)? } else { None };
        let is_wanted =
            !submission.is_expression && (rubric.scoring == Scoring::Partial || rubric.hints != Hints::None);
        let search = match standard {
            _ if !is_wanted => Search::NoneExists,
            Some(standard) => repair::search(nfa, &standard.dfa, rubric.require.kind, budget)?,
            None => Search::Undecided,
        };
        let nearness = match &search {
            Search::Found(edits, _) => standard.map(|standard| 1.0 - 2.0 * edits.len() as f64 / standard.size() as f64),
            Search::NoneExists => Some(0.0),
            Search::Undecided => None,
        };
        let credits: &[_] = match rubric.scoring {
            Scoring::Binary => &[],
            Scoring::Density => &[(density, "the share of wrong words")],
            Scoring::Partial => {
                &[(similarity, "agreement with the right language"), (nearness, "nearness to a right answer")]
            }
        };
        for (_, name) in credits.iter().filter(|(credit, _)| credit.is_none()) {
            warnings.add(
                "credit_undecided",
                format_args!("A limit kept the credit for {name} from being worked out, so it was not given."),
            );
        }
        let score = credits.iter().filter_map(|&(credit, _)| credit).fold(0.0, f64::max).min(rubric.max_partial);
        Ok(Credit { score, similarity, repair: shown_repair(search, nfa, rubric.hints) })
    }
}

struct Credit {
    score: f64,
    similarity: Option<f64>,
    repair: Option<Repair>,
}

fn shown_repair(search: Search, submission: &Nfa, hints: Hints) -> Option<Repair> {
    let (Search::Found(edits, machine), false) = (search, hints == Hints::None) else { return None };
    let mut states: Vec<_> = edits.iter().map(|edit| edit.state()).collect();
    states.sort_unstable();
    states.dedup();
    let shows_edits = hints == Hints::Edits;
    Some(Repair {
        distance: edits.len(),
        states: states.into_iter().map(|state| submission.state_name(state).to_owned()).collect(),
        edits: edits.iter().filter(|_| shows_edits).map(|edit| edit.sentence(submission)).collect(),
        machine: shows_edits.then_some(machine),
    })
}
