//! Machines whose parts are found by their meaning, whatever the syntax.
//!
//! JSON, YAML, Python ([`python`]) and lines of text ([`lines`]) all become a document. In it, [`parts`] tells by the
//! [`vocabulary`] which key is the start, which the moves and so on; [`moves`] gathers triples of items in any shape;
//! [`order`] decides which item is the symbol; and [`machine`] checks that all agrees. So
//! `{"q0": "p", "F": ["q"], "delta": {"p,a": "q"}}` and the three lines `q0 = p`, `F = {q}` and `δ(p, a) = q` take one path.

mod evidence;
mod extra_keys;
mod item;
mod line;
mod lines;
mod machine;
mod moves;
mod order;
mod parts;
mod python;
mod rule;
mod sections;
mod states;
mod symbols;
mod vocabulary;

use std::borrow::Cow;

pub(super) use self::evidence::is_bare_machine;
pub(super) use self::extra_keys::heed;
use self::parts::{Parts, machines};
pub(super) use self::vocabulary::means_accepting;
use self::vocabulary::{Part, sense};
use super::context::Context;
use super::latex;
use super::reader::{Found, JsonReader, Reader, TextReader};
use crate::json::{Document, Kind, Node};
use crate::{Fault, FaultKind};

pub(super) const READER: Reader = Reader {
    text: Some(TextReader { evidence: evidence::of_text, read: read_text }),
    json: Some(JsonReader { evidence: evidence::of_json, read: read_document, moves_key: None }),
};

/// So many objects of a document are asked whether they are a machine.
const MOST_OBJECTS: usize = 2_000;

/// The score of Python in which running the code would matter. It is above that of any machine's parts.
const PROGRAM: usize = 4;

#[derive(Clone, Copy)]
enum Syntax {
    Python,
    Yaml,
    Lines,
}

/// Tries each syntax. The fault shown is of the first that found the most parts.
fn read_text(text: &str, context: &mut Context) -> Result<Found, Fault> {
    let text = &*with_plain_blanks(text, context)?;
    let has_quotes = text.contains(['"', '\'']);
    let syntaxes = [
        (Syntax::Python, has_quotes || text.contains(['{', '('])),
        (Syntax::Yaml, text.contains(':')),
        (Syntax::Lines, true),
    ];
    let mut blamed: Option<(usize, Fault)> = None;
    for (syntax, _) in syntaxes.into_iter().filter(|syntax| syntax.1) {
        let mut score = 0;
        match context.attempt(|context| read_as(syntax, text, &mut score, context)) {
            Ok(found) => return Ok(found),
            Err(fault) if fault.is_limit() || (fault.is_final() && score > 1) => return Err(fault),
            // Read as lines, a program that changes or repeats a part would give a machine that it never has.
            Err(fault) if has_quotes && score == PROGRAM => return Err(fault),
            Err(fault) => {
                // With quotation marks, names are more likely Python's, and without them the lines' own.
                let score = match syntax {
                    Syntax::Python if has_quotes && score > 1 => score * 2 + 3,
                    Syntax::Python if !has_quotes => score.min(3) * 2,
                    _ => score * 2 + 1,
                };
                if blamed.as_ref().is_none_or(|blamed| score > blamed.0 || blamed.0 < 2) {
                    blamed = Some((score, fault));
                }
            }
        }
    }
    Err(blamed.expect("the lines are always tried").1)
}

/// `score` tells how many of the needed parts were found.
fn read_as(syntax: Syntax, text: &str, score: &mut usize, context: &mut Context) -> Result<Found, Fault> {
    let text = match syntax {
        Syntax::Lines if text.contains("\\{") || text.contains("\\delta") => shown(text, context)?,
        // YAML forbids tabs, but where nothing else indents, their meaning is clear.
        Syntax::Yaml if text.contains("\n\t") && !text.contains("\n ") => {
            context.budget.allocate(text.len())?;
            text.replace('\t', " ").into()
        }
        _ => Cow::Borrowed(text),
    };
    let mut read = || {
        let document = match syntax {
            Syntax::Python => python::parse(&text, context.budget)
                .inspect_err(|fault| *score = PROGRAM * usize::from(fault.kind == FaultKind::InvalidMachine))?,
            Syntax::Yaml => Document::parse_yaml_stream(&text, context.budget)
                .inspect_err(|_| *score = 3 * usize::from(has_nested_key(&text)))?,
            Syntax::Lines => lines::parse(&text, context)?,
        };
        let object = choose(document.root(), context)?;
        let parts = Parts::of(object);
        // YAML joins plain lines into one, which would make one move of many.
        if matches!(syntax, Syntax::Yaml) && parts.all(Part::Moves).any(|(_, moves)| !moves.is_container()) {
            return Err(Fault::invalid("The moves are no list or map."));
        }
        *score = parts.completeness();
        if matches!(syntax, Syntax::Python) && *score == 3 {
            let is_filled_later =
                |moves: &Node| moves.is_container() && moves.size() == 1 && object.size() == document.root().size();
            if let Some(moves) = parts.value(Part::Moves).filter(is_filled_later) {
                *score = PROGRAM;
                return Err(moves.blame(Fault::invalid(
                    "The moves are empty here, and no code is run to add them. Write them as literals.",
                )));
            }
            *score = if parts.repeated.is_some() { PROGRAM } else { 3 };
        }
        machine::read(object, context)
    };
    read().map_err(|fault| fault.located_in(&text))
}

/// Text copied from a page has no-break spaces. One alone in quotation marks is a symbol.
fn with_plain_blanks<'a>(text: &'a str, context: &mut Context) -> Result<Cow<'a, str>, Fault> {
    if !text.contains('\u{a0}') || text.contains("'\u{a0}'") || text.contains("\"\u{a0}\"") {
        return Ok(text.into());
    }
    context.budget.allocate(text.len())?;
    Ok(text.replace('\u{a0}', " ").into())
}

/// Whether a text has an indented key with nothing after it that names no part, as only YAML has.
fn has_nested_key(text: &str) -> bool {
    let mut keys = text.lines().filter_map(|line| line.strip_prefix([' ', '\t'])?.trim().strip_suffix(':')).take(64);
    keys.any(|key| !key.contains(' ') && !sense(key).is_some_and(|sense| sense.is_sure))
}

/// Lines of LaTeX as they are shown.
fn shown<'a>(text: &str, context: &mut Context) -> Result<Cow<'a, str>, Fault> {
    context.budget.allocate(text.len() * 2)?;
    context.budget.work(text.len() * 40)?;
    let lines = text.split('\n').map(|line| latex::plain(line.trim_end().trim_end_matches("\\\\")).replace('&', ""));
    Ok(lines.collect::<Vec<_>>().join("\n").into())
}

fn read_document(root: Node, context: &mut Context) -> Result<Found, Fault> {
    machine::read(choose(root, context)?, context)
}

/// The machine that is asked for, or with no whole one the object that has the most of one.
fn choose<'a>(root: Node<'a>, context: &mut Context) -> Result<Node<'a>, Fault> {
    context.budget.work(root.size() * 100)?;
    let whole = machines(root, &mut { MOST_OBJECTS });
    if !whole.is_empty() {
        return Ok(whole[context.choose_part(whole.len())?]);
    }
    let children = root.items().chain(root.entries().map(|entry| entry.1)).take(MOST_OBJECTS);
    let objects: Vec<_> = std::iter::once(root).chain(children).filter(|node| node.kind() == Kind::Object).collect();
    let fullest = objects.into_iter().rev().max_by_key(|&object| Parts::of(object).completeness());
    fullest.ok_or_else(|| root.unexpected("an object with the parts of a machine"))
}
