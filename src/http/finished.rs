//! A reply as a response: its headers, and its body as it will be sent.

use std::time::{Duration, Instant};

use axum::http::header::{CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use axum::http::{HeaderMap, HeaderName, HeaderValue};
use axum::response::Response;
use bytes::Bytes;
use powerset_api::Reply;
use powerset_api::request::Format;
use powerset_core::{Budget, OverBudget};

use super::compression;
use super::pool::{Pooled, ResponsePool, Room, SMALL_RESPONSE};

pub const SERVER_TIMING: HeaderName = HeaderName::from_static("server-timing");
pub const WARNINGS: HeaderName = HeaderName::from_static("powerset-warnings");

/// Time that a request took before its operation began.
#[derive(Clone, Copy)]
pub struct Prelude {
    pub splitting: Duration,
    pub on_the_spot: Duration,
}

/// A reply, ready to be sent.
pub struct Finished {
    reply: Reply,
    body: Vec<u8>,
    headers: HeaderMap,
}

impl Finished {
    pub fn of(mut reply: Reply, wants_gzip: bool, budget: &mut Budget) -> Result<Self, OverBudget> {
        let mut body = std::mem::take(&mut reply.body);
        let mut headers = HeaderMap::with_capacity(8);
        headers.insert(CONTENT_TYPE, HeaderValue::from_static(reply.format.media_type()));
        if wants_gzip && body.len() >= compression::SMALLEST {
            body = compression::gzip(&body, budget)?;
            compression::mark_as_gzip(&mut headers);
        }
        if reply.format != Format::Json && reply.warnings.codes().next().is_some() {
            headers.insert(WARNINGS, ascii(reply.warnings.codes().collect::<Vec<_>>().join(", ")));
        }
        if matches!(reply.format, Format::Html | Format::Svg | Format::Jflap) {
            let policy = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'; sandbox";
            headers.insert(CONTENT_SECURITY_POLICY, HeaderValue::from_static(policy));
        }
        // The pool counts its length, so it must not hold much more.
        if body.capacity() > body.len() + body.len() / 8 + (64 << 10) {
            body.shrink_to_fit();
        }
        Ok(Self { reply, body, headers })
    }

    /// The attempt on the spot was work on this request too, so it counts as computing.
    pub fn timed(mut self, began: Instant, prelude: Prelude) -> Self {
        let Reply { read, compute, .. } = self.reply;
        let write = began.elapsed().saturating_sub(read + compute);
        let [read, compute, write] = [read + prelude.splitting, compute + prelude.on_the_spot, write].map(Millis);
        self.headers.insert(SERVER_TIMING, ascii(format!("read;dur={read}, compute;dur={compute}, write;dur={write}")));
        self
    }

    /// Sends it in room that was taken beforehand.
    pub fn in_room(self, room: Room) -> Response {
        response(Bytes::from_owner(Pooled { bytes: self.body, _room: room }), self.headers)
    }

    /// The error is the room that it needs, and that the pool lacks.
    pub fn in_pool(self, pool: &ResponsePool) -> Result<Response, usize> {
        match self.body.len() {
            ..=SMALL_RESPONSE => Ok(response(self.body.into(), self.headers)),
            size => pool.try_take(size).map(|room| self.in_room(room)).ok_or(size),
        }
    }
}

fn response(body: Bytes, headers: HeaderMap) -> Response {
    let mut response = Response::new(body.into());
    *response.headers_mut() = headers;
    response
}

struct Millis(Duration);

impl std::fmt::Display for Millis {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let micros = self.0.as_micros() as u64;
        write!(f, "{}.{:03}", micros / 1000, micros % 1000)
    }
}

fn ascii(text: String) -> HeaderValue {
    HeaderValue::try_from(text).expect("numbers and codes are ASCII")
}
