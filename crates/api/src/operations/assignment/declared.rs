//! The fields that a question may have. Teachers store them, so none may go or change its meaning.

use powerset_core::Closure;
use powerset_formats::json::Kind;
use powerset_formats::text::{quoted, suggestion};
use powerset_grade::Wishes;
use serde_json::{Value as Json, json};

use crate::operations::{Common, exercises, grading};
use crate::problem::{Code, Problem};
use crate::request::{
    AnyClosure, Field, Fields, MachineInput, Points, Shape, Spec, Specs, UpTo, Value, WordInput, choices, fields,
    object_schema,
};

const LONGEST_NAME: usize = 100;

fields! {
    pub struct Heading<'a> {
        /// What the question is called, in the grade book and in the names of files.
        id: Name<'a>,
        /// What the student is to do: design a `machine`, fill in a table of `subsets`, or `trace` a word.
        r#type: Type = Type::Machine,
        /// The full mark.
        points: Points = UpTo(1.0),
        /// The question as the student reads it, in plain text.
        prompt: Option<&'a str>,
        /// Further names that stand for the question in the name of a file or a folder.
        files: Vec<Name<'a>> = Vec::new(),
    }
}

fields! {
    pub struct MachineFields<'a> {
        /// Words that the reference must accept, or the assignment is refused.
        accept: Vec<TypedWord<'a>> = Vec::new(),
        /// Words that the reference must reject.
        reject: Vec<TypedWord<'a>> = Vec::new(),
    }
}

fields! {
    pub struct SubsetsFields<'a> {
        /// The NFA that every student converts.
        machine: Option<MachineInput<'a>>,
        /// In place of `machine`: options of `exercises`, for an NFA of each student's own.
        exercise: Option<Exercise<'a>>,
        /// The course's convention on empty moves. `any` takes the one that scores best.
        closure: AnyClosure = AnyClosure(Some(Closure::After)),
    }
}

fields! {
    pub struct TraceFields<'a> {
        /// The machine that the student runs.
        machine: MachineInput<'a>,
        /// The word, as a string or a list of symbols.
        word: TypedWord<'a>,
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Machine,
    Subsets,
    Trace,
}

choices!(Type, Type::ALL.map(|kind| (kind.name(), kind)));

impl Type {
    pub const ALL: [Self; 3] = [Self::Machine, Self::Subsets, Self::Trace];

    pub fn name(self) -> &'static str {
        match self {
            Self::Machine => "machine",
            Self::Subsets => "subsets",
            Self::Trace => "trace",
        }
    }

    pub fn schema_name(self) -> String {
        format!("{}{}Question", self.name()[..1].to_uppercase(), &self.name()[1..])
    }

    pub fn specs(self) -> Specs {
        match self {
            Self::Machine => [Heading::SPECS, grading::Question::SPECS, MachineFields::SPECS, Common::SPECS],
            Self::Subsets => [Heading::SPECS, SubsetsFields::SPECS, &[], &[]],
            Self::Trace => [Heading::SPECS, TraceFields::SPECS, &[], &[]],
        }
    }

    /// Its fields, without those that only a whole request can have.
    pub fn fields(self) -> impl Iterator<Item = &'static Spec> {
        self.specs().into_iter().flatten().filter(|spec| !matches!(spec.name, "format" | "state_limit"))
    }

    pub fn has(self, field: &str) -> bool {
        self.fields().any(|spec| spec.name == field)
    }

    pub fn check(self, field: &str) -> Result<(), Problem> {
        let hint = match Self::ALL.into_iter().find(|kind| kind.has(field)) {
            _ if self.has(field) => return Ok(()),
            _ if let Some(parent) = self.parent_of(field) => format!(" It goes inside \"{parent}\"."),
            Some(other) => format!(" It belongs to the type {}.", other.name()),
            None => suggestion(field, self.fields().map(|spec| spec.name)),
        };
        let detail = format!("A question of the type {} has no field {}.{hint}", self.name(), quoted(field));
        Err(Problem::new(Code::UnknownOption, detail))
    }

    /// The field that this one belongs in, for a line that is not indented enough.
    fn parent_of(self, field: &str) -> Option<&'static str> {
        let is_in = |specs: &[Spec]| specs.iter().any(|spec| spec.name == field);
        let is_of_machine = matches!(field, "regex" | "file" | "alphabet");
        match self {
            Self::Machine if is_in(grading::Require::SPECS) => Some("require"),
            Self::Machine if is_of_machine => Some("reference"),
            Self::Subsets if is_in(exercises::Request::SPECS) => Some("exercise"),
            _ => is_of_machine.then_some("machine"),
        }
    }
}

/// A name that stands for a question.
pub struct Name<'a>(pub &'a str);

impl<'a> Field<'a> for Name<'a> {
    fn schema() -> Json {
        json!({"type": "string", "minLength": 1, "maxLength": LONGEST_NAME})
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        let text = value.text(&[Kind::String, Kind::Number]).filter(|text| text.chars().count() <= LONGEST_NAME);
        text.map(Self).ok_or_else(|| value.refuse(name, &format!("a name of at most {LONGEST_NAME} characters"), ""))
    }
}

/// A word that may be typed without quotation marks, as `1101` is in YAML.
#[derive(Clone, Copy)]
pub struct TypedWord<'a>(pub WordInput<'a>);

impl<'a> Field<'a> for TypedWord<'a> {
    fn schema() -> Json {
        WordInput::schema()
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        match value.json(Kind::Number).map(|number| number.text()) {
            Some(digits) if digits.bytes().all(|byte| byte.is_ascii_digit()) => Ok(Self(WordInput::Text(digits))),
            _ => WordInput::read_one(name, value).map(Self),
        }
    }
}

/// The options of `exercises`, where the seed may be left out and one exercise is made.
pub struct Exercise<'a> {
    pub seed: Option<&'a str>,
    pub wishes: Wishes,
}

impl<'a> Field<'a> for Exercise<'a> {
    const SHAPE: Shape = Shape::Structure;

    fn schema() -> Json {
        let mut schema = object_schema(exercises::Request::SPECS.iter().filter(|spec| spec.name != "count"));
        schema.as_object_mut().into_iter().for_each(|schema| drop(schema.shift_remove("required")));
        schema
    }

    fn read_one(name: &str, value: Value<'a>) -> Result<Self, Problem> {
        let mut fields = Fields::of_object(name, value, exercises::Request::SPECS)?;
        let has_seed = fields.has("seed");
        if !has_seed {
            fields.add("seed", Value::Text(""))?;
        }
        let request = exercises::Request::from_fields(&fields)?;
        if request.count.0 != 1 {
            let detail = "count must be 1, as a question has one exercise. Add a question for each further one.";
            return Err(Problem::new(Code::InvalidOption, detail).at(value.pointer()));
        }
        Ok(Self { seed: has_seed.then_some(request.seed.0), wishes: request.wishes() })
    }
}
