//! One request to an operation, from its bytes to its response.

use std::io::Write;
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::extract::Request;
use axum::http::header::{ACCEPT_ENCODING, CONTENT_ENCODING, CONTENT_SECURITY_POLICY, CONTENT_TYPE, VARY};
use axum::http::{HeaderMap, HeaderName, HeaderValue};
use axum::response::Response;
use bytes::Bytes;
use flate2::Compression;
use flate2::write::GzEncoder;
use powerset_api::operations::{Operation, Reply};
use powerset_api::problem::{Code, Problem};
use powerset_api::request::{Body, Format, Input};
use powerset_core::{OverBudget, Supervisor};

use super::admission::{Lane, OnTheSpot};
use super::body::{self, Pooled};
use super::refusal::Refusal;
use super::{Server, form};

pub const SERVER_TIMING: HeaderName = HeaderName::from_static("server-timing");
pub const WARNINGS: HeaderName = HeaderName::from_static("powerset-warnings");

/// A larger body would only use up the allowance for work on the spot.
const LARGEST_ON_THE_SPOT: usize = 16 << 10;

/// A larger response is compressed by its own thread, not by the layer on an async one.
const LARGEST_FOR_THE_LAYER: usize = 32 << 10;

pub async fn handle(operation: &'static Operation, server: Arc<Server>, request: Request) -> Result<Response, Refusal> {
    let (head, body) = request.into_parts();
    let bytes = body::read(body, &server).await?;
    let is_small = bytes.len() <= LARGEST_ON_THE_SPOT;
    let content_type = head.headers.get(CONTENT_TYPE).and_then(|value| value.to_str().ok()).unwrap_or_default();
    let form_type = form::is_form(content_type).then(|| content_type.to_owned());
    let query: Vec<_> = form_urlencoded::parse(head.uri.query().unwrap_or_default().as_bytes()).into_owned().collect();
    let (limits, began) = (server.config.limits(), Instant::now());
    let execute = move |bytes: Bytes, supervisor: Arc<dyn Supervisor>| {
        let mut budget = limits.budget().supervised(supervisor);
        let body = match &form_type {
            Some(content_type) => Body::Parts(form::split(&bytes, content_type, &mut budget)?),
            None => Body::Plain(bytes),
        };
        operation.execute(&Input { query: query.clone(), body, warnings: Default::default() }, &limits, budget, &|| ())
    };
    if is_small {
        match execute(bytes.clone(), Arc::new(OnTheSpot::default())) {
            Err(problem) if problem.is(Code::DeadlineExceeded) => {}
            result => {
                let mut reply = result?;
                return Ok(respond(std::mem::take(&mut reply.body).into(), &reply, Duration::ZERO));
            }
        }
    }
    let (lost, takes_gzip) = (began.elapsed(), takes_gzip(&head.headers));
    let job = server.admission.run(move |lane| {
        let mut reply = execute(bytes, lane.clone())?;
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
    Ok(tokio::time::timeout(server.config.deadline, job).await.map_err(|_| OverBudget::Interrupted)??)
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
