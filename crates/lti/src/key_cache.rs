//! A platform's public keys, fetched when a launch names one that is not known.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use http::header::ACCEPT;
use jsonwebtoken::DecodingKey;
use serde_json::Value;

use crate::client::{Call, Client, SMALL_ANSWER};
use crate::errors::{Cause, Failure};

/// Anyone can send a launch that names a key, so this is all that strangers can make us fetch.
const PAUSE: Duration = Duration::from_secs(1);

/// A key that the platform has withdrawn is trusted for no longer.
const LIFETIME: Duration = Duration::from_secs(3600);

const MOST_KEYS: usize = 64;

const WHAT: &str = "jwks_url";

type Dated<T> = (Instant, T);

type Outcome = Result<(), Failure>;

/// Each key with its id.
type KeySet = Vec<(String, DecodingKey)>;

pub(crate) struct KeyCache {
    pub address: String,
    client: Client,
    known: Mutex<Option<Dated<KeySet>>>,
    /// When the last fetch ended, and how. It is held during a fetch, which launches with a known key never wait for.
    last_fetch: Arc<tokio::sync::Mutex<Option<Dated<Outcome>>>>,
}

impl KeyCache {
    pub fn new(address: String, client: Client) -> Self {
        Self { address, client, known: Mutex::default(), last_fetch: Arc::default() }
    }

    pub async fn key(self: &Arc<Self>, id: &str) -> Result<DecodingKey, Failure> {
        if let Some(key) = self.find(id) {
            return Ok(key);
        }
        let mut last_fetch = self.last_fetch.clone().lock_owned().await;
        let outcome = match &*last_fetch {
            Some((ended, outcome)) if ended.elapsed() < PAUSE => outcome.clone(),
            _ => {
                let cache = self.clone();
                // As a task of its own, a fetch ends and is counted even if its caller hangs up.
                let fetch = tokio::spawn(async move {
                    let outcome = cache.fetch().await;
                    *last_fetch = Some((Instant::now(), outcome.clone()));
                    outcome
                });
                fetch.await.map_err(|_| Cause::Unreachable.because("fetching the platform's keys was cut short"))?
            }
        };
        outcome?;
        self.find(id)
            .ok_or_else(|| Cause::Invalid.because("the launch is signed with a key that jwks_url does not list"))
    }

    fn known(&self) -> MutexGuard<'_, Option<Dated<KeySet>>> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn find(&self, id: &str) -> Option<DecodingKey> {
        let known = self.known();
        let (_, keys) = known.as_ref().filter(|(fetched, _)| fetched.elapsed() < LIFETIME)?;
        keys.iter().find(|(name, _)| name == id).map(|(_, key)| key.clone())
    }

    async fn fetch(&self) -> Outcome {
        let headers = &[(ACCEPT, "application/json")];
        let call = Call { what: WHAT, address: &self.address, headers, body: None, limit: SMALL_ANSWER };
        let set: Value = self.client.send(call).await?.json(WHAT)?;
        let keys = set["keys"].as_array().into_iter().flatten().filter_map(rsa_key).take(MOST_KEYS).collect();
        *self.known() = Some((Instant::now(), keys));
        Ok(())
    }
}

/// Keys of other kinds are passed over. Some platforms pad their numbers, with `=` or with zeros.
fn rsa_key(jwk: &Value) -> Option<(String, DecodingKey)> {
    let number = |name: &str| {
        let bytes = BASE64_URL_SAFE_NO_PAD.decode(jwk[name].as_str()?.trim_end_matches('=')).ok()?;
        Some(bytes.into_iter().skip_while(|&byte| byte == 0).collect::<Vec<_>>())
    };
    let key = DecodingKey::from_rsa_raw_components(&number("n")?, &number("e")?);
    (jwk["kty"] == "RSA" && jwk["use"] != "enc").then_some((jwk["kid"].as_str()?.into(), key))
}
