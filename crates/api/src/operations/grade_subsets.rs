use powerset_core::{Budget, Closure, Nfa, determinize};
use powerset_formats::Fault;
use powerset_formats::json::Kind;
use powerset_grade::Verdict;
use powerset_grade::platform::Report;
use powerset_grade::working::{SetParser, WrittenRow, WrittenTable};
use serde_json::{Value as Json, json};

use super::grading::{Destination, Platform};
use super::written::{self, SetInput, unreadable};
use super::{Context, Operation, Reply, ends_in_01, schemas};
use crate::problem::{Code, Problem};
use crate::request::{AnyClosure, Field, Fields, Format, MachineInput, Raw, Shape, Value, fields};
use crate::response::marks::TableMarks;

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

fn run(fields: &Fields, context: &mut Context) -> Result<Reply, Problem> {
    let request = Request::from_fields(fields)?;
    let destination = Destination::of(fields, context)?;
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
    let Context { warnings, budget, .. } = context;
    let (closure, marks) = match request.table {
        Some(TableText(table)) => written::mark_table(nfa, table.source(), request.closure.0, warnings, budget)?,
        None => written::mark_read_table(nfa, request.closure.0, warnings, budget, |_, budget| {
            read_rows(&request, nfa, budget)
        })?,
    };
    if marks.verdict == Verdict::Undecided {
        // A machine that is too large to convert is the teacher's fault, and so an error.
        determinize(nfa, closure, budget)?;
    }
    match context.format {
        Format::Json => context.json(&TableMarks::of(closure, &marks)),
        _ => destination.reply(&Report::of_working("Subset table", &marks, &context.warnings), context),
    }
}

fn read_rows(request: &Request, nfa: &Nfa, budget: &mut Budget) -> Result<WrittenTable, Fault> {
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
