//! Where a value stands: its JSON Pointer, and its line and column.

use super::tape::{Document, Kind, Milestone, Node};
use crate::Fault;

/// Every so many children of a container, one is a milestone.
const STRIDE: usize = 64;

impl Document<'_> {
    /// The line and column of the value at a JSON Pointer, as [`Node::position`] gives them.
    pub fn place_of(&self, pointer: &str) -> Option<(u32, u32)> {
        let child = |node, step: &str| {
            let step = step.replace("~1", "/").replace("~0", "~");
            let value = Node::entries(node).find(|(key, _)| key.text() == step).map(|(_, value)| value);
            value.or_else(|| Node::items(node).nth(step.parse().ok()?))
        };
        pointer.split('/').skip(1).try_fold(self.root(), child)?.position()
    }

    /// Made once, so that a fault in each of many answers does not walk past all the others each time.
    fn milestones(&self) -> &[Milestone] {
        self.milestones.get_or_init(|| {
            let nodes = (0..self.tape.len()).map(|index| Node { document: self, index });
            let milestones = nodes.filter(|node| node.size() > STRIDE).flat_map(|node| {
                let children = node.children(node.kind()).enumerate().step_by(STRIDE);
                children.map(move |(position, child)| Milestone { parent: node.index, child: child.index, position })
            });
            milestones.collect()
        })
    }
}

impl<'a> Node<'a> {
    /// Its JSON Pointer. A key has that of its value.
    pub fn pointer(self) -> String {
        let mut pointer = String::new();
        let mut node = self.document.root();
        while node.index < self.index {
            let mut children = node.children_near(self.index);
            let holds = |child: Self| self.index < child.end();
            let step = if node.kind() == Kind::Object {
                let mut entries = std::iter::from_fn(|| children.next().zip(children.next()));
                let found = entries.find(|(_, (_, value))| holds(*value));
                found.map(|((_, key), (_, value))| (key.text().replace('~', "~0").replace('/', "~1"), value))
            } else {
                children.find(|(_, item)| holds(*item)).map(|(position, item)| (position.to_string(), item))
            };
            let Some((step, child)) = step else { break };
            pointer.extend(["/", &step]);
            node = child;
        }
        pointer
    }

    /// Its children with their positions, from the last milestone that is not past `index`.
    fn children_near(self, index: usize) -> impl Iterator<Item = (usize, Self)> {
        let milestones = if self.size() > STRIDE { self.document.milestones() } else { &[] };
        let before =
            &milestones[..milestones.partition_point(|stone| (stone.parent, stone.child) <= (self.index, index))];
        let (position, first) = before.last().map_or((0, self.index + 1), |stone| (stone.position, stone.child));
        (position..).zip(self.siblings(first, self.end()))
    }

    /// Its line and column, both from 1. In JSON only strings have a place, so this is that of the nearest one.
    pub fn position(self) -> Option<(u32, u32)> {
        let inside = (self.index..self.end()).take(STRIDE);
        let before = (0..self.index).rev().take(STRIDE);
        let offset = inside.chain(before).find_map(|index| Self { index, ..self }.offset())?;
        Fault::malformed("").at_offset(offset).located_in(self.document.source).position
    }

    fn offset(self) -> Option<usize> {
        let entry = self.entry();
        let noted = self.document.offsets.get(self.index).map(|&offset| offset as usize);
        noted.or_else(|| entry.in_source.then(|| entry.start as usize - 1))
    }

    /// Places a fault at this value's offset in the text, if that is known.
    pub(crate) fn place(self, fault: Fault) -> Fault {
        match self.offset() {
            Some(offset) => fault.at_offset(offset),
            None => fault,
        }
    }

    /// Places a fault at this value, unless it has a place. Only JSON has pointers.
    #[cold]
    pub(crate) fn blame(self, mut fault: Fault) -> Fault {
        if fault.pointer.is_some() || fault.is_limit() {
            return fault;
        }
        fault.pointer = self.is_json().then(|| self.pointer());
        self.place(fault)
    }

    /// The document's text, if this is its outermost value.
    pub(crate) fn whole_source(self) -> Option<&'a str> {
        (self.index == 0).then_some(self.document.source)
    }
}
