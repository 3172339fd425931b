//! Regular expressions, as textbooks and programmers write them.

mod syntax;

use powerset_core::{Budget, Label, Names, Nfa, NfaBuilder, StateId, Symbol, Transition};

pub(crate) use self::syntax::needs_escape;
use self::syntax::{Expression, Plus};
use super::context::Context;
use super::reader::{Evidence, Form, Found, JsonReader, Reader, TextReader};
use super::tuple::{Tuple, unknown_symbol};
use crate::json::Node;
use crate::text::{listed, nfc, quoted};
use crate::{Fault, FaultKind};

pub(super) const READER: Reader = Reader {
    text: Some(TextReader { evidence: |_, _| Evidence::None, read: read_text }),
    json: Some(JsonReader { evidence: |root| Evidence::Strong.when(root.has("regex")), read: read_json }),
};

fn read_json(root: Node, context: &mut Context) -> Result<Found, Fault> {
    let plus = match root.optional("plus")? {
        None => None,
        Some(node) if node.text() == "union" => Some(Plus::Union),
        Some(node) if node.text() == "repeat" => Some(Plus::Repeat),
        Some(node) => return Err(node.unexpected("\"union\" or \"repeat\"")),
    };
    let mut tuple = Tuple::new(context, &[]);
    tuple.declare_alphabet(root.optional("alphabet")?)?;
    let (alphabet, regex) = (tuple.alphabet_declared.then_some(tuple.builder.alphabet), root.required("regex")?);
    read(regex.name()?, alphabet, plus, context).map_err(|mut fault| {
        fault.pointer = (!fault.is_limit()).then(|| regex.pointer());
        fault
    })
}

fn read_text(text: &str, context: &mut Context) -> Result<Found, Fault> {
    read(text, None, None, context)
}

fn read(text: &str, declared: Option<Names>, plus: Option<Plus>, context: &mut Context) -> Result<Found, Fault> {
    let text = &*nfc(text);
    let parsed = syntax::parse(text, plus, context).map_err(|fault| fault.located_in(text))?;
    let mut alphabet = declared.clone().unwrap_or_default();
    for &(symbol, offset) in &parsed.symbols {
        let name = &*symbol.to_string();
        match &declared {
            Some(declared) if declared.find(name).is_none() => {
                return Err(unknown_symbol(name, declared).at_offset(offset).located_in(text));
            }
            _ => drop(alphabet.intern(name)),
        }
    }
    if declared.is_none() {
        let assumed = context.settings.options.assumed_alphabet.filter(|_| parsed.needs_alphabet);
        let mut names: Vec<_> = alphabet.iter().chain(assumed.into_iter().flat_map(Names::iter)).collect();
        names.sort_unstable();
        alphabet = names.into_iter().collect();
        if parsed.needs_alphabet && alphabet.is_empty() {
            return Err(Fault::new(
                FaultKind::AmbiguousRegex,
                "Σ stands for any symbol, and none is known. Give the \"alphabet\".",
            ));
        }
        if parsed.needs_alphabet {
            let symbols = listed(alphabet.iter().map(quoted), "and");
            context.warnings.add(
                "alphabet_assumed",
                format_args!("The expression gives no alphabet, so it was taken to be {symbols}."),
            );
        }
    }
    let mut wiring =
        Wiring { builder: NfaBuilder { alphabet, ..NfaBuilder::default() }, states: 2, budget: context.budget };
    let (start, end) = (StateId(0), StateId(1));
    wiring.connect(&parsed.expression, start, end)?;
    Ok(Found::new(wiring.finish(start, end)?, Form::Expression))
}

/// Builds the machine top down, so a symbol costs no state of its own.
struct Wiring<'a> {
    builder: NfaBuilder,
    states: u32,
    budget: &'a mut Budget,
}

impl Wiring<'_> {
    fn state(&mut self) -> Result<StateId, Fault> {
        self.states += 1;
        self.budget.check_states(self.states as usize)?;
        self.budget.allocate(Names::OVERHEAD * 2)?;
        Ok(StateId(self.states - 1))
    }

    fn link(&mut self, from: StateId, label: Label, to: StateId) -> Result<(), Fault> {
        Ok(self.budget.push(&mut self.builder.transitions, Transition { from, label, to })?)
    }

    /// Adds ways from `from` to `to` for just the expression's words. Unless the two are one state,
    /// nothing is led into `from` or out of `to`, so other parts can share them.
    fn connect(&mut self, expression: &Expression, from: StateId, to: StateId) -> Result<(), Fault> {
        match expression {
            Expression::Symbol(symbol) => {
                let symbol = self.builder.symbol(symbol.encode_utf8(&mut [0; 4]));
                self.link(from, symbol.into(), to)
            }
            Expression::AnyBut(excluded) => {
                self.budget.work(self.builder.alphabet.len() * 8)?;
                let is_excluded =
                    |name: &str| crate::text::single_char(name).is_some_and(|c| excluded.binary_search(&c).is_ok());
                let symbols: Vec<_> = self
                    .builder
                    .alphabet
                    .iter()
                    .zip(0..)
                    .filter(|(name, _)| !is_excluded(name))
                    .map(|(_, i)| Symbol(i))
                    .collect();
                symbols.into_iter().try_for_each(|symbol| self.link(from, symbol.into(), to))
            }
            Expression::Union(parts) => parts.iter().try_for_each(|part| self.connect(part, from, to)),
            Expression::Sequence(parts) => {
                let Some((last, others)) = parts.split_last() else { return self.link(from, Label::EMPTY, to) };
                let mut current = from;
                for part in others {
                    let next = self.state()?;
                    self.connect(part, current, next)?;
                    current = next;
                }
                self.connect(last, current, to)
            }
            Expression::Repeat { inner, is_optional, is_unbounded: false } => {
                self.connect(inner, from, to)?;
                if *is_optional { self.link(from, Label::EMPTY, to) } else { Ok(()) }
            }
            Expression::Repeat { inner, is_optional, is_unbounded: true } => {
                let first = self.state()?;
                let last = if *is_optional { first } else { self.state()? };
                self.connect(inner, first, last)?;
                self.link(from, Label::EMPTY, first)?;
                self.link(last, Label::EMPTY, first)?;
                self.link(last, Label::EMPTY, to)
            }
        }
    }

    /// Joins the ends of each empty move that is the only way out of its source, or else into its
    /// target, so that `(a|b)*abb` has the textbook's four states.
    fn join_needless_states(&mut self, only_way_out: bool) {
        let Self { builder, states, .. } = self;
        let (end, exempt): (fn(&Transition) -> StateId, _) =
            if only_way_out { (|t| t.from, builder.accepting[0]) } else { (|t| t.to, builder.initial[0]) };
        builder.transitions.retain(|t| t.label != Label::EMPTY || t.from != t.to);
        let (mut ways, mut leaders) = (vec![0u32; *states as usize], (0..*states).collect::<Vec<_>>());
        builder.transitions.iter().for_each(|t| ways[end(t).index()] += 1);
        for t in builder.transitions.iter().filter(|t| t.label == Label::EMPTY && end(t) != exempt) {
            if ways[end(t).index()] == 1 {
                let (from, to) = (leader(&mut leaders, t.from), leader(&mut leaders, t.to));
                leaders[from.max(to).index()] = from.min(to).0;
            }
        }
        self.renumber(|state| leader(&mut leaders, state));
    }

    fn renumber(&mut self, mut new: impl FnMut(StateId) -> StateId) {
        let NfaBuilder { initial, accepting, transitions, .. } = &mut self.builder;
        let ends = transitions.iter_mut().flat_map(|t| [&mut t.from, &mut t.to]);
        initial.iter_mut().chain(ends).chain(accepting).for_each(|state| *state = new(*state));
    }

    /// Numbers the states in the order of the expression's text.
    fn finish(mut self, start: StateId, end: StateId) -> Result<Nfa, Fault> {
        (self.builder.initial, self.builder.accepting) = (vec![start], vec![end]);
        self.join_needless_states(true);
        self.join_needless_states(false);
        self.builder.transitions.retain(|t| t.label != Label::EMPTY || t.from != t.to);
        let (mut numbers, mut count) = (vec![None; self.states as usize], 0);
        self.renumber(|state| {
            *numbers[state.index()].get_or_insert_with(|| {
                count += 1;
                StateId(count - 1)
            })
        });
        self.builder.states = (0..count).map(|number| format!("q{number}")).collect();
        Ok(self.builder.build().expect("the start was just set"))
    }
}

/// The first of the states that one has been joined with.
fn leader(leaders: &mut [u32], mut state: StateId) -> StateId {
    while leaders[state.index()] != state.0 {
        leaders[state.index()] = leaders[leaders[state.index()] as usize];
        state = StateId(leaders[state.index()]);
    }
    state
}
