//! Access tokens, with which a platform's services are called.

use std::time::{Duration, Instant};

use http::header::{ACCEPT, CONTENT_TYPE};
use serde_json::{Value, json};
use tokio::sync::Mutex;

use crate::client::{Answer, Call, Client, SMALL_ANSWER};
use crate::errors::{Cause, Failure, quoted};
use crate::keys::Keys;
use crate::platform::Platform;
use crate::random::random_text;

pub(crate) const POST_SCORES: &str = "https://purl.imsglobal.org/spec/lti-ags/scope/score";
pub(crate) const READ_RESULTS: &str = "https://purl.imsglobal.org/spec/lti-ags/scope/result.readonly";

/// A token is kept for at most so long, whatever the platform says.
const LIFETIME: Duration = Duration::from_secs(3600);

/// It is given up this much early, so that it does not end on the way.
const MARGIN: Duration = Duration::from_secs(30);

const WHAT: &str = "token_url";

/// One platform's token for posting, and its token for posting and reading.
#[derive(Default)]
pub(crate) struct Tokens([Mutex<Option<Token>>; 2]);

struct Token {
    /// The value of the header `Authorization`.
    credentials: String,
    ends: Instant,
}

/// What it takes to ask for a token.
pub(crate) struct Applicant<'a> {
    pub platform: &'a Platform,
    pub keys: &'a Keys,
    pub client: &'a Client,
    pub reads_results: bool,
}

impl Tokens {
    /// The value of `Authorization`, and never one that was `refused`. Callers that come together share one request.
    pub async fn credentials(&self, applicant: &Applicant<'_>, refused: Option<&str>) -> Result<String, Failure> {
        let mut kept = self.0[usize::from(applicant.reads_results)].lock().await;
        let token = match kept.take() {
            Some(token) if Instant::now() < token.ends && Some(&*token.credentials) != refused => token,
            _ => applicant.apply().await?,
        };
        Ok(kept.insert(token).credentials.clone())
    }
}

impl Applicant<'_> {
    async fn apply(&self) -> Result<Token, Failure> {
        let Platform { client_id, token_url, .. } = self.platform;
        let assertion =
            self.keys.sign(json!({"iss": client_id, "sub": client_id, "aud": token_url, "jti": random_text()}));
        let scopes = [POST_SCORES, READ_RESULTS][..1 + usize::from(self.reads_results)].join(" ");
        let form = form_urlencoded::Serializer::new(String::new())
            .append_pair("grant_type", "client_credentials")
            .append_pair("client_assertion_type", "urn:ietf:params:oauth:client-assertion-type:jwt-bearer")
            .append_pair("client_assertion", &assertion)
            .append_pair("scope", &scopes)
            .finish();
        let headers = &[(CONTENT_TYPE, "application/x-www-form-urlencoded"), (ACCEPT, "application/json")];
        let call = Call { what: WHAT, address: token_url, headers, body: Some(form), limit: SMALL_ANSWER };
        let answer = self.client.send(call).await?;
        let grant: Value = answer.json(WHAT).map_err(|failure| with_reason(failure, &answer))?;
        let token =
            grant["access_token"].as_str().ok_or_else(|| Cause::Refused.because("token_url granted no token"))?;
        let lifetime = grant["expires_in"].as_u64().map_or(LIFETIME, Duration::from_secs).min(LIFETIME);
        Ok(Token { credentials: format!("Bearer {token}"), ends: Instant::now() + lifetime.saturating_sub(MARGIN) })
    }
}

/// Only the platform can tell a wrong client id from a key that it cannot fetch. The request named no user.
fn with_reason(mut failure: Failure, answer: &Answer) -> Failure {
    let refusal: Value = serde_json::from_slice(answer.body.as_deref().unwrap_or_default()).unwrap_or_default();
    for reason in ["error", "error_description"].into_iter().filter_map(|field| refusal[field].as_str()) {
        failure.detail += &format!(": {}", quoted(reason));
    }
    failure
}
