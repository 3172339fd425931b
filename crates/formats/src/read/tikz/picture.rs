//! The nodes and arrows of one picture, statement by statement.

use foldhash::HashMap;
use powerset_core::Budget;

use super::options::{Options, Scope};
use crate::read::latex::{command, group, is_unseen, split};
use crate::text::{offset_in, quoted};
use crate::{Fault, FaultKind};

/// Commands with no semicolon that draw nothing, with the most arguments that each has.
const DEFINITIONS: [(&str, usize); 10] = [
    ("tikzset", 1),
    ("tikzstyle", 2),
    ("usetikzlibrary", 1),
    ("newcommand", 3),
    ("renewcommand", 3),
    ("providecommand", 3),
    ("def", 2),
    ("pause", 0),
    ("color", 1),
    ("definecolor", 3),
];

pub(super) struct Node<'a> {
    pub name: &'a str,
    pub text: &'a str,
    pub options: Options<'a>,
    pub offset: usize,
}

/// A line between two places, each a node by its number or else a point.
pub(super) struct Arrow<'a> {
    pub ends: [Option<usize>; 2],
    pub options: Options<'a>,
    pub offset: usize,
}

pub(super) struct Picture<'a, 'd, 'b> {
    pub nodes: Vec<Node<'a>>,
    pub arrows: Vec<Arrow<'a>>,
    document: &'a str,
    scope: Scope<'a, 'd>,
    by_name: HashMap<&'a str, usize>,
    budget: &'b mut Budget,
}

/// A path being read.
#[derive(Default)]
struct Path<'a> {
    options: Options<'a>,
    is_drawn: bool,
    here: Option<usize>,
    /// The line that has begun and has no end yet, and whether it is an `edge`, after which the path stays.
    open: Option<(Arrow<'a>, bool)>,
    /// The last arrow, if a label after its end is still its own, and if it may go on from a bare point.
    last: Option<usize>,
}

fn not_understood(what: &str) -> Fault {
    let way_out = "Write each state as \\node[state] (p) {..}; and each move as \\path (p) edge node {a} (q);";
    Fault::invalid(format!("{} may add a state or an edge, and is not understood. {way_out}", quoted(what)))
}

impl<'a, 'd, 'b> Picture<'a, 'd, 'b> {
    /// Reads `body`, a slice of `document`. `outer` are the options that the document sets for all pictures.
    pub fn read(
        document: &'a str,
        body: &'a str,
        outer: Options<'a>,
        scope: Scope<'a, 'd>,
        budget: &'b mut Budget,
    ) -> Result<Self, Fault> {
        let mut picture =
            Self { nodes: Vec::new(), arrows: Vec::new(), document, scope, by_name: HashMap::default(), budget };
        let mut scopes = vec![outer];
        let mut rest = picture.take_options(body, &mut scopes[0])?;
        loop {
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() || ";{}".contains(c));
            if rest.is_empty() {
                return Ok(picture);
            }
            picture.budget.work(200)?;
            rest = picture.statement(rest, &mut scopes).map_err(|fault| fault.at_offset(offset_in(document, rest)))?;
        }
    }

    fn take_options(&mut self, text: &'a str, options: &mut Options<'a>) -> Result<&'a str, Fault> {
        if !text.trim_start().starts_with('[') {
            return Ok(text);
        }
        let (list, rest) = group(text, *b"[]").ok_or_else(|| Fault::malformed("This [ is never closed."))?;
        self.scope.apply(list, options, self.budget).map(|()| rest)
    }

    /// Reads one statement, and returns the text after it.
    fn statement(&mut self, text: &'a str, scopes: &mut Vec<Options<'a>>) -> Result<&'a str, Fault> {
        let (name, after) =
            command(text).ok_or_else(|| not_understood(text.split(['\n', '\r']).next().unwrap_or(text)))?;
        let innermost = scopes.len() - 1;
        if let Some(&(_, arguments)) = DEFINITIONS.iter().find(|definition| definition.0 == name) {
            if let Some((list, _)) = group(after, *b"{}").filter(|_| name == "tikzset") {
                self.scope.apply(list, &mut scopes[innermost], self.budget)?;
            }
            return Ok((0..arguments).fold(after, |rest, position| past_argument(rest, position == 0)));
        }
        let mut path =
            Path { options: Options { tips: scopes[innermost].tips, ..Options::default() }, ..Path::default() };
        match (name, group(after, *b"{}").filter(|_| matches!(name, "begin" | "end"))) {
            ("begin", Some(("scope" | "pgfonlayer", rest))) => {
                let rest = self.take_options(rest, &mut path.options)?;
                self.budget.push(scopes, path.options)?;
                return Ok(if after.trim_start().starts_with("{pgf") { past_argument(rest, false) } else { rest });
            }
            ("end", Some((_, rest))) => {
                scopes.truncate(innermost.max(1));
                return Ok(rest);
            }
            _ if is_unseen(name) => return Ok(after),
            ("node" | "coordinate" | "path" | "draw" | "fill" | "filldraw" | "clip" | "useasboundingbox", _) => {}
            _ => return Err(not_understood(&text[..=name.len()])),
        }
        let statement = split(after, &[";"]).next().unwrap_or(after);
        path.is_drawn = name.ends_with("draw");
        self.scope.apply("every path", &mut path.options, self.budget)?;
        let mut rest =
            if matches!(name, "node" | "coordinate") { &text[1..=name.len() + statement.len()] } else { statement };
        while !rest.trim_start().is_empty() && !matches!(name, "clip" | "useasboundingbox") {
            rest = rest.trim_start();
            self.budget.work(100)?;
            rest = self.step(rest, &mut path).map_err(|fault| fault.at_offset(offset_in(self.document, rest)))?;
        }
        path.open.map_or(Ok(&after[statement.len()..]), |(arrow, _)| {
            Err(Fault::invalid("This arrow has no end.").at_offset(arrow.offset))
        })
    }

    /// Reads one operation of a path, and returns the text after it.
    fn step(&mut self, text: &'a str, path: &mut Path<'a>) -> Result<&'a str, Fault> {
        let (word, after) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
        let line = ["--", "-|", "|-", ".."].iter().find_map(|sign| text.strip_prefix(sign));
        match (word, line) {
            ("node" | "coordinate", _) => self.node(word == "node", after, path),
            ("controls" | "and", _) => {
                Ok(group(after.trim_start().trim_start_matches('+'), *b"()").ok_or_else(|| not_understood(word))?.1)
            }
            // Decoration, unless it is around a state.
            ("rectangle" | "grid" | "circle" | "ellipse", _) if !self.is_state(path.here) && path.open.is_none() => {
                Ok(after)
            }
            (_, Some(rest)) if path.open.is_some() => Ok(rest),
            ("edge" | "to", _) | (_, Some(_)) if path.open.is_none() => {
                let mut options = Options { labels: Vec::new(), ..path.options.clone() };
                if word == "edge" {
                    self.scope.apply("every edge", &mut options, self.budget)?;
                }
                options.is_hidden |= word != "edge" && !path.is_drawn && options.tips.is_none();
                let arrow = Arrow { ends: [path.here, None], options, offset: offset_in(self.document, text) };
                path.open = Some((arrow, word == "edge"));
                Ok(line.unwrap_or(after))
            }
            _ if text.starts_with('[') => match &mut path.open {
                Some((arrow, _)) => self.take_options(text, &mut arrow.options),
                None => self.take_options(text, &mut path.options),
            },
            _ => {
                let unknown = || not_understood(text.split_whitespace().next().unwrap_or(text));
                let (place, rest) = group(text.trim_start_matches('+'), *b"()").ok_or_else(unknown)?;
                self.go_to(place.trim(), path).map(|()| rest)
            }
        }
    }

    fn is_state(&self, place: Option<usize>) -> bool {
        place.is_some_and(|node| self.nodes[node].options.is_state)
    }

    fn go_to(&mut self, place: &'a str, path: &mut Path<'a>) -> Result<(), Fault> {
        let name = group(place, *b"[]").map_or(place, |(_shift, name)| name.trim());
        let find = |name: &str| self.by_name.get(name.trim()).copied();
        let node = find(name).or_else(|| find(name.split_once('.')?.0));
        let Some((mut arrow, is_edge)) = path.open.take() else {
            (path.here, path.last) = (node, None);
            return Ok(());
        };
        // TikZ ends a loop where it began, whatever is written after it.
        arrow.ends[1] = if name.is_empty() || arrow.options.is_loop { arrow.ends[0] } else { node };
        if !is_edge {
            path.here = arrow.ends[1];
        }
        // A line by way of bare points is one arrow.
        match path
            .last
            .filter(|&last| !is_edge && self.arrows[last].ends[1] == arrow.ends[0] && !self.is_state(arrow.ends[0]))
        {
            Some(last) => {
                self.arrows[last].ends[1] = arrow.ends[1];
                self.arrows[last].options.labels.append(&mut arrow.options.labels);
            }
            None => {
                path.last = (!is_edge).then_some(self.arrows.len());
                self.budget.push(&mut self.arrows, arrow)?;
            }
        }
        Ok(())
    }

    /// A node's options, name and place in any order, and then its text if it `has_text`.
    fn node(&mut self, has_text: bool, mut rest: &'a str, path: &mut Path<'a>) -> Result<&'a str, Fault> {
        let offset = offset_in(self.document, rest);
        let mut options = Options::default();
        let is_label = path.open.is_some() || path.last.is_some();
        if !is_label && has_text {
            self.scope.apply("every node", &mut options, self.budget)?;
        }
        let text = loop {
            rest = self.take_options(rest, &mut options)?.trim_start();
            if let Some((name, after)) = group(rest, *b"()") {
                (options.name, rest) = (Some(name.trim()), after);
            } else if let Some((_place, after)) = rest.strip_prefix("at").and_then(|rest| group(rest, *b"()")) {
                rest = after;
            } else if let Some((text, after)) = group(rest, *b"{}").filter(|_| has_text) {
                rest = after;
                break text;
            } else if !rest.starts_with('[') {
                break if has_text { Err(not_understood("A node with no text in braces"))? } else { "" };
            }
        };
        if options.is_state {
            self.scope.apply("every state", &mut options, self.budget)?;
        }
        let name = options.name.unwrap_or_default();
        // It may be drawn over the first, or belong to a second machine.
        if options.is_state && self.is_state(self.by_name.get(name).copied()) {
            let way_out = "Give each state one node with a name of its own, and each machine its own picture.";
            return Err(Fault::new(
                FaultKind::DuplicateState,
                format!("Two states are the node {}. {way_out}", quoted(name)),
            ));
        }
        self.budget.allocate(64)?;
        self.by_name.extend((!name.is_empty()).then_some((name, self.nodes.len())));
        match (&mut path.open, path.last) {
            (Some((arrow, _)), _) if !options.is_state => self.budget.push(&mut arrow.options.labels, text)?,
            (None, Some(last)) if !options.is_state => self.budget.push(&mut self.arrows[last].options.labels, text)?,
            (None, None) => path.here = Some(self.nodes.len()),
            _ => return Err(not_understood("A state in the middle of a line")),
        }
        self.budget.push(&mut self.nodes, Node { name, text, options, offset })?;
        Ok(rest)
    }
}

/// What follows an argument in braces or square brackets, or a `first` one that is a command, and any `=` or `#1`.
fn past_argument(text: &str, first: bool) -> &str {
    let bare = text.trim_start_matches(|c: char| c.is_whitespace() || c.is_ascii_digit() || "+=#".contains(c));
    let past = group(bare, *b"{}").or_else(|| group(bare, *b"[]")).or_else(|| command(bare).filter(|_| first));
    past.map_or(text, |(_, rest)| rest)
}
