use powerset_core::{Budget, Nfa, trace};
use powerset_formats::json::Kind;
use powerset_formats::{Fault, Word, WordReader};
use powerset_grade::Verdict;
use powerset_grade::platform::Report;
use powerset_grade::working::{Marks, StepMistake, WrittenMove, bounded, mark_path};
use serde_json::json;

use super::grading::{Destination, Platform};
use super::written::{self, SetInput, unreadable};
use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::{Code, Problem};
use crate::request::{Field, Fields, Format, MachineInput, Raw, WordInput, fields};
use crate::response::marks::TraceMarks;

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
        /// The student's set of states before the first symbol and after each one: a list, or text with a set on each line.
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

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let request = Request::from_fields(fields)?;
    let destination = Destination::of(fields, context)?;
    let nfa = &context.machine(request.machine)?;
    let word = &context.word(&WordReader::new(nfa.alphabet()), request.word)?;
    let Context { warnings, budget, .. } = context;
    let (name, marks) = match (&request.sets, &request.path) {
        (Some(sets), None) => (
            "Trace",
            written::mark_trace(nfa, word, MachineInput::read_one("sets", sets.0)?.source(), warnings, budget)?,
        ),
        (None, Some(path)) => {
            ("Proof of acceptance", bounded(warnings, budget, |_, budget| marks_for_path(nfa, word, path, budget))?)
        }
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
    if marks.verdict == Verdict::Undecided {
        // A word that is too long to trace is the teacher's fault, and so an error.
        trace(nfa, &word.symbols, budget)?;
    }
    match context.format {
        Format::Json => context.json(&TraceMarks::from(&marks)),
        _ => destination.reply(&Report::of_working(name, &marks, &context.warnings), context),
    }
}

fn marks_for_path<'a>(
    nfa: &Nfa,
    word: &Word,
    path: &Raw<'a, Path<'a>>,
    budget: &mut Budget,
) -> Result<Marks<StepMistake>, Fault> {
    if path.0.json(Kind::Object).is_none() {
        return Err(unreadable(
            r#"A run must be JSON, such as {"start": "q0", "moves": [{"symbol": "0", "to": "q1"}]}."#,
        ));
    }
    let path = written::read("path", path, budget)?;
    let moves: Vec<_> = path
        .moves
        .iter()
        .map(|&Move { from, symbol, to }| WrittenMove { from, symbol: symbol.unwrap_or_default(), to })
        .collect();
    Ok(mark_path(nfa, word, path.start, &moves))
}
