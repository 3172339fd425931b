//! A login or launch that failed: a page for the student, and a line for the administrator.

use axum::http::StatusCode;
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY, REFERRER_POLICY};
use axum::response::{Html, IntoResponse, Response};
use powerset_api::problem::Problem;
use powerset_formats::text::markup;
use powerset_lti::{Cause, Failure};

use crate::http::refusal::ProblemCode;

/// It may be framed, since it stands where the assignment would.
const POLICY: &str = "default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'";

const NOT_OPENED: &str = "The assignment could not be opened";

const TRY_AGAIN: &str = "Open it from your course again. If that does not help, tell your teacher.";

pub struct Setback {
    code: &'static str,
    title: &'static str,
    advice: &'static str,
    /// For the log alone.
    detail: String,
    retry_url: Option<String>,
}

impl Setback {
    pub fn no_assignment() -> Self {
        Self {
            code: "no_assignment",
            title: "This link has no assignment yet",
            advice: "Tell your teacher. To add one, a teacher edits this activity and selects its content.",
            detail: "the link has no custom parameter named ticket".into(),
            retry_url: None,
        }
    }

    pub fn closed() -> Self {
        Self {
            code: "closed",
            title: "This assignment has closed",
            advice: "Its time is over. Marks that you have earned stay in the grade book. Ask your teacher if you need more time.",
            detail: "the link's ticket has expired".into(),
            retry_url: None,
        }
    }

    pub fn bad_ticket() -> Self {
        Self {
            code: "bad_ticket",
            title: "This link no longer works",
            advice: "Tell your teacher, who will need to add the assignment to the course again.",
            detail: "the link's ticket is cut short, or was sealed with a --secret that this server lacks".into(),
            retry_url: None,
        }
    }
}

impl From<Failure> for Setback {
    fn from(failure: Failure) -> Self {
        let (title, advice) = match failure.cause {
            Cause::NoCookie if failure.retry_url.is_some() => (
                "One more step",
                "Your browser kept back a cookie that is needed to sign you in. If a new window does not help either, \
                 allow cookies for this site and open the assignment from your course again.",
            ),
            Cause::NoCookie => {
                (NOT_OPENED, "Allow cookies for this site, and open the assignment from your course again.")
            }
            Cause::Unregistered => (NOT_OPENED, "This course is not set up for it yet. Tell your teacher."),
            Cause::NotATeacher => {
                ("Only a teacher can add an assignment", "Your role in this course must be instructor.")
            }
            Cause::Refused => (NOT_OPENED, "Sign in to your course, and open the assignment from there again."),
            Cause::Unreachable => (
                NOT_OPENED,
                "Your course’s site did not answer us. Wait a minute, and open the assignment from there again.",
            ),
            _ => (NOT_OPENED, TRY_AGAIN),
        };
        Self { code: failure.cause.name(), title, advice, detail: failure.detail, retry_url: failure.retry_url }
    }
}

impl From<Problem> for Setback {
    fn from(problem: Problem) -> Self {
        Self {
            code: problem.code,
            title: NOT_OPENED,
            advice: TRY_AGAIN,
            detail: problem.detail.into(),
            retry_url: None,
        }
    }
}

impl IntoResponse for Setback {
    fn into_response(self) -> Response {
        let Self { code, title, advice, detail, retry_url } = self;
        tracing::warn!(code, detail, "an LTI launch failed");
        metrics::counter!("powerset_lti_launches_total", "outcome" => code).increment(1);
        let action = retry_url.map_or_else(String::new, |url| {
            format!(r#"<a class="button primary" href="{}" target="_blank">Open in a new window</a>"#, markup(&url))
        });
        let page = format!(include_str!("setback.html"), title = title, advice = advice, action = action, code = code);
        let headers =
            [(CONTENT_SECURITY_POLICY, POLICY), (CACHE_CONTROL, "no-store"), (REFERRER_POLICY, "no-referrer")];
        let mut response = (StatusCode::UNAUTHORIZED, headers, Html(page)).into_response();
        response.extensions_mut().insert(ProblemCode(code));
        response
    }
}
