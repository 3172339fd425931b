//! What stands around every route. This one function fixes the order.

use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::header::{AUTHORIZATION, CONTENT_TYPE, RETRY_AFTER};
use axum::http::{HeaderMap, Method};
use axum::middleware::{Next, from_fn, from_fn_with_state};
use axum::response::{IntoResponse, Response};
use powerset_api::problem::Problem;
use subtle::{Choice, ConstantTimeEq};
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::cors::{AllowOrigin, CorsLayer};

use super::finished::{SERVER_TIMING, WARNINGS};
use super::refusal::Refusal;
use super::telemetry::{REQUEST_ID, observe};
use super::{Server, compression, links, tickets};

/// From the inside out: a panic's 500 and a refused token are logged, counted, and readable by an
/// allowed origin, whose preflight needs no token.
pub fn around(mut router: Router, server: &Arc<Server>) -> Router {
    let config = &server.config;
    router = router.layer((
        from_fn(compression::layer),
        CatchPanicLayer::custom(|_| Refusal(Problem::internal()).into_response()),
    ));
    if !config.token.is_empty() {
        router = router.layer(from_fn_with_state(server.clone(), demand_token));
    }
    if !config.cors_origin.is_empty() {
        let origins = if config.cors_origin.iter().any(|origin| origin == "*") {
            AllowOrigin::any()
        } else {
            AllowOrigin::list(config.cors_origin.clone())
        };
        let cors = CorsLayer::new()
            .allow_origin(origins)
            .allow_methods([Method::GET, Method::POST])
            .max_age(Duration::from_secs(3600));
        router = router.layer(cors.allow_headers([AUTHORIZATION, CONTENT_TYPE, REQUEST_ID]).expose_headers([
            SERVER_TIMING,
            WARNINGS,
            REQUEST_ID,
            RETRY_AFTER,
        ]));
    }
    router.layer(from_fn(observe))
}

async fn demand_token(State(server): State<Arc<Server>>, request: Request, next: Next) -> Result<Response, Refusal> {
    let path = request.uri().path();
    let is_open = !(path.starts_with("/v1") || path == "/metrics");
    let offer = bearer_token(request.headers()).unwrap_or_default();
    if !is_open && !is_token(offer, &server.config.token) {
        let ticket = str::from_utf8(offer).ok().filter(|text| text.starts_with(tickets::PREFIX));
        links::check_bearer(&server.tickets, ticket.ok_or_else(Problem::unauthorized)?, path)?;
    }
    Ok(next.run(request).await)
}

fn bearer_token(headers: &HeaderMap) -> Option<&[u8]> {
    let (scheme, offer) = headers.get(AUTHORIZATION)?.as_bytes().split_at_checked(7)?;
    scheme.eq_ignore_ascii_case(b"bearer ").then(|| offer.trim_ascii())
}

/// The time taken depends on the offer's length alone, not on what or how long the tokens are.
fn is_token(offer: &[u8], tokens: &[String]) -> bool {
    let matches = |token: &String| {
        let pairs = offer.iter().zip(token.as_bytes().iter().cycle());
        pairs.fold(offer.len().ct_eq(&token.len()), |same, (a, b)| same & a.ct_eq(b))
    };
    tokens.iter().fold(Choice::from(0), |any, token| any | matches(token)).into()
}

#[cfg(test)]
#[tokio::test]
async fn a_panic_is_one_500_and_the_server_goes_on() {
    use clap::{Args, FromArgMatches};
    use hyper::service::Service;

    let flags = super::Config::augment_args(clap::Command::new("serve")).get_matches_from([
        "serve",
        "--workers",
        "1",
        "--queue",
        "0",
    ]);
    let config = super::Config::from_arg_matches(&flags).unwrap();
    let admission = Arc::new(super::Admission::new(&config));
    let tickets = Arc::new(tickets::Tickets::new(&[]).unwrap());
    let server =
        Arc::new(Server { config, admission: admission.clone(), tickets, lti: None, is_stopping: false.into() });
    let secret = || -> Result<&'static str, Problem> { panic!("secret") };
    let heavy = move || async move {
        admission
            .run(move |lane| powerset_core::Supervisor::allows_long_work(&*lane).then(secret).unwrap_or(Ok("refused")))
            .await
            .map_err(Refusal)
    };
    let routes = Router::new()
        .route("/spot", axum::routing::get(async move || secret().map_err(Refusal)))
        .route("/heavy", axum::routing::get(heavy));
    let service = hyper_util::service::TowerToHyperService::new(around(routes, &server));
    // A second heavy panic shows that the first gave its only worker back.
    for path in ["/spot", "/heavy", "/heavy"] {
        let response = service.call(Request::get(path).body(axum::body::Body::empty()).unwrap()).await.unwrap();
        assert_eq!(response.status(), 500);
        let body = axum::body::to_bytes(response.into_body(), 4096).await.unwrap();
        assert!(
            String::from_utf8_lossy(&body).contains("\"internal\"")
                && !String::from_utf8_lossy(&body).contains("secret")
        );
        while server.admission.load(&server.config) != (0, 0) {
            tokio::task::yield_now().await;
        }
    }
}
