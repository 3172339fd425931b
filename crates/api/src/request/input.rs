//! A request as it arrives, and the gathering of its fields from body and query.

use bytes::Bytes;
use powerset_core::Budget;
use powerset_formats::json::{Document, Kind};
use powerset_formats::{Fault, Warnings, decode, looks_like_machine};

use super::{Fields, Shape, Spec, Specs, Value};
use crate::problem::{Code, Problem};

pub struct Input {
    pub query: Vec<(String, String)>,
    pub body: Body,
    /// What the caller has noticed already, such as files that it passed over.
    pub warnings: Warnings,
}

pub enum Body {
    /// A JSON object of fields, or a bare machine.
    Plain(Bytes),
    /// The parts of a form, or a command's arguments.
    Parts(Vec<Part>),
}

pub struct Part {
    pub name: String,
    pub file_name: Option<String>,
    /// A file that could not be fetched is a fault of that file alone.
    pub content: Result<Bytes, Fault>,
}

impl Input {
    pub fn of_body(body: Bytes) -> Self {
        Self { query: Vec::new(), body: Body::Plain(body), warnings: Warnings::default() }
    }

    pub fn body_size(&self) -> usize {
        match &self.body {
            Body::Plain(bytes) => bytes.len(),
            Body::Parts(parts) => parts.iter().flat_map(|part| &part.content).map(Bytes::len).sum(),
        }
    }

    /// Gathers the fields and hands them to `job`. They borrow from what is parsed here.
    pub fn with_fields<T>(
        &self,
        specs: Specs,
        mut budget: Budget,
        job: impl FnOnce(&Fields, Warnings, Budget) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let (mut warnings, mut fields, mut query) = (self.warnings.clone(), Fields::new(specs), Fields::new(specs));
        let (text, document, documents);
        let parts = match &self.body {
            Body::Parts(parts) => &parts[..],
            Body::Plain(bytes) => {
                text = decode(bytes, &mut warnings)?;
                if let std::borrow::Cow::Owned(decoded) = &text {
                    budget.allocate(decoded.len())?;
                }
                let takes_bare = fields.spec("machine").is_some();
                // With another source_format named, even a leading bracket is not JSON's.
                let is_other = self
                    .query
                    .iter()
                    .any(|(name, format)| name == "source_format" && (format == "regex" || format == "table"));
                let is_json = text.trim_start().starts_with(['{', '[']) && (!is_other || text.contains("\":"));
                if text.trim().is_empty() {
                    if self.query.is_empty() || fields.takes_machines() {
                        return Err(Problem::new(
                            Code::Malformed,
                            "The body is empty. With curl, send a file as --data-binary @FILE.",
                        ));
                    }
                } else if is_json || !takes_bare {
                    document = Document::parse(&text, &mut budget)?;
                    // A field's list is collected item by item when it is read.
                    budget.allocate(
                        document
                            .root()
                            .entries()
                            .filter(|(key, _)| fields.spec(key.text()).is_some())
                            .map(|(_, list)| list.items().count() * 96)
                            .sum(),
                    )?;
                    add_document(&document, takes_bare, &mut fields)?;
                } else {
                    fields.add("machine", Value::Text(&text))?;
                }
                &[]
            }
        };
        let texts = parts.iter().map(|part| (&*part.name, Value::Part(part)));
        let texts: Vec<_> = texts.chain(self.query.iter().map(|(name, text)| (&**name, Value::Text(text)))).collect();
        documents = texts
            .iter()
            .map(|&(name, value)| parse_structure(fields.spec(name), value, &mut budget))
            .collect::<Result<Vec<_>, _>>()?;
        for (position, (&(name, value), document)) in texts.iter().zip(&documents).enumerate() {
            let value = document.as_ref().map_or(value, |document| Value::Json(document.root()));
            if position < parts.len() { &mut fields } else { &mut query }.add(name, value)?;
        }
        fields.fall_back_on(query);
        job(&fields, warnings, budget)
    }
}

fn add_document<'a>(document: &'a Document, takes_bare: bool, fields: &mut Fields<'a>) -> Result<(), Problem> {
    let root = document.root();
    if root.kind() != Kind::Object {
        return Err(Problem::new(
            Code::Malformed,
            format!("The body must be a JSON object of fields, not {}.", root.describe()),
        ));
    }
    if !fields.takes_machines() || root.has("machine") || !looks_like_machine(root) {
        return fields.add_object(root);
    }
    if !takes_bare {
        let detail = "This operation takes several machines, so a bare one will not do. Name each as a field, as with curl -F NAME=@FILE.";
        return Err(Problem::new(Code::MissingField, detail));
    }
    fields.add("machine", Value::Json(root))?;
    root.entries().try_for_each(|(key, value)| {
        if fields.spec(key.text()).is_some() { fields.add(key.text(), Value::Json(value)) } else { Ok(()) }
    })
}

/// A part or a parameter that holds a list or an object as JSON text. If it does not parse, it stays
/// text, and the field says what it wanted.
fn parse_structure<'a>(
    spec: Option<&Spec>,
    value: Value<'a>,
    budget: &mut Budget,
) -> Result<Option<Document<'a>>, Problem> {
    let text = spec.filter(|spec| spec.shape == Shape::Structure).and_then(|_| value.text(&[]));
    match text.map(|text| Document::parse(text.trim_start_matches('\u{feff}'), budget)) {
        Some(Err(fault)) if fault.is_limit() => Err(fault.into()),
        parsed => Ok(parsed.and_then(Result::ok)),
    }
}
