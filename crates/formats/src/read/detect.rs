//! Asking every format how sure it is of an input, and trying the surest first.

use std::cmp::Reverse;

use super::context::Context;
use super::format::{SourceFormat, with_formats};
use super::reader::{Evidence, Found, Reader};
use super::{foreign, named};
use crate::json::{Document, Kind, Node};
use crate::text::filled_lines;
use crate::{Fault, FaultKind};

macro_rules! readers {
    ($($variant:ident $name:literal $module:ident,)*) => {
        const READERS: &[(SourceFormat, Reader)] = &[$((SourceFormat::$variant, super::$module::READER),)*];
    };
}

with_formats!(readers);

type Outcome = Result<(SourceFormat, Found), Fault>;

fn reader(format: SourceFormat) -> &'static Reader {
    &READERS[format as usize].1
}

/// The formats with any evidence, the surest first.
fn ranked(evidence: impl Fn(&Reader) -> Option<Evidence>) -> Vec<(Evidence, SourceFormat)> {
    let mut found = Vec::new();
    for (format, reader) in READERS {
        match evidence(reader) {
            Some(Evidence::Certain) => return vec![(Evidence::Certain, *format)],
            Some(Evidence::None) | None => {}
            Some(evidence) => found.push((evidence, *format)),
        }
    }
    found.sort_by_key(|&(evidence, _)| Reverse(evidence));
    found
}

pub(super) fn read_text(text: &str, context: &mut Context) -> Outcome {
    match context.settings.options.format {
        Some(format) => read_text_as(format, text, context),
        None => detect_text(text, context),
    }
}

fn read_text_as(format: SourceFormat, text: &str, context: &mut Context) -> Outcome {
    use SourceFormat::{Jflap, Jflap8};
    // Either name of JFLAP stands for both.
    let format = match format {
        Jflap | Jflap8 if super::xml::root_has_type(text) => Jflap8,
        Jflap8 => Jflap,
        other => other,
    };
    let Reader { text: of_text, json } = reader(format);
    match of_text {
        Some(reader) if json.is_none() || !looks_like_json(text) => Ok((format, (reader.read)(text, context)?)),
        _ => read_json_as(format, Document::parse(text, context.budget)?.root(), context),
    }
}

fn detect_text(text: &str, context: &mut Context) -> Outcome {
    let mut json_fault = None;
    if text.trim_start().starts_with(['{', '[']) || looks_like_json(text) {
        match Document::parse(text, context.budget) {
            Ok(document) => return read_json(document.root(), context),
            Err(fault) if fault.is_limit() => return Err(fault),
            Err(fault) => json_fault = Some(fault),
        }
    }
    let mut blamed = json_fault.take_if(|_| looks_like_json(text));
    let settings = context.settings;
    for (evidence, format) in ranked(|reader| Some((reader.text.as_ref()?.evidence)(text, &settings))) {
        let Some(reader) = &reader(format).text else { continue };
        match context.attempt(|context| (reader.read)(text, context)) {
            Ok(found) => return Ok((format, found)),
            Err(fault) if fault.is_final() && (evidence > Evidence::Possible || fault.is_limit()) => return Err(fault),
            // A reader that lacks only the start has understood all the rest.
            Err(fault) if evidence > Evidence::Possible || fault.kind == FaultKind::NoInitialState => {
                blamed.get_or_insert(fault);
            }
            Err(_) => {}
        }
    }
    if let Some(fault) = blamed.or_else(|| foreign::of_text(text)) {
        return Err(fault);
    }
    // Any text is some expression, so only a student's may be one of several lines.
    let is_one_line = filled_lines(text).nth(1).is_none();
    match settings.fallback.filter(|&format| format != SourceFormat::Regex || settings.is_answer || is_one_line) {
        Some(format) => read_text_as(format, text, context),
        None => Err(json_fault.unwrap_or_else(|| foreign::unknown(text))),
    }
}

/// Whether a text opens as a JSON object does, perhaps after a comment, rather than as a set does.
fn looks_like_json(text: &str) -> bool {
    let text = text.trim_start();
    let text = text.strip_prefix("//").and_then(|rest| rest.split_once('\n')).map_or(text, |(_, rest)| rest);
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

/// The first of the surest formats. Our own comes first, so that it waits for no other's search.
fn surest_for_json(node: Node, is_asked: impl Fn(SourceFormat) -> bool) -> Option<(Evidence, SourceFormat)> {
    let mut surest = None;
    for (format, reader) in READERS.iter().filter(|(format, _)| is_asked(*format)) {
        let evidence = reader.json.as_ref().map_or(Evidence::None, |reader| (reader.evidence)(node));
        if evidence > surest.map_or(Evidence::None, |(evidence, _)| evidence) {
            surest = Some((evidence, *format));
        }
        if evidence >= Evidence::Strong {
            break;
        }
    }
    surest
}

/// Whether a JSON value has the signs of a machine in some dialect.
pub fn looks_like_machine(node: Node<'_>) -> bool {
    surest_for_json(node, |format| format != SourceFormat::Named).is_some() || named::is_bare_machine(node)
}

/// Whether a JSON value is a machine, or has one somewhere inside.
pub fn holds_machine(node: Node<'_>) -> bool {
    surest_for_json(node, |_| true).is_some()
}

/// The machine of one of our own responses, saved or piped on.
fn unwrapped(node: Node<'_>) -> Node<'_> {
    match node.get("machine") {
        Some(machine) if machine.kind() == Kind::Object && !looks_like_machine(node) => unwrapped(machine),
        _ => node,
    }
}

pub(super) fn read_json(node: Node, context: &mut Context) -> Outcome {
    if let Some(format) = context.settings.options.format {
        return read_json_as(format, node, context);
    }
    let node = unwrapped(node);
    let Some((evidence, format)) = surest_for_json(node, |_| true) else {
        let shape = "A machine is an object with \"initial\", \"accepting\" and \"transitions\", another tool's JSON, or a file's text.";
        let kind = if node.kind() == Kind::Object { FaultKind::UnknownFormat } else { FaultKind::InvalidMachine };
        return Err(node.blame(Fault::new(kind, format!("This JSON is no machine that is known. {shape}"))));
    };
    // The reader of named parts takes what a tool's own cannot. Where it fails too, a file with all the tool's keys keeps the tool's fault.
    context.attempt(|context| read_json_as(format, node, context)).or_else(|fault| {
        if fault.is_final()
            || evidence == Evidence::Certain
            || matches!(format, SourceFormat::Named | SourceFormat::Regex)
        {
            return Err(fault);
        }
        let is_tools = evidence > Evidence::Possible;
        read_json_as(SourceFormat::Named, node, context).map_err(|other| {
            if is_tools && !other.is_limit() && other.kind != FaultKind::NotAFiniteAutomaton { fault } else { other }
        })
    })
}

fn read_json_as(format: SourceFormat, node: Node, context: &mut Context) -> Outcome {
    let node = unwrapped(node);
    context.budget.work(node.size() * 12)?;
    // An expression is one of the forms of our own JSON.
    let is_expression = format == SourceFormat::Json && node.has("regex") && !node.has("transitions");
    let format = if is_expression { SourceFormat::Regex } else { format };
    let Some(reader) = &reader(format).json else {
        let option = context.advice(" Leave source_format out.");
        let detail = format!("This is JSON, but the format {} is expected.{option}", format.name());
        return Err(node.blame(Fault::malformed(detail)));
    };
    let found = (reader.read)(node, context)?;
    let Some(moves_key) = reader.moves_key else { return Ok((format, found)) };
    Ok((format, named::heed(node, moves_key, found, context)?))
}
