//! A parsed JSON document that borrows its strings and knows where each value stands.
//!
//! It is a flat tape rather than a `serde_json::Value`, which would allocate for every value, drop
//! repeated keys in silence, and could not be counted against a budget.

mod parse;

use powerset_core::Budget;

use crate::Fault;
use crate::text::{quoted, suggestion};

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
struct Entry {
    kind: Kind,
    /// Whether the text is a slice of the source, not of `Document::decoded`.
    in_source: bool,
    /// A scalar's text. For a container, `end` is the entry after its last item.
    start: u32,
    end: u32,
}

/// A whole document.
pub struct Document<'a> {
    source: &'a str,
    decoded: String,
    tape: Vec<Entry>,
}

impl<'a> Document<'a> {
    /// Parses a text.
    pub fn parse(source: &'a str, budget: &mut Budget) -> Result<Self, Fault> {
        parse::document(source, budget)
    }

    /// The outermost value.
    pub fn root(&self) -> Node<'_> {
        Node { document: self, index: 0 }
    }
}

/// A value in a document.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    document: &'a Document<'a>,
    index: usize,
}

impl<'a> Node<'a> {
    #[inline]
    fn entry(self) -> Entry {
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
    fn end(self) -> usize {
        let entry = self.entry();
        if matches!(entry.kind, Kind::Array | Kind::Object) { entry.end as usize } else { self.index + 1 }
    }

    /// How many values it holds at any depth, as a measure of the work to read it.
    pub fn size(self) -> usize {
        self.end() - self.index
    }

    #[inline]
    fn children(self, kind: Kind) -> impl Iterator<Item = Self> + Clone {
        let (mut index, end) = (self.index + 1, if self.kind() == kind { self.end() } else { 0 });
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

    /// The value of a key, unless it is absent or `null`.
    pub(crate) fn optional(self, key: &str) -> Result<Option<Self>, Fault> {
        Ok(self.values([key])?[0].filter(|value| value.kind() != Kind::Null))
    }

    /// The value of a key that must be there.
    pub(crate) fn required(self, key: &str) -> Result<Self, Fault> {
        self.all_required([key]).map(|[value]| value)
    }

    /// The values of keys that must all be there.
    #[inline]
    pub(crate) fn all_required<const N: usize>(self, keys: [&str; N]) -> Result<[Self; N], Fault> {
        let values = self.values(keys)?;
        match values.iter().position(Option::is_none) {
            None => Ok(values.map(|value| value.unwrap_or(self))),
            Some(absent) => Err(self.lacks(keys[absent])),
        }
    }

    #[inline]
    fn values<const N: usize>(self, keys: [&str; N]) -> Result<[Option<Self>; N], Fault> {
        if self.kind() != Kind::Object {
            return Err(self.unexpected("an object"));
        }
        let mut values = [None; N];
        for (name, value) in self.entries() {
            let text = name.text();
            if keys.iter().position(|&key| key == text).is_some_and(|place| values[place].replace(value).is_some()) {
                return Err(name.blame(Fault::invalid(format!("The key {} is there twice. Keep one.", quoted(text)))));
            }
        }
        Ok(values)
    }

    #[cold]
    fn lacks(self, key: &str) -> Fault {
        let is_near = |name: &&str| name.len() < 40 && strsim::osa_distance(key, &name.to_lowercase()) <= key.len() / 3;
        let detail = match self.entries().map(|(name, _)| name.text()).take(100).find(is_near) {
            Some(near) => {
                format!("The key \"{key}\" is missing, and {} is not known.{}", quoted(near), suggestion(near, [key]))
            }
            None => format!("The key \"{key}\" is missing. Add it."),
        };
        self.blame(Fault::invalid(detail))
    }

    /// An array's items, or a fault.
    pub(crate) fn list(self) -> Result<impl Iterator<Item = Self> + Clone, Fault> {
        if self.kind() == Kind::Array { Ok(self.items()) } else { Err(self.unexpected("a list")) }
    }

    /// An object's entries, or a fault.
    pub(crate) fn map(self) -> Result<impl Iterator<Item = (Self, Self)>, Fault> {
        if self.kind() == Kind::Object { Ok(self.entries()) } else { Err(self.unexpected("an object")) }
    }

    /// The text of a string or a number, or a fault.
    #[inline]
    pub(crate) fn name(self) -> Result<&'a str, Fault> {
        if matches!(self.kind(), Kind::String | Kind::Number) {
            Ok(self.text())
        } else {
            Err(self.unexpected("a name"))
        }
    }

    /// A Boolean, or a fault.
    pub(crate) fn boolean(self) -> Result<bool, Fault> {
        if self.kind() == Kind::Boolean { Ok(self.text() == "true") } else { Err(self.unexpected("true or false")) }
    }

    /// The Boolean under a key; false if there is none.
    pub(crate) fn flag(self, key: &str) -> Result<bool, Fault> {
        self.optional(key)?.map_or(Ok(false), Self::boolean)
    }

    /// The name under a key; empty if there is none.
    pub(crate) fn caption(self, key: &str) -> Result<&'a str, Fault> {
        self.optional(key)?.map_or(Ok(""), Self::name)
    }

    /// What it is, for a message.
    pub fn describe(self) -> String {
        match self.kind() {
            Kind::Null => "null".into(),
            Kind::Boolean | Kind::Number => self.text().into(),
            Kind::String => quoted(self.text()),
            Kind::Array => format!("a list of {}", self.items().count()),
            Kind::Object => "an object".into(),
        }
    }

    #[cold]
    pub(crate) fn unexpected(self, wanted: &str) -> Fault {
        self.blame(Fault::invalid(format!("There should be {wanted} here, not {}.", self.describe())))
    }

    /// Places a fault at this value, unless it has a place.
    #[cold]
    pub(crate) fn blame(self, mut fault: Fault) -> Fault {
        if fault.pointer.is_some() || fault.is_limit() {
            return fault;
        }
        fault.pointer = Some(self.pointer());
        let entry = self.entry();
        if entry.in_source { fault.at_offset(entry.start as usize - 1) } else { fault }
    }

    /// The document's text, if this is its outermost value.
    pub(crate) fn whole_source(self) -> Option<&'a str> {
        (self.index == 0).then_some(self.document.source)
    }

    /// Its JSON Pointer. A key has that of its value.
    pub fn pointer(self) -> String {
        let (mut pointer, mut node) = (String::new(), Self { index: 0, ..self });
        while node.index < self.index {
            let holds = |child: &Self| self.index < child.end();
            let (step, child) = match node.entries().find(|(_, value)| holds(value)) {
                Some((key, value)) => (key.text().replace('~', "~0").replace('/', "~1"), value),
                None => match node.items().enumerate().find(|(_, item)| holds(item)) {
                    Some((position, item)) => (position.to_string(), item),
                    None => break,
                },
            };
            pointer = format!("{pointer}/{step}");
            node = child;
        }
        pointer
    }
}
