//! DOT's grammar, keeping only the attributes that say something about an automaton.

use std::rc::Rc;

use powerset_core::{Budget, Names};

use super::lexer::{Lexer, Token};
use crate::text::{nfc, quoted};
use crate::{DEEPEST_NESTING, Fault};

#[derive(Clone, Default)]
pub(super) struct Attributes {
    label: Option<Rc<str>>,
    /// Text beside the edge, which counts only where there is no label.
    side_label: Option<Rc<str>>,
    pub direction: &'static str,
    pub is_invisible: bool,
    pub is_root: bool,
    /// Our own attribute: the label is one symbol, exactly.
    pub is_literal: bool,
    has_double_shape: bool,
    has_no_circle: bool,
    peripheries: Option<u8>,
}

impl Attributes {
    pub fn label(&self) -> &str {
        self.label.as_deref().or(self.side_label.as_deref()).unwrap_or_default()
    }

    pub fn is_doubled(&self) -> bool {
        self.has_double_shape || self.peripheries.is_some_and(|count| count >= 2)
    }

    pub fn may_be_dummy(&self) -> bool {
        self.is_invisible || self.has_no_circle || self.peripheries == Some(0)
    }

    fn set(&mut self, name: &str, value: &Rc<str>) {
        let is = |word: &str| value.trim().eq_ignore_ascii_case(word);
        let text = || (!value.is_empty()).then(|| value.clone());
        match name {
            "label" => self.label = text(),
            "xlabel" | "taillabel" | "headlabel" | "texlbl" => self.side_label = text(),
            "dir" => self.direction = ["back", "both"].into_iter().find(|&word| is(word)).unwrap_or_default(),
            "style" => self.is_invisible = value.contains("invis"),
            "root" => self.is_root = is("true"),
            "literal" => self.is_literal = is("true"),
            "peripheries" => self.peripheries = value.trim().parse().ok(),
            "shape" => {
                self.has_double_shape = is("doublecircle") || is("doubleoctagon");
                self.has_no_circle = ["point", "none", "plaintext", "plain"].into_iter().any(is);
            }
            _ => {}
        }
    }
}

pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub attributes: Attributes,
    pub offset: usize,
}

#[derive(Default)]
pub(super) struct Graph {
    pub names: Names,
    /// Each node's attributes and the offset of its first mention.
    pub nodes: Vec<(Attributes, usize)>,
    pub edges: Vec<Edge>,
}

/// What `node [...]` and `edge [...]` have set, for what is first mentioned from here on.
#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

type Settings = Vec<(String, Rc<str>)>;

/// The graphs of a file, of which there is at least one.
pub(super) fn parse(text: &str, budget: &mut Budget) -> Result<Vec<Graph>, Fault> {
    let mut lexer = Lexer::new(text);
    let (token, offset) = lexer.next()?;
    let mut parser = Parser { lexer, token, offset, graph: Graph::default(), budget };
    let mut graphs = Vec::new();
    while graphs.is_empty() || parser.token != Token::End {
        parser.skip_keyword("strict")?;
        if parser.token.is_keyword("graph") {
            let fault = Fault::not_finite("an undirected graph", "Write digraph, and -> for its edges.");
            return Err(fault.at_offset(parser.offset));
        }
        if !parser.skip_keyword("digraph")? {
            return Err(parser.expected(if graphs.is_empty() { "digraph" } else { "the end of the file" }));
        }
        parser.block(Defaults::default(), 0)?;
        parser.skip(';')?;
        parser.budget.push(&mut graphs, std::mem::take(&mut parser.graph))?;
    }
    Ok(graphs)
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token,
    offset: usize,
    graph: Graph,
    budget: &'a mut Budget,
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<Token, Fault> {
        self.budget.work(40)?;
        let token;
        (token, self.offset) = self.lexer.next()?;
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn skip_if(&mut self, matches: bool) -> Result<bool, Fault> {
        if matches { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn skip(&mut self, mark: char) -> Result<bool, Fault> {
        self.skip_if(self.token == Token::Mark(mark))
    }

    fn skip_keyword(&mut self, keyword: &str) -> Result<bool, Fault> {
        self.skip_if(self.token.is_keyword(keyword))
    }

    fn id(&mut self) -> Result<String, Fault> {
        let Token::Id { text, .. } = &mut self.token else { return Err(self.expected("a name")) };
        let text = std::mem::take(text);
        self.advance().map(|_| text)
    }

    fn expected(&self, wanted: &str) -> Fault {
        let found = match &self.token {
            Token::Id { text, .. } => quoted(text),
            Token::Mark(mark) => format!("\"{mark}\""),
            Token::Arrow => "\"->\"".into(),
            Token::Line => "\"--\" (a directed edge is \"->\")".into(),
            Token::End => "the end of the file".into(),
        };
        Fault::malformed(format!("This is not valid DOT: there should be {wanted} here, not {found}."))
            .at_offset(self.offset)
    }

    /// An optional name and statements in braces. Returns the nodes mentioned in them.
    fn block(&mut self, mut defaults: Defaults, depth: usize) -> Result<Vec<usize>, Fault> {
        if depth > DEEPEST_NESTING {
            return Err(Fault::too_deep("The graph").at_offset(self.offset));
        }
        self.skip_if(matches!(self.token, Token::Id { .. }))?;
        if !self.skip('{')? {
            return Err(self.expected("\"{\""));
        }
        let mut mentioned = Vec::new();
        while !self.skip('}')? {
            if self.skip_keyword("node")? {
                self.settings()?.iter().for_each(|(name, value)| defaults.node.set(name, value));
            } else if self.skip_keyword("edge")? {
                self.settings()?.iter().for_each(|(name, value)| defaults.edge.set(name, value));
            } else if self.skip_keyword("graph")? {
                self.settings()?;
            } else if !self.skip(';')? {
                let nodes = self.chain(&defaults, depth)?;
                self.budget.reserve(&mut mentioned, nodes.len())?;
                mentioned.extend(nodes);
            }
        }
        Ok(mentioned)
    }

    /// Nodes or subgraphs joined by arrows, and their attributes. Returns the nodes mentioned.
    fn chain(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<usize>, Fault> {
        let (offset, is_subgraph) = (self.offset, self.opens_subgraph());
        let mut groups = vec![self.group(defaults, depth)?];
        while self.skip_if(self.token == Token::Arrow)? {
            let group = self.group(defaults, depth)?;
            self.budget.push(&mut groups, group)?;
        }
        let settings = self.settings()?;
        let apply = |attributes: &mut Attributes| settings.iter().for_each(|(name, value)| attributes.set(name, value));
        if let ([nodes], false) = (&groups[..], is_subgraph) {
            self.budget.work(nodes.len() * settings.iter().map(|setting| 8 + setting.1.len()).sum::<usize>())?;
            nodes.iter().for_each(|&node| apply(&mut self.graph.nodes[node].0));
        }
        let mut attributes = defaults.edge.clone();
        apply(&mut attributes);
        for pair in groups.windows(2) {
            for (&from, &to) in pair[0].iter().flat_map(|from| pair[1].iter().map(move |to| (from, to))) {
                self.budget.work(attributes.label().len() * 8)?;
                self.budget.push(&mut self.graph.edges, Edge { from, to, attributes: attributes.clone(), offset })?;
            }
        }
        Ok(groups.concat())
    }

    fn opens_subgraph(&self) -> bool {
        self.token.is_keyword("subgraph") || self.token == Token::Mark('{')
    }

    /// A subgraph or a comma list of nodes; nothing for `name = value`.
    fn group(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<usize>, Fault> {
        if self.opens_subgraph() {
            self.skip_keyword("subgraph")?;
            return self.block(defaults.clone(), depth + 1);
        }
        let mut nodes = Vec::new();
        loop {
            let (offset, name) = (self.offset, self.id()?);
            if self.skip('=')? {
                return self.id().map(|_| nodes);
            }
            while self.skip(':')? {
                self.id()?;
            }
            let node = self.graph.names.intern(&nfc(&name)) as usize;
            if node == self.graph.nodes.len() {
                self.budget.allocate(name.len() * 2 + Names::OVERHEAD)?;
                self.budget.push(&mut self.graph.nodes, (defaults.node.clone(), offset))?;
            }
            self.budget.push(&mut nodes, node)?;
            if !self.skip(',')? {
                return Ok(nodes);
            }
        }
    }

    fn settings(&mut self) -> Result<Settings, Fault> {
        let mut settings = Vec::new();
        while self.skip('[')? {
            while !self.skip(']')? {
                let name = self.id()?;
                if !self.skip('=')? {
                    return Err(self.expected("\"=\" (a label with a comma needs double quotes)"));
                }
                let value = self.id()?;
                self.budget.allocate(name.len() + value.len() + 96)?;
                settings.push((name, value.into()));
                let _ = self.skip(',')? || self.skip(';')?;
            }
        }
        Ok(settings)
    }
}
