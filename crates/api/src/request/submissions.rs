//! A class's answers as a request gives them: a list, or files and zips.

use std::io::Cursor;

use bytes::Bytes;
use powerset_core::Budget;
use powerset_formats::json::Kind;
use powerset_formats::{Fault, Source};
use serde_json::{Value as Json, json};

use super::{Field, MachineInput, Part, Seed, Shape, Value, fields};
use crate::files::{self, Collector, MOST_FILES, names};
use crate::problem::Problem;

/// The answers, with their zips still closed. `MOST` is what the schema promises.
pub struct Submissions<'a, const MOST: usize = MOST_FILES>(Vec<Submission<'a>>);

/// One answer, or another file that came with the answers.
pub struct Submission<'a> {
    /// A string, or the number that was sent.
    pub id: Json,
    content: Content<'a>,
}

enum Content<'a> {
    Sent(Source<'a>),
    File(Result<Bytes, Fault>),
    Zip(Bytes),
}

fields! {
    struct Item<'a> {
        /// Whose it is, or its file's path; it comes back with the grade. Without one, its position from 1.
        id: Option<Seed<'a>>,
        /// The answer. One that is absent or unreadable gets the verdict `invalid`.
        machine: Option<MachineInput<'a>>,
    }
}

impl<'a, const MOST: usize> Field<'a> for Submissions<'a, MOST> {
    const SHAPE: Shape = Shape::Files;

    fn schema() -> Json {
        json!({"type": "array", "items": Item::schema(), "maxItems": MOST})
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        Self::read(name, &[value])
    }

    fn read(name: &str, values: &[Value<'a>]) -> Result<Self, Problem> {
        let values = match values[0].json(Kind::Array) {
            Some(list) if values.len() == 1 => &list.items().take(MOST_FILES + 1).map(Value::Json).collect::<Vec<_>>(),
            _ => values,
        };
        if values.len() > MOST_FILES {
            return Err(files::too_many_files());
        }
        let each = format!("Each of {name}");
        let submission = |(&value, position): (&Value<'a>, usize)| {
            let mut submission = Submission::read(&each, value)?;
            if submission.id.is_null() {
                submission.id = position.to_string().into();
            }
            Ok(submission)
        };
        values.iter().zip(1..).map(submission).collect::<Result<_, _>>().map(Self)
    }
}

impl<'a, const MOST: usize> Submissions<'a, MOST> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The answers, with each zip's files in its place. Where there are several zips, each is a folder.
    pub fn unpack(self, body_limit: usize, budget: &mut Budget) -> Result<Vec<Submission<'a>>, Problem> {
        budget.allocate(self.0.len() * size_of::<Submission>())?;
        let zips = self.0.iter().filter(|submission| matches!(submission.content, Content::Zip(_))).count();
        let mut collector = Collector::new(body_limit, budget);
        let mut all = Vec::with_capacity(self.0.len());
        for submission in self.0 {
            let Content::Zip(zip) = &submission.content else {
                all.push(submission);
                continue;
            };
            let name = submission.name();
            let prefix = if zips > 1 { format!("{name}/") } else { String::new() };
            collector.add_export(&name, &prefix, Cursor::new(zip))?;
            let unpacked = collector.take().into_iter();
            all.extend(
                unpacked.map(|part| Submission { id: part.file_name.into(), content: Content::File(part.content) }),
            );
        }
        if all.len() > MOST_FILES { Err(files::too_many_files()) } else { Ok(all) }
    }
}

impl<'a> Submission<'a> {
    pub fn new(id: &str, source: Source<'a>) -> Self {
        Self { id: id.into(), content: Content::Sent(source) }
    }

    /// The id is `null` if there is none.
    fn read(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        match value {
            Value::Json(node) => {
                let Item { id, machine } = Item::read_one(name, value)?;
                let is_number = node.entries().any(|(key, id)| key.text() == "id" && id.kind() == Kind::Number);
                let id = id.map(|id| id.0.parse().ok().filter(|_| is_number).map_or_else(|| id.0.into(), Json::Number));
                let source = machine.map_or(Ok(Source::Text("")), MachineInput::source)?;
                Ok(Self { id: id.into(), content: Content::Sent(source) })
            }
            Value::Part(part) => {
                let content = match &part.content {
                    Ok(bytes) if is_zip(part, bytes) => Content::Zip(bytes.clone()),
                    content => Content::File(content.clone()),
                };
                Ok(Self { id: part.file_name.clone().into(), content })
            }
            Value::Text(text) => Ok(Self { id: Json::Null, content: Content::Sent(Source::Text(text)) }),
        }
    }

    /// The id as text.
    pub fn name(&self) -> std::borrow::Cow<'_, str> {
        self.id.as_str().map_or_else(|| self.id.to_string().into(), Into::into)
    }

    pub fn source(&self) -> Result<Source<'_>, Fault> {
        match &self.content {
            Content::Sent(source) => Ok(*source),
            Content::File(Ok(bytes)) | Content::Zip(bytes) => Ok(Source::Bytes(bytes)),
            Content::File(Err(fault)) => Err(fault.clone()),
        }
    }

    /// Why a file in a zip or a folder was not even read, as words to follow its name.
    pub fn passed_over(&self) -> Option<&str> {
        match &self.content {
            Content::File(Err(fault)) if files::is_passed_over(fault) => Some(&fault.detail),
            _ => None,
        }
    }
}

/// Office files begin as zips do, so the content decides only where the name has no ending.
fn is_zip(part: &Part, bytes: &[u8]) -> bool {
    let name = part.file_name.as_deref().unwrap_or_default();
    names::is_archive(name) || (names::split(names::last(name)).1.is_empty() && bytes.starts_with(b"PK\x03\x04"))
}
