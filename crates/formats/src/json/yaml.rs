//! Fills the tape from a YAML parser's events, which come one by one and so can be counted.

use foldhash::HashMap;
use powerset_core::Budget;
use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::{Marker, TScalarStyle};

use super::builder::Builder;
use super::tape::{Document, Kind};
use crate::Fault;

impl<'a> Document<'a> {
    /// Parses one YAML document. A scalar keeps its text as typed, so `on`, `no` and `01` are strings.
    pub fn parse_yaml(source: &'a str, budget: &mut Budget) -> Result<Self, Fault> {
        let documents = Self::parse_yaml_stream(source, budget)?;
        if let Some(second) = documents.root().items().nth(1) {
            return Err(second
                .place(Fault::malformed("A second YAML document begins here. Send one."))
                .located_in(source));
        }
        if documents.tape.len() == 1 {
            return Err(Fault::malformed("The YAML is empty."));
        }
        Ok(documents.without_outer_list())
    }

    /// Parses YAML into a list of its documents.
    pub(crate) fn parse_yaml_stream(source: &'a str, budget: &mut Budget) -> Result<Self, Fault> {
        let mut builder = Builder::new(source)?;
        // Inside brackets the parser may queue every token before it gives the first event.
        let marks = source.bytes().filter(|byte| b",:[]{}?".contains(byte)).count();
        budget.scope(|budget| budget.allocate(source.len() + marks * 400))?;
        budget.work(source.len() * 24)?;
        record(source, &mut builder, budget).map_err(|fault| fault.located_in(source))?;
        Ok(builder.finish())
    }

    fn without_outer_list(mut self) -> Self {
        self.tape.remove(0);
        self.offsets.remove(0);
        self.tape.iter_mut().filter(|entry| entry.is_container()).for_each(|entry| entry.end -= 1);
        self
    }
}

fn record(source: &str, builder: &mut Builder, budget: &mut Budget) -> Result<(), Fault> {
    let text = source.trim_start_matches('\u{feff}');
    let mut parser = Parser::new_from_str(text);
    let mut cursor = Cursor { source, offset: source.len() - text.len(), line: 1, column: 0 };
    let mut anchors = HashMap::default();
    builder.open(Kind::Array, 0, budget)?;
    loop {
        let (event, marker) = parser.next_token().map_err(|error| {
            let fault = match error.info() {
                "recursion limit exceeded" => Fault::too_deep("The YAML"),
                cause => Fault::malformed(format!("This is not valid YAML: {cause}.")),
            };
            fault.at_offset(cursor.advance_to(error.marker()))
        })?;
        let offset = cursor.advance_to(&marker);
        budget.work(100 + builder.depth() * 4)?;
        if let Event::Scalar(_, _, anchor @ 1.., _)
        | Event::SequenceStart(anchor @ 1.., _)
        | Event::MappingStart(anchor @ 1.., _) = event
        {
            budget.allocate(128)?;
            anchors.insert(anchor, builder.next_index());
        }
        match event {
            Event::Scalar(text, TScalarStyle::Plain, ..) if text == "<<" => {
                return Err(Fault::malformed("YAML's merge key is not read. Write the keys out.").at_offset(offset));
            }
            Event::Scalar(text, TScalarStyle::Plain, _, None) => match plain_kind(&text) {
                Kind::Null => builder.scalar(Kind::Null, "", offset, budget)?,
                kind => builder.scalar(kind, &text, offset, budget)?,
            },
            Event::Scalar(text, ..) => builder.scalar(Kind::String, &text, offset, budget)?,
            Event::SequenceStart(..) => builder.open(Kind::Array, offset, budget)?,
            Event::MappingStart(..) => builder.open(Kind::Object, offset, budget)?,
            Event::SequenceEnd | Event::MappingEnd => builder.close(),
            Event::Alias(anchor) => builder.copy(anchors.get(&anchor).copied().unwrap_or(0), offset, budget)?,
            Event::StreamEnd => return Ok(()),
            Event::Nothing | Event::StreamStart | Event::DocumentStart | Event::DocumentEnd => {}
        }
    }
}

/// Only what JSON would write the same way is anything but a string.
fn plain_kind(text: &str) -> Kind {
    match text {
        "" | "~" | "null" => Kind::Null,
        "true" | "false" => Kind::Boolean,
        _ if text.starts_with(|c: char| c == '-' || c.is_ascii_digit())
            && text.parse::<serde_json::Number>().is_ok() =>
        {
            Kind::Number
        }
        _ => Kind::String,
    }
}

/// Turns the parser's lines and columns into offsets. It never goes back, so that all events cost one pass.
struct Cursor<'a> {
    source: &'a str,
    offset: usize,
    line: usize,
    column: usize,
}

impl Cursor<'_> {
    fn advance_to(&mut self, marker: &Marker) -> usize {
        while (self.line, self.column) < (marker.line(), marker.col()) {
            let rest = &self.source[self.offset..];
            let Some(c) = rest.chars().next() else { break };
            self.offset += c.len_utf8();
            self.column += 1;
            if c == '\n' || (c == '\r' && !rest.starts_with("\r\n")) {
                self.line += 1;
                self.column = 0;
            }
        }
        self.offset
    }
}
