//! A moment in time as a field.

use std::time::SystemTime;

use chrono::DateTime;
use powerset_formats::json::Kind;
use serde_json::{Value as Json, json};

use super::field::{Field, Value};
use crate::problem::Problem;

/// A date, a time and a zone, as RFC 3339 writes them. The zone may also be `+0100` or `+01`, as in ISO 8601.
#[derive(Clone, Copy)]
pub struct Timestamp<'a> {
    pub text: &'a str,
    pub time: SystemTime,
}

impl<'a> Field<'a> for Timestamp<'a> {
    fn schema() -> Json {
        json!({"type": "string", "format": "date-time"})
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        let read = |text: &'a str| {
            // Minutes are added to a short zone, so that one strict parser judges all three forms.
            let whole = match text.rfind(['+', '-']).map(|sign| text.split_at(sign + 1)) {
                Some((_, zone)) if zone.len() == 2 => format!("{text}:00"),
                Some((rest, zone)) if zone.len() == 4 => format!("{rest}{}:{}", zone.get(..2)?, zone.get(2..)?),
                _ => text.into(),
            };
            Some(Self { text, time: DateTime::parse_from_rfc3339(&whole).ok()?.into() })
        };
        value.text(&[Kind::String]).filter(|text| text.len() <= 64).and_then(read).ok_or_else(|| {
            let hint = if matches!(value, Value::Text(_)) { " In a query, write + as %2B." } else { "" };
            value.refuse(name, "a real date and time with its zone, like 2026-03-02T09:15:00.250+00:00", hint)
        })
    }
}
