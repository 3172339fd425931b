//! What the teacher should look at.

use std::collections::BTreeMap;

use powerset_core::{Budget, OverBudget};
use powerset_formats::Warnings;
use powerset_formats::text::{brief, listed, quoted};
use powerset_grade::Verdict;
use serde::Serialize;
use utoipa::ToSchema;

use super::class::{Answer, Class, File, MOST_TRIES, Row};
use super::drawings::alike;
use super::mark::Mark;
use super::question_names::words_and_numbers;
use crate::files::names;

/// Something for the teacher alone to look at.
#[derive(Serialize, ToSchema)]
pub struct Attention<'a> {
    /// What sort of case it is.
    pub code: Case,
    /// What was found, and what it did to the marks.
    pub message: String,
    /// The files' paths.
    pub files: Vec<&'a str>,
    /// For a shared drawing, its question's id and its students.
    #[serde(skip)]
    pub drawing: Option<(&'a str, Vec<&'a str>)>,
}

/// The sorts of case, with those that cost a student marks first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
#[schema(as = AttentionCode)]
pub enum Case {
    Undecided,
    DuplicateAnswer,
    Invalid,
    UnmatchedFile,
    OtherQuestion,
    SameDrawing,
}

pub fn attention<'a>(class: &'a Class, budget: &mut Budget) -> Result<Vec<Attention<'a>>, OverBudget> {
    let mut list = Vec::new();
    let mut note = |code, message: String, files: &[usize], budget: &mut Budget| {
        budget.allocate(message.len() + files.len() * 16)?;
        let files = files.iter().map(|&file| &*class.files[file].path).collect();
        budget.push(&mut list, Attention { code, message, files, drawing: None })
    };
    for (number, file) in class.files.iter().enumerate().filter(|(_, file)| !file.is_answer) {
        note(Case::UnmatchedFile, format!("It was not graded. {}", why_unmatched(class, file)), &[number], budget)?;
    }
    for row in &class.rows {
        for (question, asked) in class.sheet.questions.iter().enumerate() {
            let tries = row.tries(question);
            for &file in tries {
                if let Some((code, what)) = class.files[file].mark.as_ref().and_then(|mark| trouble(class, mark)) {
                    let message = format!("The answer of {} to {} {what}", brief(row.name()), brief(asked.id));
                    note(code, message, &[file], budget)?;
                }
            }
            if tries.len() > 1 {
                note(Case::DuplicateAnswer, duplicates(class, row, question), tries, budget)?;
            }
        }
    }
    for (question, asked) in class.sheet.questions.iter().enumerate() {
        let drawn = class.rows.iter().filter_map(|row| {
            let &file = row.tries(question).first()?;
            Some((row, file, &*class.files[file].mark.as_ref()?.examined()?.places))
        });
        let drawn: Vec<_> = drawn.collect();
        let places: Vec<_> = drawn.iter().map(|&(.., places)| places).collect();
        for group in budget.scope(|budget| alike(&places, class.rows.len() / 2, budget))? {
            let students: Vec<_> = group.iter().map(|&member| drawn[member].0.name()).collect();
            let files = group.iter().map(|&member| &*class.files[drawn[member].1].path).collect();
            let message = same_drawing(&[asked.id], &students);
            budget.allocate(message.len() + group.len() * 32)?;
            let drawing = Some((asked.id, students));
            budget.push(&mut list, Attention { code: Case::SameDrawing, message, files, drawing })?;
        }
    }
    list.sort_by_key(|case| case.code);
    Ok(list)
}

pub fn same_drawing(questions: &[&str], students: &[&str]) -> String {
    let [questions, students] = [questions, students].map(|names| listed(names.iter().map(|name| brief(name)), "and"));
    format!(
        "In {questions}, {students} have states at the very same places. A shared template would do that too. No mark was changed."
    )
}

/// Warns of rows whose names were probably not what the files' paths meant.
pub fn warn_of_names(class: &Class, warnings: &mut Warnings) {
    if class.rows.first().is_some_and(|row| row.student.is_empty()) {
        let message = "Some files' paths name no student. Put them in a folder of that name, or give \"student\".";
        warnings.add("nameless_student", message);
    }
    let mut spellings = BTreeMap::<String, Vec<_>>::new();
    for row in &class.rows {
        spellings.entry(words_and_numbers(&row.student)).or_default().push(&row.student);
    }
    for names in spellings.values().filter(|names| names.len() > 1) {
        let names = listed(names.iter().map(|name| quoted(name)), "and");
        let message = format_args!("{names} have a row each. If they are one student, rename the files.");
        warnings.add("similar_students", message);
    }
}

/// A sentence that suits the student as well as the teacher.
pub fn why_unmatched(class: &Class, file: &File) -> String {
    if let Some(reason) = file.submission.passed_over() {
        return format!("It {reason}.");
    }
    match (file.submission.source(), file.mark.as_ref()) {
        (Err(fault), _) => fault.detail,
        (_, Some(_)) => "It is in no format that is read, and another file answers its question.".into(),
        _ if !names::is_machine(&file.path) => format!("It {}.", names::why_not_read(&file.path)),
        _ => {
            let ids = listed(class.sheet.questions.iter().map(|question| quoted(question.id)), "or");
            format!("Its name has no question's id: {ids}.")
        }
    }
}

/// The end of a sentence about an answer, if it needs a look.
fn trouble(class: &Class, mark: &Mark) -> Option<(Case, String)> {
    if let Mark::Machine { right_for: Some(other), .. } = mark {
        let other = brief(class.sheet.questions[*other].id);
        return Some((Case::OtherQuestion, format!("is wrong, but would be right for {other}. It may be misnamed.")));
    }
    match (mark.verdict(), mark.error()) {
        (Verdict::Undecided, _) => {
            Some((Case::Undecided, "could not be checked within the limits, and counts as 0 until you mark it.".into()))
        }
        (_, Some(fault)) => {
            // A pointer leads into the request, which says nothing about the file.
            let cause = if fault.position.is_some() { fault.to_string() } else { fault.detail.clone() };
            Some((Case::Invalid, format!("cannot be read, and earns 0. {cause}")))
        }
        _ => None,
    }
}

fn duplicates(class: &Class, row: &Row, question: usize) -> String {
    let tries = row.tries(question);
    let outcome = match class.answer(row, question) {
        Answer::Marked(..) => "They score alike, so the first counts.".into(),
        _ if tries.len() > MOST_TRIES => "That is too many to mark, so it counts as 0 until you choose one.".into(),
        _ => {
            let score = |&file: &usize| class.files[file].mark.as_ref().and_then(Mark::score);
            let full = class.sheet.questions[question].points;
            let shown = |file| score(file).map_or("no mark".into(), |score| crate::response::grades::mark(score, full));
            format!("They earn {}, so it counts as 0 until you choose one.", listed(tries.iter().map(shown), "and"))
        }
    };
    format!(
        "{} sent {} files for {}. {outcome}",
        brief(row.name()),
        tries.len(),
        brief(class.sheet.questions[question].id)
    )
}
