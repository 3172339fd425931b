//! Whose a file is, and which question it answers, from its path.

use std::borrow::Cow;

use foldhash::HashMap;
use powerset_core::{Budget, OverBudget};
use powerset_formats::text::nfc;

use super::question_names::{Found, QuestionNames};
use crate::files::names;

/// What a path says.
#[derive(Debug, PartialEq, Eq)]
pub struct Match {
    /// `None` for a platform's own file, such as an index.
    pub student: Option<String>,
    pub question: Option<usize>,
}

/// Reads the paths of a whole class, since the folders that all of them share say nothing.
pub fn match_all(paths: &[&str], questions: &QuestionNames, budget: &mut Budget) -> Result<Vec<Match>, OverBudget> {
    let paths: Vec<Cow<str>> = paths.iter().map(|path| nfc(path)).collect();
    let shared = shared_folders(paths.iter().map(|path| &**path).filter(|path| !names::is_paperwork(path)));
    let mut owners = Vec::with_capacity(paths.len());
    let mut matches = Vec::with_capacity(paths.len());
    for path in &paths {
        budget.work(path.len() * questions.work_per_byte())?;
        // A path is cut into words and numbers, which take many times its size.
        budget.scope(|budget| budget.allocate(path.len() * 64))?;
        let folders: Vec<_> = folders(path).map(without_zip).collect();
        let (dropped, own) = folders.split_at(shared.min(folders.len()));
        let name = Name::of_file(names::last(path));
        let id = name.find(questions);
        let in_folders = || folders.iter().rev().find_map(|folder| Name::of(folder).find(questions));
        let question = id.as_ref().map(|id| id.question).or_else(|| Some(in_folders()?.question));
        matches.push(Match { student: None, question });

        let is_a_person = |folder: &&&str| !questions.has(folder);
        owners.push(match own.iter().find(is_a_person) {
            Some(folder) => Some(Name::of(folder).owner()),
            None if names::is_paperwork(path) => None,
            None => {
                let last_dropped = dropped.iter().rev().find(is_a_person).map(|folder| Name::of(folder).owner());
                Some(name.owner_beside(id, last_dropped))
            }
        });
    }
    let has_namesakes = namesakes(owners.iter().flatten());
    for (found, owner) in matches.iter_mut().zip(&owners) {
        found.student = owner.map(|Owner { name, number }| match number {
            Some(number) if has_namesakes[name] => format!("{name}_{number}"),
            _ => name.into(),
        });
        budget.allocate(found.student.as_ref().map_or(0, String::len) + size_of::<Match>())?;
    }
    Ok(matches)
}

fn folders(path: &str) -> impl Iterator<Item = &str> {
    path[..path.len() - names::last(path).len()].split(['/', '\\']).filter(|name| !matches!(*name, "" | "." | ".."))
}

fn without_zip(folder: &str) -> &str {
    if names::is_archive(folder) { names::split(folder).0 } else { folder }
}

/// How many folders all paths begin with.
fn shared_folders<'a>(mut paths: impl Iterator<Item = &'a str>) -> usize {
    let first: Vec<_> = paths.next().into_iter().flat_map(folders).collect();
    let in_common = |path| folders(path).zip(&first).take_while(|(own, first)| own == *first).count();
    paths.map(in_common).fold(first.len(), usize::min)
}

#[derive(Clone, Copy)]
struct Owner<'a> {
    name: &'a str,
    /// The platform's number for the student.
    number: Option<&'a str>,
}

/// For each name with a number, whether it also comes with another.
fn namesakes<'a: 'b, 'b>(owners: impl Iterator<Item = &'b Owner<'a>>) -> HashMap<&'a str, bool> {
    let mut seen = HashMap::default();
    for (name, number) in owners.filter_map(|owner| Some((owner.name, owner.number?))) {
        let (first, has_others) = seen.entry(name).or_insert((number, false));
        *has_others |= number != *first;
    }
    seen.into_iter().map(|(name, (_, has_others))| (name, has_others)).collect()
}

/// A file's or a folder's name, in which a platform may have put its own numbers.
struct Name<'a> {
    text: &'a str,
    stamp: Option<Stamp<'a>>,
}

/// Canvas's `_12_34_` or `_LATE_12_34_`, or Moodle's `_12_assignsubmission_`.
struct Stamp<'a> {
    start: usize,
    end: usize,
    number: &'a str,
}

impl<'a> Name<'a> {
    fn of(text: &'a str) -> Self {
        Self { text, stamp: text.match_indices('_').find_map(|(start, _)| Stamp::at(text, start)) }
    }

    /// Canvas saves a typed answer as `ada_12_text.html` and an address as `ada_12_link.html`, with one number.
    fn of_file(name: &'a str) -> Self {
        let entry = ["_text.html", "_link.html"].iter().find_map(|ending| name.strip_suffix(ending)?.rsplit_once('_'));
        let stamp = entry.filter(|(_, number)| is_number(number)).map(|(owner, number)| {
            let owner = owner.strip_suffix("_LATE").or_else(|| owner.strip_suffix("_late")).unwrap_or(owner);
            Stamp { start: owner.len(), end: name.len() - ".html".len(), number }
        });
        let name = Self::of(names::split(name).0);
        Self { stamp: name.stamp.or(stamp), ..name }
    }

    /// The platform's numbers are no question's, and what follows them is the student's own name for the file.
    fn find(&self, questions: &QuestionNames) -> Option<Found> {
        let Some(Stamp { start, end, .. }) = self.stamp else { return questions.find(self.text) };
        let moved = |found: Found| Found { place: found.place.start + end..found.place.end + end, ..found };
        questions.find(&self.text[end..]).map(moved).or_else(|| questions.find(&self.text[..start]))
    }

    fn owner(&self) -> Owner<'a> {
        match &self.stamp {
            Some(stamp) => Owner { name: &self.text[..stamp.start], number: Some(stamp.number) },
            None => Owner { name: self.text, number: None },
        }
    }

    /// The owner of a file that is in nobody's folder.
    fn owner_beside(&self, id: Option<Found>, last_dropped: Option<Owner<'a>>) -> Owner<'a> {
        let is_before_stamp = |id: &Found| self.stamp.as_ref().is_none_or(|stamp| id.place.start < stamp.start);
        let Some(Found { place, .. }) = id.filter(is_before_stamp) else { return self.owner() };
        let is_separator = |c: char| c.is_whitespace() || "_-–.,+#([".contains(c);
        match (self.text[..place.start].trim_end_matches(is_separator), last_dropped) {
            ("", Some(folder)) => folder,
            ("", None) => Owner { name: self.text[place.end..].trim_start_matches(is_separator), number: None },
            (name, _) => Owner { name, number: None },
        }
    }
}

impl<'a> Stamp<'a> {
    /// The stamp that begins at this underscore, if one does.
    fn at(text: &'a str, start: usize) -> Option<Self> {
        let rest = &text[start + 1..];
        let rest = rest.strip_prefix("LATE_").or_else(|| rest.strip_prefix("late_")).unwrap_or(rest);
        let (number, rest) = rest.split_once('_')?;
        let (second, rest) = rest.split_once('_')?;
        let is_stamp = is_number(number) && (is_number(second) || second == "assignsubmission");
        is_stamp.then_some(Self { start, end: text.len() - rest.len(), number })
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each path with its student and its question, where `-` is none.
    fn check(ids: &[&str], cases: &[[&str; 3]]) {
        let mut questions = QuestionNames::default();
        ids.iter().enumerate().for_each(|(number, id)| questions.add(id, number).unwrap());
        let paths: Vec<_> = cases.iter().map(|case| case[0]).collect();
        let matches = match_all(&paths, &questions, &mut Budget::unlimited()).unwrap();
        for (&case, found) in cases.iter().zip(&matches) {
            let question = found.question.map_or("-", |number| ids[number]);
            assert_eq!([case[0], found.student.as_deref().unwrap_or("-"), question], case);
        }
    }

    const IDS: &[&str] = &["q1", "q1b", "q10"];

    #[test]
    fn folders_name_students_or_questions() {
        check(
            IDS,
            &[
                ["export/al/Al_01_Q01.jff", "al", "q1"],
                ["export/al/work/q1_B.json", "al", "q1b"],
                ["export\\bo\\Q 10\\answer.txt", "bo", "q10"],
                ["export/q1/cy.jff", "cy", "q1"],
                ["export/q1/di/answer.jff", "di", "q1"],
                ["export/ed.ZIP/hw/q1 then q10.jff", "ed", "q10"],
                ["export/Zoe\u{308}/q100.jff", "Zoë", "-"],
                ["export/fi/README.md", "fi", "-"],
                ["index.html", "-", "-"],
            ],
        );
    }

    #[test]
    fn a_file_in_no_folder_names_its_student() {
        check(
            IDS,
            &[
                ["al-q1.jff", "al", "q1"],
                ["J. Doe (Q1b).jff", "J. Doe", "q1b"],
                ["bo_q1_2026_03_02_final.jff", "bo", "q1"],
                ["cy.jff", "cy", "-"],
                ["q10_di.jff", "di", "q10"],
                ["李雷q1.jff", "李雷", "q1"],
            ],
        );
        check(IDS, &[["export/al/q1/q1.jff", "al", "q1"], ["export/al/q1/q1 new.jff", "al", "q1"]]);
    }

    #[test]
    fn a_platforms_numbers_are_no_question_and_tell_namesakes_apart() {
        check(
            &["1", "2", "1.2"],
            &[
                ["al_1_2_answer.jff", "al", "-"],
                ["al_LATE_1_345_task 1.2", "al", "1.2"],
                ["al_1_text.html", "al", "-"],
                ["al_LATE_1_link.html", "al", "-"],
                ["bo_12_345_2.jff", "bo_12", "2"],
                ["bo_13_346_hw_4_5_.zip/1.jff", "bo_13", "1"],
                ["Cy Li_2_assignsubmission_file_/01.jff", "Cy Li", "1"],
                ["Di_2_assignsubmission_file/answer.jff", "Di", "-"],
            ],
        );
    }
}
