//! The server's flags. Each is also the environment variable of its name.

use std::time::Duration;

use axum::http::{HeaderValue, Uri};
use clap::Args;
use powerset_api::Limits;

use super::admission::QUICK_BYTES;
use super::body::SMALL_BODY;
use super::connections::BUFFER;
use super::lti::LtiFlags;
use super::pool::{MIDDLING_RESPONSES, SMALL_RESPONSE};
use crate::limit_flags::{LimitFlags, count};

#[derive(Args, Clone)]
#[command(about = None, long_about = None)]
pub struct Config {
    /// The address and port to listen on
    #[arg(long, env = "POWERSET_LISTEN", value_name = "ADDRESS", default_value = "127.0.0.1:8080")]
    pub listen: String,
    /// A bearer token that /v1 and /metrics then demand; repeat it or use commas for several
    #[arg(long, env = "POWERSET_TOKEN", hide_env_values = true, value_delimiter = ',', value_parser = token)]
    pub token: Vec<String>,
    /// Seals students' links; at least 32 characters. Repeat it, or use commas in the variable: the first seals, and all open
    #[arg(long, env = "POWERSET_SECRET", hide_env_values = true, allow_hyphen_values = true)]
    pub secret: Vec<String>,
    /// The address that students see, such as https://automata.example.edu [default: the one that was called]
    #[arg(long, env = "POWERSET_PUBLIC_URL", value_name = "URL", value_parser = public_url)]
    pub public_url: Option<String>,
    #[command(flatten)]
    pub lti: LtiFlags,
    /// An origin that may call from a browser, or *; repeat it or use commas for several
    #[arg(long, env = "POWERSET_CORS_ORIGIN", value_name = "ORIGIN", value_delimiter = ',', value_parser = origin)]
    pub cors_origin: Vec<HeaderValue>,
    /// The least important messages to log: error, warn, info or debug
    #[arg(long, env = "POWERSET_LOG_LEVEL", value_name = "LEVEL", default_value = "info")]
    pub log_level: tracing::Level,
    /// How long after SIGTERM new connections are still served, while /readyz fails
    #[arg(long, env = "POWERSET_DRAIN", value_name = "TIME", default_value = "0", value_parser = duration)]
    pub drain: Duration,
    #[command(flatten)]
    limits: LimitFlags,
    /// How long a request may wait and work
    #[arg(long, env = "POWERSET_DEADLINE", value_name = "TIME", default_value = "30s", value_parser = positive_duration)]
    pub deadline: Duration,
    /// How long a client may be silent, or not read
    #[arg(long, env = "POWERSET_CLIENT_TIMEOUT", value_name = "TIME", default_value = "10s", value_parser = positive_duration)]
    pub client_timeout: Duration,
    /// How many large requests work at once [default: the number of cores]
    #[arg(long, env = "POWERSET_WORKERS", value_name = "COUNT", value_parser = clap::value_parser!(u16).range(1..))]
    workers: Option<u16>,
    /// How many large requests may wait; further ones get 503
    #[arg(long, env = "POWERSET_QUEUE", value_name = "COUNT", default_value = "16")]
    pub queue: u16,
    /// How many connections are served at once; further ones wait to be accepted
    #[arg(long, env = "POWERSET_MAX_CONNECTIONS", value_name = "COUNT", default_value = "1024", value_parser = count)]
    pub max_connections: usize,
}

impl Config {
    pub fn limits(&self) -> Limits {
        self.limits.of_server()
    }

    /// The flag can repeat, so only the variable is split at its commas.
    pub fn secrets(&self) -> Vec<&str> {
        match &self.secret[..] {
            [list] if std::env::var("POWERSET_SECRET").as_ref() == Ok(list) => list.split(',').collect(),
            secrets => secrets.iter().map(String::as_str).collect(),
        }
    }

    pub fn workers(&self) -> usize {
        self.workers.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from)
    }

    /// How many requests work at once in the quick lane, and as many in the middling one.
    pub fn quick_workers(&self) -> usize {
        2 * self.workers()
    }

    /// The bytes of all large bodies held at once.
    pub fn body_pool(&self) -> usize {
        4 * self.limits().body_limit
    }

    /// The bytes of all large responses being sent.
    pub fn response_pool(&self) -> usize {
        self.limits().response_limit + MIDDLING_RESPONSES
    }

    /// The most memory that the server uses, as docs/operations.md derives it.
    pub fn memory_bound(&self) -> usize {
        const PROGRAM: usize = 64 << 20;
        let Limits { memory_limit, response_limit, .. } = self.limits();
        let connections = self.max_connections.saturating_mul(BUFFER + SMALL_BODY + SMALL_RESPONSE);
        let waiting = (2 * self.quick_workers() + usize::from(self.queue)) * 3 * QUICK_BYTES;
        // A buffer that grows is copied, so for a moment it is there twice.
        let working = self.workers() * 2 * (memory_limit + response_limit);
        connections.saturating_add(PROGRAM + self.body_pool() + self.response_pool() + waiting + working)
    }
}

fn token(text: &str) -> Result<String, String> {
    let text = text.trim();
    if text.is_empty() { Err("a token cannot be empty".into()) } else { Ok(text.into()) }
}

/// Without a closing slash.
fn public_url(text: &str) -> Result<String, String> {
    let text = text.trim().trim_end_matches('/');
    let is_url = text.parse::<Uri>().is_ok_and(|url| matches!(url.scheme_str(), Some("http" | "https")));
    if is_url && !text.contains(['?', '#']) {
        Ok(text.into())
    } else {
        Err("give a scheme, a host and perhaps a path, such as https://automata.example.edu".into())
    }
}

fn origin(text: &str) -> Result<HeaderValue, String> {
    let text = text.trim().trim_end_matches('/');
    let is_origin =
        text == "*" || text.split_once("://").is_some_and(|(_, host)| !host.is_empty() && !host.contains('/'));
    text.parse()
        .ok()
        .filter(|_| is_origin)
        .ok_or_else(|| "give a scheme and a host, such as https://lms.example".into())
}

fn duration(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let duration =
        seconds.or_else(|| humantime::parse_duration(text).ok()).filter(|duration| duration.as_secs() < 1 << 25);
    duration.ok_or_else(|| "give seconds, or a time such as 500ms, of less than a year".into())
}

fn positive_duration(text: &str) -> Result<Duration, String> {
    duration(text)
        .and_then(|duration| if duration.is_zero() { Err("give a time above 0".into()) } else { Ok(duration) })
}
