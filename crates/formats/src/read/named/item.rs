//! A state, a symbol or a set of them as it is written, before it is known which.

use std::borrow::Cow;

use powerset_core::Names;

use super::rule::{inside_brackets, split_outside_brackets};
use crate::Fault;
use crate::json::{Kind, Node};
use crate::read::table::EMPTY_SETS;
use crate::text::{nfc, single_char};

#[derive(Clone, Copy)]
pub(super) enum Item<'a> {
    Nothing,
    Text(&'a str),
    /// A list of names, or of lists of names.
    List(Node<'a>),
}

impl<'a> Item<'a> {
    pub fn of(node: Node<'a>) -> Result<Self, Fault> {
        match node.kind() {
            Kind::Null => Ok(Self::Nothing),
            Kind::Array => {
                let mut names = node.items().flat_map(Node::one_or_many).filter(|name| name.kind() != Kind::Null);
                names.try_for_each(|name| name.name().map(drop)).map(|()| Self::List(node))
            }
            _ => node.name().map(Self::Text),
        }
    }

    /// A measure of the work to read it.
    pub fn size(self) -> usize {
        match self {
            Self::Nothing => 0,
            Self::Text(text) => text.len(),
            Self::List(list) => list.items().flat_map(Node::one_or_many).map(|name| name.text().len() + 4).sum(),
        }
    }

    /// What it lists, if it is a list or a text with separators.
    pub fn members(self) -> Option<Vec<Self>> {
        match self {
            Self::Nothing => Some(Vec::new()),
            Self::List(list) => Some(list.items().filter_map(|item| Self::of(item).ok()).collect()),
            Self::Text(text) if single_char(text).is_some() => None,
            Self::Text(text) => {
                let inner = inside_brackets(text);
                let list = inner.unwrap_or(text);
                let by = |is_separator: fn(char) -> bool| {
                    split_outside_brackets(list, is_separator).map(Self::Text).collect::<Vec<_>>()
                };
                let members = Some(by(|c| c == ',')).filter(|members| members.len() > 1);
                let members = members.unwrap_or_else(|| by(|c| c.is_whitespace() || c == ',' || c == ';'));
                (inner.is_some() || members.len() > 1 || text.trim_end().ends_with(',')).then_some(members)
            }
        }
    }

    /// Its text without blanks and quotation marks around it.
    pub fn text(self) -> Cow<'a, str> {
        let Self::Text(text) = self else { return "".into() };
        let text = if single_char(text).is_some() { text } else { text.trim() };
        nfc(['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(text))
    }

    /// The name of the one state that it would be. A set's name has its members in order.
    pub fn name(self) -> Cow<'a, str> {
        let is_set = match self {
            Self::Text(text) => inside_brackets(text).is_some(),
            _ => matches!(self, Self::List(_)),
        };
        let Some(members) = is_set.then(|| self.members()).flatten() else { return self.text() };
        let mut names: Vec<_> = members.into_iter().map(Self::text).collect();
        names.sort_unstable();
        if names.is_empty() { "∅".into() } else { format!("{{{}}}", names.join(",")).into() }
    }

    /// The states that it stands for: the `known` one of its name, or else its members.
    pub fn states(self, known: &Names) -> Vec<Cow<'a, str>> {
        self.known_name(known).map_or_else(|| self.listed_states(known), |name| vec![name])
    }

    /// As [`states`](Self::states), but a set is never itself a state.
    pub fn listed_states(self, known: &Names) -> Vec<Cow<'a, str>> {
        let members = self.members().unwrap_or_else(|| vec![self]);
        let name =
            |member: Self| member.known_name(known).or_else(|| Some(member.name()).filter(|name| !is_nothing(name)));
        members.into_iter().filter_map(name).collect()
    }

    fn known_name(self, known: &Names) -> Option<Cow<'a, str>> {
        let name = self.name();
        if known.find(&name).is_some() {
            return Some(name);
        }
        // A determinised machine often keeps a plain name for the set of just that state.
        let as_set = format!("{{{name}}}");
        known.find(&as_set).map(|_| as_set.into())
    }
}

pub(super) fn is_nothing(name: &str) -> bool {
    EMPTY_SETS.contains(&name) || ["none", "null", "nil"].iter().any(|word| name.eq_ignore_ascii_case(word))
}
