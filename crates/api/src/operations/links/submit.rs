use powerset_core::Budget;
use powerset_formats::Source;
use powerset_formats::json::{Kind, Node};
use powerset_formats::text::{quoted, suggestion};
use serde_json::{Value as Json, json};

use super::{Route, Unseal, Visit, visit};
use crate::limits::Limits;
use crate::operations::assignment::{Audience, Class, Placement, Sheet, StudentRow};
use crate::operations::{Reply, schemas};
use crate::problem::{Code, Problem};
use crate::request::{Field, Input, Shape, Submission, Value, fields};

pub const ROUTE: Route = Route {
    path: "/work/submit",
    summary: "Grade a student's answers to the questions of a link",
    fields: [Visit::SPECS, Request::SPECS],
    response: || {
        let mut all = schemas::<StudentRow>();
        let about = "Whether the course platform took the score; `null` where none is posted, as for a plain link.";
        all[0].1["properties"]["posted"] = json!({"type": ["boolean", "null"], "description": about});
        all[0].1["required"].as_array_mut().into_iter().for_each(|required| required.push("posted".into()));
        all
    },
    example: || json!({"ticket": "TICKET", "answers": {"q1": {"regex": "(0|1)*01"}, "q2": ["q0", "q0 q1", "q0 q2"]}}),
};

fields! {
    struct Request<'a> {
        /// By question id: a machine, the text of a table, or a list of sets. One left out is `missing`.
        answers: Answers<'a>,
    }
}

struct Answers<'a>(Node<'a>);

impl<'a> Field<'a> for Answers<'a> {
    const SHAPE: Shape = Shape::Structure;

    fn schema() -> Json {
        json!({"type": "object", "additionalProperties": true})
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        value
            .json(Kind::Object)
            .map(Self)
            .ok_or_else(|| value.refuse(name, "an object with an answer for each question's id", ""))
    }
}

/// A student's row, which waits to hear whether the platform took its score.
pub struct Submitted {
    pub points: f64,
    pub max_points: f64,
    row: Reply,
}

impl Submitted {
    pub fn reply(mut self, posted: Option<bool>) -> Reply {
        // The row was written by a worker, so only this first member is left to put after its brace.
        self.row.body.splice(1..1, format!("\"posted\":{},", json!(posted)).into_bytes());
        self.row
    }
}

pub fn submit(input: &Input, limits: &Limits, budget: Budget, unseal: Unseal) -> Result<Submitted, Problem> {
    ROUTE.run(input, limits, budget, |fields, context| {
        visit(fields, unseal, context, |sheet, student, _, context| {
            let answers = by_question(Request::from_fields(fields)?.answers, sheet)?;
            let placements = answers.iter().map(|(question, file)| Placement {
                file,
                student: Some(student.into()),
                question: Some(*question),
            });
            let class = Class::mark(sheet, placements.collect(), Some(student), Audience::Student, context)?;
            let row = &class.rows[0];
            let reply = context.json(&StudentRow::of(&class, row, false))?;
            Ok(Submitted { points: class.total(row), max_points: sheet.max_points(), row: reply })
        })
    })
}

fn by_question<'a>(Answers(object): Answers<'a>, sheet: &Sheet) -> Result<Vec<(usize, Submission<'a>)>, Problem> {
    let ids = || sheet.questions.iter().map(|question| question.id);
    let mut is_given = vec![false; sheet.questions.len()];
    let mut answers = Vec::new();
    for (key, answer) in object.entries() {
        let id = key.text();
        let refuse = |code, detail: String| Problem::new(code, detail).at(Some(answer.pointer()));
        let Some(question) = ids().position(|known| known == id) else {
            return Err(refuse(
                Code::UnknownOption,
                format!("There is no question {}.{}", quoted(id), suggestion(id, ids())),
            ));
        };
        if std::mem::replace(&mut is_given[question], true) {
            return Err(refuse(Code::InvalidOption, format!("{} is answered twice. Answer it once.", quoted(id))));
        }
        if answer.kind() != Kind::Null {
            answers.push((question, Submission::new(id, Source::Json(answer))));
        }
    }
    Ok(answers)
}
