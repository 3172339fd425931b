//! Sets of fields, and the macro that declares one.

use powerset_formats::json::{Kind, Node};
use powerset_formats::text::{listed, quoted, suggestion};
use serde_json::{Value as Json, json};

use super::{Field, Shape, Spec, Value};
use crate::problem::{Code, Problem};

/// The groups of fields that a request may have. Unused groups are empty.
pub type Specs = [&'static [Spec]; 4];

/// The values given for some fields.
pub struct Fields<'a> {
    specs: Specs,
    given: Vec<(&'static str, Vec<Value<'a>>)>,
    /// The object that the fields came from, where a missing one is missed.
    object: Option<Node<'a>>,
}

impl<'a> Fields<'a> {
    pub fn new(specs: Specs) -> Self {
        Self { specs, given: Vec::new(), object: None }
    }

    /// The fields of a JSON object, or of text such as `kind=dfa,complete`.
    pub fn of_object(name: &str, value: Value<'a>, specs: &'static [Spec]) -> Result<Self, Problem> {
        let mut fields = Self::new([specs, &[], &[], &[]]);
        match (value.json(Kind::Object), value.text(&[])) {
            (Some(object), _) => fields.add_object(object)?,
            (_, Some(text)) if !text.contains('{') => {
                for item in text.split(',').map(str::trim).filter(|item| !item.is_empty()) {
                    let (key, text) = item.split_once('=').unwrap_or((item, "true"));
                    fields.add(key.trim(), Value::Text(text.trim()))?;
                }
            }
            (_, Some(_)) => return Err(value.refuse(name, "an object in valid JSON", "")),
            _ => {
                let keys = listed(specs.iter().map(|spec| quoted(spec.name)), "or");
                return Err(value.refuse(name, &format!("an object with keys such as {keys}"), ""));
            }
        }
        Ok(fields)
    }

    fn specs(&self) -> impl Iterator<Item = &'static Spec> + use<> {
        self.specs.into_iter().flatten()
    }

    /// Where there is only `words`, `word` stands for it.
    pub fn spec(&self, name: &str) -> Option<&'static Spec> {
        self.specs()
            .find(|spec| spec.name == name)
            .or_else(|| self.specs().find(|spec| (name, spec.name) == ("word", "words")))
    }

    pub fn takes_machines(&self) -> bool {
        self.specs().any(|spec| matches!(spec.shape, Shape::File | Shape::Files))
    }

    pub fn has(&self, name: &str) -> bool {
        self.spec(name).is_some_and(|spec| self.given.iter().any(|given| given.0 == spec.name))
    }

    pub fn add(&mut self, name: &str, value: Value<'a>) -> Result<(), Problem> {
        let Some(spec) = self.spec(name) else {
            let nearest = suggestion(name, self.specs().map(|spec| spec.name));
            return Err(Problem::new(
                Code::UnknownOption,
                format!("There is no option {} here.{nearest}", quoted(name)),
            )
            .at(value.pointer()));
        };
        if value.json(Kind::Null).is_some() && !spec.is_required {
            return Ok(());
        }
        // Under that name a list is one word, not several.
        if let Some(list) = value.json(Kind::Array).filter(|_| spec.name != name) {
            return Err(Value::Json(list).refuse(name, "a string", " For a list of words, use \"words\"."));
        }
        match self.given.iter_mut().find(|given| given.0 == spec.name) {
            Some((_, values)) => values.push(value),
            None => self.given.push((spec.name, vec![value])),
        }
        Ok(())
    }

    pub fn add_object(&mut self, object: Node<'a>) -> Result<(), Problem> {
        self.object = Some(object);
        object.entries().try_for_each(|(key, value)| self.add(key.text(), Value::Json(value)))
    }

    /// The values that are given for these fields.
    pub fn among(&self, specs: &'static [Spec]) -> Self {
        let given = self.given.iter().filter(|given| specs.iter().any(|spec| spec.name == given.0));
        Self { given: given.cloned().collect(), ..Self::new([specs, &[], &[], &[]]) }
    }

    /// Takes over the fields that are not given here.
    pub fn fall_back_on(&mut self, mut other: Self) {
        other.given.retain(|(name, _)| !self.has(name));
        self.given.append(&mut other.given);
    }

    pub fn get<T: Field<'a>>(&self, name: &str, default: impl FnOnce() -> Option<T>) -> Result<T, Problem> {
        match self.given.iter().find(|given| given.0 == name) {
            Some((_, values)) => T::read(name, values),
            None => default().or_else(T::absent).ok_or_else(|| {
                let about = self.spec(name).map_or("", |spec| spec.about.trim());
                Problem::new(Code::MissingField, format!("The field \"{name}\" is missing. It is needed: {about}"))
                    .at(self.object.map(Node::pointer))
            }),
        }
    }
}

/// The JSON Schema of an object with these fields and no others.
pub fn object_schema<'s>(specs: impl Iterator<Item = &'s Spec>) -> Json {
    let (mut properties, mut required) = (serde_json::Map::new(), Vec::new());
    for spec in specs {
        let mut schema = (spec.schema)();
        schema["description"] = spec.about.trim().into();
        if let Some(default) = (spec.default)() {
            schema["default"] = default;
        }
        properties.insert(spec.name.into(), schema);
        required.extend(spec.is_required.then_some(spec.name));
    }
    let mut schema = json!({"type": "object", "properties": properties, "additionalProperties": false});
    if !required.is_empty() {
        schema["required"] = required.into();
    }
    schema
}

/// A field that is called `type` is declared as `r#type`.
pub const fn field_name(identifier: &str) -> &str {
    if matches!(identifier.as_bytes(), [b'r', b'#', ..]) { identifier.split_at(2).1 } else { identifier }
}

/// Declares a struct of fields, each with its description and perhaps `= default`. Its reading, its
/// schema and its flags all come from this one declaration.
macro_rules! fields {
    ($visibility:vis struct $name:ident $(<$a:lifetime>)? {
        $($(#[doc = $about:literal])+ $field:ident: $type:ty $(= $default:expr)?,)*
    }) => {
        $visibility struct $name $(<$a>)? { $($visibility $field: $type,)* }

        impl $(<$a>)? $name $(<$a>)? {
            $visibility const SPECS: &'static [$crate::request::Spec] = &[$($crate::request::Spec {
                name: $crate::request::field_name(stringify!($field)),
                about: concat!($($about),+),
                shape: <$type as $crate::request::Field>::SHAPE,
                is_required: !(<$type as $crate::request::Field>::IS_OPTIONAL $(|| !stringify!($default).is_empty())?),
                schema: <$type as $crate::request::Field>::schema,
                default: || None $(.or(<$type as $crate::request::Field>::to_json(&$default)))?,
            },)*];

            $visibility fn from_fields(fields: &$crate::request::Fields $(<$a>)?) -> Result<Self, $crate::problem::Problem> {
                Ok(Self { $($field: fields.get($crate::request::field_name(stringify!($field)), || None $(.or(Some($default)))?)?,)* })
            }
        }

        impl<'a> $crate::request::Field<'a> for $name $(<$a>)? {
            const SHAPE: $crate::request::Shape = $crate::request::Shape::Structure;

            fn schema() -> serde_json::Value {
                $crate::request::object_schema(Self::SPECS.iter())
            }

            fn read_one(name: &str, value: $crate::request::Value<'a>) -> Result<Self, $crate::problem::Problem> {
                Self::from_fields(&$crate::request::Fields::of_object(name, value, Self::SPECS)?)
            }
        }
    };
}

pub(crate) use fields;
