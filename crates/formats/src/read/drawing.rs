//! What the drawing tools share: states told apart by id, and edges with typed labels.

use std::borrow::Cow;
use std::fmt;

use powerset_core::{Budget, Label, Lists, Names, Nfa, NfaBuilder, StateId, Transition};

use super::context::Context;
use super::label::{self, Meaning, Style};
use super::reader::{Form, Found};
use super::signs::Signs;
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
    is_one_symbol: bool,
    place: Place<'a>,
}

pub(super) struct Drawing<'c, 'x, 'a> {
    pub context: &'c mut Context<'x>,
    /// The declared symbols, if the tool has any. Labels may add to them.
    pub alphabet: Names,
    pub initial: Vec<StateId>,
    pub accepting: Vec<StateId>,
    pub positions: Positions,
    /// See [`label::Rules::is_wary`].
    pub is_wary: bool,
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
            is_wary: false,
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
        let edge = Edge { from, to, label: label.into(), is_one_symbol: false, place };
        self.context.budget.allocate(edge.label.len())?;
        Ok(self.context.budget.push(&mut self.edges, edge)?)
    }

    /// Adds an edge for each of `symbols`, which are read exactly, and one for a `label` as it was typed.
    pub fn add_edges(
        &mut self,
        from: StateId,
        symbols: &[String],
        label: Option<String>,
        to: StateId,
        place: Place<'a>,
    ) -> Result<(), Fault> {
        for symbol in symbols {
            self.add_edge(from, symbol.clone(), to, place)?;
            self.take_last_label_literally();
        }
        label.map_or(Ok(()), |label| self.add_edge(from, label, to, place))
    }

    /// Reads the newest edge's label as one symbol, exactly, whatever the settings say.
    pub fn take_last_label_literally(&mut self) {
        if let Some(edge) = self.edges.last_mut() {
            edge.is_one_symbol = true;
        }
    }

    /// Where no start is marked or assumed, takes the state that no other leads to and that reaches all.
    pub fn guess_start(&mut self) -> Result<(), Fault> {
        if !self.initial.is_empty() || self.context.settings.assume_start.is_some() {
            return Ok(());
        }
        let budget = &mut *self.context.budget;
        let pairs = self.edges.iter().filter(|edge| edge.from != edge.to).map(|edge| (edge.from.index(), edge.to));
        let targets = Lists::grouped(self.names.len(), pairs.clone(), budget)?;
        let mut is_entered = budget.filled(false, self.names.len())?;
        pairs.for_each(|(_, to)| is_entered[to.index()] = true);
        let Some(start) = is_entered.iter().position(|is_entered| !is_entered) else { return Ok(()) };
        let mut is_reached = budget.filled(false, self.names.len())?;
        let mut open = vec![StateId(start as u32)];
        while let Some(state) = open.pop() {
            if !std::mem::replace(&mut is_reached[state.index()], true) {
                open.extend(targets.get(state.index()));
            }
        }
        if !is_reached.contains(&false) {
            let name = self.name(StateId(start as u32));
            let message = format_args!(
                "No start is marked. {name} was taken for it, as no other state leads to it and it reaches all."
            );
            self.context.warnings.add("start_guessed", message);
            self.initial.push(StateId(start as u32));
        }
        Ok(())
    }

    pub fn finish(self) -> Result<Found, Fault> {
        let Self { context, alphabet: declared, initial, accepting, positions, is_wary, tool, names, edges, .. } = self;
        if initial.is_empty() && context.settings.assume_start.is_none() {
            return Err(context.no_initial_state(tool.mark_start));
        }
        let states = context.distinct_names(&names)?;
        let mut builder =
            NfaBuilder { states, alphabet: declared.clone(), initial, accepting, transitions: Vec::new() };
        let signs = Signs::new(Some(&declared).filter(|declared| !declared.is_empty()), &context.settings);
        let rules = label::Rules { style: tool.style, labels: context.settings.options.labels, signs, is_wary };
        let mut form = Form::Machine;
        for edge in &edges {
            for meaning in meanings(edge, &builder.states, rules, context)? {
                match meaning {
                    Meaning::Word(symbols) => link_word(&mut builder, edge, &symbols, context.budget)?,
                    Meaning::Expression(nfa) => {
                        link_machine(&mut builder, edge, &nfa, context.budget)?;
                        form = if edges.len() == 1 { Form::Expression } else { Form::ExpressionsOnEdges };
                    }
                }
            }
        }
        if declared.is_empty() {
            builder.sort_alphabet();
        }
        Ok(Found { nfa: context.build(builder, tool.mark_start)?, form, positions })
    }
}

/// The ways along an edge. Its warnings and faults name it.
fn meanings(edge: &Edge, states: &Names, rules: label::Rules, context: &mut Context) -> Result<Vec<Meaning>, Fault> {
    context.budget.work(200)?;
    if edge.is_one_symbol {
        return Ok(vec![Meaning::Word(Vec::from_iter((!edge.label.is_empty()).then(|| nfc(&edge.label).into())))]);
    }
    let subject = fmt::from_fn(|f| {
        let [from, to] = [edge.from, edge.to].map(|state| brief(states.get(state.index())));
        write!(f, "The label {} on the edge from {from} to {to}", quoted(&edge.label))
    });
    let option = context.advice(" Or set labels=literal to read labels as they stand.");
    let mut warn = |code, reading: &str| context.warnings.add(code, format_args!("{subject} {reading}"));
    label::meanings(&nfc(&edge.label), rules, &mut warn, context.budget).map_err(|mut fault| {
        if fault.kind == FaultKind::AmbiguousLabel {
            fault.detail = format!("{subject} {}. Draw one edge for each symbol.{option}", fault.detail);
        }
        edge.place.blame(fault)
    })
}

/// A new state on the way along an edge.
fn state_on(builder: &mut NfaBuilder, edge: &Edge, budget: &mut Budget) -> Result<StateId, Fault> {
    let name = format!("{}·{}", brief(builder.states.get(edge.from.index())), builder.states.len());
    budget.check_states(builder.states.len())?;
    budget.allocate(name.len() * 2 + Names::OVERHEAD)?;
    budget.work(100)?;
    Ok(builder.fresh_state(&name))
}

/// A sequence of symbols goes through new states.
fn link_word(builder: &mut NfaBuilder, edge: &Edge, symbols: &[String], budget: &mut Budget) -> Result<(), Fault> {
    let count = symbols.len().max(1);
    let mut from = edge.from;
    for step in 0..count {
        budget.work(40)?;
        let label = symbols.get(step).map_or(Label::EMPTY, |symbol| builder.symbol(symbol).into());
        let to = if step + 1 == count { edge.to } else { state_on(builder, edge, budget)? };
        budget.push(&mut builder.transitions, Transition { from, label, to })?;
        from = to;
    }
    Ok(())
}

/// An expression's machine is copied in, with empty moves into and out of it.
fn link_machine(builder: &mut NfaBuilder, edge: &Edge, nfa: &Nfa, budget: &mut Budget) -> Result<(), Fault> {
    let states = nfa.states().map(|_| state_on(builder, edge, budget)).collect::<Result<Vec<_>, _>>()?;
    let symbols: Vec<_> = nfa.alphabet().iter().map(|name| builder.symbol(name)).collect();
    let ins = nfa.initial().iter().map(|start| (edge.from, Label::EMPTY, states[start.index()]));
    let moves = nfa.transitions().map(|t| (states[t.from.index()], t.label.renumbered(&symbols), states[t.to.index()]));
    let outs = nfa.accepting().map(|end| (states[end.index()], Label::EMPTY, edge.to));
    for (from, label, to) in ins.chain(moves).chain(outs) {
        budget.push(&mut builder.transitions, Transition { from, label, to })?;
    }
    Ok(())
}
