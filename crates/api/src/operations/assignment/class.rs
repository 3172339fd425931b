//! A class's files, marked, and each student's answer to each question.

use std::collections::BTreeMap;

use powerset_core::Budget;
use powerset_grade::class::{Rounds, groups};
use powerset_grade::{Group, Verdict, platform};

use super::mark::{Mark, Marker};
use super::matching::{Match, match_all};
use super::questions::Audience;
use super::sheet::{Sheet, total};
use crate::files::names;
use crate::operations::Context;
use crate::problem::Problem;
use crate::request::Submission;

/// More files than this from one student for one question are not all marked, and leave it undecided.
pub const MOST_TRIES: usize = 10;

/// Whose a file is, and which question it answers.
pub struct Placement<'a> {
    pub file: &'a Submission<'a>,
    pub student: Option<String>,
    pub question: Option<usize>,
}

pub struct Class<'a> {
    pub sheet: &'a Sheet<'a>,
    /// Sorted by name.
    pub rows: Vec<Row>,
    pub files: Vec<File<'a>>,
}

pub struct Row {
    pub student: String,
    /// For each question, the files that answer it.
    answers: Vec<Vec<usize>>,
}

pub struct File<'a> {
    pub path: String,
    pub submission: &'a Submission<'a>,
    /// `None` if it answers no question, or is one too many.
    pub mark: Option<Mark>,
    pub is_answer: bool,
}

/// What a student has for a question.
#[derive(Clone, Copy)]
pub enum Answer<'a> {
    Missing,
    /// The first of files that all score alike, with its number.
    Marked(usize, &'a Mark),
    /// Files that do not.
    Conflicting,
}

impl<'a> Placement<'a> {
    /// Places files by their paths. All are `student`'s, if one is named.
    pub fn of_all(
        files: &'a [Submission<'a>],
        student: Option<&str>,
        sheet: &Sheet,
        budget: &mut Budget,
    ) -> Result<Vec<Self>, Problem> {
        let is_litter = |path: &str| names::is_litter(names::last(path)) || path.contains("__MACOSX/");
        let mut files: Vec<_> =
            files.iter().map(|file| (file.name(), file)).filter(|(path, _)| !is_litter(path)).collect();
        files.sort_by(|(one, _), (other, _)| one.cmp(other));
        let paths: Vec<_> = files.iter().map(|(path, _)| &**path).collect();
        let matches = match_all(&paths, &sheet.names, budget)?;
        budget.allocate(files.len() * student.map_or(0, str::len))?;
        let placed = files.iter().zip(matches).map(|((path, file), Match { student: owner, question })| Self {
            file,
            student: student.map(String::from).or(owner),
            question: question
                .or((sheet.questions.len() == 1).then_some(0))
                .filter(|_| names::is_machine(path) && file.passed_over().is_none()),
        });
        Ok(placed.collect())
    }
}

impl<'a> Class<'a> {
    /// `student` has a row even with no file.
    pub fn mark(
        sheet: &'a Sheet<'a>,
        placements: Vec<Placement<'a>>,
        student: Option<&str>,
        audience: Audience,
        context: &mut Context,
    ) -> Result<Self, Problem> {
        let mut class = Self::unmarked(sheet, placements, student, &mut context.budget)?;
        let mut tasks = Vec::new();
        for row in &class.rows {
            for (question, files) in row.answers.iter().enumerate() {
                let tries = files.iter().take(MOST_TRIES).enumerate();
                tasks.extend(tries.map(|(rank, &file)| (rank, file, question, &*row.student)));
            }
        }
        // Everybody's first file goes before anybody's second, so that sending many crowds nobody out.
        tasks.sort_by_key(|&(rank, ..)| rank);
        (tasks.len()..class.files.len()).for_each(|_| (context.progress)());

        let marker = Marker::new(sheet, audience, context)?;
        let job = |task: usize, budget: &mut Budget| {
            let (_, file, question, student) = tasks[task];
            marker.mark(question, student, class.files[file].submission.source(), budget)
        };
        let rounds = Rounds::new(context.budget.limits().bytes / 2);
        let marks = rounds.run(tasks.len(), &job, context.progress, &mut context.budget)?;
        for (&(_, file, question, _), mark) in tasks.iter().zip(marks) {
            class.files[file].mark = Some(mark.unwrap_or_else(|| Mark::crowded_out(&sheet.questions[question].task)));
        }
        class.set_notes_aside();
        Ok(class)
    }

    fn unmarked(
        sheet: &'a Sheet<'a>,
        placements: Vec<Placement<'a>>,
        student: Option<&str>,
        budget: &mut Budget,
    ) -> Result<Self, Problem> {
        let blank = || vec![Vec::new(); sheet.questions.len()];
        let mut rows = BTreeMap::from_iter(student.map(|student| (student.to_owned(), blank())));
        let mut files = Vec::new();
        for Placement { file, student, question } in placements {
            let is_answer = student.is_some() && question.is_some();
            if let Some(student) = student {
                if !rows.contains_key(&student) {
                    budget.allocate(sheet.questions.len() * size_of::<Vec<usize>>())?;
                }
                let answers = rows.entry(student).or_insert_with(blank);
                question.into_iter().for_each(|question| answers[question].push(files.len()));
            }
            let path = file.name().into_owned();
            budget.allocate(path.len() + size_of::<File>())?;
            files.push(File { path, submission: file, mark: None, is_answer });
        }
        Ok(Self { sheet, rows: rows.into_iter().map(|(student, answers)| Row { student, answers }).collect(), files })
    }

    /// A file in no format at all is no second try, where the student has sent a real one.
    fn set_notes_aside(&mut self) {
        for tries in self.rows.iter_mut().flat_map(|row| &mut row.answers).filter(|tries| tries.len() > 1) {
            let is_note = |&file: &usize| self.files[file].mark.as_ref().is_some_and(Mark::is_of_no_answer);
            let (notes, real): (Vec<_>, Vec<_>) = tries.iter().copied().partition(is_note);
            if !real.is_empty() {
                notes.into_iter().for_each(|file| self.files[file].is_answer = false);
                *tries = real;
            }
        }
    }

    pub fn answer(&self, row: &Row, question: usize) -> Answer<'_> {
        let [first, others @ ..] = row.tries(question) else { return Answer::Missing };
        let score = |&file: &usize| self.files[file].mark.as_ref().map(Mark::score);
        match &self.files[*first].mark {
            Some(mark) if others.iter().all(|other| score(other) == score(first)) => Answer::Marked(*first, mark),
            _ => Answer::Conflicting,
        }
    }

    pub fn points(&self, row: &Row, question: usize) -> f64 {
        let full = self.sheet.questions[question].points;
        let points = platform::points(self.answer(row, question).score(), full);
        // A score has nine decimals, which would make a third of 3 points 0.999999999.
        let short = (points * 1000.0).round() / 1000.0;
        if (short - points).abs() <= full * 1e-9 { short.min(full) } else { points }
    }

    pub fn total(&self, row: &Row) -> f64 {
        total((0..self.sheet.questions.len()).map(|question| self.points(row, question)))
    }

    /// The mean score over all rows.
    pub fn mean(&self, question: usize) -> f64 {
        let share = |row| self.answer(row, question).score() / self.rows.len() as f64;
        total(self.rows.iter().map(share))
    }

    /// The marks that count for a question, each with its file's number.
    pub fn marks(&self, question: usize) -> impl Iterator<Item = (usize, &Mark)> + Clone {
        self.rows.iter().filter_map(move |row| match self.answer(row, question) {
            Answer::Marked(file, mark) => Some((file, mark)),
            _ => None,
        })
    }

    /// The shared wrong languages, whose members are files.
    pub fn groups(&self, question: usize) -> Vec<Group> {
        groups(self.marks(question).filter_map(|(file, mark)| Some((file, mark.examined()?))))
    }
}

impl Row {
    pub fn tries(&self, question: usize) -> &[usize] {
        &self.answers[question]
    }

    /// For people to read.
    pub fn name(&self) -> &str {
        if self.student.is_empty() { "(no name)" } else { &self.student }
    }
}

impl Answer<'_> {
    pub const MISSING: &'static str = "There is no answer to this question.";
    pub const CONFLICTING: &'static str = "You sent several files for this question, and they do not earn the same, so it has no mark yet. Send only one.";

    /// `None` if it is missing.
    pub fn verdict(self) -> Option<Verdict> {
        match self {
            Self::Missing => None,
            Self::Marked(_, mark) => Some(mark.verdict()),
            Self::Conflicting => Some(Verdict::Undecided),
        }
    }

    /// All that the student is told, in lines.
    pub fn feedback(self) -> String {
        match self {
            Self::Missing => Self::MISSING.into(),
            Self::Conflicting => Self::CONFLICTING.into(),
            Self::Marked(_, mark) => {
                let report = mark.report();
                std::iter::once(&*report.message).chain(report.further_details()).collect::<Vec<_>>().join("\n")
            }
        }
    }

    /// What has no mark earns 0.
    pub fn score(self) -> f64 {
        if let Self::Marked(_, mark) = self { mark.score().unwrap_or(0.0) } else { 0.0 }
    }
}
