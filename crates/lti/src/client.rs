//! Calls to a platform: within limits of time and size, with no proxy, and never redirected.

use std::error::Error;
use std::io;
use std::net::SocketAddr;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};
use std::time::Duration;

use bytes::Bytes;
use http::header::USER_AGENT;
use http::{HeaderName, Request, StatusCode};
use http_body_util::{BodyExt, Full};
use hyper_rustls::{HttpsConnector, HttpsConnectorBuilder};
use hyper_util::client::legacy::connect::HttpConnector;
use hyper_util::client::legacy::connect::dns::Name;
use hyper_util::rt::TokioExecutor;
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use rustls::{ClientConfig, RootCertStore};

use crate::address::Reach;
use crate::errors::{Cause, Failure, SetupError};

/// For one call, from looking up the name to the last byte.
const TIMEOUT: Duration = Duration::from_secs(5);

/// For every answer but a list of results.
pub(crate) const SMALL_ANSWER: usize = 256 << 10;

/// Who may vouch for a platform's certificate. By default, Mozilla's authorities, which are built in.
pub struct Authorities(RootCertStore);

impl Default for Authorities {
    fn default() -> Self {
        Self(RootCertStore { roots: webpki_roots::TLS_SERVER_ROOTS.to_vec() })
    }
}

impl Authorities {
    /// Also trusts the certificates in this PEM.
    pub fn with(mut self, pem: &[u8]) -> Result<Self, SetupError> {
        let before = self.0.len();
        for (number, certificate) in (1..).zip(CertificateDer::pem_slice_iter(pem)) {
            let added = certificate.ok().and_then(|certificate| self.0.add(certificate).ok());
            added.ok_or_else(|| SetupError(format!("entry {number} is not a certificate")))?;
        }
        if self.0.len() == before { Err(SetupError("it has no certificate in PEM".into())) } else { Ok(self) }
    }

    pub(crate) fn into_config(self) -> ClientConfig {
        ClientConfig::builder_with_provider(Arc::new(rustls::crypto::aws_lc_rs::default_provider()))
            .with_safe_default_protocol_versions()
            .expect("the provider has the default versions")
            .with_root_certificates(self.0)
            .with_no_client_auth()
    }
}

/// Applies the rules on addresses to what a name turns out to mean.
#[derive(Clone)]
struct Resolver(Reach);

impl tower_service::Service<Name> for Resolver {
    type Response = std::vec::IntoIter<SocketAddr>;
    type Error = io::Error;
    type Future = Pin<Box<dyn Future<Output = io::Result<Self::Response>> + Send>>;

    fn poll_ready(&mut self, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn call(&mut self, name: Name) -> Self::Future {
        let Self(reach) = *self;
        Box::pin(async move {
            let found = tokio::net::lookup_host((name.as_str(), 0)).await?;
            let allowed: Vec<_> = found.filter(|address| reach.allows(address.ip())).collect();
            if allowed.is_empty() {
                return Err(io::Error::other("the name leads only to loopback or link-local addresses"));
            }
            Ok(allowed.into_iter())
        })
    }
}

#[derive(Clone)]
pub(crate) struct Client {
    reach: Reach,
    inner: hyper_util::client::legacy::Client<HttpsConnector<HttpConnector<Resolver>>, Full<Bytes>>,
}

pub(crate) struct Answer {
    pub status: StatusCode,
    /// `None` if it is over the limit.
    pub body: Option<Vec<u8>>,
}

/// A `GET`, or with a body a `POST`.
pub(crate) struct Call<'a> {
    /// What the address is, for messages. The address itself may name a user.
    pub what: &'static str,
    pub address: &'a str,
    pub headers: &'a [(HeaderName, &'a str)],
    pub body: Option<String>,
    pub limit: usize,
}

impl Client {
    pub fn new(tls: ClientConfig, reach: Reach) -> Self {
        let mut tcp = HttpConnector::new_with_resolver(Resolver(reach));
        tcp.enforce_http(false);
        tcp.set_nodelay(true);
        let connector =
            HttpsConnectorBuilder::new().with_tls_config(tls).https_or_http().enable_http1().wrap_connector(tcp);
        // With no idle connections there is none to bound, and none that the platform closes under a score.
        let inner = hyper_util::client::legacy::Client::builder(TokioExecutor::new())
            .pool_max_idle_per_host(0)
            .build(connector);
        Self { reach, inner }
    }

    pub async fn send(&self, call: Call<'_>) -> Result<Answer, Failure> {
        let Call { what, address, headers, body, limit } = call;
        let uri = self.reach.check(address).map_err(|fault| Cause::Invalid.because(format!("{what} {fault}")))?;
        let exchange = async {
            let request = Request::builder().method(if body.is_some() { "POST" } else { "GET" }).uri(uri);
            // A firewall before a platform may refuse a call that names no agent.
            let request = request.header(USER_AGENT, concat!("powerset/", env!("CARGO_PKG_VERSION")));
            let request = headers.iter().fold(request, |request, (name, value)| request.header(name, *value));
            let mut response = self.inner.request(request.body(body.unwrap_or_default().into())?).await?;
            let mut body = Vec::new();
            while body.len() <= limit
                && let Some(frame) = response.frame().await
            {
                match frame {
                    Ok(frame) => body.extend_from_slice(&frame.into_data().unwrap_or_default()),
                    Err(error) if is_hang_up(&error) => break,
                    Err(error) => return Err(error.into()),
                }
            }
            let body = (body.len() <= limit).then_some(body);
            Ok::<_, Box<dyn Error + Send + Sync>>(Answer { status: response.status(), body })
        };
        let fault = match tokio::time::timeout(TIMEOUT, exchange).await {
            Ok(Ok(answer)) => return Ok(answer),
            Ok(Err(error)) => {
                let causes: Vec<_> = causes(&*error).map(ToString::to_string).collect();
                format!("cannot be reached: {}", causes.join(": "))
            }
            Err(_) => format!("did not answer within {} s", TIMEOUT.as_secs()),
        };
        Err(Cause::Unreachable.because(format!("{what} {fault}")))
    }
}

fn causes<'a>(error: &'a (dyn Error + 'static)) -> impl Iterator<Item = &'a (dyn Error + 'static)> {
    std::iter::successors(Some(error), |&error| error.source())
}

/// Moodle answers in HTTP/1.0, where hanging up may be what ends a body, and not every server closes TLS first.
/// Nothing is lost by taking that for the end: JSON that is cut short does not parse.
fn is_hang_up(error: &(dyn Error + 'static)) -> bool {
    causes(error)
        .filter_map(|cause| cause.downcast_ref::<io::Error>())
        .any(|error| error.kind() == io::ErrorKind::UnexpectedEof)
}

impl Answer {
    pub fn succeeded(&self, what: &str) -> Result<(), Failure> {
        let answered = format!("{what} answered {}", self.status);
        match self.status.as_u16() {
            200..300 => Ok(()),
            300..400 => Err(Cause::Unreachable.because(format!("{answered}, and no redirect is followed"))),
            400..500 => Err(Cause::Refused.because(answered)),
            _ => Err(Cause::Unreachable.because(answered)),
        }
    }

    pub fn json<T: serde::de::DeserializeOwned>(&self, what: &str) -> Result<T, Failure> {
        self.succeeded(what)?;
        let unusable = |fault| Cause::Unreachable.because(format!("{what} answered with {fault}"));
        // The parser's own message would quote the text, which may hold a token.
        serde_json::from_slice(self.body.as_ref().ok_or_else(|| unusable("too much"))?)
            .map_err(|_| unusable("other JSON than is due"))
    }
}

#[cfg(test)]
#[tokio::test]
async fn a_name_that_means_loopback_is_refused_for_a_remote_platform() {
    use tower_service::Service;
    let resolves = async |reach| Resolver(reach).call("localhost".parse().unwrap()).await.is_ok();
    assert_eq!([resolves(Reach::Local).await, resolves(Reach::Remote).await], [true, false]);
}
