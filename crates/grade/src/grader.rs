//! Grading one submission.

use std::sync::Arc;

use powerset_core::{Budget, Nfa, OverBudget};
use powerset_formats::{ReadSettings, Source, Warnings};

use crate::attempt::{Attempt, attempt};
use crate::diagnosis::{Diagnosis, Findings};
use crate::differences::{Differences, differences};
use crate::feedback::Evidence;
use crate::grade::{Assessment, Grade, Repair, Verdict, machine_bytes};
use crate::reference::{Reference, Standard};
use crate::repair::{self, Search};
use crate::requirements::violations;
use crate::rubric::{Credits, Hints, Rubric, Scoring};
use crate::submission::Submission;
use crate::{credit, fit, rounded, score};

const EFFORT_TO_READ: u64 = 1_000_000_000;

/// Grades submissions against one reference.
pub struct Grader<'a> {
    pub(crate) reference: Reference<'a>,
    rubric: Rubric,
    credits: Credits,
    options: ReadSettings<'a>,
    /// The memory for one submission, the same whether it is graded alone or in a batch.
    pub(crate) bytes: usize,
}

/// What a submission's language earns and is told, whatever its form.
#[derive(Default)]
struct Judgement {
    score: f64,
    similarity: Option<f64>,
    repair: Option<Repair>,
    diagnosis: Vec<Diagnosis>,
    leading: Option<usize>,
    sentences: Vec<String>,
}

impl<'a> Grader<'a> {
    /// A grader whose work stays within `budget`'s limits. `options` say how submissions are read.
    pub fn new(reference: &'a Nfa, rubric: Rubric, options: impl Into<ReadSettings<'a>>, budget: &Budget) -> Self {
        let options = options.into();
        let limit = budget.limits().bytes;
        let reference = Reference::new(reference, budget.fork(limit / 4));
        Self { reference, rubric, credits: Credits::PARTIAL, options, bytes: limit / 2 }
    }

    /// Sets what [`Scoring::Partial`] pays for. With [`Credits::RUBRIC`] it is the API's `scoring=rubric`.
    #[must_use]
    pub fn with_credits(self, credits: Credits) -> Self {
        Self { credits, ..self }
    }

    /// Grades a submission. Its faults and the limits give a grade; only an interruption is an error.
    pub fn grade(&self, source: Source<'_>, budget: &Budget) -> Result<Grade, OverBudget> {
        Ok(self.assess(source, budget)?.grade)
    }

    /// As [`grade`](Self::grade), with the diagnosis.
    pub fn assess(&self, source: Source<'_>, budget: &Budget) -> Result<Assessment, OverBudget> {
        Ok(self.assess_within(source, &mut budget.fork(self.bytes))?.0)
    }

    /// Also gives back the submission, if it was read.
    pub(crate) fn assess_within(
        &self,
        source: Source<'_>,
        budget: &mut Budget,
    ) -> Result<(Assessment, Option<Submission>), OverBudget> {
        let mut warnings = Warnings::default();
        let alphabet = self.reference.nfa.alphabet();
        let read = attempt(EFFORT_TO_READ, budget, |budget| {
            Submission::read(source, alphabet, self.rubric.require.kind, self.options, &mut warnings, budget)
        })?;
        let (mut assessment, submission) = match read {
            Attempt::Done(submission) => {
                let judged =
                    budget.attempt(u64::MAX, |budget| self.judge(&submission, &mut warnings, budget))?.flatten();
                (judged.unwrap_or_else(Assessment::undecided), Some(submission))
            }
            Attempt::Invalid(fault) => (Grade::invalid(fault).into(), None),
            Attempt::Undecided => (Assessment::undecided(), None),
        };
        fit::warnings(&mut warnings);
        assessment.grade.warnings = warnings;
        Ok((assessment, submission))
    }

    /// `None` if a limit leaves the verdict open.
    fn judge(
        &self,
        submission: &Submission,
        warnings: &mut Warnings,
        budget: &mut Budget,
    ) -> Result<Option<Assessment>, OverBudget> {
        let rubric = &self.rubric;
        let nfa = &submission.nfa;
        budget.allocate(machine_bytes(nfa))?;
        let reference = self.reference.nfa.over_alphabet(nfa.alphabet(), budget)?;
        let found = differences([nfa, &reference], rubric.examples, budget)?;
        let Some(equivalent) = found.equivalent() else { return Ok(None) };

        let mut standard = if !equivalent || rubric.require.minimal { self.reference.standard()? } else { None };
        if rubric.require.minimal && standard.is_none() && equivalent {
            // A right answer has the reference's minimal DFA, and may well be easier to minimise.
            let Some(own) = Standard::of(nfa, budget)? else { return Ok(None) };
            standard = Some(Arc::new(own));
        }
        let mut violations = violations(submission, rubric, standard.as_deref(), budget)?;
        violations.iter_mut().for_each(|violation| fit::cut(&mut violation.message, fit::ITEM));
        let Judgement { score, similarity, repair, diagnosis, leading, mut sentences } = if equivalent {
            let opening = if violations.is_empty() { "Correct: your answer" } else { "Your answer" };
            let sentences = vec![format!("{opening} accepts exactly the right words.")];
            Judgement { score: 1.0, similarity: Some(1.0), sentences, ..Judgement::default() }
        } else {
            self.judge_wrong(submission, standard.as_deref(), &found, warnings, budget)?
        };

        sentences.extend(violations.iter().map(|violation| violation.message.clone()));
        let mut feedback = sentences.join(" ");
        fit::cut(&mut feedback, fit::FEEDBACK);
        let [false_accepts, false_rejects] = fit::words(nfa, &found.words, rubric.examples, warnings);
        let grade = Grade {
            verdict: if equivalent && violations.is_empty() { Verdict::Correct } else { Verdict::Incorrect },
            score: Some(rounded(violations.iter().fold(score, |score, violation| score * (1.0 - violation.penalty)))),
            equivalent: Some(equivalent),
            false_accepts,
            false_rejects,
            violations,
            similarity: similarity.map(rounded),
            repair,
            feedback,
            error: None,
            warnings: Warnings::default(),
        };
        Ok(Some(Assessment { grade, diagnosis, leading }))
    }

    fn judge_wrong(
        &self,
        submission: &Submission,
        standard: Option<&Standard>,
        found: &Differences,
        warnings: &mut Warnings,
        budget: &mut Budget,
    ) -> Result<Judgement, OverBudget> {
        let rubric = &self.rubric;
        let nfa = &submission.nfa;
        let explains = rubric.hints != Hints::None;
        let gives_credits = rubric.scoring == Scoring::Partial;
        let measure = |formula: credit::Formula, budget: &mut Budget| match standard {
            Some(standard) => budget.attempt(credit::EFFORT, |budget| formula(standard, nfa, budget)),
            None => Ok(None),
        };
        let similarity = measure(credit::similarity, budget)?;
        let search = match standard {
            _ if submission.is_expression || !(explains || gives_credits) => Search::NoneExists,
            Some(standard) => repair::search(nfa, &standard.dfa, rubric.require.kind, budget)?,
            None => Search::Undecided,
        };
        let findings = match explains || gives_credits {
            true => Findings::of(standard, submission, found.is_included, explains, budget)?,
            false => Findings::default(),
        };
        let earned = match rubric.scoring {
            Scoring::Binary => 0.0,
            Scoring::Density => {
                score::or_nothing(measure(credit::density, budget)?, "the share of wrong words", warnings)
            }
            Scoring::Partial => {
                let nearness = standard
                    .map_or(submission.is_expression.then_some(0.0), |standard| search.nearness(standard.size()));
                score::best_credit(&self.credits, similarity, nearness, &findings, warnings)
            }
        };

        let repair = search.shown(nfa, rubric.hints, warnings);
        let diagnosis = if explains { findings.diagnosis(submission) } else { Vec::new() };
        let lead = findings.lead(submission).filter(|_| explains);
        let evidence = Evidence {
            submission,
            words: &found.words,
            lead: lead.as_ref().map(|lead| (lead, diagnosis[lead.place].message.as_str())),
            repair: repair.as_ref(),
        };
        let sentences = evidence.sentences(rubric, budget)?;
        let leading = lead.map(|lead| lead.place);
        Ok(Judgement { score: earned.min(rubric.max_partial), similarity, repair, diagnosis, leading, sentences })
    }
}
