//! One request to an operation, from its bytes to its response.

use std::io::Write;
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::extract::Request;
use axum::http::header::{
    ACCEPT_ENCODING, CONTENT_ENCODING, CONTENT_SECURITY_POLICY, CONTENT_TYPE, RETRY_AFTER, VARY, WWW_AUTHENTICATE,
};
use axum::http::{HeaderMap, HeaderName, HeaderValue, StatusCode};
use axum::response::{IntoResponse, Response};
use bytes::Bytes;
use flate2::Compression;
use flate2::write::GzEncoder;
use powerset_core::{OverBudget, Supervisor};

use super::Server;
use super::admission::{Lane, OnTheSpot};
use super::body::{self, Pooled};
use crate::operations::{Operation, Reply};
use crate::problem::{Code, Problem};
use crate::request::{Body, Format, Input};

pub const SERVER_TIMING: HeaderName = HeaderName::from_static("server-timing");
pub const WARNINGS: HeaderName = HeaderName::from_static("powerset-warnings");

/// A larger body would only use up the allowance for work on the spot.
const LARGEST_ON_THE_SPOT: usize = 16 << 10;

/// A larger response is compressed by its own thread, not by the layer on an async one.
const LARGEST_FOR_THE_LAYER: usize = 32 << 10;

/// Kept beside a response, for the log and the metrics.
#[derive(Clone, Copy)]
pub struct ProblemCode(pub &'static str);

pub async fn handle(operation: &'static Operation, server: Arc<Server>, request: Request) -> Result<Response, Problem> {
    let (head, body) = request.into_parts();
    let bytes = body::read(body, &server).await?;
    let is_small = bytes.len() <= LARGEST_ON_THE_SPOT;
    let content_type = head.headers.get(CONTENT_TYPE).and_then(|value| value.to_str().ok()).unwrap_or_default();
    let is_form = content_type.get(..19).is_some_and(|kind| kind.eq_ignore_ascii_case("multipart/form-data"));
    let input = Input {
        query: form_urlencoded::parse(head.uri.query().unwrap_or_default().as_bytes()).into_owned().collect(),
        body: if is_form { Body::Form(bytes, content_type.into()) } else { Body::Plain(bytes) },
        warnings: Default::default(),
    };
    let (limits, began) = (server.config.limits, Instant::now());
    let execute = move |input: &Input, supervisor: Arc<dyn Supervisor>| {
        operation.execute(input, &limits, limits.budget().supervised(supervisor), &|| ())
    };
    if is_small {
        match execute(&input, Arc::new(OnTheSpot::default())) {
            Err(problem) if problem.is(Code::DeadlineExceeded) => {}
            result => {
                return result.map(|mut reply| respond(std::mem::take(&mut reply.body).into(), &reply, Duration::ZERO));
            }
        }
    }
    let (lost, takes_gzip) = (began.elapsed(), takes_gzip(&head.headers));
    let job = server.admission.run(move |lane| {
        let mut reply = execute(&input, lane.clone())?;
        drop(input);
        let body = std::mem::take(&mut reply.body);
        let compressed = if takes_gzip && body.len() > LARGEST_FOR_THE_LAYER { gzip(&body, lane)? } else { None };
        let is_compressed = compressed.is_some();
        let mut bytes = compressed.unwrap_or(body);
        bytes.shrink_to_fit();
        let room = lane.room_for_response(bytes.len())?;
        let mut response = respond(Bytes::from_owner(Pooled { bytes, _room: room }), &reply, lost);
        if is_compressed {
            response
                .headers_mut()
                .extend([(CONTENT_ENCODING, HeaderValue::from_static("gzip")), (VARY, ACCEPT_ENCODING.into())]);
        }
        Ok(response)
    });
    tokio::time::timeout(server.config.deadline, job).await.unwrap_or_else(|_| Err(OverBudget::Interrupted.into()))
}

/// `lost` is the time of the attempt on the spot, which was work on this request too.
fn respond(body: Bytes, reply: &Reply, lost: Duration) -> Response {
    let mut response = Response::new(body.into());
    let headers = response.headers_mut();
    let millis = |time: Duration| format!("{}.{:03}", time.as_micros() / 1000, time.as_micros() % 1000);
    let value = |text: String| HeaderValue::try_from(text).expect("numbers and codes are ASCII");
    headers.insert(CONTENT_TYPE, HeaderValue::from_static(reply.format.media_type()));
    headers.insert(
        SERVER_TIMING,
        value(format!("read;dur={}, compute;dur={}", millis(reply.read), millis(reply.compute + lost))),
    );
    if reply.format != Format::Json && reply.warnings.codes().next().is_some() {
        headers.insert(WARNINGS, value(reply.warnings.codes().collect::<Vec<_>>().join(", ")));
    }
    if matches!(reply.format, Format::Html | Format::Svg | Format::Jflap) {
        headers.insert(
            CONTENT_SECURITY_POLICY,
            HeaderValue::from_static("default-src 'none'; style-src 'unsafe-inline'; sandbox"),
        );
    }
    response
}

fn takes_gzip(headers: &HeaderMap) -> bool {
    let offers = headers
        .get_all(ACCEPT_ENCODING)
        .iter()
        .filter_map(|value| value.to_str().ok())
        .flat_map(|value| value.split(','));
    offers.map(|offer| offer.split_once(';').unwrap_or((offer, ""))).any(|(name, weight)| {
        name.trim().eq_ignore_ascii_case("gzip")
            && weight.trim().strip_prefix("q=").is_none_or(|weight| weight.parse() != Ok(0.0))
    })
}

/// `None` if it would not be smaller.
fn gzip(body: &[u8], lane: &Lane) -> Result<Option<Vec<u8>>, Problem> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    for chunk in body.chunks(1 << 18) {
        if !lane.allows(chunk.len() as u64 * 2, 0) {
            return Err(OverBudget::Interrupted.into());
        }
        encoder.write_all(chunk).map_err(|_| Problem::internal())?;
    }
    Ok(encoder.finish().ok().filter(|compressed| compressed.len() < body.len()))
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        let body = serde_json::to_string(&self).unwrap_or_default() + "\n";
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
        response.extensions_mut().insert(ProblemCode(self.code));
        response
    }
}
