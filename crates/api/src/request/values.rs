//! The types of fields beyond choices: numbers in ranges, machines and words.

use powerset_formats::json::Kind;
use powerset_formats::{Fault, Source};
use serde_json::{Value as Json, json};

use super::{Field, Shape, Value};
use crate::problem::Problem;

/// A whole number in a range.
#[derive(Clone, Copy)]
pub struct Within<const LEAST: usize, const MOST: usize = { usize::MAX }>(pub usize);

impl<const LEAST: usize, const MOST: usize> Field<'_> for Within<LEAST, MOST> {
    fn schema() -> Json {
        let mut schema = json!({"type": "integer", "minimum": LEAST});
        if MOST < usize::MAX {
            schema["maximum"] = MOST.into();
        }
        schema
    }

    fn read_one(name: &str, value: Value) -> Result<Self, Problem> {
        // As a float, so that a number too large for anything still means "very many".
        let number =
            number(value).filter(|number| number.fract() == 0.0 && *number >= 0.0).map(|number| number as usize);
        number.filter(|number| (LEAST..=MOST).contains(number)).map(Self).ok_or_else(|| {
            let range =
                if MOST == usize::MAX { format!("of at least {LEAST}") } else { format!("from {LEAST} to {MOST}") };
            value.refuse(name, &format!("a whole number {range}"), "")
        })
    }

    fn to_json(&self) -> Option<Json> {
        Some(self.0.into())
    }
}

fn number(value: Value) -> Option<f64> {
    value.text(&[Kind::Number])?.trim().parse().ok()
}

/// A number from 0 to `MOST`.
#[derive(Clone, Copy)]
pub struct UpTo<const MOST: u32>(pub f64);

pub type Fraction = UpTo<1>;
pub type Points = UpTo<1_000_000>;

impl<const MOST: u32> Field<'_> for UpTo<MOST> {
    fn schema() -> Json {
        json!({"type": "number", "minimum": 0, "maximum": MOST})
    }

    fn read_one(name: &str, value: Value) -> Result<Self, Problem> {
        let number = number(value).filter(|number| (0.0..=MOST.into()).contains(number));
        number.map(Self).ok_or_else(|| value.refuse(name, &format!("a number from 0 to {MOST}"), ""))
    }

    fn to_json(&self) -> Option<Json> {
        Some(self.0.into())
    }
}

/// An integer or a string. `7` and `"7"` are one seed, since a query cannot tell them apart.
pub struct Seed<'a>(pub &'a str);

impl<'a> Field<'a> for Seed<'a> {
    fn schema() -> Json {
        json!({"anyOf": [{"type": "string"}, {"type": "integer"}]})
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        let is_inexact = value.json(Kind::Number).is_some_and(|number| number.text().parse::<i128>().is_err());
        let text = value.text(&[Kind::String, Kind::Number]).filter(|_| !is_inexact);
        text.map(Self).ok_or_else(|| value.refuse(name, "an integer of at most 64 bits, or a string", ""))
    }
}

/// A machine or a file, not yet read.
#[derive(Clone, Copy)]
pub struct MachineInput<'a>(Value<'a>);

impl<'a> MachineInput<'a> {
    pub fn source(self) -> Result<Source<'a>, Fault> {
        match self.0 {
            Value::Json(node) => Ok(Source::Json(node)),
            Value::Text(text) => Ok(Source::Text(text)),
            Value::Part(part) => part.content.as_ref().map(|bytes| Source::Bytes(bytes)).map_err(Clone::clone),
        }
    }
}

impl<'a> Field<'a> for MachineInput<'a> {
    const SHAPE: Shape = Shape::File;

    fn schema() -> Json {
        json!({"$ref": "#/components/schemas/MachineInput"})
    }

    fn read_one(_: &str, value: Value<'a>) -> Result<Self, Problem> {
        Ok(Self(value))
    }
}

/// A word as a string or a list of symbols, not yet read.
#[derive(Clone, Copy)]
pub enum WordInput<'a> {
    Text(&'a str),
    List(powerset_formats::json::Node<'a>),
}

impl<'a> Field<'a> for WordInput<'a> {
    fn schema() -> Json {
        json!({"anyOf": [{"type": "string"}, {"type": "array", "items": {"type": "string"}}]})
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        if let Some(list) = value.json(Kind::Array) {
            return list
                .items()
                .try_for_each(|item| <&str>::read_one("A symbol", Value::Json(item)).map(drop))
                .map(|()| Self::List(list));
        }
        let hint = " Put it in quotation marks, since a number loses its leading zeros.";
        value.text(&[Kind::String]).map(Self::Text).ok_or_else(|| {
            value.refuse(name, "a string or a list of symbols", value.json(Kind::Number).map_or("", |_| hint))
        })
    }
}

/// A list of distinct symbols; outside JSON they may be joined by commas.
pub struct Symbols(pub powerset_core::Names);

impl<'a> Field<'a> for Symbols {
    const SHAPE: Shape = Shape::Scalars;

    fn schema() -> Json {
        json!({"type": "array", "items": {"type": "string", "minLength": 1, "maxLength": 40}, "maxItems": 26})
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        Self::read(name, &[value])
    }

    fn read(name: &str, values: &[Value<'a>]) -> Result<Self, Problem> {
        let mut symbols = Vec::<&str>::read(name, values)?;
        if values[0].json(Kind::Array).is_none() {
            symbols = symbols.iter().flat_map(|text| text.split(',')).map(str::trim).take(27).collect();
        }
        let fits = |symbol: &&str| symbol.chars().count() <= 40 && !powerset_formats::is_empty_move(symbol);
        if symbols.len() > 26 || !symbols.iter().all(fits) {
            return Err(values[0].refuse(
                name,
                "at most 26 symbols of 1 to 40 characters, none of which stands for an empty move",
                "",
            ));
        }
        Ok(Self(symbols.into_iter().map(powerset_formats::text::nfc).collect()))
    }

    fn to_json(&self) -> Option<Json> {
        Some(self.0.iter().collect())
    }
}

/// A student's part of a request. It is read later, so that a fault in it is a grade.
/// `T` is a marker that gives its schema and shape.
pub struct Raw<'a, T>(pub Value<'a>, std::marker::PhantomData<T>);

impl<'a, T: Field<'a>> Field<'a> for Raw<'a, T> {
    const SHAPE: Shape = if matches!(T::SHAPE, Shape::Scalars) { Shape::Structure } else { T::SHAPE };

    fn schema() -> Json {
        T::schema()
    }

    fn read_one(_: &str, value: Value<'a>) -> Result<Self, Problem> {
        Ok(Self(value, std::marker::PhantomData))
    }
}
