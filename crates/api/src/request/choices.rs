//! Options that take one of a few names.

use powerset_core::{Closure, EpsilonStyle};
use powerset_formats::json::Kind;
use powerset_formats::text::{listed, suggestion};
use powerset_formats::{Labels, SourceFormat};
use powerset_grade::{Hints, RequiredKind};

use super::Value;
use crate::problem::Problem;

pub fn choose<T: Copy>(name: &str, value: Value, named: &[(&'static str, T)]) -> Result<T, Problem> {
    let text = value.text(&[Kind::String]).map(str::trim);
    named.iter().find(|choice| Some(choice.0) == text).map(|choice| choice.1).ok_or_else(|| {
        let names = named.iter().map(|choice| choice.0);
        value.refuse(name, &listed(names.clone(), "or"), &text.map_or_else(String::new, |text| suggestion(text, names)))
    })
}

/// Makes a type a field, given its values with their names, and perhaps how a further value shows as a default.
macro_rules! choices {
    ($type:ty, $named:expr $(, $default:pat => $shown:literal)?) => {
        impl $crate::request::Field<'_> for $type {
            fn schema() -> serde_json::Value {
                serde_json::json!({"type": "string", "enum": $named.iter().map(|choice| choice.0).collect::<Vec<_>>()})
            }

            fn read_one(name: &str, value: $crate::request::Value) -> Result<Self, $crate::problem::Problem> {
                $crate::request::choose(name, value, &$named[..])
            }

            fn to_json(&self) -> Option<serde_json::Value> {
                $(if let $default = self {
                    return Some($shown.into());
                })?
                $named.iter().find(|choice| choice.1 == *self).map(|choice| choice.0.into())
            }
        }
    };
}

pub(crate) use choices;

choices!(Closure, Closure::ALL.map(|closure| (closure.name(), closure)));
choices!(SourceFormat, SourceFormat::NAMED);
choices!(Labels, [("auto", Labels::Auto), ("literal", Labels::Literal)]);
choices!(EpsilonStyle, [("sibling", EpsilonStyle::Sibling), ("edge", EpsilonStyle::Edge)]);
choices!(Hints, [("none", Hints::None), ("where", Hints::Where), ("edits", Hints::Edits)]);
choices!(
    RequiredKind,
    [
        ("dfa", RequiredKind::Dfa),
        ("nfa", RequiredKind::Nfa),
        ("epsilon_nfa", RequiredKind::EpsilonNfa),
        ("regex", RequiredKind::Regex)
    ]
);

/// What a wrong language earns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scheme {
    Partial,
    Rubric,
    Binary,
    Density,
    /// None was named, and then it is `partial`, but for an assignment.
    Unnamed,
}

choices!(
    Scheme,
    [("partial", Scheme::Partial), ("rubric", Scheme::Rubric), ("binary", Scheme::Binary), ("density", Scheme::Density)],
    Scheme::Unnamed => "partial"
);

/// A convention, or with `None` whichever suits the student best.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct AnyClosure(pub Option<Closure>);

choices!(
    AnyClosure,
    [Some(Closure::After), Some(Closure::Before), Some(Closure::Both), None]
        .map(|closure| (closure.map_or("any", Closure::name), AnyClosure(closure)))
);

macro_rules! formats {
    ($($variant:ident $name:literal $media_type:expr,)*) => {
        /// The form of a response's body.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Format { $($variant,)* }

        impl Format {
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            pub fn media_type(self) -> &'static str {
                match self { $(Self::$variant => $media_type,)* }
            }
        }
    };
}

const JSON: &str = "application/json";
const PLAIN: &str = "text/plain; charset=utf-8";

formats! {
    Json "json" JSON,
    Text "text" PLAIN,
    Csv "csv" "text/csv; charset=utf-8",
    Jflap "jflap" "application/xml",
    AutomataLib "automata-lib" JSON,
    Mata "mata" PLAIN,
    Regex "regex" PLAIN,
    Dot "dot" "text/vnd.graphviz; charset=utf-8",
    Mermaid "mermaid" PLAIN,
    Tikz "tikz" PLAIN,
    Svg "svg" "image/svg+xml",
    Html "html" "text/html; charset=utf-8",
    Gradescope "gradescope" JSON,
    PrairieLearn "prairielearn" JSON,
    CodeRunner "coderunner" JSON,
    Lti "lti" powerset_grade::platform::LTI_MEDIA_TYPE,
}

impl Format {
    pub const BASIC: &[Self] = &[Self::Json, Self::Text];
    pub const OF_MACHINE: &[Self] = &[
        Self::Json,
        Self::Text,
        Self::Csv,
        Self::Jflap,
        Self::AutomataLib,
        Self::Mata,
        Self::Regex,
        Self::Dot,
        Self::Mermaid,
        Self::Tikz,
        Self::Svg,
    ];
    pub const OF_RUN: &[Self] = &[Self::Json, Self::Text, Self::Dot, Self::Svg];
    pub const OF_GRADE: &[Self] =
        &[Self::Json, Self::Text, Self::Gradescope, Self::PrairieLearn, Self::CodeRunner, Self::Lti];
}
