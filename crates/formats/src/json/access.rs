//! Taking values of an expected shape, with a fault that says what was there instead.

use super::tape::{Kind, Node};
use crate::Fault;
use crate::text::{quoted, suggestion};

impl<'a> Node<'a> {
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
}
