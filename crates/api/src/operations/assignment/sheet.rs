//! An assignment, read and checked.

use powerset_formats::json::{Kind, Node};
use powerset_formats::text::quoted;
use serde_json::{Value as Json, json};

use super::declared::Type;
use super::question_names::{BadName, QuestionNames};
use super::questions::{Question, Surroundings};
use crate::files::names;
use crate::operations::Context;
use crate::problem::{Code, Problem};
use crate::request::{Field, Fields, Shape, Value, fields};

const MOST_QUESTIONS: usize = 200;

fields! {
    pub struct Outline<'a> {
        /// What the assignment is called.
        title: Option<&'a str>,
        /// The questions, in order.
        questions: QuestionList<'a>,
    }
}

pub struct QuestionList<'a>(Node<'a>);

impl<'a> Field<'a> for QuestionList<'a> {
    const SHAPE: Shape = Shape::Structure;

    fn schema() -> Json {
        let kinds = Type::ALL.map(|kind| json!({"$ref": format!("#/components/schemas/{}", kind.schema_name())}));
        json!({"type": "array", "items": {"oneOf": kinds}, "minItems": 1, "maxItems": MOST_QUESTIONS})
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        let list = value.json(Kind::Array).filter(|list| (1..=MOST_QUESTIONS).contains(&list.items().count()));
        list.map(Self).ok_or_else(|| value.refuse(name, &format!("a list of 1 to {MOST_QUESTIONS} questions"), ""))
    }
}

pub struct Sheet<'a> {
    pub title: Option<&'a str>,
    pub questions: Vec<Question<'a>>,
    pub(super) names: QuestionNames,
}

/// A teacher's mistake.
pub struct Mistake {
    /// Its question's id in quotation marks, or else that question's number.
    pub question: Option<String>,
    pub problem: Box<Problem>,
}

impl From<Problem> for Mistake {
    fn from(problem: Problem) -> Self {
        Self { question: None, problem: problem.into() }
    }
}

impl<'a> Sheet<'a> {
    pub(super) fn read(
        root: Node<'a>,
        surroundings: &Surroundings<'a>,
        context: &mut Context,
    ) -> Result<Self, Mistake> {
        if root.kind() != Kind::Object {
            return Err(Value::Json(root).refuse("It", "an object with \"questions\"", "").into());
        }
        let is_misplaced = |field: &str| Type::ALL.iter().any(|kind| kind.has(field));
        if let Some((key, value)) = root.entries().find(|(key, _)| is_misplaced(key.text())) {
            let detail =
                format!("{} is a field of a question. Put it in one, under \"questions\".", quoted(key.text()));
            return Err(Problem::new(Code::UnknownOption, detail).at(Some(value.pointer())).into());
        }
        let Outline { title, questions: QuestionList(list) } =
            Outline::from_fields(&Fields::of_object("assignment", Value::Json(root), Outline::SPECS)?)?;
        let mut sheet = Self { title, questions: Vec::new(), names: QuestionNames::default() };
        for (node, number) in list.items().zip(1..) {
            let added = Question::read(node, surroundings, context).and_then(|question| sheet.add(question, node));
            added.map_err(|problem| {
                let id = node.entries().find(|(key, id)| key.text() == "id" && !id.text().is_empty());
                let question = Some(id.map_or_else(|| number.to_string(), |(_, id)| quoted(id.text())));
                let pointer = problem.pointer.as_deref().map_or_else(|| node.pointer(), String::from);
                Mistake { question, problem: problem.at(Some(pointer)).into() }
            })?;
        }
        if sheet.max_points() == 0.0 {
            let problem = Problem::new(Code::InvalidOption, "No question is worth anything. Give one of them points.");
            return Err(problem.at(Some(list.pointer())).into());
        }
        Ok(sheet)
    }

    fn add(&mut self, question: Question<'a>, node: Node) -> Result<(), Problem> {
        let aliases = question.files.iter().map(|&name| ("files", name));
        for (field, name) in std::iter::once(("id", question.id)).chain(aliases) {
            // Files are matched less their endings, so `first.jff` must stand for `first`.
            let stem = if names::has_machine_ending(name) { names::split(name).0 } else { name };
            let cause = match self.names.add(stem, self.questions.len()) {
                Ok(()) => continue,
                Err(BadName::Blank) => "has no letter or digit, so no file could be named after it".into(),
                Err(BadName::Taken(other)) => format!(
                    "reads like a name of the earlier question {}, as case, separators and leading zeros do not count",
                    quoted(self.questions[other].id)
                ),
            };
            let problem = Problem::new(Code::InvalidOption, format!("{} {cause}. Choose another.", quoted(name)));
            return Err(problem.at(Some(format!("{}/{field}", node.pointer()))));
        }
        self.questions.push(question);
        Ok(())
    }

    pub fn max_points(&self) -> f64 {
        total(self.questions.iter().map(|question| question.points))
    }
}

/// A sum of points without the noise of floating point.
pub fn total(points: impl Iterator<Item = f64>) -> f64 {
    (points.sum::<f64>() * 1e9).round() / 1e9 + 0.0
}
