//! Errors as RFC 9457 problems. This is the one place that gives each its status.

use std::fmt;

use powerset_core::OverBudget;
use powerset_formats::{Fault, FaultKind};
use serde::Serialize;
use utoipa::ToSchema;

use crate::limits::shown;

macro_rules! codes {
    ($($variant:ident $status:literal $name:literal $title:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Code { $($variant,)* }

        impl Code {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Its status, name and title.
            pub fn parts(self) -> (u16, &'static str, &'static str) {
                match self { $(Self::$variant => ($status, $name, $title),)* }
            }
        }
    };
}

codes! {
    Malformed 400 "malformed" "The input cannot be parsed",
    Unauthorized 401 "unauthorized" "A bearer token is needed",
    BadTicket 401 "bad_ticket" "The ticket is altered, expired or made for another purpose",
    NotFound 404 "not_found" "There is no such route",
    MethodNotAllowed 405 "method_not_allowed" "The route does not take this method",
    RequestTimeout 408 "request_timeout" "The body arrived too slowly",
    BodyTooLarge 413 "body_too_large" "The body is too large",
    MissingField 422 "missing_field" "A field is missing",
    UnknownOption 422 "unknown_option" "An option is not known",
    InvalidOption 422 "invalid_option" "An option has a wrong value",
    InvalidMachine 422 "invalid_machine" "The machine has a wrong shape",
    UnknownFormat 422 "unknown_format" "The file's format is not known",
    NotAFiniteAutomaton 422 "not_a_finite_automaton" "This is not a finite automaton",
    NoInitialState 422 "no_initial_state" "The machine has no initial state",
    UnknownState 422 "unknown_state" "A state is not declared",
    UnknownSymbol 422 "unknown_symbol" "A symbol is not declared",
    DuplicateState 422 "duplicate_state" "A state is declared twice",
    AmbiguousWord 422 "ambiguous_word" "The word has several readings",
    AmbiguousLabel 422 "ambiguous_label" "A label has no safe reading",
    AmbiguousRegex 422 "ambiguous_regex" "The expression has several readings",
    NotRepresentable 422 "not_representable" "The format cannot hold this machine",
    NoSuchExercise 422 "no_such_exercise" "No exercise meets these wishes",
    ReferenceDisagrees 422 "reference_disagrees" "A reference disagrees with its own examples",
    LimitExceeded 422 "limit_exceeded" "A limit was reached",
    Internal 500 "internal" "The server failed",
    Overloaded 503 "overloaded" "The server is busy",
    DeadlineExceeded 503 "deadline_exceeded" "The deadline passed",
}

/// An error, as RFC 9457 describes.
#[derive(Clone, Debug, Serialize, ToSchema)]
pub struct Problem {
    /// A URI that names the kind of problem.
    #[serde(rename = "type")]
    kind: Box<str>,
    /// The kind of problem in words.
    title: &'static str,
    /// The HTTP status.
    pub status: u16,
    /// A stable name for the kind of problem.
    pub code: &'static str,
    /// The cause, the place and the way out.
    pub detail: Box<str>,
    /// A JSON Pointer to the fault in the body.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pointer: Option<Box<str>>,
    /// The fault's line in the file, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u32>,
    /// The fault's column in that line, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub column: Option<u32>,
    /// The name of the limit that was reached.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<&'static str>,
}

#[doc(hidden)]
impl Problem {
    pub fn new(code: Code, detail: impl Into<Box<str>>) -> Self {
        let (status, code, title) = code.parts();
        let kind = format!("urn:powerset:problem:{code}").into();
        Self { kind, title, status, code, detail: detail.into(), pointer: None, line: None, column: None, limit: None }
    }

    pub fn is(&self, code: Code) -> bool {
        self.code == code.parts().1
    }

    pub fn at(self, pointer: Option<String>) -> Self {
        Self { pointer: pointer.map(Into::into), ..self }
    }

    pub fn explained(self, detail: String) -> Self {
        Self { detail: detail.into(), ..self }
    }

    pub fn of_limit(code: Code, limit: &'static str, detail: String) -> Self {
        Self { limit: Some(limit), ..Self::new(code, detail) }
    }

    pub fn body_too_large(what: &str, limit: usize) -> Self {
        let detail = format!("{what} is larger than {}. Send less, or raise --body-limit.", shown(limit));
        Self::of_limit(Code::BodyTooLarge, "body_limit", detail)
    }

    pub fn unauthorized() -> Self {
        Self::new(Code::Unauthorized, "This server wants a token. Send the header Authorization: Bearer TOKEN.")
    }

    pub fn bad_ticket() -> Self {
        let way_out = "Check that all of it was copied, or ask your teacher for a new one.";
        Self::new(
            Code::BadTicket,
            format!("This link is damaged, or was not made for this page of this server. {way_out}"),
        )
    }

    pub fn request_timeout() -> Self {
        Self::new(Code::RequestTimeout, "The body stopped arriving. Send it again, or raise --client-timeout.")
    }

    pub fn overloaded() -> Self {
        Self::new(
            Code::Overloaded,
            "The server has as much large work as it takes. Try again shortly; small requests still pass.",
        )
    }

    pub fn internal() -> Self {
        Self::new(Code::Internal, "This is our fault, not yours. Please report it, with the X-Request-Id header.")
    }
}

impl From<OverBudget> for Problem {
    fn from(reason: OverBudget) -> Self {
        let (limit, detail) = match reason {
            OverBudget::States(limit) => {
                let way_out =
                    "Raise state_limit (or --state-limit), or use accepts, trace or compare, which need no DFA.";
                (
                    "state_limit",
                    format!("This needs more than {}. {way_out}", powerset_formats::text::counted(limit, "state")),
                )
            }
            OverBudget::Memory(limit) => (
                "memory_limit",
                format!(
                    "This needs more than {} of memory. Send a smaller input, or raise --memory-limit.",
                    shown(limit)
                ),
            ),
            _ => {
                let detail = "The work did not finish in time. Send a smaller input, or raise --deadline.";
                return Self::of_limit(Code::DeadlineExceeded, "deadline", detail.into());
            }
        };
        Self::of_limit(Code::LimitExceeded, limit, detail)
    }
}

impl From<Fault> for Problem {
    fn from(fault: Fault) -> Self {
        let code = match fault.kind {
            FaultKind::OverBudget(reason) => return reason.into(),
            FaultKind::OutputTooLong(limit) => {
                let detail = format!(
                    "The response would be larger than {}. Ask for less, or raise --response-limit.",
                    shown(limit)
                );
                return Self::of_limit(Code::LimitExceeded, "response_limit", detail);
            }
            FaultKind::TooLarge(limit) => return Self::of_limit(Code::LimitExceeded, limit, fault.detail),
            FaultKind::Malformed => Code::Malformed,
            FaultKind::UnknownFormat => Code::UnknownFormat,
            FaultKind::NotAFiniteAutomaton => Code::NotAFiniteAutomaton,
            FaultKind::NoInitialState => Code::NoInitialState,
            FaultKind::UnknownState => Code::UnknownState,
            FaultKind::UnknownSymbol => Code::UnknownSymbol,
            FaultKind::DuplicateState => Code::DuplicateState,
            FaultKind::AmbiguousWord => Code::AmbiguousWord,
            FaultKind::AmbiguousLabel => Code::AmbiguousLabel,
            FaultKind::AmbiguousRegex => Code::AmbiguousRegex,
            FaultKind::NoSuchPart => Code::InvalidOption,
            FaultKind::NotRepresentable => Code::NotRepresentable,
            _ => Code::InvalidMachine,
        };
        let (line, column) = fault.position.unzip();
        Self { line, column, ..Self::new(code, fault.to_string()).at(fault.pointer) }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} [{}]", self.detail, self.code)
    }
}

impl std::error::Error for Problem {}
