//! Grading a class at once.

mod language;
mod rounds;

use foldhash::HashMap;
use powerset_core::{Budget, OverBudget};
use powerset_formats::{Fault, Source, Warnings};

pub use self::language::Language;
pub use self::rounds::{Outcome, Rounds};
use crate::feedback;
use crate::grade::{Assessment, Grade};
use crate::grader::Grader;

/// The grades of a class.
#[derive(Clone, Debug, PartialEq)]
pub struct Batch {
    /// One for each submission, in order.
    pub grades: Vec<Grade>,
    /// Each wrong language that two or more answers share, the largest group first.
    pub groups: Vec<Group>,
}

/// Answers with one wrong language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// Their positions in the batch.
    pub members: Vec<usize>,
    /// What they get wrong.
    pub feedback: String,
}

/// A grade, and what it takes to set the answer beside its classmates'.
pub struct Examined {
    /// The grade.
    pub assessment: Assessment,
    /// The answer's language, if it is wrong and no limit came first.
    pub language: Option<Language>,
    /// The bits of each place where the author drew a state, sorted and distinct.
    pub places: Vec<[u64; 2]>,
}

impl Grader<'_> {
    /// Grades every submission as [`grade`](Self::grade) would alone, on all cores. But where many are
    /// very hard, those may be undecided. An `Err` stands for a submission that could not be fetched.
    /// `progress` is called once for each.
    pub fn grade_all(
        &self,
        sources: &[Result<Source<'_>, Fault>],
        progress: &(dyn Fn() + Sync),
        budget: &mut Budget,
    ) -> Result<Batch, OverBudget> {
        let class = self.examine_all(sources, progress, budget)?;
        let groups = groups(class.iter().enumerate());
        Ok(Batch { grades: class.into_iter().map(|examined| examined.assessment.grade).collect(), groups })
    }

    #[doc(hidden)]
    pub fn examine_all(
        &self,
        sources: &[Result<Source<'_>, Fault>],
        progress: &(dyn Fn() + Sync),
        budget: &mut Budget,
    ) -> Result<Vec<Examined>, OverBudget> {
        let job = |answer: usize, budget: &mut Budget| self.examine(sources[answer].clone(), budget);
        let outcomes = Rounds::new(self.bytes).run(sources.len(), &job, progress, budget)?;
        Ok(outcomes.into_iter().map(|outcome| outcome.unwrap_or_else(Examined::crowded_out)).collect())
    }

    /// Grades one answer of a class, all on this budget.
    #[doc(hidden)]
    pub fn examine(&self, source: Result<Source<'_>, Fault>, budget: &mut Budget) -> Result<Examined, OverBudget> {
        let (assessment, submission) = match source {
            Ok(source) => self.assess_within(source, budget)?,
            Err(fault) => (Grade::invalid(fault).into(), None),
        };
        let mut examined = Examined { assessment, language: None, places: Vec::new() };
        let Some(submission) = submission else { return Ok(examined) };
        examined.places = submission.positions.drawn().map(|place| place.map(f64::to_bits)).collect();
        examined.places.sort_unstable();
        examined.places.dedup();
        if examined.assessment.equivalent == Some(false) {
            examined.language = Language::of(&submission.nfa, budget)?;
            if examined.language.is_none() {
                examined.warn_of_no_group();
            }
        }
        Ok(examined)
    }
}

impl Examined {
    /// An answer that its batch could not afford.
    pub fn crowded_out() -> Self {
        let mut assessment = Assessment::undecided();
        let message =
            "Too many answers of this class are hard to check, and this is one. Graded alone, it may get a mark.";
        assessment.grade.warnings.add("batch_limit", message);
        Self { assessment, language: None, places: Vec::new() }
    }

    fn warn_of_no_group(&mut self) {
        let message = "A limit kept this answer from being grouped with others. Its mark is not affected.";
        self.assessment.grade.warnings.add("group_undecided", message);
    }
}

impl Outcome for Examined {
    fn bytes(&self) -> usize {
        self.assessment.bytes() + self.language.as_ref().map_or(0, Language::bytes) + size_of_val(&*self.places)
    }

    fn shorten(&mut self) {
        let grade = &mut self.assessment.grade;
        grade.false_accepts.truncate(1);
        grade.false_rejects.truncate(1);
        grade.repair.iter_mut().for_each(|repair| repair.machine = None);
        warn_of_shortening(&mut grade.warnings);
        self.places = Vec::new();
        if self.language.take_if(|language| language.bytes() > 4096).is_some() {
            self.warn_of_no_group();
        }
    }
}

/// Says that a grade was [shortened](Outcome::shorten).
pub fn warn_of_shortening(warnings: &mut Warnings) {
    warnings.add(
        "grade_shortened",
        "The class has too many long grades, so this one lists less. Its mark is not affected.",
    );
}

/// The wrong languages that some of these numbered answers share, the largest group first.
pub fn groups<'a>(answers: impl Iterator<Item = (usize, &'a Examined)>) -> Vec<Group> {
    let mut by_language = HashMap::default();
    for (number, Examined { assessment, language, .. }) in answers {
        if let Some(language) = language {
            by_language.entry(language).or_insert((assessment, Vec::new())).1.push(number);
        }
    }
    let mut shared: Vec<_> = by_language.into_values().filter(|(_, members)| members.len() > 1).collect();
    shared.sort_unstable_by_key(|(_, members)| (std::cmp::Reverse(members.len()), members[0]));
    shared
        .into_iter()
        .map(|(first, members)| Group { feedback: feedback::shared_mistake(first, members.len()), members })
        .collect()
}
