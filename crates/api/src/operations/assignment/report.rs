//! A marked class for the teacher: the grade book, and the report in words.

use std::borrow::Cow;
use std::collections::BTreeMap;

use powerset_formats::text::{brief, counted, listed, visible};
use powerset_formats::write::{csv_records, markdown_table};
use powerset_formats::{Fault, Output};
use powerset_grade::Verdict;
use powerset_grade::working::Place;

use super::attention::{Attention, Case, same_drawing};
use super::class::{Class, Row};
use super::mark::Mark;
use crate::response::grades::mark;

/// The report has this many mistakes for a question, and this many groups.
const MOST_SHOWN: usize = 3;

pub fn write_grade_book(class: &Class, output: &mut Output) -> Result<(), Fault> {
    let rows = class.rows.iter().map(|row| {
        let points = (0..class.sheet.questions.len()).map(|question| class.points(row, question));
        let cells = points.chain([class.total(row)]).map(|points| points.to_string().into());
        std::iter::once(Cow::from(&*row.student)).chain(cells).collect()
    });
    csv_records(std::iter::once(header(class).into_iter().map(Cow::from).collect()).chain(rows), output)
}

fn header<'a>(class: &'a Class) -> Vec<&'a str> {
    std::iter::once("student")
        .chain(class.sheet.questions.iter().map(|question| question.id))
        .chain(["total"])
        .collect()
}

pub fn write_report(class: &Class, attention: &[Attention], output: &mut Output) -> Result<(), Fault> {
    writeln!(output, "# {}\n", visible(class.sheet.title.unwrap_or("Assignment")))?;
    write_totals(class, output)?;
    for question in 0..class.sheet.questions.len() {
        match &class.rows[..] {
            [] => {}
            [row] => write_feedback(class, row, question, output)?,
            _ => write_question(class, question, output)?,
        }
    }
    write_attention(attention, output)
}

fn write_totals(class: &Class, output: &mut Output) -> Result<(), Fault> {
    let full = class.sheet.max_points();
    let mut totals: Vec<_> = class.rows.iter().map(|row| class.total(row)).collect();
    totals.sort_by(f64::total_cmp);
    write!(output, "{}, out of {}.", counted(totals.len(), "student"), points(full))?;
    if totals.len() > 1 {
        let mean = totals.iter().sum::<f64>() / totals.len() as f64;
        let median = (totals[(totals.len() - 1) / 2] + totals[totals.len() / 2]) / 2.0;
        write!(output, " The mean is {} and the median {}.", rough(mean), rough(median))?;
    }
    output.push("\n\n")?;
    let rows = class.rows.iter().map(|row| {
        let cells = class.sheet.questions.iter().enumerate().map(|(question, asked)| {
            let answer = class.answer(row, question);
            match answer.verdict() {
                None => "missing".into(),
                Some(verdict @ (Verdict::Invalid | Verdict::Undecided)) => verdict.name().into(),
                Some(_) => mark(answer.score(), asked.points).into(),
            }
        });
        std::iter::once(brief(row.name())).chain(cells).chain([mark(class.total(row) / full, full).into()]).collect()
    });
    markdown_table(&header(class), rows, output)
}

fn write_question(class: &Class, question: usize, output: &mut Output) -> Result<(), Fault> {
    let asked = &class.sheet.questions[question];
    let mean = rough(class.mean(question) * asked.points);
    writeln!(output, "\n## {}: mean {mean} of {}\n", visible(asked.id), asked.points)?;
    let verdicts = [Verdict::Correct, Verdict::Incorrect, Verdict::Invalid, Verdict::Undecided].map(Some);
    let tally = verdicts.into_iter().chain([None]).filter_map(|verdict| {
        let count = class.rows.iter().filter(|row| class.answer(row, question).verdict() == verdict).count();
        (count > 0).then(|| format!("{count} {}", verdict.map_or("missing", Verdict::name)))
    });
    writeln!(output, "{}.", tally.collect::<Vec<_>>().join(", "))?;

    let mut counts = BTreeMap::<_, usize>::new();
    class.marks(question).flat_map(|(_, mark)| mistakes(mark)).for_each(|what| *counts.entry(what).or_default() += 1);
    let mut commonest: Vec<_> = counts.into_iter().collect();
    commonest.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    if !commonest.is_empty() {
        output.push("\n")?;
    }
    for (what, count) in commonest.iter().take(MOST_SHOWN) {
        writeln!(output, "- {}: {what}.", counted(*count, "answer"))?;
    }
    for group in class.groups(question).iter().take(MOST_SHOWN) {
        writeln!(output, "- {} See {}.", group.feedback, visible(&class.files[group.members[0]].path))?;
    }
    Ok(())
}

/// The sorts of mistake in an answer, each once, as phrases.
fn mistakes(mark: &Mark) -> Vec<Cow<'static, str>> {
    let mut sorts: Vec<Cow<str>> = match mark {
        Mark::Machine { examined, .. } => {
            let assessment = &examined.assessment;
            let language = (assessment.equivalent == Some(false))
                .then(|| assessment.leading().map_or("a wrong language", |diagnosis| diagnosis.kind.summary()).into());
            let broken =
                assessment.violations.iter().map(|broken| format!("the requirement {} is broken", broken.code).into());
            language.into_iter().chain(broken).collect()
        }
        Mark::Table(_, marks, _) => {
            let sort = |mistake: &powerset_grade::working::SubsetMistake| match mistake.place {
                _ if mistake.closure_missed => "empty moves are not followed",
                Place::Start => "the start subset is wrong",
                Place::Move => "a cell is wrong",
                Place::Accepting => "an accepting mark is wrong",
                Place::MissingRow => "a row is missing",
            };
            marks.mistakes.iter().map(|mistake| sort(mistake).into()).collect()
        }
        Mark::Trace(marks, _) => Vec::from_iter(marks.mistakes.first().map(|first| match first.step {
            0 => "the first mistake is at the start".into(),
            step => format!("the first mistake is after symbol {step}").into(),
        })),
    };
    sorts.sort_unstable();
    sorts.dedup();
    sorts
}

/// With one student there is nothing to count, and their own feedback says more.
fn write_feedback(class: &Class, row: &Row, question: usize, output: &mut Output) -> Result<(), Fault> {
    let asked = &class.sheet.questions[question];
    let answer = class.answer(row, question);
    writeln!(output, "\n## {}: {} of {}\n", visible(asked.id), mark(answer.score(), asked.points), asked.points)?;
    answer.feedback().lines().try_for_each(|line| writeln!(output, "{}", visible(line)))
}

fn write_attention(attention: &[Attention], output: &mut Output) -> Result<(), Fault> {
    writeln!(output, "\n## To look at\n")?;
    if attention.is_empty() {
        return writeln!(output, "Nothing.");
    }
    let paths = |files: &[&str]| listed(files.iter().map(|path| visible(path)), "and");
    // Students who share one drawing often share several, and are named once for all.
    let mut drawings = BTreeMap::<_, (Vec<_>, Vec<_>)>::new();
    for Attention { code, message, files, drawing } in attention {
        match (code, drawing) {
            (_, Some((question, students))) => {
                let (questions, their_files) = drawings.entry(students).or_default();
                questions.push(*question);
                their_files.extend_from_slice(files);
            }
            (Case::UnmatchedFile, _) => writeln!(output, "- {}: {}", paths(files), visible(message))?,
            _ => writeln!(output, "- {}\n  {}", visible(message), paths(files))?,
        }
    }
    for (students, (questions, files)) in drawings {
        writeln!(output, "- {}\n  {}", visible(&same_drawing(&questions, students)), paths(&files))?;
    }
    Ok(())
}

fn points(number: f64) -> String {
    format!("{number} point{}", if number == 1.0 { "" } else { "s" })
}

fn rough(number: f64) -> f64 {
    (number * 100.0).round() / 100.0
}
