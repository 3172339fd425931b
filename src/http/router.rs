//! The routes.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::header::CONTENT_TYPE;
use axum::http::{Method, Uri};
use axum::routing::{get, post};
use metrics_exporter_prometheus::PrometheusHandle;
use powerset_api::operations;
use powerset_api::problem::{Code, Problem};

use super::refusal::{Refusal, not_found};
use super::{Server, handler, layers, links, lti, pages, telemetry};

pub fn router(server: &Arc<Server>, metrics: PrometheusHandle) -> Router {
    let mut router = Router::new().route("/healthz", get(async || "ok\n")).route("/readyz", get(ready)).route(
        "/metrics",
        get(async move |State(server): State<Arc<Server>>| {
            ([(CONTENT_TYPE, "text/plain; version=0.0.4")], telemetry::render(&metrics, &server))
        }),
    );
    for operation in operations::ALL {
        let handle = move |State(server), request: Request| handler::handle(operation, server, request);
        router = router.route(&format!("/v1/{}", operation.name), post(handle));
    }
    let router = router
        .merge(links::router())
        .with_state(server.clone())
        .merge(lti::router(server))
        .merge(pages::router())
        .fallback(not_found)
        .method_not_allowed_fallback(wrong_method);
    layers::around(router, server)
}

async fn ready(State(server): State<Arc<Server>>) -> Result<&'static str, Refusal> {
    if server.is_stopping.load(Relaxed) {
        Err(Problem::new(Code::Overloaded, "The server is stopping. Send work to another.").into())
    } else {
        Ok("ready\n")
    }
}

async fn wrong_method(method: Method, uri: Uri) -> Refusal {
    let takes_post = ["/v1/", "/work/", "/lti/launch", "/lti/choose"].iter().any(|start| uri.path().starts_with(start));
    let way_out = if takes_post { "POST, as curl does with --data-binary @FILE" } else { "GET" };
    Problem::new(
        Code::MethodNotAllowed,
        format!("This route does not take {}. Use {way_out}.", powerset_formats::text::brief(method.as_str())),
    )
    .into()
}
