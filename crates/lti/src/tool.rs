//! The tool, and the platforms that it knows.

use std::sync::Arc;

use serde_json::{Value, json};

use crate::access::{POST_SCORES, READ_RESULTS, Tokens};
use crate::address::Reach;
use crate::client::{Authorities, Client};
use crate::errors::{Cause, Failure, SetupError, quoted};
use crate::key_cache::KeyCache;
use crate::keys::Keys;
use crate::platform::Platform;
use crate::turns::Turns;

/// An LTI 1.3 tool whose routes are `/lti/login`, `/lti/launch` and `/lti/jwks` under its public address.
pub struct Tool {
    url: String,
    pub(crate) keys: Keys,
    peers: Vec<Peer>,
}

/// A platform, and what is kept to spare it calls.
pub(crate) struct Peer {
    pub platform: Platform,
    pub client: Client,
    pub keys: Arc<KeyCache>,
    pub tokens: Tokens,
    pub turns: Turns,
}

impl Tool {
    /// Opens no connection. The only fault that it can find is in `public_url`.
    pub fn new(
        public_url: &str,
        platforms: Vec<Platform>,
        keys: Keys,
        authorities: Authorities,
    ) -> Result<Self, SetupError> {
        Reach::Local.check(public_url).map_err(|fault| SetupError(format!("for LTI, it {fault}")))?;
        let tls = authorities.into_config();
        let mut peers: Vec<Peer> = Vec::new();
        for platform in platforms {
            let client = Client::new(tls.clone(), platform.reach());
            let shared = peers.iter().map(|peer| &peer.keys).find(|keys| keys.address == platform.jwks_url).cloned();
            let keys = shared.unwrap_or_else(|| Arc::new(KeyCache::new(platform.jwks_url.clone(), client.clone())));
            peers.push(Peer { platform, client, keys, tokens: Tokens::default(), turns: Turns::default() });
        }
        Ok(Self { url: public_url.trim_end_matches('/').into(), keys, peers })
    }

    /// The public address, with no closing slash.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// What `/lti/jwks` answers.
    pub fn public_keys(&self) -> Value {
        self.keys.public()
    }

    /// What an administrator enters, as the JSON that Canvas imports.
    pub fn configuration(&self, title: &str, description: &str) -> Value {
        let placement = |name| {
            json!({"placement": name, "message_type": "LtiDeepLinkingRequest", "target_link_uri": self.launch_url(),
                   "selection_width": 1000, "selection_height": 800})
        };
        let domain = self.url.split('/').nth(2);
        json!({
            "title": title,
            "description": description,
            "oidc_initiation_url": self.login_url(),
            "target_link_uri": self.launch_url(),
            "public_jwk_url": format!("{}/lti/jwks", self.url),
            "scopes": [POST_SCORES, READ_RESULTS],
            "extensions": [{
                "platform": "canvas.instructure.com",
                "domain": domain,
                "privacy_level": "anonymous",
                "settings": {"text": title, "placements": [placement("assignment_selection"), placement("link_selection")]},
            }],
        })
    }

    pub(crate) fn login_url(&self) -> String {
        format!("{}/lti/login", self.url)
    }

    pub(crate) fn launch_url(&self) -> String {
        format!("{}/lti/launch", self.url)
    }

    /// The client id may be left out where the issuer has only one.
    pub(crate) fn peer(&self, issuer: &str, client_id: Option<&str>) -> Result<&Peer, Failure> {
        let mut fitting =
            self.peers.iter().filter(|peer| peer.platform.is(issuer, client_id.unwrap_or(&peer.platform.client_id)));
        let fault = match (fitting.next(), fitting.next(), client_id) {
            (Some(peer), None, _) => return Ok(peer),
            (Some(_), Some(_), _) => "is registered several times, and the login names no client_id".into(),
            (None, _, Some(client_id)) => format!("is not registered with the client_id {}", quoted(client_id)),
            (None, _, None) => "is not registered".into(),
        };
        Err(Cause::Unregistered.because(format!("the issuer {} {fault}", quoted(issuer))))
    }
}
