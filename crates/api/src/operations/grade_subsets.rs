use powerset_core::{Closure, Nfa};
use powerset_formats::json::Kind;
use powerset_formats::{Fault, Source, decode};
use powerset_grade::platform::Report;
use powerset_grade::working::{Place, SetParser, WrittenRow, WrittenTable, mark_subsets};
use serde::Serialize;
use serde_json::{Value as Json, json};
use utoipa::ToSchema;

use super::grading::{Destination, Platform};
use super::written::{self, SetInput, unreadable};
use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::{Code, Problem};
use crate::request::{AnyClosure, Field, Fields, Format, MachineInput, Raw, Shape, Value, fields};
use crate::response::grades::VerdictName;

pub const OPERATION: Operation = Operation {
    name: "grade/subsets",
    group: "Grading",
    summary: "Mark a student's subset table cell by cell, carrying errors forward",
    fields: &[Request::SPECS, Platform::SPECS],
    arguments: &["machine", "table"],
    formats: Format::OF_GRADE,
    response: schemas::<TableMarks>,
    example: || {
        let row = |subset, zero, one, accepting| json!({"subset": subset, "moves": {"0": zero, "1": one}, "accepting": accepting});
        let rows = [
            row("{q0}", "{q0,q1}", "{q0}", false),
            row("{q0,q1}", "{q0,q1}", "{q2}", false),
            row("{q2}", "∅", "∅", true),
        ];
        json!({"machine": ends_in_01(), "start": "{q0}", "rows": rows})
    },
    run,
};

fields! {
    struct Request<'a> {
        /// The NFA that the student was to convert.
        machine: MachineInput<'a>,
        /// The student's start subset: a list, or text such as `{q0,q1}`, `q0 q1` or `∅`.
        start: Option<Raw<'a, SetInput<'a>>>,
        /// The student's rows, in any order.
        rows: Option<Raw<'a, Vec<Row<'a>>>>,
        /// In place of `start` and `rows`: the text of a CSV or Markdown table whose states are subsets.
        table: Option<TableText<'a>>,
        /// The course's convention on empty moves. `any` takes the one that scores best.
        closure: AnyClosure = AnyClosure(Some(Closure::After)),
    }
}

fields! {
    struct Row<'a> {
        /// The row's own subset.
        subset: SetInput<'a>,
        /// For each symbol, the subset that it leads to. One left out is the empty subset.
        moves: Option<Cells<'a>>,
        /// Whether the row is marked as accepting.
        accepting: bool = false,
    }
}

struct Cells<'a>(Vec<(&'a str, SetInput<'a>)>);

impl<'a> Field<'a> for Cells<'a> {
    fn schema() -> Json {
        json!({"type": "object", "additionalProperties": SetInput::schema()})
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        let object = value
            .json(Kind::Object)
            .ok_or_else(|| value.refuse(name, "an object with a subset for each symbol", ""))?;
        object
            .entries()
            .map(|(symbol, cell)| Ok((symbol.text(), SetInput::read_one("A cell", Value::Json(cell))?)))
            .collect::<Result<_, _>>()
            .map(Self)
    }
}

struct TableText<'a>(MachineInput<'a>);

impl<'a> Field<'a> for TableText<'a> {
    const SHAPE: Shape = Shape::File;

    fn schema() -> Json {
        <&str>::schema()
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        MachineInput::read_one(name, value).map(Self)
    }
}

/// The marks for a subset table.
#[derive(Serialize, ToSchema)]
struct TableMarks<'a> {
    /// The outcome.
    verdict: VerdictName,
    /// The right items over the larger of the student's number of items and the true table's.
    score: f64,
    /// The convention that it was marked under.
    closure: &'a str,
    /// A few plain sentences for the student.
    feedback: &'a str,
    /// Every wrong item: the start first, then row by row as they are reached.
    mistakes: Vec<TableMistake<'a>>,
    /// Why the answer cannot be read.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Problem>,
}

/// A wrong item of a subset table.
#[derive(Serialize, ToSchema)]
struct TableMistake<'a> {
    /// `start`, `move`, `accepting`, or `missing_row` for a whole row.
    place: &'a str,
    /// The row's subset; `null` for the start.
    #[schema(required)]
    row: Option<&'a [String]>,
    /// The cell's symbol; `null` outside a cell.
    #[schema(required)]
    symbol: Option<&'a str>,
    /// States that should be there.
    missing: &'a [String],
    /// Names that should not.
    extra: &'a [String],
    /// `closure_missed` where the set is what it would be with no empty move taken; else `null`.
    #[schema(required)]
    cause: Option<&'a str>,
    /// What is wrong, and why.
    message: &'a str,
}

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let (request, destination) = (Request::from_fields(fields)?, Destination::of(fields, context.format)?);
    match (request.table.is_some(), request.start.is_some() || request.rows.is_some()) {
        (false, false) => {
            return Err(Problem::new(
                Code::MissingField,
                "The student's answer is missing. Give \"start\" and \"rows\", or \"table\".",
            ));
        }
        (true, true) => {
            return Err(Problem::new(
                Code::InvalidOption,
                "Give either \"table\" or \"start\" and \"rows\", not both.",
            ));
        }
        _ => {}
    }
    let nfa = &context.machine(request.machine)?;
    let mut closure = request.closure.0.unwrap_or(Closure::After);
    let marks = written::or_invalid(read_table(&request, nfa, context).and_then(|table| {
        table.check_names(nfa)?;
        let marks;
        (closure, marks) = mark_subsets(nfa, &table, request.closure.0, &mut context.warnings, &mut context.budget)?;
        Ok(marks)
    }))?;
    if context.format != Format::Json {
        return destination.reply(&Report::of_working("Subset table", &marks, &context.warnings), context);
    }
    let mistakes = marks.mistakes.iter().map(|mistake| TableMistake {
        place: match mistake.place {
            Place::Start => "start",
            Place::Move => "move",
            Place::Accepting => "accepting",
            Place::MissingRow => "missing_row",
        },
        row: mistake.row.as_deref(),
        symbol: mistake.symbol.as_deref(),
        missing: &mistake.missing,
        extra: &mistake.extra,
        cause: mistake.closure_missed.then_some("closure_missed"),
        message: &mistake.message,
    });
    let (verdict, error) = (marks.verdict.into(), marks.error.clone().map(Problem::from));
    context.json(&TableMarks {
        verdict,
        score: marks.score,
        closure: closure.name(),
        feedback: &marks.feedback,
        mistakes: mistakes.collect(),
        error,
    })
}

fn read_table(request: &Request, nfa: &Nfa, context: &mut Context) -> Result<WrittenTable, Fault> {
    let (warnings, budget) = (&mut context.warnings, &mut context.budget);
    if let Some(TableText(table)) = request.table {
        let text = match table.source()? {
            Source::Bytes(bytes) => decode(bytes, warnings)?,
            Source::Text(text) => text.into(),
            Source::Json(node) => node.text().into(),
        };
        return WrittenTable::parse(text.trim_start_matches('\u{feff}'), nfa, warnings, budget);
    }
    let (Some(start), Some(rows)) = (&request.start, &request.rows) else {
        return Err(unreadable("It needs both a start subset and rows."));
    };
    let parser = SetParser::new(nfa);
    let mut table =
        WrittenTable { start: written::read("start", start, budget)?.parse(&parser, budget)?, rows: Vec::new() };
    for Row { subset, moves, accepting } in written::read("A row", rows, budget)? {
        let cells = moves
            .into_iter()
            .flat_map(|cells| cells.0)
            .map(|(symbol, cell)| Ok((symbol.to_owned(), cell.parse(&parser, budget)?)));
        let moves = cells.collect::<Result<_, Fault>>()?;
        table.rows.push(WrittenRow { subset: subset.parse(&parser, budget)?, moves, accepting });
    }
    Ok(table)
}
