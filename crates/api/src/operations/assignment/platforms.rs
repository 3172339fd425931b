//! One student's row in the formats of course platforms, with a test for each question.

use powerset_formats::text::{brief, markup};
use powerset_grade::Verdict;
use powerset_grade::platform::Report;
use serde_json::{Value as Json, json};

use super::attention::why_unmatched;
use super::class::{Class, Row};
use crate::operations::grading::Destination;
use crate::operations::{Context, Reply};
use crate::problem::Problem;
use crate::request::Format;
use crate::response::grades::mark;

/// The questions' feedback shares this many bytes. Escaped, it stays under the platforms' 1 MiB.
const ROOM: usize = 120_000;

const MOST_STRAY_FILES: usize = 10;

struct Test<'a> {
    name: &'a str,
    points: f64,
    max_points: f64,
    verdict: Option<Verdict>,
    feedback: String,
}

pub fn reply_to_platform(
    class: &Class,
    row: &Row,
    destination: &Destination,
    context: &mut Context,
) -> Result<Reply, Problem> {
    let tests = &tests(class, row);
    let points = class.total(row);
    let full = class.sheet.max_points();
    let summary = summary(class, points, full);
    let result = match context.format {
        Format::Gradescope => gradescope(tests, points, &summary),
        Format::PrairieLearn => prairielearn(tests, points / full, &summary),
        Format::CodeRunner => coderunner(tests, points / full, &summary),
        _ => {
            // The row always has a score: to post none would erase the student's earlier one.
            let verdict = if tests.iter().all(Test::passed) { Verdict::Correct } else { Verdict::Incorrect };
            let message = std::iter::once(summary).chain(tests.iter().map(Test::line)).collect::<Vec<_>>().join("\n");
            let report = Report { verdict, score: points / full, message, checks: Vec::new(), wrong_words: Vec::new() };
            return destination.out_of(full).reply(&report, context);
        }
    };
    context.text(|output| writeln!(output, "{result}"))
}

fn tests<'a>(class: &'a Class, row: &Row) -> Vec<Test<'a>> {
    let room = ROOM / class.sheet.questions.len();
    let test = |(question, asked): (usize, &'a super::Question)| {
        let answer = class.answer(row, question);
        let mut feedback = answer.feedback();
        if answer.verdict().is_none() {
            feedback = format!("{feedback} Put {} in the name of its file.", brief(asked.id));
        }
        if feedback.len() > room {
            feedback = format!("{}…", &feedback[..feedback.floor_char_boundary(room)]);
        }
        Test {
            name: asked.id,
            points: class.points(row, question),
            max_points: asked.points,
            verdict: answer.verdict(),
            feedback,
        }
    };
    class.sheet.questions.iter().enumerate().map(test).collect()
}

/// The total, and the files that were not graded.
fn summary(class: &Class, points: f64, full: f64) -> String {
    let strays = class.files.iter().filter(|file| !file.is_answer).take(MOST_STRAY_FILES).map(|file| {
        format!("\n{} was not graded. {}", brief(crate::files::names::last(&file.path)), why_unmatched(class, file))
    });
    format!("Total: {} of {full}.{}", mark(points / full, full), strays.collect::<String>())
}

impl Test<'_> {
    fn passed(&self) -> bool {
        self.verdict == Some(Verdict::Correct)
    }

    fn line(&self) -> String {
        format!("{}: {}", self.name, self.feedback)
    }
}

fn gradescope(tests: &[Test], points: f64, summary: &str) -> Json {
    let tests = tests.iter().map(|test| {
        json!({
            "name": test.name,
            "name_format": "text",
            "score": test.points,
            "max_score": test.max_points,
            "status": if test.passed() { "passed" } else { "failed" },
            "output": test.feedback,
            "output_format": "text",
            "visibility": "visible",
        })
    });
    json!({"score": points, "output": summary, "output_format": "text", "tests": tests.collect::<Json>()})
}

/// Where no answer has a mark, the student keeps the attempt.
fn prairielearn(tests: &[Test], score: f64, summary: &str) -> Json {
    if !tests.iter().any(|test| matches!(test.verdict, Some(Verdict::Correct | Verdict::Incorrect))) {
        let errors = tests.iter().map(Test::line).chain(summary.lines().skip(1).map(String::from));
        return json!({"gradable": false, "format_errors": errors.collect::<Json>()});
    }
    let tests = tests
        .iter()
        .map(|test| json!({"name": test.name, "points": test.points, "max_points": test.max_points, "message": test.feedback}));
    json!({"gradable": true, "score": score, "message": summary, "tests": tests.collect::<Json>()})
}

/// We escape the prologue; the platform escapes the table's cells.
fn coderunner(tests: &[Test], score: f64, summary: &str) -> Json {
    let prologue: String = summary.lines().map(|line| format!("<p>{}</p>", markup(line))).collect();
    let rows = tests.iter().map(|test| {
        json!([u8::from(test.passed()), test.name, format!("{} of {}", test.points, test.max_points), test.feedback])
    });
    let table = std::iter::once(json!(["iscorrect", "Question", "Points", "Feedback"])).chain(rows);
    json!({"fraction": score, "prologuehtml": prologue, "testresults": table.collect::<Json>()})
}
