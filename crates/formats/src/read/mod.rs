//! From bytes, text or JSON to a machine. [`detect`] picks the reader, and [`format`] lists them all.

mod automata_lib;
mod automatarium;
mod automaton_simulator;
mod coderunner;
mod context;
mod detect;
mod dot;
mod doubts;
mod drawing;
mod five_tuple;
mod foreign;
mod format;
mod fsm_designer;
mod jflap;
mod jflap8;
mod jflap_grammar;
pub(crate) mod label;
mod lambda_feedback;
pub(crate) mod latex;
mod mata;
mod mermaid;
mod named;
mod native;
mod noam;
mod pysimpleautomata;
mod reader;
pub(crate) mod regex;
mod settings;
pub(crate) mod signs;
mod state_object;
pub mod table;
mod tikz;
mod tuple;
mod xml;

use std::borrow::Cow;

use powerset_core::{Budget, Names, Nfa};

use self::context::Context;
pub use self::detect::{holds_machine, looks_like_machine};
pub use self::format::SourceFormat;
pub use self::reader::Form;
use self::reader::Found;
pub use self::settings::{Labels, ReadOptions, ReadSettings};
pub use self::signs::is_empty_move;
use crate::json::{Kind, Node};
use crate::{Fault, Positions, Warnings, decode};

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

/// A machine, and the format that it was in.
#[derive(Clone, Debug)]
pub struct Reading {
    /// The machine.
    pub nfa: Nfa,
    /// The format.
    pub format: SourceFormat,
}

/// A machine, and all else that its file tells.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FullReading {
    /// The machine.
    pub nfa: Nfa,
    /// The format that it was in.
    pub format: SourceFormat,
    /// Whether it was written as a machine, an expression or a grammar.
    pub form: Form,
    /// Where its author drew the states.
    pub positions: Positions,
}

impl FullReading {
    fn new((format, Found { nfa, form, positions }): (SourceFormat, Found)) -> Self {
        Self { nfa, format, form, positions }
    }
}

/// Reads a machine in any format.
pub fn read(
    source: Source<'_>,
    options: ReadOptions<'_>,
    warnings: &mut Warnings,
    budget: &mut Budget,
) -> Result<Reading, Fault> {
    read_in_full(source, options.into(), warnings, budget)
        .map(|FullReading { nfa, format, .. }| Reading { nfa, format })
}

/// As [`read`], with more settings and more of what the file tells.
pub fn read_in_full(
    source: Source<'_>,
    settings: ReadSettings<'_>,
    warnings: &mut Warnings,
    budget: &mut Budget,
) -> Result<FullReading, Fault> {
    let reading = budget.scope(|budget| {
        let context = &mut Context::new(settings, warnings, budget);
        let reading = read_source(source, context)?;
        // A reader that made no choice found one machine.
        context.choose_part(1).map(|_| reading)
    })?;
    let FullReading { nfa, format, positions, .. } = &reading;
    doubts::warn(nfa, *format, warnings);
    let names = nfa.state_names().iter().chain(nfa.alphabet().iter());
    let names: usize = names.map(|name| name.len() + Names::OVERHEAD).sum();
    budget.allocate(names + nfa.transition_count() * 8 + positions.drawn().count() * 24)?;
    Ok(reading)
}

fn read_source(source: Source<'_>, context: &mut Context) -> Result<FullReading, Fault> {
    match source {
        Source::Bytes(bytes) => read_bytes(bytes, context),
        Source::Text(text) => read_text(text, context),
        Source::Json(node) if node.kind() == Kind::String => read_text(node.text(), context).map_err(|mut fault| {
            fault.pointer = (!fault.is_limit()).then(|| node.pointer());
            fault
        }),
        Source::Json(node) => {
            detect::read_json(node, context).map(FullReading::new).map_err(|fault| match node.whole_source() {
                Some(text) => fault.located_in(text),
                None => node.blame(fault),
            })
        }
    }
}

fn read_bytes(bytes: &[u8], context: &mut Context) -> Result<FullReading, Fault> {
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

fn read_text(text: &str, context: &mut Context) -> Result<FullReading, Fault> {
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

fn read_unfenced(text: &str, context: &mut Context) -> Result<FullReading, Fault> {
    if text.trim().is_empty() {
        return Err(Fault::malformed("The machine is empty. Send a file or a machine with at least a start state."));
    }
    context.budget.work(text.len() * 8)?;
    detect::read_text(text, context).map(FullReading::new).map_err(|fault| fault.located_in(text))
}
