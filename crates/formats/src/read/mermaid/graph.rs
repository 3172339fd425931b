//! The nodes and links of a Mermaid flowchart or state diagram.

use powerset_core::{Budget, Names};

use crate::Fault;
use crate::read::named::means_accepting;
use crate::text::{filled_lines, nfc, offset_in, quoted};

/// How the lines begin that say nothing about states and moves.
const IDLE: [&str; 11] = [
    "direction ",
    "classDef ",
    "linkStyle ",
    "click ",
    "subgraph ",
    "accTitle",
    "accDescr",
    "hide ",
    "scale ",
    "title ",
    "%%",
];

/// The brackets of a flowchart's shapes, the longer ones first.
const SHAPES: [(&str, &str); 9] = [
    ("(((", ")))"),
    ("((", "))"),
    ("([", "])"),
    ("[[", "]]"),
    ("@{", "}"),
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    (">", "]"),
];

#[derive(Default)]
pub(super) struct Node<'a> {
    pub text: Option<&'a str>,
    pub is_circle: bool,
    pub is_doubled: bool,
    pub is_hidden: bool,
    /// Whether it is styled by a class such as `final`.
    pub has_accepting_class: bool,
    pub offset: usize,
}

pub(super) struct Link<'a> {
    pub ends: [usize; 2],
    pub label: &'a str,
    pub offset: usize,
}

pub(super) struct Graph<'a> {
    pub ids: Names,
    pub nodes: Vec<Node<'a>>,
    pub links: Vec<Link<'a>>,
    text: &'a str,
}

fn not_understood(what: &str) -> Fault {
    Fault::invalid(format!(
        "{} is not understood. Write each move as p --> q : a, or in a flowchart as p -->|a| q.",
        quoted(what)
    ))
}

impl<'a> Graph<'a> {
    /// Reads `body`, the slice of `text` after a diagram's first word.
    pub fn read(text: &'a str, body: &'a str, is_flowchart: bool, budget: &mut Budget) -> Result<Self, Fault> {
        let mut graph = Self { ids: Names::default(), nodes: Vec::new(), links: Vec::new(), text };
        let mut is_in_note = false;
        for line in filled_lines(body) {
            budget.work(200 + line.len() * 16)?;
            let is_note = line.starts_with("note ");
            let is_skipped = is_note
                || is_in_note
                || (is_flowchart && line == "end")
                || IDLE.iter().any(|idle| line.starts_with(idle));
            is_in_note = (is_in_note && line != "end note") || (is_note && !line.contains(':'));
            if !is_skipped {
                let line = line.split("%%").next().unwrap_or(line).trim_end();
                let read = match line.strip_prefix("class ") {
                    Some(rest) => graph.class_line(rest, budget),
                    None if is_flowchart => graph.flow_line(line, budget),
                    None => graph.state_line(line, budget),
                };
                read.map_err(|fault| fault.at_offset(offset_in(text, line)))?;
            }
        }
        Ok(graph)
    }

    fn node(&mut self, id: &'a str, budget: &mut Budget) -> Result<usize, Fault> {
        let (id, class) = id.split_once(":::").unwrap_or((id, ""));
        let id = id.trim();
        if id.is_empty() || id.contains([' ', '{', '}', '<', '>']) {
            return Err(not_understood(id));
        }
        budget.work(60)?;
        let number = self.ids.intern(&nfc(id)) as usize;
        if number == self.nodes.len() {
            budget.allocate(id.len() * 2 + Names::OVERHEAD)?;
            budget.push(&mut self.nodes, Node { offset: offset_in(self.text, id), ..Node::default() })?;
        }
        self.nodes[number].has_accepting_class |= !class.is_empty() && means_accepting(class);
        Ok(number)
    }

    /// What follows `class`, as in `class p, q final`.
    fn class_line(&mut self, rest: &'a str, budget: &mut Budget) -> Result<(), Fault> {
        let (ids, class) = rest.trim_end_matches(';').rsplit_once(' ').unwrap_or_default();
        if !means_accepting(class) {
            return Ok(());
        }
        for id in ids.split(',') {
            let node = self.node(id, budget)?;
            self.nodes[node].has_accepting_class = true;
        }
        Ok(())
    }

    fn state_line(&mut self, line: &'a str, budget: &mut Budget) -> Result<(), Fault> {
        // The first colon that is not one of a class's three.
        let is_lone = |&(at, _): &(usize, &str)| !line[..at].ends_with(':') && !line[at + 1..].starts_with("::");
        let (head, label) =
            line.match_indices(':').find(is_lone).map_or((line, ""), |(at, _)| (&line[..at], &line[at + 1..]));
        if let Some((from, to)) = head.split_once("-->") {
            let ends = [self.node(from, budget)?, self.node(to, budget)?];
            budget.push(&mut self.links, Link { ends, label: label.trim(), offset: offset_in(self.text, line) })?;
        } else if let Some((text, id)) = line.strip_prefix("state ").and_then(|rest| rest.rsplit_once(" as ")) {
            let node = self.node(id, budget)?;
            self.nodes[node].text = Some(text);
        } else if !line.starts_with("style ") {
            self.node(head.strip_prefix("state ").unwrap_or(head), budget).map_err(|_| not_understood(line))?;
        }
        Ok(())
    }

    fn flow_line(&mut self, line: &'a str, budget: &mut Budget) -> Result<(), Fault> {
        if let Some((id, style)) = line.strip_prefix("style ").and_then(|rest| rest.trim().split_once(' ')) {
            let node = self.node(id, budget)?;
            let style = style.replace(' ', "");
            self.nodes[node].is_hidden |= ["stroke:none", "opacity:0", "stroke-width:0"]
                .iter()
                .any(|hidden| style.split([',', ';']).any(|item| item.trim_end_matches("px") == *hidden));
            return Ok(());
        }
        let mut rest = line;
        while !rest.is_empty() {
            let mut sources = self.flow_nodes(&mut rest, budget)?;
            while !rest.is_empty() && !rest.starts_with(';') {
                let offset = offset_in(self.text, rest);
                let label = arrow(&mut rest)?;
                let targets = self.flow_nodes(&mut rest, budget)?;
                for (&from, &to) in sources.iter().flat_map(|from| targets.iter().map(move |to| (from, to))) {
                    if let Some(label) = label {
                        budget.work(label.len() * 8)?;
                        budget.push(&mut self.links, Link { ends: [from, to], label, offset })?;
                    } else {
                        budget.work(1)?;
                    }
                }
                sources = targets;
            }
            rest = rest.trim_start_matches([';', ' ']);
        }
        Ok(())
    }

    /// Nodes joined by `&`, each perhaps with its shape and text.
    fn flow_nodes(&mut self, rest: &mut &'a str, budget: &mut Budget) -> Result<Vec<usize>, Fault> {
        let mut nodes = Vec::new();
        let is_part = |c: char| c.is_alphanumeric() || c == '_';
        loop {
            let text = rest.trim_start();
            let after = text.trim_start_matches(is_part);
            let node = self
                .node(&text[..text.len() - after.len()], budget)
                .map_err(|fault| if fault.is_limit() { fault } else { not_understood(text) })?;
            budget.push(&mut nodes, node)?;
            *rest = after;
            if let Some((open, close)) = SHAPES.iter().find(|shape| after.starts_with(shape.0)) {
                let (inner, after) = until(&after[open.len()..], close).ok_or_else(|| not_understood(text))?;
                let node = &mut self.nodes[node];
                if *open == "@{" {
                    node.is_doubled =
                        ["dbl-circ", "double-circle", "fr-circ"].iter().any(|shape| inner.contains(shape));
                    node.is_hidden = ["sm-circ", "f-circ", "start"].iter().any(|shape| inner.contains(shape));
                } else {
                    node.text = Some(inner);
                    node.is_doubled = *open == "(((";
                }
                node.is_circle = open.starts_with("((") || node.is_doubled || (*open == "@{" && inner.contains("circ"));
                *rest = after;
            }
            if let Some(class) = rest.strip_prefix(":::") {
                *rest = class.trim_start_matches(is_part);
                self.nodes[node].has_accepting_class |= means_accepting(&class[..class.len() - rest.len()]);
            }
            *rest = rest.trim_start();
            match rest.strip_prefix('&') {
                Some(after) => *rest = after,
                None => return Ok(nodes),
            }
        }
    }
}

/// The text up to `close`, which may stand inside quotation marks at its start, and the text after that.
fn until<'a>(text: &'a str, close: &str) -> Option<(&'a str, &'a str)> {
    let quoted = text
        .trim_start()
        .strip_prefix('"')
        .and_then(|rest| rest.split_once('"'))
        .map_or(0, |(_, after)| text.len() - after.len());
    let end = quoted + text[quoted..].find(close)?;
    Some((&text[..end], &text[end + close.len()..]))
}

/// The label of `-->`, `-->|a|` or `-- a -->`, also thick or dotted; nothing for the unseen `~~~`.
fn arrow<'a>(rest: &mut &'a str) -> Result<Option<&'a str>, Fault> {
    let text = *rest;
    let is_shaft = |c| matches!(c, '-' | '=' | '.');
    if let Some(after) = text.strip_prefix("~~~") {
        *rest = after;
        return Ok(None);
    }
    let after = text.trim_start_matches(is_shaft);
    let read = match after.strip_prefix('>') {
        _ if text.len() - after.len() < 2 => None,
        Some(after) => after.trim_start().strip_prefix('|').map_or(Some(("", after)), |label| until(label, "|")),
        None if text.len() - after.len() > 2 => None,
        None => until(after, if text.starts_with('=') { "=>" } else { "->" })
            .map(|(label, after)| (label.trim_end_matches(is_shaft), after)),
    };
    let (label, after) = read.ok_or_else(|| not_understood(text))?;
    *rest = after;
    Ok(Some(label.trim()))
}
