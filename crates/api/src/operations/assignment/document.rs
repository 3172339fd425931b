//! An assignment as it arrives: a JSON object, or a file of JSON or YAML with the files that it names.

use std::borrow::Cow;

use powerset_core::Budget;
use powerset_formats::json::{Document, Kind, Node};
use powerset_formats::text::visible;
use powerset_formats::{Fault, Output, Warnings, decode};
use serde_json::{Value as Json, json};

use super::questions::{Audience, Surroundings, file_named_by};
use super::sheet::{Mistake, Sheet};
use crate::operations::Context;
use crate::problem::{Code, Problem};
use crate::request::{Field, Fields, Shape, Value};

/// The parser's own messages name a symptom, and these are the usual causes.
const HOW_TO_WRITE_YAML: &str = " Line up a question's fields with spaces, and put expressions and text with a colon or brackets in 'quotation marks'.";

pub struct AssignmentInput<'a> {
    main: Value<'a>,
    /// The files that `{"file": NAME}` may stand for. In a form they are further parts of the same name.
    attached: Vec<(&'a str, Value<'a>)>,
}

impl<'a> Field<'a> for AssignmentInput<'a> {
    const SHAPE: Shape = Shape::File;

    fn schema() -> Json {
        let text = json!({"type": "string", "description": "The text of its file, in JSON or YAML."});
        json!({"anyOf": [{"$ref": "#/components/schemas/Assignment"}, text]})
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        Self::read(name, &[value])
    }

    fn read(name: &str, values: &[Value<'a>]) -> Result<Self, Problem> {
        let attached = values[1..].iter().map(|&value| match value {
            Value::Part(part) if let Some(file_name) = &part.file_name => Ok((&**file_name, value)),
            _ => Err(Problem::new(Code::InvalidOption, format!("{name} is given twice. Give it once."))),
        });
        Ok(Self { main: values[0], attached: attached.collect::<Result<_, _>>()? })
    }
}

impl<'a> AssignmentInput<'a> {
    /// Reads and checks the assignment, and hands it to `job`. It borrows from what is parsed here.
    pub fn with_sheet<T>(
        &self,
        fields: &Fields,
        audience: Audience,
        context: &mut Context,
        job: impl FnOnce(&Sheet, &mut Context) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let text = text_of(self.main, &mut context.warnings)?;
        let document = text.as_ref().map(|text| parse(text, &mut context.budget)).transpose()?;
        let root = match (&document, self.main) {
            (Some(document), _) => document.root(),
            (None, Value::Json(node)) => node,
            (None, _) => unreachable!("anything but JSON is text"),
        };
        let surroundings = Surroundings { attached: &self.attached, defaults: fields, audience };
        let sheet =
            Sheet::read(root, &surroundings, context).map_err(|mistake| self.explain(mistake, document.as_ref()))?;
        context.mark_read();
        job(&sheet, context)
    }

    /// Begins a problem's detail with its place and its question.
    fn explain(&self, Mistake { question, problem }: Mistake, document: Option<&Document>) -> Problem {
        let mut problem = *problem;
        let is_folder =
            matches!(self.main, Value::Part(part) if part.file_name.as_ref().is_some_and(|name| name.ends_with('/')));
        let pointer = problem.pointer.take().filter(|_| !is_folder).map(String::from);
        let position = document.zip(pointer.as_deref()).and_then(|(document, pointer)| document.place_of(pointer));
        let place = match (position, &pointer) {
            (Some((line, column)), _) => Some(format!("Line {line}, column {column} of the assignment")),
            (None, Some(pointer)) if !pointer.is_empty() => Some(format!("At {}", visible(pointer))),
            _ => None,
        };
        let opening = match (place, question) {
            (Some(place), Some(question)) => format!("{place}, in question {question}"),
            (Some(place), None) => place,
            (None, Some(question)) => format!("In question {question}"),
            (None, None) => "In the assignment".into(),
        };
        if problem.line.is_none() {
            (problem.line, problem.column) = position.unzip();
        }
        let detail = format!("{opening}: {}", problem.detail);
        problem.explained(detail).at(pointer)
    }

    /// All of it as one text: a JSON list of the assignment and then each file's name and text.
    ///
    /// Tickets hold this, so [`from_stored`](Self::from_stored) must read it in every later release.
    pub fn to_stored(&self, budget: &mut Budget) -> Result<String, Problem> {
        let mut stored = Output::new(usize::MAX, budget);
        let write = |value, stored: &mut Output| match (text_of(value, &mut Warnings::default())?, value) {
            (None, Value::Json(node)) => Ok::<_, Problem>(stored.json(&node)?),
            (text, _) => Ok(stored.json(&text)?),
        };
        stored.push("[")?;
        write(self.main, &mut stored)?;
        for &(name, file) in &self.attached {
            write!(stored, ",[{},", json!(name))?;
            write(file, &mut stored)?;
            stored.push("]")?;
        }
        stored.push("]")?;
        String::from_utf8(stored.into_bytes()).map_err(|_| Problem::internal())
    }

    pub fn from_stored(stored: Node<'a>) -> Option<Self> {
        let mut items = stored.items();
        let main = Value::Json(items.next()?);
        let file = |pair: Node<'a>| Some((pair.items().next()?.text(), Value::Json(pair.items().nth(1)?)));
        Some(Self { main, attached: items.map(file).collect::<Option<_>>()? })
    }
}

/// `None` for JSON that is no string.
fn text_of<'a>(value: Value<'a>, warnings: &mut Warnings) -> Result<Option<Cow<'a, str>>, Problem> {
    match value {
        Value::Part(part) => match decode(part.content.as_ref().map_err(Clone::clone)?, warnings) {
            Ok(text) => Ok(Some(text)),
            Err(_) => {
                Err(Problem::new(Code::Malformed, "The assignment is no text. Save it as JSON or YAML, in UTF-8."))
            }
        },
        _ => Ok(value.text(&[Kind::String]).map(Cow::Borrowed)),
    }
}

fn parse<'a>(text: &'a str, budget: &mut Budget) -> Result<Document<'a>, Problem> {
    let text = text.trim_start_matches('\u{feff}');
    if text.trim().is_empty() {
        return Err(Problem::new(Code::Malformed, "The assignment is empty. Give it a list of questions."));
    }
    // YAML may begin with a brace too, but needs no quotation marks around its first key.
    let is_json =
        text.trim_start().strip_prefix('{').is_some_and(|rest| !rest.trim_start().starts_with(char::is_alphabetic));
    let parsed = if is_json { Document::parse(text, budget) } else { Document::parse_yaml(text, budget) };
    parsed.map_err(|fault: Fault| {
        let way_out = if is_json || fault.is_limit() { "" } else { HOW_TO_WRITE_YAML };
        let problem = Problem::from(fault);
        let detail = format!("The assignment cannot be read. {}{way_out}", problem.detail);
        problem.explained(detail)
    })
}

/// The names of the files that an assignment's questions stand on. Its mistakes are left for its reading.
pub fn files_named_in(assignment: &[u8]) -> Vec<String> {
    let text = decode(assignment, &mut Warnings::default()).unwrap_or_default();
    let Ok(document) = parse(&text, &mut crate::Limits::default().budget()) else { return Vec::new() };
    let questions = document.root().entries().filter(|(key, _)| key.text() == "questions");
    let fields = questions.flat_map(|(_, list)| list.items()).flat_map(Node::entries);
    fields.filter_map(|(key, value)| file_named_by(key.text(), value)).map(String::from).collect()
}
