//! Reading a student's working from a request. A fault here becomes a grade.

use powerset_core::Budget;
use powerset_formats::json::Kind;
use powerset_formats::{Fault, FaultKind};
use powerset_grade::working::{Marks, SetParser, WrittenSet};
use serde_json::{Value as Json, json};

use crate::problem::Problem;
use crate::request::{Field, Raw, Value};

/// A set of states as a list or as text, not yet read.
pub struct SetInput<'a>(Value<'a>);

impl<'a> Field<'a> for SetInput<'a> {
    fn schema() -> Json {
        json!({"anyOf": [{"type": "string"}, {"type": "array", "items": {"type": "string"}}]})
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        match value.json(Kind::Array) {
            Some(list) => list.items().try_for_each(|item| <&str>::read_one("A state", Value::Json(item)).map(drop))?,
            None if value.text(&[Kind::String, Kind::Number, Kind::Null]).is_some() => {}
            None => return Err(value.refuse(name, "a set of states, as a list or as text", "")),
        }
        Ok(Self(value))
    }
}

impl SetInput<'_> {
    pub fn is_null(&self) -> bool {
        self.0.json(Kind::Null).is_some()
    }

    pub fn parse(&self, parser: &SetParser, budget: &mut Budget) -> Result<WrittenSet, Fault> {
        let text = self.0.text(&[Kind::String, Kind::Number]).unwrap_or_default();
        let list = self.0.json(Kind::Array);
        budget.allocate(160 + (text.len() + list.map_or(0, |list| list.size())) * 48)?;
        Ok(list.map_or_else(|| parser.text(text), |list| parser.list(list.items().map(|item| item.text()))))
    }
}

/// Reads a part of the answer that was held back.
pub fn read<'a, T: Field<'a>>(name: &str, raw: &Raw<'a, T>, budget: &mut Budget) -> Result<T, Fault> {
    if let Value::Json(node) = raw.0 {
        budget.allocate(node.size() * 96)?;
    }
    T::read_one(name, raw.0).map_err(|problem| {
        let mut fault = unreadable(&problem.detail);
        fault.pointer = problem.pointer.map(Into::into);
        fault
    })
}

pub fn unreadable(detail: &str) -> Fault {
    Fault::new(FaultKind::Malformed, detail)
}

/// The marks, or `invalid` ones if the answer was at fault. A limit is no fault of the answer's.
pub fn or_invalid<M: AsRef<str>>(marks: Result<Marks<M>, Fault>) -> Result<Marks<M>, Problem> {
    marks.or_else(|fault| if fault.is_limit() { Err(fault.into()) } else { Ok(Marks::invalid(fault)) })
}
