use powerset_core::Nfa;
use powerset_formats::json::Kind;
use powerset_formats::{Fault, Word, WordReader};
use powerset_grade::platform::Report;
use powerset_grade::working::{self, Marks, SetParser, WrittenMove, mark_path, mark_sets};
use serde::Serialize;
use serde_json::json;
use utoipa::ToSchema;

use super::grading::{Destination, Platform};
use super::written::{self, SetInput, unreadable};
use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::{Code, Problem};
use crate::request::{Fields, Format, MachineInput, Raw, WordInput, fields};
use crate::response::grades::VerdictName;

pub const OPERATION: Operation = Operation {
    name: "grade/trace",
    group: "Grading",
    summary: "Mark a student's sets of states along a word, or their proof of acceptance",
    fields: &[Request::SPECS, Platform::SPECS],
    arguments: &["machine", "word"],
    formats: Format::OF_GRADE,
    response: schemas::<TraceMarks>,
    example: || json!({"machine": ends_in_01(), "word": "001", "sets": ["{q0}", "{q0,q1}", "{q0}", "{q0}"]}),
    run,
};

fields! {
    struct Request<'a> {
        /// The machine that the student was to run.
        machine: MachineInput<'a>,
        /// The word, as a string or a list of symbols.
        word: WordInput<'a>,
        /// The student's set of states before the first symbol and after each one.
        sets: Option<Raw<'a, Vec<SetInput<'a>>>>,
        /// In place of `sets`: a run offered as proof that the word is accepted.
        path: Option<Raw<'a, Path<'a>>>,
    }
}

fields! {
    struct Path<'a> {
        /// The state that it starts in.
        start: &'a str,
        /// Its moves in order.
        moves: Vec<Move<'a>> = Vec::new(),
    }
}

fields! {
    struct Move<'a> {
        /// The state that it leaves. If it is given, it must be where the run is.
        from: Option<&'a str>,
        /// What it reads. An empty move has `null`, `ε` or none.
        symbol: Option<&'a str>,
        /// The state that it leads to.
        to: &'a str,
    }
}

/// The marks for a trace or a proof.
#[derive(Serialize, ToSchema)]
struct TraceMarks<'a> {
    /// The outcome.
    verdict: VerdictName,
    /// For `sets`, the share of steps that earn a mark; for `path`, 1 or 0.
    score: f64,
    /// A few plain sentences for the student.
    feedback: &'a str,
    /// Every mistake, in order.
    mistakes: Vec<StepMistake<'a>>,
    /// Why the answer cannot be read.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Problem>,
}

/// A mistake at one step.
#[derive(Serialize, ToSchema)]
struct StepMistake<'a> {
    /// 0 for the start, and then counting symbols, or a path's moves.
    step: usize,
    /// What is wrong, and why.
    message: &'a str,
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let (request, destination) = (Request::from_fields(fields)?, Destination::of(fields, context.format)?);
    let nfa = &context.machine(request.machine)?;
    let word = &context.word(&WordReader::new(nfa.alphabet()), request.word)?;
    let (name, marks) = match (&request.sets, &request.path) {
        (Some(sets), None) => ("Trace", marks_for_sets(nfa, word, sets, context)),
        (None, Some(path)) => ("Proof of acceptance", marks_for_path(nfa, word, path, context)),
        (None, None) => {
            return Err(Problem::new(
                Code::MissingField,
                "The student's answer is missing. Give \"sets\" or \"path\".",
            ));
        }
        (Some(_), Some(_)) => {
            return Err(Problem::new(Code::InvalidOption, "Give either \"sets\" or \"path\", not both."));
        }
    };
    let marks = written::or_invalid(marks)?;
    if context.format != Format::Json {
        return destination.reply(&Report::of_working(name, &marks, &context.warnings), context);
    }
    let mistakes =
        marks.mistakes.iter().map(|mistake| StepMistake { step: mistake.step, message: &mistake.message }).collect();
    context.json(&TraceMarks {
        verdict: marks.verdict.into(),
        score: marks.score,
        feedback: &marks.feedback,
        mistakes,
        error: marks.error.clone().map(Problem::from),
    })
}

type Marked = Result<Marks<working::StepMistake>, Fault>;

fn marks_for_sets<'a>(nfa: &Nfa, word: &Word, sets: &Raw<'a, Vec<SetInput<'a>>>, context: &mut Context) -> Marked {
    if sets.0.json(Kind::Array).is_none() {
        return Err(unreadable("It must be a JSON list of sets, such as [\"{q0}\", \"{q0,q1}\"]."));
    }
    let (parser, budget) = (SetParser::new(nfa), &mut context.budget);
    let sets = written::read("A set", sets, budget)?;
    let sets = sets
        .iter()
        .map(|set| (!set.is_null()).then(|| set.parse(&parser, budget)).transpose())
        .collect::<Result<Vec<_>, _>>()?;
    Ok(mark_sets(nfa, word, &sets, &mut context.warnings, budget)?)
}

fn marks_for_path<'a>(nfa: &Nfa, word: &Word, path: &Raw<'a, Path<'a>>, context: &mut Context) -> Marked {
    if path.0.json(Kind::Object).is_none() {
        return Err(unreadable(
            r#"A run must be JSON, such as {"start": "q0", "moves": [{"symbol": "0", "to": "q1"}]}."#,
        ));
    }
    let path = written::read("path", path, &mut context.budget)?;
    let moves: Vec<_> = path
        .moves
        .iter()
        .map(|&Move { from, symbol, to }| WrittenMove { from, symbol: symbol.unwrap_or_default(), to })
        .collect();
    Ok(mark_path(nfa, word, path.start, &moves))
}
