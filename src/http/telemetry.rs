//! Request ids, logs and metrics. They hold route names and codes, never what a caller sent.

use std::hash::BuildHasher;
use std::io;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use axum::extract::{MatchedPath, Request};
use axum::http::header::X_CONTENT_TYPE_OPTIONS;
use axum::http::{HeaderName, HeaderValue};
use axum::middleware::Next;
use axum::response::Response;
use metrics_exporter_prometheus::{PrometheusBuilder, PrometheusHandle};

use super::Server;
use super::refusal::ProblemCode;

pub const REQUEST_ID: HeaderName = HeaderName::from_static("x-request-id");

pub fn start_logging(level: tracing::Level) {
    tracing_subscriber::fmt()
        .json()
        .flatten_event(true)
        .with_target(false)
        .with_max_level(level)
        .with_writer(io::stderr)
        .log_internal_errors(false)
        .init();
    // A panic's message may quote the input, so only its place is logged.
    std::panic::set_hook(Box::new(|panic| tracing::error!(place = panic.location().map(ToString::to_string), "panic")));
}

pub fn start_metrics() -> io::Result<PrometheusHandle> {
    let builder =
        PrometheusBuilder::new().set_buckets(&[0.0001, 0.001, 0.01, 0.1, 1.0, 10.0, 30.0]).map_err(io::Error::other)?;
    let handle = builder.install_recorder().map_err(io::Error::other)?;
    metrics::describe_counter!("powerset_requests_total", "Requests answered, by route, status and problem code.");
    metrics::describe_histogram!("powerset_request_seconds", "Time from a request's head to its response's head.");
    metrics::describe_gauge!("powerset_heavy_requests", "Large requests that are working or waiting.");
    let upkeep = handle.clone();
    // Samples pile up until they are folded into their buckets.
    tokio::spawn(async move {
        loop {
            tokio::time::sleep(Duration::from_millis(250)).await;
            upkeep.run_upkeep();
        }
    });
    Ok(handle)
}

pub fn render(metrics: &PrometheusHandle, server: &Server) -> String {
    let (working, waiting) = server.admission.load(&server.config);
    metrics::gauge!("powerset_heavy_requests", "state" => "working").set(working as f64);
    metrics::gauge!("powerset_heavy_requests", "state" => "waiting").set(waiting as f64);
    metrics.render()
}

pub async fn observe(request: Request, next: Next) -> Response {
    let id = request.headers().get(REQUEST_ID).filter(|id| is_plain(id.as_bytes())).cloned().unwrap_or_else(fresh_id);
    let route = request.extensions().get::<MatchedPath>().cloned();
    let mut record = Record { id, route, began: Instant::now(), status: CALLER_LEFT, code: None };
    let mut response = next.run(request).await;
    (record.status, record.code) =
        (response.status().as_u16(), response.extensions().get::<ProblemCode>().map(|code| code.0));
    response
        .headers_mut()
        .extend([(REQUEST_ID, record.id.clone()), (X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"))]);
    response
}

/// What nginx logs for the same.
const CALLER_LEFT: u16 = 499;

/// Logged and counted when it is dropped, which is also when a caller leaves.
struct Record {
    id: HeaderValue,
    route: Option<MatchedPath>,
    began: Instant,
    status: u16,
    code: Option<&'static str>,
}

impl Drop for Record {
    fn drop(&mut self) {
        let Self { status, code, .. } = *self;
        let (route, elapsed) = (self.route.as_ref().map_or("other", MatchedPath::as_str), self.began.elapsed());
        metrics::counter!("powerset_requests_total", "route" => route.to_owned(), "status" => status.to_string(), "code" => code.unwrap_or("none")).increment(1);
        metrics::histogram!("powerset_request_seconds", "route" => route.to_owned()).record(elapsed);
        tracing::info!(
            id = self.id.to_str().unwrap_or_default(),
            route,
            status,
            code,
            micros = elapsed.as_micros() as u64,
            "request"
        );
    }
}

fn is_plain(id: &[u8]) -> bool {
    (1..=64).contains(&id.len()) && id.iter().all(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(byte))
}

fn fresh_id() -> HeaderValue {
    static PROCESS: LazyLock<u32> = LazyLock::new(|| std::hash::RandomState::new().hash_one(0) as u32);
    static COUNT: AtomicU64 = AtomicU64::new(1);
    HeaderValue::try_from(format!("{:08x}-{}", *PROCESS, COUNT.fetch_add(1, Relaxed))).expect("digits are ASCII")
}
