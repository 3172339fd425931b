//! The alphabet of a machine with named parts, and the symbols of its moves.

use powerset_core::Label;

use super::item::{Item, is_nothing};
use super::moves::Move;
use crate::json::Node;
use crate::read::label::{is_vague_word, range};
use crate::read::signs::{Signs, is_stand_in, looks_like_empty_move};
use crate::read::tuple::Tuple;
use crate::text::{quoted, single_char};
use crate::{Fault, FaultKind};

/// Declares a list of symbols, or a string of characters.
pub(super) fn declare(alphabet: Node, moves: &[Move], tuple: &mut Tuple) -> Result<(), Fault> {
    let item = Item::of(alphabet)?;
    tuple.context.budget.scope(|budget| budget.allocate(item.size() * 48))?;
    tuple.context.budget.work(item.size() * 40)?;
    tuple.alphabet_declared = true;
    let text = item.text();
    // Where moves have single characters of `01` too, the whole is a state's name.
    let items = || moves.iter().flat_map(|step| step.items).map(Item::text);
    let is_one_symbol = || {
        let letters: foldhash::HashSet<_> = text.chars().collect();
        let is_letter = |item: &str| single_char(item).is_some_and(|c| letters.contains(&c));
        !is_run(&text) && items().any(|item| item == text) && !items().any(|item| is_letter(&item))
    };
    let symbols = match item.members() {
        Some(members) => members,
        None if is_one_symbol() => vec![item],
        None => text.split_inclusive(|_| true).map(Item::Text).collect(),
    };
    symbols
        .into_iter()
        .try_for_each(|symbol| tuple.declare_symbol(&symbol.text()))
        .map_err(|fault| alphabet.blame(fault))
}

/// Whether a text opens as `abc` or `0123` does, and so lists symbols rather than names one.
fn is_run(text: &str) -> bool {
    ["abc", "ABC", "012", "123"].iter().any(|run| text.starts_with(run))
}

/// The symbols that an item lists, unless it is one itself.
fn listed<'a>(item: Item<'a>, tuple: &Tuple) -> Vec<Item<'a>> {
    let is_one = matches!(item, Item::Nothing)
        || tuple.builder.alphabet.find(&item.text()).is_some()
        || range(&item.text()).is_some();
    item.members().filter(|members| !is_one && !members.is_empty()).unwrap_or_else(|| vec![item])
}

fn signs<'a>(tuple: &'a Tuple) -> Signs<'a> {
    Signs::new(tuple.alphabet_declared.then_some(&tuple.builder.alphabet), &tuple.context.settings)
}

/// Whether all the symbols of an item are in the declared alphabet, or are empty moves.
pub(super) fn are_declared(item: Item, tuple: &Tuple) -> bool {
    listed(item, tuple).into_iter().map(Item::text).all(|name| {
        tuple.builder.alphabet.find(&name).is_some()
            || tuple.spells_empty_move(&name)
            || signs(tuple).is_disguised_empty_move(&name)
    })
}

/// What a move reads.
pub(super) fn labels(item: Item, tuple: &mut Tuple) -> Result<Vec<Label>, Fault> {
    let mut labels = Vec::new();
    for member in listed(item, tuple) {
        let name = member.text();
        if matches!(member, Item::List(_)) {
            return Err(Fault::invalid("This move has a list where its symbol should be."));
        }
        let is_known = tuple.builder.alphabet.find(&name).is_some() || tuple.spells_empty_move(&name);
        match range(&name).filter(|_| !is_known) {
            Some(symbols) => {
                tuple.context.budget.work(symbols.len() * 40)?;
                let message = format_args!("{} was read as any one of {} symbols.", quoted(&name), symbols.len());
                tuple.context.warnings.add("label_read_as_range", message);
                symbols
                    .iter()
                    .try_for_each(|c| tuple.label(c.encode_utf8(&mut [0; 4])).map(|label| labels.push(label)))?;
            }
            None => {
                if !is_known && !tuple.alphabet_declared {
                    check_new_symbol(&name, tuple)?;
                }
                labels.push(tuple.label(&name).map_err(|mut fault| {
                    if fault.kind == FaultKind::UnknownSymbol {
                        fault.detail += " If it is an empty move, write ε.";
                    }
                    fault
                })?);
            }
        }
    }
    Ok(labels)
}

/// Where no alphabet is declared, nothing bears out a symbol that may be meant as something else.
fn check_new_symbol(name: &str, tuple: &mut Tuple) -> Result<(), Fault> {
    let signs = signs(tuple);
    if signs.is_disguised_empty_move(name)
        || looks_like_empty_move(name)
        || signs.known.is_some_and(|known| known.find(name).is_some())
    {
        return Ok(());
    }
    let name_shown = quoted(name);
    if single_char(name).is_some() {
        if is_stand_in(name) || "#_-*^∅".contains(name) {
            let message = format_args!("{name_shown} was read as a symbol. If it is an empty move, write ε.");
            tuple.context.warnings.add("epsilon_in_alphabet", message);
        }
    } else if name.chars().all(|c| c.is_alphanumeric() || c == '_')
        && !is_vague_word(name)
        && !is_nothing(name)
        && !is_run(name)
        && !signs.spells(name)
    {
        tuple
            .context
            .warnings
            .add("label_read_as_one_symbol", format_args!("{name_shown} was read as the name of one symbol."));
    } else {
        let detail = format!(
            "{name_shown} may be one symbol, or stand for several or for none. Give each symbol a move, write ε for an empty move, or list the alphabet."
        );
        return Err(Fault::new(FaultKind::AmbiguousLabel, detail));
    }
    Ok(())
}
