//! Telling formats apart, and handing each to its reader.

mod automata_lib;
mod automatarium;
mod automaton_simulator;
mod coderunner;
mod dot;
mod doubts;
mod drawing;
mod five_tuple;
mod fsm_designer;
mod jflap;
mod jflap8;
pub(crate) mod label;
mod lambda_feedback;
mod mata;
mod native;
mod noam;
mod pysimpleautomata;
pub(crate) mod regex;
mod state_object;
pub mod table;
mod tuple;
mod xml;

use std::borrow::Cow;

use powerset_core::{Budget, Names, Nfa};

pub use native::is_empty_move;

use crate::json::{Document, Kind, Node};
use crate::{Fault, FaultKind, Warnings, decode};

/// A machine as it arrives.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    /// A file in any encoding.
    Bytes(&'a [u8]),
    /// A file's text.
    Text(&'a str),
    /// A JSON value: a machine, or a string that holds a file's text.
    Json(Node<'a>),
}

/// The formats that are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum SourceFormat {
    Json,
    Regex,
    Jflap,
    Jflap8,
    AutomataLib,
    FsmDesigner,
    Automatarium,
    AutomatonSimulator,
    CodeRunner,
    LambdaFeedback,
    FiveTuple,
    StateObject,
    PySimpleAutomata,
    Noam,
    Dot,
    Mata,
    Table,
}

impl SourceFormat {
    /// Every format with its name.
    pub const NAMED: &[(&str, Self)] = &[
        ("json", Self::Json),
        ("regex", Self::Regex),
        ("jflap", Self::Jflap),
        ("jflap8", Self::Jflap8),
        ("automata-lib", Self::AutomataLib),
        ("fsm-designer", Self::FsmDesigner),
        ("automatarium", Self::Automatarium),
        ("automatonsimulator", Self::AutomatonSimulator),
        ("coderunner", Self::CodeRunner),
        ("lambda-feedback", Self::LambdaFeedback),
        ("five-tuple", Self::FiveTuple),
        ("state-object", Self::StateObject),
        ("pysimpleautomata", Self::PySimpleAutomata),
        ("noam", Self::Noam),
        ("dot", Self::Dot),
        ("mata", Self::Mata),
        ("table", Self::Table),
    ];

    /// The format's name.
    pub fn name(self) -> &'static str {
        Self::NAMED.iter().find(|named| named.1 == self).map_or("", |named| named.0)
    }
}

/// How the labels of a drawing are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Labels {
    /// As the author meant them, with a warning for each guess.
    #[default]
    Auto,
    /// As the drawing's own tool would.
    Literal,
}

/// How to read.
#[derive(Clone, Copy, Debug, Default)]
pub struct ReadOptions<'a> {
    /// The format; detected if absent.
    pub format: Option<SourceFormat>,
    /// How drawn labels are read.
    pub labels: Labels,
    /// What "any symbol" means to an input that declares no alphabet.
    pub assumed_alphabet: Option<&'a Names>,
}

/// A machine, and the format that it was in.
#[derive(Clone, Debug)]
pub struct Reading {
    /// The machine.
    pub nfa: Nfa,
    /// The format.
    pub format: SourceFormat,
}

/// What every reader works with.
struct Context<'a> {
    options: ReadOptions<'a>,
    warnings: &'a mut Warnings,
    budget: &'a mut Budget,
}

/// Reads a machine in any format.
pub fn read(
    source: Source<'_>,
    options: ReadOptions<'_>,
    warnings: &mut Warnings,
    budget: &mut Budget,
) -> Result<Reading, Fault> {
    let reading = budget.scope(|budget| read_source(source, &mut Context { options, warnings, budget }))?;
    doubts::warn(&reading, warnings);
    let names = reading.nfa.state_names().iter().chain(reading.nfa.alphabet().iter());
    budget
        .allocate(names.map(|name| name.len() + Names::OVERHEAD).sum::<usize>() + reading.nfa.transition_count() * 8)?;
    Ok(reading)
}

fn read_source(source: Source<'_>, context: &mut Context) -> Result<Reading, Fault> {
    match source {
        Source::Bytes(bytes) => read_bytes(bytes, context),
        Source::Text(text) => read_text(text, context),
        Source::Json(node) if node.kind() == Kind::String => read_text(node.text(), context).map_err(|mut fault| {
            fault.pointer = (!fault.is_limit()).then(|| node.pointer());
            fault
        }),
        Source::Json(node) => read_json(node, context).map_err(|fault| match node.whole_source() {
            Some(text) => fault.located_in(text),
            None => node.blame(fault),
        }),
    }
}

fn read_bytes(bytes: &[u8], context: &mut Context) -> Result<Reading, Fault> {
    let mut guesses = Warnings::default();
    let text = decode(bytes, &mut guesses)?;
    if let Cow::Owned(text) = &text {
        context.budget.allocate(text.capacity())?;
    }
    context.warnings.add_all("", &guesses);
    // A fault comes without the warnings, and a wrong encoding may be its cause.
    read_text(&text, context).map_err(|mut fault| {
        if let Some(guess) = guesses.as_slice().first().filter(|_| !fault.is_limit() && !text.is_ascii()) {
            fault.detail = format!("{} {}", fault.detail, guess.message);
        }
        fault
    })
}

fn read_text(text: &str, context: &mut Context) -> Result<Reading, Fault> {
    let text = text.trim_start_matches('\u{feff}');
    let Some((lines_above, code)) = inside_fence(text) else { return read_unfenced(text, context) };
    read_unfenced(code, context).map_err(|mut fault| {
        fault.position = fault.position.map(|(line, column)| (line + lines_above, column));
        fault
    })
}

/// For a text that is one block of Markdown code: how many lines stand above the code, and the code.
fn inside_fence(text: &str) -> Option<(u32, &str)> {
    let (_language, code) = text.trim().strip_prefix("```")?.strip_suffix("```")?.split_once('\n')?;
    let blanks = &text[..text.len() - text.trim_start().len()];
    Some((blanks.matches('\n').count() as u32 + 1, code))
}

fn read_unfenced(text: &str, context: &mut Context) -> Result<Reading, Fault> {
    use SourceFormat as F;
    if text.trim().is_empty() {
        return Err(Fault::malformed("The machine is empty. Send a file or a machine with at least a start state."));
    }
    context.budget.work(text.len() * 8)?;
    let format = context.options.format.or_else(|| text_format(text));
    let reading = |format| move |nfa| Reading { nfa, format };
    let result = match format {
        Some(F::Jflap | F::Jflap8) => xml::read(text, context),
        Some(F::Noam) => noam::read(text, context).map(reading(F::Noam)),
        Some(F::Dot) => dot::read(text, context).map(reading(F::Dot)),
        Some(F::Mata) => mata::read(text, context).map(reading(F::Mata)),
        Some(F::Regex) if !looks_like_json(text) => regex::read_text(text, context).map(reading(F::Regex)),
        Some(F::Table) | None => table::read(text, context).map(reading(F::Table)),
        Some(_) => Document::parse(text, context.budget).and_then(|document| read_json(document.root(), context)),
    };
    result.map_err(|fault| fault.located_in(text))
}

/// Whether a text opens as JSON does, rather than as a table whose corner is a set.
pub(crate) fn looks_like_json(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

/// `None` stands for a table, which has no sign of its own.
fn text_format(text: &str) -> Option<SourceFormat> {
    let start = text.trim_start();
    let uncommented = start.split(['\n', '\r']).map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#'));
    // JSON has no comments, and its parser says so.
    let is_commented_json =
        start.starts_with("//") && start.split_once('\n').is_some_and(|(_, rest)| looks_like_json(rest));
    if start.starts_with(['{', '[']) || is_commented_json {
        Some(SourceFormat::Json)
    } else if start.starts_with('<') {
        Some(SourceFormat::Jflap)
    } else if noam::first_section(start).is_some() {
        Some(SourceFormat::Noam)
    } else if uncommented.is_some_and(|line| line.starts_with('@') && line.contains("FA")) {
        Some(SourceFormat::Mata)
    } else {
        dot::opens_a_graph(start).then_some(SourceFormat::Dot)
    }
}

/// Whether a JSON value has the signs of a machine in some dialect.
pub fn looks_like_machine(node: Node<'_>) -> bool {
    json_format(node).is_some()
}

fn json_format(node: Node<'_>) -> Option<SourceFormat> {
    use SourceFormat as F;
    let has = |key| node.has(key);
    let states_have = |key| {
        node.entries().any(|(name, states)| name.text() == "states" && states.items().any(|state| state.has(key)))
    };
    Some(match () {
        () if has("initial") && has("accepting") && has("transitions") => F::Json,
        () if has("input_symbols") => F::AutomataLib,
        () if has("nodes") && has("links") => F::FsmDesigner,
        () if has("nodes") && has("edges") => F::CodeRunner,
        () if has("projectType") || states_have("isFinal") => F::Automatarium,
        () if has("type") && (has("dfa") || has("nfa") || has("pda")) => F::AutomatonSimulator,
        () if has("transition_function") => F::FiveTuple,
        () if has("accept_states") => F::LambdaFeedback,
        () if has("accepting_states") => F::PySimpleAutomata,
        () if states_have("starting") => F::StateObject,
        () if has("regex") => F::Regex,
        () if ["states", "transitions", "initial", "accepting"].into_iter().any(has) => F::Json,
        () => return None,
    })
}

fn read_json(node: Node<'_>, context: &mut Context) -> Result<Reading, Fault> {
    use SourceFormat as F;
    context.budget.work(node.size() * 12)?;
    let detected = json_format(node);
    // One of our own responses, saved or piped on.
    if let Some((_, machine)) = node
        .entries()
        .find(|(key, value)| detected.is_none() && key.text() == "machine" && value.kind() == Kind::Object)
    {
        return read_json(machine, context);
    }
    let wanted = context.options.format.filter(|&format| (format, detected) != (F::Json, Some(F::Regex)));
    let Some(format) = wanted.or(detected) else {
        let shape = "A machine is an object with \"initial\", \"accepting\" and \"transitions\", another tool's JSON, or a file's text.";
        let kind = if node.kind() == Kind::Object { FaultKind::UnknownFormat } else { FaultKind::InvalidMachine };
        return Err(node.blame(Fault::new(kind, format!("This JSON is no machine that is known. {shape}"))));
    };
    let reader = match format {
        F::Json => native::read,
        F::Regex => regex::read_json,
        F::AutomataLib => automata_lib::read,
        F::FsmDesigner => fsm_designer::read,
        F::Automatarium => automatarium::read,
        F::AutomatonSimulator => automaton_simulator::read,
        F::CodeRunner => coderunner::read,
        F::LambdaFeedback => lambda_feedback::read,
        F::FiveTuple => five_tuple::read,
        F::StateObject => state_object::read,
        F::PySimpleAutomata => pysimpleautomata::read,
        F::Jflap | F::Jflap8 | F::Noam | F::Dot | F::Mata | F::Table => {
            let detail = format!("This is JSON, but source_format says {}. Leave that option out.", format.name());
            return Err(node.blame(Fault::malformed(detail)));
        }
    };
    Ok(Reading { nfa: reader(node, context)?, format })
}
