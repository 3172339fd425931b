//! What the formats that name their states share: declarations, lookups and their faults.

use powerset_core::{Label, Names, NfaBuilder, StateId, Transition};

use super::context::Context;
use super::reader::{Form, Found};
use super::signs::{Signs, is_stand_in};
use crate::json::{Kind, Node};
use crate::text::{nfc, quoted, suggestion};
use crate::{Fault, FaultKind, Positions};

/// Among more, finding a transition's states means waiting for memory.
const STATES_IN_CACHE: usize = 1 << 16;

/// A machine being read. Until states or symbols are declared, any name is taken as it comes.
pub(super) struct Tuple<'c, 'a> {
    pub context: &'c mut Context<'a>,
    pub builder: NfaBuilder,
    pub positions: Positions,
    /// The spellings of an empty move.
    pub empty_moves: Vec<String>,
    /// Whether `e`, `$` and the like are empty moves where the known alphabet lacks them.
    pub takes_stand_ins: bool,
    pub allows_unnamed_state: bool,
    pub states_declared: bool,
    pub alphabet_declared: bool,
    /// The latest transition's source. The next states to be named are often near it.
    source: StateId,
}

impl<'c, 'a> Tuple<'c, 'a> {
    pub fn new(context: &'c mut Context<'a>, empty_moves: &[&str]) -> Self {
        let empty_moves = empty_moves.iter().copied().chain(context.settings.empty_symbol);
        Self {
            empty_moves: empty_moves.map(|name| nfc(name).into()).collect(),
            context,
            builder: NfaBuilder::default(),
            positions: Positions::default(),
            takes_stand_ins: true,
            allows_unnamed_state: true,
            states_declared: false,
            alphabet_declared: false,
            source: StateId(0),
        }
    }

    pub fn declare_state(&mut self, name: &str) -> Result<StateId, Fault> {
        self.states_declared = true;
        let count = self.builder.states.len();
        let state = self.add_state(&nfc(name))?;
        if state.index() < count {
            let detail = format!("The state {} is listed twice. Give each state a name of its own.", quoted(name));
            return Err(Fault::new(FaultKind::DuplicateState, detail));
        }
        Ok(state)
    }

    /// A spelling of the empty move is passed over: some tools list it among the symbols.
    pub fn declare_symbol(&mut self, name: &str) -> Result<(), Fault> {
        self.alphabet_declared = true;
        if self.spells_empty_move(name) { Ok(()) } else { self.add_symbol(&nfc(name)).map(drop) }
    }

    fn add_state(&mut self, name: &str) -> Result<StateId, Fault> {
        if name.is_empty() && !self.allows_unnamed_state {
            return Err(Fault::invalid("A state's name cannot be empty."));
        }
        self.context.budget.allocate(name.len() * 2 + Names::OVERHEAD)?;
        self.context.budget.work(24)?;
        Ok(self.builder.state(name))
    }

    fn add_symbol(&mut self, name: &str) -> Result<Label, Fault> {
        if name.is_empty() {
            return Err(Fault::invalid("A symbol cannot be empty."));
        }
        self.context.budget.allocate(name.len() * 2 + Names::OVERHEAD)?;
        Ok(self.builder.symbol(name).into())
    }

    pub fn spells_empty_move(&self, name: &str) -> bool {
        self.empty_moves.iter().any(|spelling| spelling == name)
    }

    #[inline]
    pub fn state(&mut self, name: &str) -> Result<StateId, Fault> {
        // Known names are normalised, so a hit needs no normalising.
        let known = self.builder.states.find_near(name, self.source.0);
        known.map_or_else(|| self.unseen_state(&nfc(name)), |state| Ok(StateId(state)))
    }

    fn unseen_state(&mut self, name: &str) -> Result<StateId, Fault> {
        match self.builder.states.find(name) {
            Some(state) => Ok(StateId(state)),
            None if !self.states_declared => self.add_state(name),
            None => {
                let nearest = suggestion(name, self.builder.states.iter());
                let detail =
                    format!("There is no state {}.{nearest} If it is new, add it to the states.", quoted(name));
                Err(Fault::new(FaultKind::UnknownState, detail))
            }
        }
    }

    #[inline]
    pub fn label(&mut self, name: &str) -> Result<Label, Fault> {
        let known = self.builder.alphabet.find(name).map(powerset_core::Symbol);
        known.map_or_else(|| self.unseen_label(&nfc(name)), |symbol| Ok(symbol.into()))
    }

    fn unseen_label(&mut self, name: &str) -> Result<Label, Fault> {
        if self.spells_empty_move(name) {
            return Ok(Label::EMPTY);
        }
        let signs = Signs::new(self.alphabet_declared.then_some(&self.builder.alphabet), &self.context.settings);
        if signs.is_disguised_empty_move(name) && (self.takes_stand_ins || !is_stand_in(name)) {
            let message = format_args!("{} was read as an empty move, not as a symbol.", quoted(name));
            self.context.warnings.add("label_read_as_empty_move", message);
            // A word has many spellings in capitals and small letters, and the list is searched from end to end.
            if self.empty_moves.len() < 32 {
                self.empty_moves.push(name.into());
            }
            return Ok(Label::EMPTY);
        }
        if self.alphabet_declared && self.builder.alphabet.find(name).is_none() {
            return Err(unknown_symbol(name, &self.builder.alphabet));
        }
        self.add_symbol(name)
    }

    #[inline]
    pub fn link(&mut self, from: StateId, label: Label, to: StateId) -> Result<(), Fault> {
        if self.builder.states.len() > STATES_IN_CACHE {
            self.context.budget.work(96)?;
        }
        self.source = from;
        Ok(self.context.budget.push(&mut self.builder.transitions, Transition { from, label, to })?)
    }

    /// `way_out` says how to mark a start in this format.
    pub fn finish(mut self, way_out: &str) -> Result<Found, Fault> {
        if !self.alphabet_declared {
            self.builder.sort_alphabet();
        }
        if self.builder.states.find("").is_some() {
            let names: Vec<_> = self.builder.states.iter().collect();
            self.builder.states = self.context.distinct_names(&names)?;
        }
        let nfa = self.context.build(self.builder, way_out)?;
        Ok(Found { nfa, form: Form::Machine, positions: self.positions })
    }

    pub fn declare_states(&mut self, list: Option<Node>) -> Result<(), Fault> {
        let Some(list) = list else { return Ok(()) };
        self.states_declared = true;
        // Each name is charged as it comes, which this room must not get ahead of.
        let room = list.size().saturating_mul(Names::OVERHEAD);
        self.context.budget.scope(|budget| budget.allocate(room))?;
        self.builder.states.reserve(list.size());
        list.list()?.try_for_each(|node| self.declare_state(node.name()?).map(drop).map_err(|fault| node.blame(fault)))
    }

    pub fn declare_alphabet(&mut self, list: Option<Node>) -> Result<(), Fault> {
        let Some(list) = list else { return Ok(()) };
        self.alphabet_declared = true;
        list.list()?.try_for_each(|node| self.declare_symbol(node.name()?).map_err(|fault| node.blame(fault)))
    }

    #[inline]
    pub fn state_at(&mut self, node: Node) -> Result<StateId, Fault> {
        self.state(node.name()?).map_err(|fault| node.blame(fault))
    }

    /// One name, a list of names, or `null` for none.
    pub fn states_at(&mut self, node: Node) -> Result<Vec<StateId>, Fault> {
        node.one_or_many().filter(|_| node.kind() != Kind::Null).map(|name| self.state_at(name)).collect()
    }

    #[inline]
    pub fn label_at(&mut self, node: Node) -> Result<Label, Fault> {
        if node.kind() == Kind::Null {
            Ok(Label::EMPTY)
        } else {
            self.label(node.name()?).map_err(|fault| node.blame(fault))
        }
    }

    /// The target may be a list.
    #[inline]
    pub fn link_at(&mut self, [from, symbol, to]: [Node; 3]) -> Result<(), Fault> {
        let (from, label) = (self.state_at(from)?, self.label_at(symbol)?);
        self.link_to_all(from, label, to)
    }

    #[inline]
    fn link_to_all(&mut self, from: StateId, label: Label, targets: Node) -> Result<(), Fault> {
        for target in targets.one_or_many() {
            let to = self.state_at(target)?;
            self.link(from, label, to)?;
        }
        Ok(())
    }

    /// Transitions as `{state: {symbol: targets}}`.
    pub fn link_map(&mut self, map: Node) -> Result<(), Fault> {
        for (from, row) in map.map()? {
            let from = self.state_at(from)?;
            for (symbol, targets) in row.map()? {
                let label = self.label_at(symbol)?;
                self.link_to_all(from, label, targets)?;
            }
        }
        Ok(())
    }
}

/// The parts of `[from, symbol, to]`.
#[inline]
pub(super) fn triple(node: Node<'_>) -> Result<[Node<'_>; 3], Fault> {
    let mut items = node.items();
    match (items.next(), items.next(), items.next(), items.next()) {
        (Some(from), Some(symbol), Some(to), None) => Ok([from, symbol, to]),
        _ => Err(node.unexpected("a transition, such as [from, symbol, to],")),
    }
}

pub(super) fn unknown_symbol(name: &str, alphabet: &Names) -> Fault {
    let nearest = suggestion(name, alphabet.iter());
    let detail = format!("The alphabet has no symbol {}.{nearest} If it is new, add it to the alphabet.", quoted(name));
    Fault::new(FaultKind::UnknownSymbol, detail)
}
