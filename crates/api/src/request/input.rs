//! A request as it arrives, and the gathering of its fields from body and query.

use bytes::Bytes;
use powerset_core::Budget;
use powerset_formats::json::{Document, Kind, Node};
use powerset_formats::{Fault, Warnings, decode, holds_machine, looks_like_machine};

use super::{Fields, Shape, Spec, Specs, Value};
use crate::limits::Limits;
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
    /// A JSON object of fields, and files beside it.
    Mixed(String, Vec<Part>),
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

    /// For a door that has the input in hand before it knows its size.
    pub fn check_size(&self, limits: &Limits) -> Result<(), Problem> {
        let of_parts = |parts: &[Part]| parts.iter().flat_map(|part| &part.content).map(Bytes::len).max().unwrap_or(0);
        let largest = match &self.body {
            Body::Plain(bytes) => bytes.len(),
            Body::Parts(parts) => of_parts(parts),
            Body::Mixed(object, parts) => object.len().max(of_parts(parts)),
        };
        if largest > limits.body_limit { Err(Problem::body_too_large("The input", limits.body_limit)) } else { Ok(()) }
    }

    /// Gathers the fields and hands them to `job`. They borrow from what is parsed here.
    pub fn with_fields<T>(
        &self,
        specs: Specs,
        mut budget: Budget,
        job: impl FnOnce(&Fields, Warnings, Budget) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let mut warnings = self.warnings.clone();
        let (text, object, document, documents);
        let mut fields = Fields::new(specs);
        let parts = match &self.body {
            Body::Parts(parts) => &parts[..],
            Body::Mixed(json, parts) => {
                object = Document::parse(json, &mut budget)?;
                count_lists(object.root(), &fields, &mut budget)?;
                fields.add_object(object.root())?;
                parts
            }
            Body::Plain(bytes) => {
                text = decode(bytes, &mut warnings)?;
                if let std::borrow::Cow::Owned(decoded) = &text {
                    budget.allocate(decoded.len())?;
                }
                if !text.trim().is_empty() {
                    document = self.parse_body(&text, &fields, &mut budget)?;
                    match &document {
                        Some(document) => add_document(document.root(), &mut fields, &mut budget)?,
                        None => fields.add("machine", Value::Text(&text))?,
                    }
                } else if self.query.is_empty() || fields.takes_machines() {
                    let detail = "The body is empty. With curl, send a file as --data-binary @FILE.";
                    return Err(Problem::new(Code::Malformed, detail));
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
        let mut query = Fields::new(specs);
        for (position, (&(name, value), document)) in texts.iter().zip(&documents).enumerate() {
            let value = document.as_ref().map_or(value, |document| Value::Json(document.root()));
            if position < parts.len() { &mut fields } else { &mut query }.add(name, value)?;
        }
        fields.fall_back_on(query);
        job(&fields, warnings, budget)
    }

    /// The body as JSON, or `None` if it is a machine's file for the readers to tell.
    fn parse_body<'a>(
        &self,
        text: &'a str,
        fields: &Fields,
        budget: &mut Budget,
    ) -> Result<Option<Document<'a>>, Fault> {
        if fields.spec("machine").is_none() {
            return Document::parse(text, budget).map(Some);
        }
        // With another source_format named, even a leading bracket is not JSON's.
        let names_other =
            self.query.iter().any(|(name, format)| name == "source_format" && (format == "regex" || format == "table"));
        if !text.trim_start().starts_with(['{', '[']) || (names_other && !text.contains("\":")) {
            return Ok(None);
        }
        match Document::parse(text, budget) {
            // Fields with a slip in them must not be read leniently, as a machine with no options.
            Err(fault) if !fault.is_limit() && !text.contains("\"machine\"") => Ok(None),
            parsed => parsed.map(Some),
        }
    }
}

/// A field's list is collected item by item when it is read.
fn count_lists(root: Node, fields: &Fields, budget: &mut Budget) -> Result<(), Problem> {
    let lists = root.entries().filter(|(key, _)| fields.spec(key.text()).is_some());
    Ok(budget.allocate(lists.map(|(_, list)| list.items().count() * 96).sum())?)
}

fn add_document<'a>(root: Node<'a>, fields: &mut Fields<'a>, budget: &mut Budget) -> Result<(), Problem> {
    let takes_bare = fields.spec("machine").is_some();
    if root.kind() != Kind::Object {
        if takes_bare && root.items().next().is_some_and(|first| first.kind() == Kind::Object) {
            return fields.add("machine", Value::Json(root));
        }
        let detail = format!("The body must be a JSON object of fields, not {}.", root.describe());
        return Err(Problem::new(Code::Malformed, detail));
    }
    count_lists(root, fields, budget)?;
    if takes_bare && ["machine", "counts", "warnings"].into_iter().all(|key| root.has(key)) {
        // One of our own responses. These two of its results are named like options.
        let is_result =
            |key: &str, value: Node| key == "source_format" || (key == "steps" && value.kind() == Kind::Array);
        return add_known(root, fields, is_result);
    }
    // A file may wrap its machine, as in {"dfa": {...}}. A request with a misspelt or misplaced field is no such file.
    let is_field_like = |key: &str| {
        let is_near_machine =
            key.len() < 10 && key.to_lowercase().chars().filter(|c| "machine".contains(*c)).count() > 5;
        is_near_machine
            || fields.spec(key).is_some()
            || matches!(key, "left" | "right" | "reference" | "submission" | "submissions")
    };
    let is_wrapper = || takes_bare && !root.entries().any(|(key, _)| is_field_like(key.text())) && holds_machine(root);
    if !fields.takes_machines() || root.has("machine") || !(looks_like_machine(root) || is_wrapper()) {
        return fields.add_object(root);
    }
    if !takes_bare {
        let detail = "This operation takes several machines, so a bare one will not do. Name each as a field, as with curl -F NAME=@FILE.";
        return Err(Problem::new(Code::MissingField, detail));
    }
    fields.add("machine", Value::Json(root))?;
    let is_the_machines_own = |key: &str, value: Node| match key {
        "empty_symbol" | "assume_start" | "part" => true,
        "positions" => value.kind() != Kind::Boolean,
        _ => false,
    };
    add_known(root, fields, is_the_machines_own)
}

/// Adds the keys that are fields, and passes over the others.
fn add_known<'a>(
    object: Node<'a>,
    fields: &mut Fields<'a>,
    is_left_out: impl Fn(&str, Node) -> bool,
) -> Result<(), Problem> {
    for (key, value) in object.entries() {
        if fields.spec(key.text()).is_some() && !is_left_out(key.text(), value) {
            fields.add(key.text(), Value::Json(value))?;
        }
    }
    Ok(())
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
