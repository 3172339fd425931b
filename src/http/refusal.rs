//! Problems as HTTP responses.

use axum::http::header::{CONTENT_TYPE, RETRY_AFTER, WWW_AUTHENTICATE};
use axum::http::{HeaderValue, StatusCode, Uri};
use axum::response::{IntoResponse, Response};
use powerset_api::operations;
use powerset_api::problem::{Code, Problem};

pub struct Refusal(pub Problem);

/// Kept beside a response, for the log and the metrics.
#[derive(Clone, Copy)]
pub struct ProblemCode(pub &'static str);

impl<T: Into<Problem>> From<T> for Refusal {
    fn from(problem: T) -> Self {
        Self(problem.into())
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let Self(problem) = self;
        let status = StatusCode::from_u16(problem.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        let body = serde_json::to_string(&problem).unwrap_or_default() + "\n";
        let mut response = (status, [(CONTENT_TYPE, "application/problem+json")], body).into_response();
        match status {
            StatusCode::SERVICE_UNAVAILABLE => {
                response.headers_mut().insert(RETRY_AFTER, HeaderValue::from_static("5"))
            }
            StatusCode::UNAUTHORIZED => {
                response.headers_mut().insert(WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"))
            }
            _ => None,
        };
        response.extensions_mut().insert(ProblemCode(problem.code));
        response
    }
}

pub async fn not_found(uri: Uri) -> Refusal {
    Refusal(match uri.path().strip_prefix("/v1/") {
        Some(name) => operations::not_found(name),
        None => Problem::new(
            Code::NotFound,
            "There is nothing at this path. Operations are under /v1/, and listed at /docs.",
        ),
    })
}
