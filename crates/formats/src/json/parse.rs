//! Fills the tape from serde_json's parser.

use std::fmt::{self, Display, Write};

use powerset_core::{Budget, OverBudget};
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::numbers::Numbers;
use super::tape::{Document, Entry, Kind, check_size};
use crate::Fault;

/// About the least that a value takes in a machine's JSON, as in `"q1",`.
const BYTES_OF_A_VALUE: usize = 5;
/// The text may be one long string, so room is made beforehand for no more values than this.
const MOST_RESERVED: usize = 1 << 19;

impl<'a> Document<'a> {
    /// Parses a JSON text.
    pub fn parse(source: &'a str, budget: &mut Budget) -> Result<Self, Fault> {
        check_size(source)?;
        match record(source, source, budget) {
            Err(fault) if fault.detail.contains("number out of range") => {
                budget.allocate(source.len())?;
                record(source, &Numbers::new(source).shortened(), budget)
            }
            result => result,
        }
    }
}

/// `parsed` is the source, or a copy with every string at the same offset.
fn record<'a>(source: &'a str, parsed: &str, budget: &mut Budget) -> Result<Document<'a>, Fault> {
    budget.work(source.len() / 2)?;
    let mut document = Document::empty(source);
    budget.reserve(&mut document.tape, (source.len() / BYTES_OF_A_VALUE).min(MOST_RESERVED))?;
    let mut recorder = Recorder {
        document,
        origin: parsed.as_ptr().addr(),
        numbers: Numbers::new(source),
        numbers_seen: 0,
        budget,
        over_budget: None,
    };
    let mut parser = serde_json::Deserializer::from_str(parsed);
    match (&mut recorder).deserialize(&mut parser).and_then(|()| parser.end()) {
        Ok(()) => Ok(recorder.document),
        Err(error) => Err(recorder.over_budget.map_or_else(|| syntax_fault(source, &error), Fault::from)),
    }
}

fn syntax_fault(source: &str, error: &serde_json::Error) -> Fault {
    let line_start: usize = source.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let offset = source.floor_char_boundary(line_start + error.column().saturating_sub(1));
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let hint = match source[offset..].chars().next() {
        _ if error.is_eof() => " The text ends too soon: close every bracket and quote.",
        Some('\'' | '“' | '”' | '‘' | '’') => " JSON takes only straight double quotes.",
        Some('/' | '#') => " JSON has no comments.",
        Some('\u{a0}') => " This is a no-break space; type an ordinary one.",
        _ => "",
    };
    let fault = match cause {
        "recursion limit exceeded" => Fault::too_deep("The JSON"),
        _ => Fault::malformed(format!("This is not valid JSON: {cause}.{hint}")),
    };
    fault.at_offset(offset).located_in(source)
}

struct Recorder<'a, 'b> {
    document: Document<'a>,
    /// The address of the text that the parser reads.
    origin: usize,
    numbers: Numbers<'a>,
    numbers_seen: usize,
    budget: &'b mut Budget,
    over_budget: Option<OverBudget>,
}

impl Recorder<'_, '_> {
    #[inline]
    fn record<E: de::Error>(&mut self, kind: Kind, in_source: bool, start: usize, end: usize) -> Result<(), E> {
        let entry = Entry { kind, in_source, start: start as u32, end: end as u32 };
        self.budget.push(&mut self.document.tape, entry).map_err(|reason| self.stop(reason))
    }

    #[cold]
    fn stop<E: de::Error>(&mut self, reason: OverBudget) -> E {
        self.over_budget = Some(reason);
        E::custom(reason)
    }

    fn record_decoded<E: de::Error>(&mut self, kind: Kind, text: impl Display) -> Result<(), E> {
        let (start, capacity) = (self.document.decoded.len(), self.document.decoded.capacity());
        write!(self.document.decoded, "{text}").map_err(E::custom)?;
        if self.document.decoded.capacity() > capacity {
            self.budget.allocate(self.document.decoded.capacity() - capacity).map_err(|reason| self.stop(reason))?;
        }
        self.record(kind, false, start, self.document.decoded.len())
    }

    fn record_number<E: de::Error>(&mut self, text: impl Display) -> Result<(), E> {
        self.numbers_seen += 1;
        self.record_decoded(Kind::Number, text)
    }

    #[inline]
    fn record_container<E: de::Error>(
        &mut self,
        kind: Kind,
        mut record_item: impl FnMut(&mut Self) -> Result<bool, E>,
    ) -> Result<(), E> {
        let index = self.document.tape.len();
        self.record(kind, false, 0, 0)?;
        while record_item(self)? {}
        self.document.tape[index].end = self.document.tape.len() as u32;
        Ok(())
    }
}

impl<'a> DeserializeSeed<'a> for &mut Recorder<'_, '_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'a> Visitor<'a> for &mut Recorder<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any JSON value")
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.record(Kind::Null, false, 0, 0)
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<(), E> {
        self.record_decoded(Kind::Boolean, value)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<(), E> {
        self.record_number(value)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<(), E> {
        self.record_number(value)
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<(), E> {
        // `1.0` names the same state as `1`. Any other number keeps its digits, which a float may not.
        if value.fract() == 0.0 && value.abs() < 1e6 {
            return self.record_number(value);
        }
        let typed = self.numbers.text(self.numbers_seen);
        self.record_number(typed)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        self.record_decoded(Kind::String, text)
    }

    #[inline]
    fn visit_borrowed_str<E: de::Error>(self, text: &'a str) -> Result<(), E> {
        let start = text.as_ptr().addr() - self.origin;
        self.record(Kind::String, true, start, start + text.len())
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<(), A::Error> {
        self.record_container(Kind::Array, |recorder| Ok(items.next_element_seed(recorder)?.is_some()))
    }

    fn visit_map<A: MapAccess<'a>>(self, mut entries: A) -> Result<(), A::Error> {
        self.record_container(Kind::Object, |recorder| match entries.next_key_seed(&mut *recorder)? {
            Some(()) => entries.next_value_seed(recorder).map(|()| true),
            None => Ok(false),
        })
    }
}
