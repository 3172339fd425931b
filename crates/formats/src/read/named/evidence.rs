//! How sure it is that an input names the parts of a machine.

use super::line::{Style, is_comment, key, trimmed};
use super::parts::{Parts, machines};
use super::vocabulary::{Part, sense};
use super::{rule, sections};
use crate::json::Node;
use crate::read::reader::Evidence;
use crate::read::settings::ReadSettings;
use crate::text::filled_lines;

/// Parts are named within so many bytes of a text's start or end; between them stand the moves.
const LOOKED_AT: usize = 16 << 10;

/// So many objects of a document are asked whether they are a machine, before any work is counted.
const OBJECTS_LOOKED_AT: usize = 16;

pub(super) fn of_json(root: Node) -> Evidence {
    let parts = Parts::of(root);
    match parts.completeness() {
        3 => Evidence::Strong,
        2 => Evidence::Likely,
        _ if !machines(root, &mut { OBJECTS_LOOKED_AT }).is_empty() => Evidence::Likely,
        _ => Evidence::Likely.when(parts.get(Part::Moves).or(parts.get(Part::States)).is_some()),
    }
}

/// Whether an object has enough parts of its own to be a machine, and not a request that holds one.
pub(in crate::read) fn is_bare_machine(root: Node) -> bool {
    let parts = Parts::of(root);
    parts.completeness() > 1 || parts.get(Part::Moves).or(parts.get(Part::States)).is_some()
}

pub(super) fn of_text(text: &str, _: &ReadSettings) -> Evidence {
    let (head, rest) = text.split_at(text.floor_char_boundary(LOOKED_AT));
    let tail = &rest[rest.floor_char_boundary(rest.len().saturating_sub(LOOKED_AT))..];
    let mut named = Vec::new();
    let mut lines = 0;
    let mut moves = 0;
    for line in filled_lines(head).chain(filled_lines(tail)) {
        let own = key(trimmed(line)).filter(|key| key.sense.is_sure || key.style != Style::Bare).map(|key| key.sense);
        // A dictionary or a call may name several parts on one line.
        let before_signs = line.split([':', '=']).rev().skip(1).take(64);
        let inner = before_signs.filter_map(|before| sense(before.rsplit([',', '{', '(', ';']).next()?));
        named.extend(own.into_iter().chain(inner).flat_map(|sense| sense.parts));
        lines += usize::from(!is_comment(line));
        moves += usize::from(
            own.is_none() && rule::parse(trimmed(line)).is_some_and(|rule| rule.items[1].chars().nth(1).is_none()),
        );
    }
    let has = |part| usize::from(named.contains(&part));
    let needed = has(Part::Start) + has(Part::Accepting) + has(Part::Moves).max(moves.min(1));
    match needed + has(Part::States) + has(Part::Alphabet) {
        _ if needed == 3 || sections::unnamed(head).is_some() => Evidence::Strong,
        2.. => Evidence::Likely,
        _ => Evidence::Likely.when(moves > 1 && moves * 2 >= lines),
    }
}
