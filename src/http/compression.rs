//! gzip, for every response whose caller takes it.

use std::io::Write;

use axum::body::HttpBody;
use axum::extract::Request;
use axum::http::header::{ACCEPT_ENCODING, CONTENT_ENCODING, CONTENT_LENGTH, VARY};
use axum::http::{HeaderMap, HeaderValue};
use axum::middleware::Next;
use axum::response::Response;
use flate2::Compression;
use flate2::write::GzEncoder;
use powerset_api::Problem;
use powerset_core::{Budget, OverBudget};

use super::refusal::Refusal;

/// A response that fits one packet gains nothing.
pub const SMALLEST: usize = 1400;

pub fn is_wanted(headers: &HeaderMap) -> bool {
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

pub fn gzip(body: &[u8], budget: &mut Budget) -> Result<Vec<u8>, OverBudget> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    for chunk in body.chunks(1 << 18) {
        budget.work(chunk.len() * 2)?;
        encoder.write_all(chunk).expect("a Vec takes any bytes");
    }
    Ok(encoder.finish().expect("a Vec takes any bytes"))
}

pub fn mark_as_gzip(headers: &mut HeaderMap) {
    headers.remove(CONTENT_LENGTH);
    headers.insert(CONTENT_ENCODING, HeaderValue::from_static("gzip"));
    headers.append(VARY, ACCEPT_ENCODING.into());
}

/// For pages and other responses of a fixed size. An operation's result is compressed as part of its work.
pub async fn layer(request: Request, next: Next) -> Result<Response, Refusal> {
    let is_wanted = is_wanted(request.headers());
    let response = next.run(request).await;
    let is_large = response.body().size_hint().lower() >= SMALLEST as u64;
    if !is_wanted || !is_large || response.headers().contains_key(CONTENT_ENCODING) {
        return Ok(response);
    }
    let (mut head, body) = response.into_parts();
    let bytes = axum::body::to_bytes(body, usize::MAX).await.map_err(|_| Problem::internal())?;
    let compressed = tokio::task::spawn_blocking(move || gzip(&bytes, &mut Budget::unlimited()));
    mark_as_gzip(&mut head.headers);
    Ok(Response::from_parts(head, compressed.await.map_err(|_| Problem::internal())??.into()))
}
