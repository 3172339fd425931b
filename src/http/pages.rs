//! What is served from inside the binary: the pages, their examples, and the API's docs.

use std::sync::LazyLock;

use axum::Router;
use axum::extract::Path;
use axum::http::Uri;
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY, CONTENT_TYPE, REFERRER_POLICY};
use axum::middleware::map_response;
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use rust_embed::{Embed, EmbeddedFile};
use utoipa_swagger_ui::{Config, SwaggerUi};

use super::refusal::not_found;

#[derive(Embed)]
#[folder = "web"]
struct Web;

#[derive(Embed)]
#[folder = "examples"]
#[include = "*.json"]
#[exclude = "*/*"]
struct Examples;

macro_rules! policy {
    ($rest:literal) => {
        concat!(
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; ",
            $rest
        )
    };
}

const POLICY: &str = policy!("form-action 'none'; frame-ancestors 'none'");

/// Course platforms show the students' page in a frame.
const WORK_POLICY: &str = policy!("form-action 'none'");

/// The teachers' page is framed too, and posts its choice back to the platform.
const ASSIGN_POLICY: &str = policy!("form-action https: http:");

static DOCUMENT: LazyLock<String> = LazyLock::new(crate::openapi::document);

pub fn router() -> Router {
    // The validator is an online service, and nothing here may call another host.
    let docs = SwaggerUi::new("/docs")
        .config(Config::new(["../openapi.json"]).validator_url("none").use_base_layout().try_it_out_enabled(true));
    Router::new()
        .route("/", get(|uri| file("playground/index.html".into(), Web::get, POLICY, uri)))
        .route("/work", get(|uri| file("work/index.html".into(), Web::get, WORK_POLICY, uri)))
        .route("/assign", get(|uri| file("assign/index.html".into(), Web::get, ASSIGN_POLICY, uri)))
        .route("/web/{*name}", get(|Path(name), uri| file(name, Web::get, POLICY, uri)))
        .route("/examples/{name}", get(|Path(name), uri| file(name, Examples::get, POLICY, uri)))
        .route("/openapi.json", get(async || ([(CONTENT_TYPE, "application/json")], DOCUMENT.as_str())))
        .merge(Router::from(docs).layer(map_response(unframed)))
}

async fn unframed(response: Response) -> impl IntoResponse {
    ([(CONTENT_SECURITY_POLICY, "frame-ancestors 'none'")], response)
}

async fn file(name: String, find: fn(&str) -> Option<EmbeddedFile>, policy: &'static str, uri: Uri) -> Response {
    let Some(file) = find(&name) else { return not_found(uri).await.into_response() };
    let media_type = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        Some("json") => "application/json",
        _ => "application/octet-stream",
    };
    (
        [
            (CONTENT_TYPE, media_type),
            (CONTENT_SECURITY_POLICY, policy),
            (CACHE_CONTROL, "no-cache"),
            (REFERRER_POLICY, "no-referrer"),
        ],
        file.data,
    )
        .into_response()
}
