//! Gathering moves from objects, triples, strings and maps, as items whose order may still be open.

use powerset_core::Budget;

use super::item::Item;
use super::rule::{self, Rule};
use super::vocabulary::{Field, field};
use crate::Fault;
use crate::json::{Kind, Node};
use crate::text::quoted;

pub(super) struct Move<'a> {
    /// Source, symbol and target, unless the order is open.
    pub items: [Item<'a>; 3],
    pub is_ordered: bool,
    /// See [`Rule::is_loose`].
    pub is_loose: bool,
    pub place: Node<'a>,
}

pub(super) struct Gatherer<'a, 'b> {
    pub moves: Vec<Move<'a>>,
    pub budget: &'b mut Budget,
}

fn with_storage(place: Node) -> Fault {
    place.blame(Fault::not_finite(
        "a machine whose moves also push, pop or write",
        "A move of a DFA or an NFA only reads a symbol.",
    ))
}

fn not_understood(place: Node) -> Fault {
    let what = if place.is_container() { "This".into() } else { quoted(place.text()) };
    place.blame(Fault::invalid(format!(
        "{what} is not understood as a move. Give its source, symbol and target, as in \"p, a -> q\"."
    )))
}

/// Whether a value is a list of plain names, as a table's row is.
fn is_row_of_targets(value: Node) -> bool {
    let is_name = |item: Node| !item.is_container() && rule::pair(item.text()).is_none();
    value.items().next().is_some() && value.items().take(4).all(is_name)
}

pub(super) fn without_symbols() -> Fault {
    Fault::invalid(
        "This looks like a row of targets, which does not say what symbol leads to each. Give each move its symbol, as in \"p, a -> q\".",
    )
}

impl<'a> Gatherer<'a, '_> {
    /// Gathers the value of the key for the moves. A list of moves is not itself a move, however few it has.
    pub fn gather_all(&mut self, value: Node<'a>) -> Result<(), Fault> {
        let is_move = |item: Node| item.is_container() || rule::parse(item.text()).is_some();
        if value.items().take(3).any(is_move) {
            return value.items().try_for_each(|item| self.gather(item, &[]));
        }
        self.gather(value, &[])
    }

    /// Gathers the moves in a value. `known` are the items that the keys above it have given, at most two.
    pub fn gather(&mut self, value: Node<'a>, known: &[Item<'a>]) -> Result<(), Fault> {
        self.budget.work(100)?;
        match (value.kind(), known) {
            (Kind::Object, [] | [_]) => self.object(value, known),
            (Kind::Array, [] | [_]) => self.list(value, known),
            (Kind::Null, _) => Ok(()),
            (Kind::String, []) => self.text(value),
            (Kind::String, &[first]) => {
                self.budget.work(value.text().len() * 30)?;
                let ([second, third], _) = rule::pair(value.text()).ok_or_else(|| not_understood(value))?;
                self.add([first, Item::Text(second), Item::Text(third)], false, value)
            }
            (Kind::Object, &[first, second]) => match self.fields(value)? {
                [None, None, Some(to)] => self.add([first, second, Item::of(to)?], false, value),
                _ if value.size() == 1 => Ok(()),
                _ => Err(not_understood(value)),
            },
            (_, &[first, second]) => self.add([first, second, Item::of(value)?], false, value),
            _ => Err(not_understood(value)),
        }
    }

    /// Gathers empty moves: a map from states to their targets, or a list of pairs.
    pub fn gather_empty(&mut self, value: Node<'a>) -> Result<(), Fault> {
        for (from, to) in value.entries() {
            self.add([Item::of(from)?, Item::Nothing, Item::of(to)?], true, to)?;
        }
        for pair in value.one_or_many().filter(|_| !matches!(value.kind(), Kind::Object | Kind::Null)) {
            let [from, to] = match (pair.kind(), &pair.items().take(3).collect::<Vec<_>>()[..], self.fields(pair)?) {
                (_, &[from, to], _) | (_, _, [Some(from), None, Some(to)]) => [Item::of(from)?, Item::of(to)?],
                (Kind::String, ..) => rule::pair(pair.text()).ok_or_else(|| not_understood(pair))?.0.map(Item::Text),
                _ => return Err(not_understood(pair)),
            };
            self.add([from, Item::Nothing, to], true, pair)?;
        }
        Ok(())
    }

    fn add(&mut self, items: [Item<'a>; 3], is_ordered: bool, place: Node<'a>) -> Result<(), Fault> {
        // Each order that is tried reads the items again, and so does the building.
        self.budget.work(600 + items.iter().map(|item| item.size()).sum::<usize>() * 40)?;
        Ok(self.budget.push(&mut self.moves, Move { items, is_ordered, is_loose: false, place })?)
    }

    /// The source, symbol and target that an object names.
    fn fields(&mut self, object: Node<'a>) -> Result<[Option<Node<'a>>; 3], Fault> {
        let mut found: [Option<(u8, Node)>; 3] = [None; 3];
        let mut storage = None;
        for (key, value) in object.entries().take(32) {
            self.budget.work(80)?;
            let slot = match field(key.text()) {
                Some((Field::Storage, _)) if value.size() > 1 || !value.text().is_empty() => {
                    storage = Some(key);
                    continue;
                }
                None | Some((Field::Storage, _)) => continue,
                Some((field, rank)) => (&mut found[field as usize], rank),
            };
            if slot.0.is_none_or(|(rank, _)| slot.1 < rank) {
                *slot.0 = Some((slot.1, value));
            }
        }
        match storage {
            Some(key) if found[Field::To as usize].is_some() => Err(with_storage(key)),
            _ => Ok(found.map(|slot| slot.map(|(_, value)| value))),
        }
    }

    fn object(&mut self, object: Node<'a>, known: &[Item<'a>]) -> Result<(), Fault> {
        let flat = |node: Option<Node<'a>>| node.filter(|node| node.kind() != Kind::Object);
        match (self.fields(object)?.map(flat), known) {
            ([Some(from), Some(symbol), Some(to)], _) => {
                return self.add([Item::of(from)?, Item::of(symbol)?, Item::of(to)?], true, object);
            }
            ([None, Some(symbol), Some(to)], &[from]) => {
                return self.add([from, Item::of(symbol)?, Item::of(to)?], true, object);
            }
            ([Some(_), None, Some(_)], _) => {
                return Err(
                    object.blame(Fault::invalid("This move has no symbol. For an empty move, give it the symbol ε."))
                );
            }
            _ => {}
        }
        for (key, value) in object.entries() {
            let is_row = value.kind() == Kind::Object || value.items().any(Node::is_container);
            let pair = rule::pair(key.text()).filter(|_| known.is_empty() && !is_row);
            match (&key.items().take(3).collect::<Vec<_>>()[..], pair) {
                ([_, _, _], _) => return Err(with_storage(key)),
                (&[first, second], _) if known.is_empty() && value.kind() != Kind::Object => {
                    self.gather(value, &[Item::of(first)?, Item::of(second)?])?;
                }
                (_, Some(([from, to], true))) => {
                    self.add([Item::Text(from), Item::of(value)?, Item::Text(to)], true, key)?
                }
                (_, Some((pair, false))) => self.gather(value, &pair.map(Item::Text))?,
                _ if known.is_empty() && is_row_of_targets(value) => return Err(value.blame(without_symbols())),
                _ => self.gather(value, &[known, &[Item::of(key)?]].concat())?,
            }
        }
        Ok(())
    }

    fn list(&mut self, list: Node<'a>, known: &[Item<'a>]) -> Result<(), Fault> {
        let items: Vec<_> = list.items().take(7).collect();
        let is_move = |text| if known.is_empty() { rule::parse(text).is_some() } else { rule::pair(text).is_some() };
        let is_name = |item: &Node<'a>| !item.is_container() && !is_move(item.text());
        match (known, &items[..]) {
            // `[[p, a], q]`, and three items of which the states may be sets.
            ([], &[pair, to])
                if pair.size() == 3
                    && pair.kind() == Kind::Array
                    && (is_name(&to) || to.items().all(|item| is_name(&item))) =>
            {
                self.gather(to, &pair.items().map(Item::of).collect::<Result<Vec<_>, _>>()?)
            }
            ([], &[first, second, third]) if items.iter().any(is_name) => {
                self.add([Item::of(first)?, Item::of(second)?, Item::of(third)?], false, list)
            }
            (&[first], &[second, third]) if items.iter().any(is_name) => {
                self.add([first, Item::of(second)?, Item::of(third)?], false, list)
            }
            ([], [_, _, _, _, _]) if items.iter().filter(|item| is_name(item)).count() > 3 => Err(with_storage(list)),
            _ if items.iter().any(is_name)
                && !items.iter().any(|item| item.kind() == Kind::String && item.text().contains([' ', ','])) =>
            {
                Err(not_understood(list))
            }
            _ => list.items().try_for_each(|item| self.gather(item, known)),
        }
    }

    fn text(&mut self, place: Node<'a>) -> Result<(), Fault> {
        self.budget.work(place.text().len() * 60)?;
        self.budget.scope(|budget| budget.allocate(place.text().len() * 8))?;
        for text in rule::split(place.text()) {
            let Some(Rule { items, is_ordered, is_loose }) = rule::parse(text) else {
                return Err(if rule::uses_storage(text) { with_storage(place) } else { not_understood(place) });
            };
            self.add(items.map(Item::Text), is_ordered, place)?;
            if let Some(added) = self.moves.last_mut() {
                added.is_loose = is_loose;
            }
        }
        Ok(())
    }
}
