//! From the parts that were found to a machine, if they are all there and agree.

use powerset_core::{Names, StateId};

use super::item::Item;
use super::moves::{Gatherer, Move};
use super::order::{self, Order};
use super::parts::{Parts, holds_moves};
use super::states::{NAME_KEYS, States};
use super::symbols;
use super::vocabulary::Part;
use crate::json::{Kind, Node};
use crate::read::context::Context;
use crate::read::reader::Found;
use crate::read::signs::EMPTY_MOVES;
use crate::read::tuple::Tuple;
use crate::text::{listed, quoted};
use crate::{Fault, FaultKind};

const MARK_START: &str = "Name it, as in \"start: q0\".";

/// Names that are run together take at most so many bytes.
const LONGEST_RUN: usize = 32;

/// Moves may refer to states by their ids or by their names, so each is tried.
pub(super) fn read(object: Node, context: &mut Context) -> Result<Found, Fault> {
    context.budget.work(object.entries().count().min(256) * 1000)?;
    let parts = Parts::of(object);
    parts.check_kind()?;
    if let Some(key) = parts.repeated {
        let detail = format!(
            "{} gives a part of the machine for the second time, and differently. Keep one.",
            quoted(key.text())
        );
        return Err(key.blame(Fault::invalid(detail)));
    }
    let has_objects =
        parts.value(Part::States).is_some_and(|states| states.items().any(|state| state.kind() == Kind::Object));
    context.attempt(|context| build(&parts, &NAME_KEYS, context)).or_else(|fault| match fault.kind {
        FaultKind::UnknownState if has_objects => {
            build(&parts, &NAME_KEYS[1..], context).map_err(|other| if other.is_limit() { other } else { fault })
        }
        _ => Err(fault),
    })
}

fn build(parts: &Parts, name_keys: &[&str], context: &mut Context) -> Result<Found, Fault> {
    let mut gatherer = Gatherer { moves: Vec::new(), budget: context.budget };
    let states = States::read(parts, name_keys, &mut gatherer)?;
    let moves = gatherer.moves;
    check_presence(parts, &states, context)?;
    let mut gatherer = Gatherer { moves, budget: context.budget };
    parts.all(Part::Moves).try_for_each(|(_, moves)| gatherer.gather_all(moves))?;
    parts.all(Part::EmptyMoves).try_for_each(|(_, moves)| gatherer.gather_empty(moves))?;
    let moves = gatherer.moves;

    // Our own JSON with an alphabet is strict, even where it borrows a looser shape.
    let is_ours = ["initial", "accepting", "transitions", "alphabet"].iter().all(|key| parts.object.has(key))
        && parts.object.is_json();
    let own_spelling = parts.value(Part::EmptySymbol).map(Node::text);
    let spellings: Vec<_> = EMPTY_MOVES.into_iter().chain((!is_ours).then_some("eps")).chain(own_spelling).collect();
    let mut tuple = Tuple::new(context, &spellings);
    tuple.takes_stand_ins = !is_ours;
    tuple.allows_unnamed_state = false;
    for state in &states.list {
        let id = tuple.declare_state(&state.name.name()).map_err(|fault| state.place.blame(fault))?;
        tuple.builder.initial.extend(state.is_initial.then_some(id));
        tuple.builder.accepting.extend(state.is_accepting.then_some(id));
        tuple.positions.place(id, state.place.text_of("x"), state.place.text_of("y"));
    }
    if let Some(alphabet) =
        parts.value(Part::Alphabet).filter(|alphabet| alphabet.size() > 1 || !alphabet.text().is_empty())
    {
        symbols::declare(alphabet, &moves, &mut tuple)?;
    }
    let order = choose_order(parts, &moves, &mut tuple)?;
    let sources = || moves.iter().map(|step| order.arrange(step)[0].name()).collect();
    let known: Names = if tuple.states_declared { tuple.builder.states.clone() } else { sources() };
    let starts = marked(parts, Part::Start, &known, &mut tuple)?;
    tuple.builder.initial.extend(starts);
    let accepting = parts.value(Part::Accepting).map(Item::of).transpose()?.map(|item| item.listed_states(&known));
    let accepting: Names = accepting.unwrap_or_default().iter().collect();
    for step in &moves {
        link(step, order, &known, &accepting, &mut tuple).map_err(|fault| step.place.blame(fault))?;
    }
    let used = tuple.builder.states.len();
    check_dead_ends(parts, &known, &accepting, &mut tuple)?;
    let accepting = marked(parts, Part::Accepting, &known, &mut tuple)?;
    tuple.builder.accepting.extend(accepting);
    check_agreement(parts, &states, used, &tuple)?;
    warn(parts, order, tuple.context);
    tuple.finish(MARK_START)
}

fn check_presence(parts: &Parts, states: &States, context: &Context) -> Result<(), Fault> {
    let has_start = parts.get(Part::Start).is_some()
        || states.list.iter().any(|state| state.is_initial)
        || context.settings.assume_start.is_some();
    let wanted = [
        (has_start, "the start (such as \"start\")"),
        (parts.get(Part::Accepting).is_some() || states.tell_accepting, "the accepting states (such as \"accept\")"),
        (parts.get(Part::Moves).is_some() || states.tell_moves, "the moves (such as \"transitions\")"),
    ];
    let missing = listed(wanted.iter().filter(|(is_found, _)| !is_found).map(|(_, part)| part), "or");
    if missing.is_empty() {
        return Ok(());
    }
    let found = Some(taken(parts))
        .filter(|taken| !taken.is_empty())
        .map_or_else(String::new, |taken| format!(" It has {taken}."));
    let unknown =
        match listed(parts.others.iter().map(|(key, _)| key.text()).filter(|key| !key.is_empty()).map(quoted), "and") {
            keys if keys.is_empty() => keys,
            keys => format!(" Not known: {keys}."),
        };
    let option = if has_start { "" } else { context.advice(" The option assume_start can name the start.") };
    let kind = if has_start { FaultKind::InvalidMachine } else { FaultKind::NoInitialState };
    let detail =
        format!("This looks like a machine with named parts, but nothing names {missing}.{found}{unknown}{option}");
    Err(parts.object.blame(Fault::new(kind, detail)))
}

fn choose_order(parts: &Parts, moves: &[Move], tuple: &mut Tuple) -> Result<Order, Fault> {
    if !tuple.states_declared && !tuple.alphabet_declared {
        let marked = [Part::Start, Part::Accepting].into_iter().filter_map(|part| Item::of(parts.value(part)?).ok());
        return order::by_use(moves, &marked.flat_map(|item| item.listed_states(&Names::default())).collect());
    }
    let states = &tuple.builder.states;
    let are_states =
        |item: Item| !tuple.states_declared || item.states(states).iter().all(|name| states.find(name).is_some());
    Ok(order::by_agreement(moves, |[from, symbol, to]| {
        are_states(from) && are_states(to) && (!tuple.alphabet_declared || symbols::are_declared(symbol, tuple))
    }))
}

/// The start or the accepting states. A list is a list of states here, unless only the set is one.
fn marked(parts: &Parts, part: Part, known: &Names, tuple: &mut Tuple) -> Result<Vec<StateId>, Fault> {
    let Some(value) = parts.value(part) else { return Ok(Vec::new()) };
    let item = Item::of(value)?;
    tuple.context.budget.scope(|budget| budget.allocate(item.size() * 48))?;
    tuple.context.budget.work(item.size() * 100)?;
    let members = item.listed_states(known);
    if members.len() > 2 && members.iter().all(|name| name == "0" || name == "1") {
        return Err(value.blame(Fault::invalid("These look like flags, one for each state. List the states by name.")));
    }
    let is_list = part == Part::Accepting && members.iter().all(|name| known.find(name).is_some());
    let names = if is_list { members } else { item.states(known) };
    names.iter().map(|name| tuple.state(name).map_err(|fault| value.blame(fault))).collect()
}

fn link(step: &Move, order: Order, known: &Names, accepting: &Names, tuple: &mut Tuple) -> Result<(), Fault> {
    let [from, symbol, to] = order.arrange(step);
    tuple.context.budget.scope(|budget| budget.allocate((from.size() + symbol.size() + to.size()) * 48))?;
    let targets = to.states(known);
    let is_borne_out = |name: &str| known.find(name).or_else(|| accepting.find(name)).is_some();
    let has_loose_symbols = symbol.members().is_some() && !tuple.alphabet_declared;
    if step.is_loose
        && (has_loose_symbols || (!tuple.states_declared && !targets.iter().all(|name| is_borne_out(name))))
    {
        return Err(Fault::invalid(
            "This move has more than a source, a symbol and a target. Put a set of states or symbols in braces.",
        ));
    }
    let sources = from.states(known).iter().map(|name| tuple.state(name)).collect::<Result<Vec<_>, _>>()?;
    let labels = symbols::labels(symbol, tuple)?;
    let targets = targets.iter().map(|name| tuple.state(name)).collect::<Result<Vec<_>, _>>()?;
    if sources.is_empty() {
        return Err(Fault::invalid("This move has no source."));
    }
    for &from in &sources {
        for &label in &labels {
            tuple.context.budget.work(1 + targets.len())?;
            targets.iter().try_for_each(|&to| tuple.link(from, label, to))?;
        }
    }
    Ok(())
}

/// Where the states are not listed, a count or a slip would pass for a state. `used` states were known before the accepting ones.
fn check_agreement(parts: &Parts, states: &States, used: usize, tuple: &Tuple) -> Result<(), Fault> {
    let builder = &tuple.builder;
    if tuple.states_declared || builder.transitions.is_empty() {
        return Ok(());
    }
    let refuse = |part, detail: String| Err(parts.value(part).unwrap_or(parts.object).blame(Fault::invalid(detail)));
    if let Some(count) = states.count.filter(|&count| count < builder.states.len()) {
        return refuse(
            Part::States,
            format!("There are to be {count} states, but {} are named. List them.", builder.states.len()),
        );
    }
    let is_typed = |part| parts.value(part).is_some_and(|value| !value.is_container() && !value.is_json());
    let starts = builder.initial.iter().map(|state| state.index() + 1).max().unwrap_or(0);
    let start_moves = builder.transitions.iter().any(|t| t.from.index() < starts || t.to.index() < starts);
    if starts > 0 && !start_moves {
        return refuse(Part::Start, "The start is in no move. If that is meant, list the states.".into());
    }
    if is_typed(Part::Accepting)
        && builder.accepting.iter().map(|state| state.index()).min().is_some_and(|first| first >= used)
    {
        return refuse(Part::Accepting, "No accepting state is in any move. If that is meant, list the states.".into());
    }
    Ok(())
}

/// Where the states are not listed, a target such as `q0q1` or `q0/q1` that leads nowhere is more likely two.
fn check_dead_ends(parts: &Parts, known: &Names, accepting: &Names, tuple: &mut Tuple) -> Result<(), Fault> {
    let is_state = |name: &str| known.find(name).or_else(|| accepting.find(name)).is_some();
    let is_doubtful = |name: &&str| !is_state(name) && name.len() <= LONGEST_RUN && name.parse::<u64>().is_err();
    for name in tuple.builder.states.iter().filter(is_doubtful) {
        tuple.context.budget.work(name.len() * name.len() * 20)?;
        // The places up to which the name is made of states and of signs between them.
        let mut cuts = vec![0];
        for (start, c) in name.char_indices() {
            let end = start + c.len_utf8();
            let is_sign = "/+&".contains(c) && start > 0 && cuts.contains(&start);
            cuts.extend((is_sign || cuts.iter().any(|&cut| is_state(&name[cut..end]))).then_some(end));
        }
        if cuts.len() > 2 && cuts.contains(&name.len()) {
            let detail = format!(
                "The state {} has no moves, and may be several states. Write a set as {{p, q}}, or list the states.",
                quoted(name)
            );
            return Err(parts.value(Part::Moves).unwrap_or(parts.object).blame(Fault::invalid(detail)));
        }
    }
    Ok(())
}

/// Which keys were taken for what.
fn taken(parts: &Parts) -> String {
    let described = [
        (Part::States, "the states"),
        (Part::Alphabet, "the alphabet"),
        (Part::Start, "the start"),
        (Part::Accepting, "the accepting states"),
        (Part::Moves, "the moves"),
        (Part::EmptyMoves, "the empty moves"),
    ];
    // A part that the text leaves unnamed has its plain name for a key.
    let describe = |key: &str, what: &str| {
        if what.strip_prefix("the ") == Some(key) { what.into() } else { format!("{} for {what}", quoted(key)) }
    };
    let taken =
        described.into_iter().flat_map(|(part, what)| parts.all(part).map(move |(key, _)| describe(key.text(), what)));
    listed(taken, "and")
}

fn warn(parts: &Parts, order: Order, context: &mut Context) {
    let order = match order {
        Order::FromSymbolTo => "source, symbol, target",
        Order::FromToSymbol => "source, target, symbol",
        Order::SymbolFromTo => "symbol, source, target",
    };
    let message =
        format_args!("The parts were found by their meaning: {}. A move with no names is {order}.", taken(parts));
    context.warnings.add("parts_guessed", message);
    for (key, _) in parts.others.iter().filter(|(_, value)| holds_moves(*value) && !parts.states_are_keys()) {
        context.warnings.add("key_skipped", format_args!("{} is not known, and was passed over.", quoted(key.text())));
    }
}
