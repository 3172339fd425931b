//! Marking one file against one question.

use powerset_core::{Budget, Closure, OverBudget};
use powerset_formats::{Fault, FaultKind, Source, Warnings};
use powerset_grade::class::{Examined, Language, Outcome};
use powerset_grade::platform::Report;
use powerset_grade::working::{Marks, StepMistake, SubsetMistake};
use powerset_grade::{ExerciseError, Grade, Grader, Verdict};

use super::questions::{Audience, Task};
use super::sheet::Sheet;
use crate::operations::Context;
use crate::operations::written::{mark_table, mark_trace};

pub enum Mark {
    Machine {
        examined: Box<Examined>,
        /// Another question, for which this wrong answer is right.
        right_for: Option<usize>,
    },
    Table(Closure, Marks<SubsetMistake>, Warnings),
    Trace(Marks<StepMistake>, Warnings),
}

/// An assignment's questions, each prepared once for the whole class.
pub struct Marker<'a> {
    sheet: &'a Sheet<'a>,
    graders: Vec<Option<Grader<'a>>>,
    /// The references' languages, where answers are to be tried on other questions.
    languages: Vec<Option<Language>>,
}

impl<'a> Marker<'a> {
    pub fn new(sheet: &'a Sheet<'a>, audience: Audience, context: &mut Context) -> Result<Self, OverBudget> {
        let mut marker = Self { sheet, graders: Vec::new(), languages: Vec::new() };
        for question in &sheet.questions {
            let mut language = None;
            if let Task::Machine { reference, .. } = &question.task
                && audience == Audience::Teacher
                && sheet.questions.len() > 1
            {
                language = Language::of(reference, &mut context.budget)?;
            }
            marker.languages.push(language);
            marker.graders.push(question.grader(&context.budget));
        }
        Ok(marker)
    }

    pub fn mark(
        &self,
        question: usize,
        student: &str,
        source: Result<Source, Fault>,
        budget: &mut Budget,
    ) -> Result<Mark, OverBudget> {
        let mut warnings = Warnings::default();
        let asked = &self.sheet.questions[question];
        Ok(match (&asked.task, &self.graders[question]) {
            (Task::Subsets { given, closure }, _) => {
                let nfa = match given.machine(asked.id, student, budget) {
                    Ok(nfa) => nfa,
                    Err(ExerciseError::OverBudget(reason)) => return Err(reason),
                    // Where few machines meet the wishes, the search may fail for some seeds alone.
                    Err(ExerciseError::Impossible(reason)) => {
                        warnings.add("no_such_exercise", reason);
                        let marks = undecided("No exercise could be made for you. Ask your teacher for one.".into());
                        return Ok(Mark::Table(closure.unwrap_or(Closure::After), marks, warnings));
                    }
                };
                let (closure, marks) = mark_table(&nfa, source, *closure, &mut warnings, budget)?;
                Mark::Table(closure, marks, warnings)
            }
            (Task::Trace { machine, word }, _) => {
                Mark::Trace(mark_trace(machine, word, source, &mut warnings, budget)?, warnings)
            }
            (Task::Machine { .. }, grader) => {
                let examined = grader.as_ref().expect("it has a reference").examine(source.clone(), budget)?;
                let right_for =
                    source.map_or(Ok(None), |source| self.right_for(question, &examined, source, budget))?;
                Mark::Machine { examined: examined.into(), right_for }
            }
        })
    }

    /// Only questions with the answer's language are tried, so this is nearly always free.
    fn right_for(
        &self,
        question: usize,
        examined: &Examined,
        source: Source,
        budget: &mut Budget,
    ) -> Result<Option<usize>, OverBudget> {
        let language = match (examined.assessment.verdict, examined.assessment.equivalent) {
            (Verdict::Incorrect, Some(true)) => &self.languages[question],
            _ => &examined.language,
        };
        for other in (0..self.graders.len()).filter(|&other| other != question) {
            if let Some(grader) = &self.graders[other]
                && language.is_some()
                && self.languages[other] == *language
                && grader.examine(Ok(source), budget)?.assessment.verdict == Verdict::Correct
            {
                return Ok(Some(other));
            }
        }
        Ok(None)
    }
}

fn undecided<M>(feedback: String) -> Marks<M> {
    Marks { verdict: Verdict::Undecided, score: 0.0, feedback, mistakes: Vec::new(), error: None }
}

impl Mark {
    /// The mark of an answer that its batch could not afford, in the shape of its question's type.
    pub fn crowded_out(task: &Task) -> Self {
        let examined = Examined::crowded_out();
        let Grade { feedback, warnings, .. } = examined.assessment.grade.clone();
        match task {
            Task::Machine { .. } => Self::Machine { examined: examined.into(), right_for: None },
            Task::Subsets { closure, .. } => {
                Self::Table(closure.unwrap_or(Closure::After), undecided(feedback), warnings)
            }
            Task::Trace { .. } => Self::Trace(undecided(feedback), warnings),
        }
    }

    pub fn verdict(&self) -> Verdict {
        match self {
            Self::Machine { examined, .. } => examined.assessment.verdict,
            Self::Table(_, marks, _) => marks.verdict,
            Self::Trace(marks, _) => marks.verdict,
        }
    }

    /// `None` when undecided.
    pub fn score(&self) -> Option<f64> {
        let score = match self {
            Self::Machine { examined, .. } => examined.assessment.score?,
            Self::Table(_, marks, _) => marks.score,
            Self::Trace(marks, _) => marks.score,
        };
        (self.verdict() != Verdict::Undecided).then_some(score)
    }

    pub fn warnings(&self) -> &Warnings {
        match self {
            Self::Machine { examined, .. } => &examined.assessment.warnings,
            Self::Table(.., warnings) | Self::Trace(_, warnings) => warnings,
        }
    }

    /// Why the answer cannot be read.
    pub fn error(&self) -> Option<&Fault> {
        match self {
            Self::Machine { examined, .. } => examined.assessment.error.as_ref(),
            Self::Table(_, marks, _) => marks.error.as_ref(),
            Self::Trace(marks, _) => marks.error.as_ref(),
        }
    }

    /// Whether the file is in no format at all, as a note to the teacher is.
    pub fn is_of_no_answer(&self) -> bool {
        self.error().is_some_and(|fault| fault.kind == FaultKind::UnknownFormat)
    }

    pub fn examined(&self) -> Option<&Examined> {
        if let Self::Machine { examined, .. } = self { Some(examined) } else { None }
    }

    pub fn report(&self) -> Report {
        match self {
            Self::Machine { examined, .. } => Report::of_grade(&examined.assessment),
            Self::Table(_, marks, warnings) => Report::of_working("Subset table", marks, warnings),
            Self::Trace(marks, warnings) => Report::of_working("Trace", marks, warnings),
        }
    }
}

impl Outcome for Mark {
    fn bytes(&self) -> usize {
        fn of_working<M: AsRef<str>>(marks: &Marks<M>, warnings: &Warnings) -> usize {
            // A mistake's lists of states are about as long as its message.
            let mistakes = marks.mistakes.iter().map(|mistake| size_of::<M>() + 2 * mistake.as_ref().len());
            let warnings = warnings.as_slice().iter().map(|warning| 48 + warning.message.len());
            2 * marks.feedback.len() + mistakes.chain(warnings).sum::<usize>()
        }
        match self {
            Self::Machine { examined, .. } => examined.bytes(),
            Self::Table(_, marks, warnings) => of_working(marks, warnings),
            Self::Trace(marks, warnings) => of_working(marks, warnings),
        }
    }

    fn shorten(&mut self) {
        let warnings = match self {
            Self::Machine { examined, .. } => return examined.shorten(),
            Self::Table(_, marks, warnings) => {
                marks.mistakes.truncate(3);
                warnings
            }
            Self::Trace(marks, warnings) => {
                marks.mistakes.truncate(3);
                warnings
            }
        };
        powerset_grade::class::warn_of_shortening(warnings);
    }
}
