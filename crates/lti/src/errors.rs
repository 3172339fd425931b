//! What can go wrong, at the start and later.

use std::fmt;

/// A fault in what the administrator gave, with the entry that has it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetupError(pub(crate) String);

impl fmt::Display for SetupError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for SetupError {}

/// Why a step failed, as far as a user's next move depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The platform or its deployment is not registered.
    Unregistered,
    /// The browser did not send the login's cookie back.
    NoCookie,
    /// The platform would not vouch for the user, or refused a call.
    Refused,
    /// The message is incomplete, expired, meant for another, or not signed by the platform.
    Invalid,
    /// Only a teacher may do this.
    NotATeacher,
    /// The platform did not answer, or not usefully.
    Unreachable,
}

impl Cause {
    /// The cause's name in snake case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Unregistered => "unregistered",
            Self::NoCookie => "no_cookie",
            Self::Refused => "refused",
            Self::Invalid => "invalid",
            Self::NotATeacher => "not_a_teacher",
            Self::Unreachable => "unreachable",
        }
    }

    pub(crate) fn because(self, detail: impl Into<String>) -> Failure {
        Failure { cause: self, detail: detail.into(), retry_url: None }
    }
}

/// A step that failed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// What sort of failure it is.
    pub cause: Cause,
    /// For the administrator's log. It holds no token, and nothing about the user.
    pub detail: String,
    /// With [`Cause::NoCookie`]: our own address that starts the login again, to be opened in a new window.
    pub retry_url: Option<String>,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.detail)
    }
}

impl std::error::Error for Failure {}

/// A stranger's text for a log: quoted, escaped and short.
pub(crate) fn quoted(text: &str) -> String {
    format!("{:?}", &text[..text.floor_char_boundary(200)])
}
