//! Reading and marking a student's working. A fault or a limit here becomes a grade.

use std::borrow::Cow;

use powerset_core::{Budget, Closure, Nfa, OverBudget};
use powerset_formats::json::{Document, Kind, Node};
use powerset_formats::{Fault, FaultKind, Source, Warnings, Word, decode};
use powerset_grade::working::{
    Marks, SetParser, StepMistake, SubsetMistake, WrittenSet, WrittenTable, bounded, mark_sets, mark_subsets,
};
use serde_json::{Value as Json, json};

use super::typed_trace::{HOW_TO_TRACE, count_set, typed_sets};
use crate::problem::Problem;
use crate::request::{Field, Raw, Value};

const BYTE_ORDER_MARK: char = '\u{feff}';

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
    fn is_null(&self) -> bool {
        self.0.json(Kind::Null).is_some()
    }

    pub fn parse(&self, parser: &SetParser, budget: &mut Budget) -> Result<WrittenSet, Fault> {
        let text = self.0.text(&[Kind::String, Kind::Number]).unwrap_or_default();
        let list = self.0.json(Kind::Array);
        count_set(text.len() + list.map_or(0, |list| list.size()), budget)?;
        Ok(list.map_or_else(|| parser.text(text), |list| parser.list(list.items().map(|item| item.text()))))
    }
}

/// Reads a part of the answer that was held back.
pub fn read<'a, T: Field<'a>>(name: &str, raw: &Raw<'a, T>, budget: &mut Budget) -> Result<T, Fault> {
    read_value(name, raw.0, budget)
}

fn read_value<'a, T: Field<'a>>(name: &str, value: Value<'a>, budget: &mut Budget) -> Result<T, Fault> {
    if let Value::Json(node) = value {
        budget.work(node.size() * 32)?;
        budget.allocate(node.size() * 96)?;
    }
    T::read_one(name, value).map_err(|problem| {
        let mut fault = unreadable(&problem.detail);
        fault.pointer = problem.pointer.map(Into::into);
        fault
    })
}

pub fn unreadable(detail: &str) -> Fault {
    Fault::new(FaultKind::Malformed, detail)
}

fn text_of<'a>(source: Source<'a>, warnings: &mut Warnings) -> Result<Cow<'a, str>, Fault> {
    match source {
        Source::Bytes(bytes) => decode(bytes, warnings),
        Source::Text(text) => Ok(text.into()),
        Source::Json(node) => Ok(node.text().into()),
    }
}

/// Marks the text of a subset table, and tells under which convention.
pub fn mark_table(
    nfa: &Nfa,
    source: Result<Source, Fault>,
    closure: Option<Closure>,
    warnings: &mut Warnings,
    budget: &mut Budget,
) -> Result<(Closure, Marks<SubsetMistake>), OverBudget> {
    mark_read_table(nfa, closure, warnings, budget, |warnings, budget| {
        WrittenTable::parse(text_of(source?, warnings)?.trim_start_matches(BYTE_ORDER_MARK), nfa, warnings, budget)
    })
}

/// As [`mark_table`], for a table in any form.
pub fn mark_read_table(
    nfa: &Nfa,
    closure: Option<Closure>,
    warnings: &mut Warnings,
    budget: &mut Budget,
    read: impl FnOnce(&mut Warnings, &mut Budget) -> Result<WrittenTable, Fault>,
) -> Result<(Closure, Marks<SubsetMistake>), OverBudget> {
    let mut used = closure.unwrap_or(Closure::After);
    let marks = bounded(warnings, budget, |warnings, budget| {
        let table = read(warnings, budget)?;
        table.check_names(nfa)?;
        let marks;
        (used, marks) = mark_subsets(nfa, &table, closure, warnings, budget)?;
        Ok(marks)
    })?;
    Ok((used, marks))
}

/// Marks a trace: a JSON list of sets, or text with a set on each line.
pub fn mark_trace(
    nfa: &Nfa,
    word: &Word,
    source: Result<Source, Fault>,
    warnings: &mut Warnings,
    budget: &mut Budget,
) -> Result<Marks<StepMistake>, OverBudget> {
    bounded(warnings, budget, |warnings, budget| {
        let parser = SetParser::new(nfa);
        let sets = match source? {
            Source::Json(node) if node.kind() != Kind::String => listed_sets(node, &parser, budget)?,
            source => sets_in_text(&text_of(source, warnings)?, nfa, word, &parser, warnings, budget)?,
        };
        Ok(mark_sets(nfa, word, &sets, warnings, budget)?)
    })
}

fn listed_sets(list: Node, parser: &SetParser, budget: &mut Budget) -> Result<Vec<Option<WrittenSet>>, Fault> {
    if list.kind() != Kind::Array {
        return Err(unreadable(HOW_TO_TRACE));
    }
    let sets: Vec<SetInput> = read_value("A set", Value::Json(list), budget)?;
    sets.iter().map(|set| (!set.is_null()).then(|| set.parse(parser, budget)).transpose()).collect()
}

fn sets_in_text(
    text: &str,
    nfa: &Nfa,
    word: &Word,
    parser: &SetParser,
    warnings: &mut Warnings,
    budget: &mut Budget,
) -> Result<Vec<Option<WrittenSet>>, Fault> {
    let text = text.trim_start_matches(BYTE_ORDER_MARK).trim();
    if text.starts_with('[') {
        match Document::parse(text, budget) {
            Ok(document) => return listed_sets(document.root(), parser, budget),
            Err(fault) if fault.is_limit() => return Err(fault),
            // Sets may stand in square brackets too.
            Err(_) => {}
        }
    }
    Ok(typed_sets(text, nfa, word.symbols.len() + 1, parser, warnings, budget)?.into_iter().map(Some).collect())
}
