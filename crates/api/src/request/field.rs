//! One field: how its value arrives, and how a type reads it.

use powerset_formats::json::{Kind, Node};
use powerset_formats::text::quoted;
use serde_json::{Value as Json, json};

use super::Part;
use crate::problem::{Code, Problem};

/// A value as it arrived.
#[derive(Clone, Copy)]
pub enum Value<'a> {
    Json(Node<'a>),
    /// From the query.
    Text(&'a str),
    /// From a form or a command line.
    Part(&'a Part),
}

impl<'a> Value<'a> {
    /// Its text, if it is text or JSON of one of these kinds.
    pub fn text(self, kinds: &[Kind]) -> Option<&'a str> {
        match self {
            Self::Json(node) => kinds.contains(&node.kind()).then(|| node.text()),
            Self::Text(text) => Some(text),
            Self::Part(part) => std::str::from_utf8(part.content.as_ref().ok()?).ok(),
        }
    }

    pub fn json(self, kind: Kind) -> Option<Node<'a>> {
        if let Self::Json(node) = self { Some(node).filter(|node| node.kind() == kind) } else { None }
    }

    pub fn pointer(self) -> Option<String> {
        if let Self::Json(node) = self { Some(node.pointer()) } else { None }
    }

    pub fn describe(self) -> String {
        if let Self::Json(node) = self {
            node.describe()
        } else {
            self.text(&[]).map_or_else(|| "this file".into(), quoted)
        }
    }

    /// `hint` follows the sentence.
    pub fn refuse(self, name: &str, wanted: &str, hint: &str) -> Problem {
        Problem::new(Code::InvalidOption, format!("{name} must be {wanted}, not {}.{hint}", self.describe()))
            .at(self.pointer())
    }
}

/// How a field is given outside a JSON body.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Flag,
    Scalar,
    /// Repeated.
    Scalars,
    File,
    /// Repeated.
    Files,
    /// As JSON text.
    Structure,
}

/// What the OpenAPI document and the command need to know of a field.
pub struct Spec {
    pub name: &'static str,
    pub about: &'static str,
    pub shape: Shape,
    pub is_required: bool,
    pub schema: fn() -> Json,
    pub default: fn() -> Option<Json>,
}

/// A type that a field can have.
pub trait Field<'a>: Sized {
    const SHAPE: Shape = Shape::Scalar;
    const IS_OPTIONAL: bool = false;

    fn schema() -> Json;

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem>;

    /// `values` is not empty.
    fn read(name: &str, values: &[Value<'a>]) -> Result<Self, Problem> {
        match *values {
            [value] => Self::read_one(name, value),
            _ => {
                Err(Problem::new(Code::InvalidOption, format!("{name} is given {} times. Give it once.", values.len()))
                    .at(values[0].pointer()))
            }
        }
    }

    fn absent() -> Option<Self> {
        None
    }

    /// The value as a default in a schema.
    fn to_json(&self) -> Option<Json> {
        None
    }
}

impl<'a, T: Field<'a>> Field<'a> for Option<T> {
    const SHAPE: Shape = T::SHAPE;
    const IS_OPTIONAL: bool = true;

    fn schema() -> Json {
        T::schema()
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        T::read_one(name, value).map(Some)
    }

    fn read(name: &str, values: &[Value<'a>]) -> Result<Self, Problem> {
        T::read(name, values).map(Some)
    }

    fn absent() -> Option<Self> {
        Some(None)
    }
}

/// A JSON list, or a repeated part or parameter.
impl<'a, T: Field<'a>> Field<'a> for Vec<T> {
    const SHAPE: Shape = if matches!(T::SHAPE, Shape::File) { Shape::Files } else { Shape::Scalars };

    fn schema() -> Json {
        json!({"type": "array", "items": T::schema()})
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        match value.json(Kind::Array) {
            Some(list) => list.items().map(|item| T::read_one(name, Value::Json(item))).collect(),
            None => Ok(vec![T::read_one(name, value)?]),
        }
    }

    fn read(name: &str, values: &[Value<'a>]) -> Result<Self, Problem> {
        values[1..].iter().try_fold(Self::read_one(name, values[0])?, |mut all, &value| {
            all.append(&mut Self::read_one(name, value)?);
            Ok(all)
        })
    }
}

impl Field<'_> for bool {
    const SHAPE: Shape = Shape::Flag;

    fn schema() -> Json {
        json!({"type": "boolean"})
    }

    fn read_one(name: &str, value: Value) -> Result<Self, Problem> {
        match value.text(&[Kind::Boolean]).map(|text| text.trim().to_ascii_lowercase()).as_deref() {
            Some("true" | "1" | "") => Ok(true),
            Some("false" | "0") => Ok(false),
            _ => Err(value.refuse(name, "true or false", "")),
        }
    }

    fn to_json(&self) -> Option<Json> {
        Some((*self).into())
    }
}

impl<'a> Field<'a> for &'a str {
    fn schema() -> Json {
        json!({"type": "string"})
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        value.text(&[Kind::String, Kind::Number]).ok_or_else(|| value.refuse(name, "a string", ""))
    }
}
