//! The tape of values, and the ways along it.

use std::sync::OnceLock;

use serde::{Serialize, Serializer};

use crate::{Fault, FaultKind};

/// The type of a JSON value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Kind {
    Null,
    Boolean,
    Number,
    String,
    Array,
    Object,
}

/// A container's items follow it, an object's as key and value in turn.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub kind: Kind,
    /// Whether the text is a slice of the source, not of `Document::decoded`.
    pub in_source: bool,
    /// A scalar's text. For a container, `end` is the entry after its last item.
    pub start: u32,
    pub end: u32,
}

impl Entry {
    #[inline]
    pub fn is_container(self) -> bool {
        matches!(self.kind, Kind::Array | Kind::Object)
    }
}

/// A child of a large container, from which a search among its children can start.
pub(super) struct Milestone {
    pub parent: usize,
    pub child: usize,
    pub position: usize,
}

/// Offsets are `u32`, and a text may grow when it is decoded.
pub(super) fn check_size(source: &str) -> Result<(), Fault> {
    if source.len() > i32::MAX as usize / 4 {
        return Err(Fault::new(FaultKind::TooLarge("json_size"), "A document may have at most 512 MiB."));
    }
    Ok(())
}

/// A whole document.
pub struct Document<'a> {
    pub(super) source: &'a str,
    pub(super) decoded: String,
    pub(super) tape: Vec<Entry>,
    /// Where each entry stands in the source. Empty for JSON, whose parser does not tell.
    pub(super) offsets: Vec<u32>,
    pub(super) milestones: OnceLock<Vec<Milestone>>,
}

impl<'a> Document<'a> {
    pub(super) fn empty(source: &'a str) -> Self {
        Self { source, decoded: String::new(), tape: Vec::new(), offsets: Vec::new(), milestones: OnceLock::new() }
    }

    /// The outermost value.
    pub fn root(&self) -> Node<'_> {
        Node { document: self, index: 0 }
    }
}

/// A value in a document.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub(super) document: &'a Document<'a>,
    pub(super) index: usize,
}

impl<'a> Node<'a> {
    #[inline]
    pub(super) fn entry(self) -> Entry {
        self.document.tape[self.index]
    }

    /// Its type.
    #[inline]
    pub fn kind(self) -> Kind {
        self.entry().kind
    }

    /// The text of a string, number or Boolean; empty for anything else.
    #[inline]
    pub fn text(self) -> &'a str {
        let entry = self.entry();
        let range = entry.start as usize..entry.end as usize;
        match entry.kind {
            Kind::Array | Kind::Object => "",
            _ if entry.in_source => &self.document.source[range],
            _ => &self.document.decoded[range],
        }
    }

    #[inline]
    pub(super) fn end(self) -> usize {
        let entry = self.entry();
        if entry.is_container() { entry.end as usize } else { self.index + 1 }
    }

    /// How many values it holds at any depth, as a measure of the work to read it.
    pub fn size(self) -> usize {
        self.end() - self.index
    }

    #[inline]
    pub(super) fn children(self, kind: Kind) -> impl Iterator<Item = Self> + Clone {
        self.siblings(self.index + 1, if self.kind() == kind { self.end() } else { 0 })
    }

    #[inline]
    pub(super) fn siblings(self, mut index: usize, end: usize) -> impl Iterator<Item = Self> + Clone {
        std::iter::from_fn(move || {
            let child = (index < end).then_some(Self { index, ..self })?;
            index = child.end();
            Some(child)
        })
    }

    /// An array's items; nothing for anything else.
    #[inline]
    pub fn items(self) -> impl Iterator<Item = Self> + Clone {
        self.children(Kind::Array)
    }

    /// An array's items, or else the value itself.
    #[inline]
    pub fn one_or_many(self) -> impl Iterator<Item = Self> + Clone {
        (self.kind() != Kind::Array).then_some(self).into_iter().chain(self.items())
    }

    /// An object's keys and values in order, repeated keys included; nothing for anything else.
    #[inline]
    pub fn entries(self) -> impl Iterator<Item = (Self, Self)> + Clone {
        let mut children = self.children(Kind::Object);
        std::iter::from_fn(move || children.next().zip(children.next()))
    }

    /// Whether it is an object with this key.
    pub fn has(self, key: &str) -> bool {
        self.entries().any(|(name, _)| name.text() == key)
    }

    /// The value of the first key with this name.
    pub(crate) fn get(self, key: &str) -> Option<Self> {
        self.entries().find(|(name, _)| name.text() == key).map(|(_, value)| value)
    }

    /// Whether it is a list or an object.
    pub(crate) fn is_container(self) -> bool {
        self.entry().is_container()
    }

    /// Whether its document was written as JSON.
    pub(crate) fn is_json(self) -> bool {
        self.document.offsets.is_empty()
    }

    /// The text under a key; empty if there is none.
    pub(crate) fn text_of(self, key: &str) -> &'a str {
        self.get(key).map_or("", Self::text)
    }
}

/// Writes it as JSON. The depth is bounded by [`DEEPEST_NESTING`](crate::DEEPEST_NESTING).
impl Serialize for Node<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = self.text();
        match self.kind() {
            Kind::Null => serializer.serialize_unit(),
            Kind::Boolean => serializer.serialize_bool(text == "true"),
            // A number that would come out with other digits may be a name, so it goes as a string.
            Kind::Number => match text.parse::<serde_json::Number>() {
                Ok(number) if !number.is_f64() || text.contains(['.', 'e', 'E']) => number.serialize(serializer),
                _ => serializer.serialize_str(text),
            },
            Kind::String => serializer.serialize_str(text),
            Kind::Array => serializer.collect_seq(self.items()),
            Kind::Object => serializer.collect_map(self.entries().map(|(key, value)| (key.text(), value))),
        }
    }
}
