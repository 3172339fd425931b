//! What the drawing tools share: states told apart by id, and edges with typed labels.

use std::borrow::Cow;

use powerset_core::{Label, Names, NfaBuilder, StateId, Transition};

use super::context::Context;
use super::label::{self, Meaning, Style};
use super::reader::{Form, Found};
use super::settings::Labels;
use crate::json::Node;
use crate::text::{brief, nfc, quoted};
use crate::{Fault, FaultKind, Positions};

/// A drawing tool's habits.
pub(super) struct Tool {
    pub name: &'static str,
    pub style: Style,
    /// How to mark a start state in it.
    pub mark_start: &'static str,
}

#[derive(Clone, Copy)]
pub(super) enum Place<'a> {
    Offset(usize),
    Json(Node<'a>),
}

impl Place<'_> {
    fn blame(self, fault: Fault) -> Fault {
        match self {
            Self::Offset(offset) => fault.at_offset(offset),
            Self::Json(node) => node.blame(fault),
        }
    }
}

struct Edge<'a> {
    from: StateId,
    to: StateId,
    label: Cow<'a, str>,
    labels: Labels,
    place: Place<'a>,
}

pub(super) struct Drawing<'c, 'x, 'a> {
    pub context: &'c mut Context<'x>,
    /// The declared symbols, if the tool has any. Labels may add to them.
    pub alphabet: Names,
    pub initial: Vec<StateId>,
    pub accepting: Vec<StateId>,
    pub positions: Positions,
    tool: &'static Tool,
    ids: Names,
    names: Vec<String>,
    edges: Vec<Edge<'a>>,
}

impl<'c, 'x, 'a> Drawing<'c, 'x, 'a> {
    pub fn new(tool: &'static Tool, context: &'c mut Context<'x>) -> Self {
        Self {
            context,
            alphabet: Names::default(),
            initial: Vec::new(),
            accepting: Vec::new(),
            positions: Positions::default(),
            tool,
            ids: Names::default(),
            names: Vec::new(),
            edges: Vec::new(),
        }
    }

    pub fn add_state(&mut self, id: &str, name: &str, accepts: bool, place: Place) -> Result<StateId, Fault> {
        self.context.budget.allocate((id.len() + name.len()) * 3 + Names::OVERHEAD * 6)?;
        let state = StateId(self.ids.intern(id));
        if state.index() < self.names.len() {
            let detail =
                format!("Two states have the id {}. Draw one of them again in {}.", quoted(id), self.tool.name);
            return Err(place.blame(Fault::new(FaultKind::DuplicateState, detail)));
        }
        self.names.push(nfc(name).into_owned());
        self.accepting.extend(accepts.then_some(state));
        Ok(state)
    }

    pub fn find_state(&self, id: &str) -> Option<StateId> {
        self.ids.find(id).map(StateId)
    }

    pub fn state(&self, id: &str, place: Place) -> Result<StateId, Fault> {
        self.find_state(id).ok_or_else(|| {
            let way_out = format!("In {}, delete the arrow or attach it to a state, and save again.", self.tool.name);
            let detail =
                format!("An arrow or mark refers to the state with id {}, and there is none. {way_out}", quoted(id));
            place.blame(Fault::new(FaultKind::UnknownState, detail))
        })
    }

    /// A state's name, for a message.
    pub fn name(&self, state: StateId) -> String {
        brief(&self.names[state.index()]).into_owned()
    }

    pub fn state_at(&self, id: Node) -> Result<StateId, Fault> {
        self.state(id.name()?, Place::Json(id))
    }

    pub fn add_edge(
        &mut self,
        from: StateId,
        label: impl Into<Cow<'a, str>>,
        to: StateId,
        place: Place<'a>,
    ) -> Result<(), Fault> {
        let edge = Edge { from, to, label: label.into(), labels: self.context.settings.options.labels, place };
        self.context.budget.allocate(edge.label.len())?;
        Ok(self.context.budget.push(&mut self.edges, edge)?)
    }

    /// Reads the newest edge's label as it stands, whatever the options say.
    pub fn take_last_label_literally(&mut self) {
        if let Some(edge) = self.edges.last_mut() {
            edge.labels = Labels::Literal;
        }
    }

    pub fn finish(self) -> Result<Found, Fault> {
        let Self { context, alphabet, initial, accepting, positions, tool, names, edges, .. } = self;
        if initial.is_empty() && context.settings.assume_start.is_none() {
            return Err(context.no_initial_state(tool.mark_start));
        }
        let is_declared = !alphabet.is_empty();
        let states = context.distinct_names(&names)?;
        let mut builder = NfaBuilder { states, alphabet, initial, accepting, transitions: Vec::new() };
        for edge in &edges {
            let name = |state: StateId| brief(builder.states.get(state.index())).into_owned();
            let subject =
                format!("The label {} on the edge from {} to {}", quoted(&edge.label), name(edge.from), name(edge.to));
            context.budget.work(200)?;
            let rules = label::Rules {
                style: tool.style,
                labels: edge.labels,
                alphabet: context.settings.options.assumed_alphabet,
            };
            let mut warn = |code, reading: &str| context.warnings.add(code, format_args!("{subject} {reading}"));
            let meanings =
                label::meanings(&nfc(&edge.label), rules, &mut warn, context.budget).map_err(|mut fault| {
                    if fault.kind == FaultKind::AmbiguousLabel {
                        let way_out =
                            "Draw one edge for each symbol, or set labels=literal to read labels as they stand.";
                        fault.detail = format!("{subject} {}. {way_out}", fault.detail);
                    }
                    edge.place.blame(fault)
                })?;
            for meaning in meanings {
                link(&mut builder, edge, &meaning, context)?;
            }
        }
        if !is_declared {
            builder.sort_alphabet();
        }
        Ok(Found { nfa: context.build(builder, tool.mark_start)?, form: Form::Machine, positions })
    }
}

/// A sequence of symbols goes through new states.
fn link(builder: &mut NfaBuilder, edge: &Edge, meaning: &Meaning, context: &mut Context) -> Result<(), Fault> {
    let (mut from, count) = (edge.from, meaning.len().max(1));
    for step in 0..count {
        let label = meaning.get(step).map_or(Label::EMPTY, |symbol| builder.symbol(symbol).into());
        let to = if step + 1 == count {
            edge.to
        } else {
            let name = format!("{}·{}", brief(builder.states.get(edge.from.index())), builder.states.len());
            context.budget.allocate(name.len() * 2 + Names::OVERHEAD)?;
            builder.fresh_state(&name)
        };
        context.budget.push(&mut builder.transitions, Transition { from, label, to })?;
        from = to;
    }
    Ok(())
}
