//! Which item of a triple or a map is the source, which the symbol and which the target.

use powerset_core::Names;

use super::item::Item;
use super::moves::{Move, without_symbols};
use crate::Fault;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    FromSymbolTo,
    FromToSymbol,
    SymbolFromTo,
}

impl Order {
    /// A move's source, symbol and target.
    pub fn arrange<'a>(self, Move { items: [first, second, third], is_ordered, .. }: &Move<'a>) -> [Item<'a>; 3] {
        match self {
            Self::FromToSymbol if !is_ordered => [*first, *third, *second],
            Self::SymbolFromTo if !is_ordered => [*second, *first, *third],
            _ => [*first, *second, *third],
        }
    }
}

/// The order in which the fewest moves disagree with what is declared.
pub(super) fn by_agreement(moves: &[Move], agrees: impl Fn([Item; 3]) -> bool) -> Order {
    let misfits = |order: Order| moves.iter().filter(|step| !step.is_ordered && !agrees(order.arrange(step))).count();
    let orders = [Order::FromSymbolTo, Order::FromToSymbol, Order::SymbolFromTo];
    if misfits(orders[0]) == 0 {
        orders[0]
    } else {
        orders.into_iter().min_by_key(|&order| misfits(order)).unwrap_or(orders[0])
    }
}

/// The order where nothing is declared. `marked` are the start and the accepting states.
pub(super) fn by_use(moves: &[Move], marked: &Names) -> Result<Order, Fault> {
    let open = || moves.iter().filter(|step| !step.is_ordered);
    let Some(first) = open().next() else { return Ok(Order::FromSymbolTo) };
    let with_marked = |names: &mut dyn Iterator<Item = Item>| {
        let mut known = marked.clone();
        names.for_each(|item| _ = known.intern(&item.name()));
        known
    };
    let is_among = |item: Item, known: &Names| {
        let names = item.states(known);
        !names.is_empty() && names.iter().all(|name| known.find(name).is_some())
    };
    let count = |position: usize, known: &Names| open().filter(|step| is_among(step.items[position], known)).count();
    let sources = with_marked(&mut moves.iter().map(|step| step.items[0]));
    let targets = with_marked(&mut open().map(|step| step.items[2]));
    // One line for each state, with only states in it, is a table that has lost its header. Numbers may well be both.
    let rows: Names = open().map(|step| step.items[0].name()).collect();
    let is_table = rows.len() == moves.len() && [1, 2].iter().all(|&position| count(position, &rows) == rows.len());
    match (count(1, &sources), count(2, &sources)) {
        _ if is_table && rows.len() > 1 && rows.iter().all(|name| name.parse::<u32>().is_err()) => {
            Err(first.place.blame(without_symbols()))
        }
        (middles, _) if middles > 0 && count(0, &targets) == 0 => Ok(Order::SymbolFromTo),
        (middles, 0) if middles == open().count() => Ok(Order::FromToSymbol),
        (1.., 0) => {
            let detail = "It is not clear which item of these moves is the symbol. List the states or the alphabet.";
            Err(first.place.blame(Fault::invalid(detail)))
        }
        _ => Ok(Order::FromSymbolTo),
    }
}
