//! A request as it arrives, and the gathering of its fields from body and query.

use bytes::Bytes;
use futures_util::FutureExt;
use powerset_core::Budget;
use powerset_formats::json::{Document, Kind};
use powerset_formats::{Fault, Warnings, decode, looks_like_machine};

use super::{Fields, Shape, Spec, Specs, Submissions, Value};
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
    /// `multipart/form-data`, with its `Content-Type`.
    Form(Bytes, String),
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

    /// Gathers the fields and hands them to `job`. They borrow from what is parsed here.
    pub fn with_fields<T>(
        &self,
        specs: Specs,
        mut budget: Budget,
        job: impl FnOnce(&Fields, Warnings, Budget) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let (mut warnings, mut fields, mut query) = (self.warnings.clone(), Fields::new(specs), Fields::new(specs));
        let (form, text, document, documents);
        let parts = match &self.body {
            Body::Parts(parts) => &parts[..],
            Body::Form(bytes, content_type) => {
                form = split_form(bytes, content_type, &mut budget)?;
                &form
            }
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

fn split_form(bytes: &Bytes, content_type: &str, budget: &mut Budget) -> Result<Vec<Part>, Problem> {
    let malformed =
        |error: multer::Error| Problem::new(Code::Malformed, format!("The multipart body cannot be read: {error}."));
    budget.allocate(bytes.len() * 2)?;
    let whole = futures_util::stream::iter([Ok::<_, std::convert::Infallible>(bytes.clone())]);
    let mut form = multer::Multipart::new(whole, multer::parse_boundary(content_type).map_err(malformed)?);
    let split = async {
        let mut parts = Vec::new();
        while let Some(part) = form.next_field().await.map_err(malformed)? {
            if parts.len() > 2 * Submissions::MOST {
                return Err(Submissions::too_many());
            }
            let (name, file_name) = (part.name().unwrap_or_default().to_owned(), part.file_name().map(String::from));
            budget.work(1000)?;
            parts.push(Part { name, file_name, content: Ok(part.bytes().await.map_err(malformed)?) });
        }
        Ok(parts)
    };
    // The whole body is at hand, so nothing is waited for unless it is cut short.
    split.now_or_never().unwrap_or_else(|| Err(malformed(multer::Error::IncompleteStream)))
}
