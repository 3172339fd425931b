//! What TikZ's options say about an automaton, with the styles and macros that the text defines.

use foldhash::HashMap;
use powerset_core::Budget;

use crate::Fault;
use crate::read::latex::{command, group, split};

/// One list of options may use so many styles, which ends styles that use each other.
const MOST_STYLES: usize = 64;

const TIPS: [&str; 9] = ["<", ">", "{", "stealth", "latex", "to", "triangle", "angle", "open triangle"];

#[derive(Clone, Default)]
pub(super) struct Options<'a> {
    pub is_state: bool,
    pub has_output: bool,
    pub is_initial: bool,
    pub is_accepting: bool,
    pub is_loop: bool,
    pub is_hidden: bool,
    /// Whether there is a tip at the start, and whether at the end, if that is said.
    pub tips: Option<[bool; 2]>,
    pub name: Option<&'a str>,
    /// Labels in quotation marks, or under `edge label`.
    pub labels: Vec<&'a str>,
}

/// The styles and the macros without arguments of a document, or of one picture in it.
#[derive(Default)]
pub(super) struct Definitions<'a> {
    styles: HashMap<&'a str, Vec<&'a str>>,
    macros: HashMap<&'a str, &'a str>,
}

impl<'a> Definitions<'a> {
    pub fn collect(&mut self, text: &'a str, budget: &mut Budget) -> Result<(), Fault> {
        let mut rest = text;
        while let Some(found) = rest.find(['/', '\\']) {
            budget.work(40)?;
            let (before, here) = rest.split_at(found);
            rest = &here[1..];
            let argument = |text: &'a str, brackets| group(text.trim_start().trim_start_matches(['+', '=']), brackets);
            let (name, body) = match command(here) {
                Some(("tikzstyle", after)) => {
                    let Some((name, after)) = bounded(after, *b"{}") else { continue };
                    (name, argument(cut(after), *b"[]"))
                }
                Some(("newcommand" | "renewcommand" | "providecommand" | "def", after)) => {
                    let (name, after) = bounded(after, *b"{}")
                        .or_else(|| Some(after.split_at(1 + command(after)?.0.len())))
                        .unwrap_or_default();
                    if let Some((name, (body, _))) = name.strip_prefix('\\').zip(bounded(after, *b"{}")) {
                        budget.allocate(64)?;
                        self.macros.insert(name, body);
                    }
                    budget.work(LONGEST_DEFINITION)?;
                    continue;
                }
                _ => {
                    let Some(after) = ["/.style", "/.append style"].iter().find_map(|key| here.strip_prefix(key))
                    else {
                        continue;
                    };
                    let after = cut(after);
                    let bare =
                        after.trim_start().strip_prefix('=').and_then(|value| value.split([',', ']', '}']).next());
                    (
                        before.rsplit([',', '[', '{']).next().unwrap_or_default(),
                        argument(after, *b"{}").or(bare.zip(Some(""))),
                    )
                }
            };
            budget.allocate(128)?;
            budget.work(LONGEST_DEFINITION)?;
            self.styles.entry(name.trim()).or_default().extend(body.map(|body| body.0));
        }
        Ok(())
    }
}

/// A definition's end is searched for within so many bytes.
const LONGEST_DEFINITION: usize = 2048;

fn cut(text: &str) -> &str {
    &text[..text.floor_char_boundary(LONGEST_DEFINITION)]
}

fn bounded(text: &str, brackets: [u8; 2]) -> Option<(&str, &str)> {
    let (inner, rest) = group(cut(text), brackets)?;
    Some((inner, &text[cut(text).len() - rest.len()..]))
}

/// A picture's own definitions, and the document's.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a, 'd>(pub [&'d Definitions<'a>; 2]);

impl<'a> Scope<'a, '_> {
    pub fn macro_body(self, name: &str) -> Option<&'a str> {
        self.0.iter().find_map(|definitions| definitions.macros.get(name).copied())
    }

    /// Applies a list of options, or a style by its name.
    pub fn apply(self, list: &'a str, options: &mut Options<'a>, budget: &mut Budget) -> Result<(), Fault> {
        self.apply_within(list, options, &mut { MOST_STYLES }, budget)
    }

    fn apply_within(
        self,
        list: &'a str,
        options: &mut Options<'a>,
        room: &mut usize,
        budget: &mut Budget,
    ) -> Result<(), Fault> {
        budget.work(list.len() * 12)?;
        for option in split_options(list).map(str::trim) {
            budget.work(80)?;
            let (key, value) =
                option.split_once('=').filter(|(key, _)| !key.contains(['{', '"'])).unwrap_or((option, ""));
            let (key, value) = (key.trim(), value.trim());
            let value = value.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(value);
            let bodies = self.0.iter().find_map(|definitions| definitions.styles.get(key));
            for body in bodies.into_iter().flatten().copied().chain((key == "style").then_some(value)) {
                *room = room
                    .checked_sub(1)
                    .ok_or_else(|| Fault::invalid("These options use too many styles, or a style that uses itself."))?;
                self.apply_within(body, options, room, budget)?;
            }
            match key {
                "state" | "state without output" => options.is_state = true,
                "state with output" => (options.is_state, options.has_output) = (true, true),
                "final" | "accept" | "double" | "double distance" => options.is_accepting = true,
                "draw" if value == "none" => options.is_hidden = true,
                "name" => options.name = Some(value),
                "edge label" | "edge label'" => budget.push(&mut options.labels, value)?,
                "arrows" => options.tips = tips(value),
                _ if key.starts_with('"') => {
                    budget.push(&mut options.labels, key[1..].rsplit_once('"').map_or("", |split| split.0))?
                }
                _ if is_mark(key, "initial") => options.is_initial = true,
                _ if is_mark(key, "accepting") => options.is_accepting = true,
                _ if is_mark(key, "loop") => options.is_loop = true,
                _ => options.tips = tips(key).filter(|_| bodies.is_none()).or(options.tips),
            }
        }
        Ok(())
    }
}

/// A comma inside a quoted label separates nothing.
fn split_options(list: &str) -> impl Iterator<Item = &str> {
    let mut parts = split(list, &[","]);
    std::iter::from_fn(move || {
        let first = parts.next()?;
        let is_open = first.trim_start().starts_with('"') && first.matches('"').count() == 1;
        let last = if is_open { parts.find(|part| part.contains('"')).unwrap_or(first) } else { first };
        Some(&list[crate::text::offset_in(list, first)..crate::text::offset_in(list, last) + last.len()])
    })
}

/// Whether an option is `initial`, `initial above` or `initial by arrow`, but not `initial text`.
fn is_mark(key: &str, mark: &str) -> bool {
    let rest = key.strip_prefix(mark).map(str::trim);
    rest.is_some_and(|rest| matches!(rest, "" | "left" | "right" | "above" | "below") || rest.starts_with("by "))
}

/// The tips of `->`, `<-` or `-{Stealth}`.
fn tips(key: &str) -> Option<[bool; 2]> {
    let ends = <[&str; 2]>::from(key.split_once('-')?).map(|end| end.trim().trim_matches(['|', '*']).to_lowercase());
    let is_tip = |end: &String| end.is_empty() || TIPS.iter().any(|tip| end.starts_with(tip));
    ends.iter().all(is_tip).then(|| ends.map(|end| !end.is_empty()))
}
