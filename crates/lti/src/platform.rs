//! A platform as its administrator registers it.

use serde_json::Value;

use crate::address::{Reach, is_loopback};
use crate::errors::{Failure, SetupError, quoted};

/// One registration. It is known by issuer and client id together, since Canvas has one issuer for all schools.
#[derive(Clone, Debug)]
pub struct Platform {
    pub(crate) issuer: String,
    pub(crate) client_id: String,
    pub(crate) deployment_ids: Vec<String>,
    pub(crate) auth_url: String,
    pub(crate) token_url: String,
    pub(crate) jwks_url: String,
}

const FIELDS: [&str; 6] = ["issuer", "client_id", "deployment_ids", "auth_url", "token_url", "jwks_url"];

impl Platform {
    /// Reads and checks a JSON list of `{"issuer", "client_id", "deployment_ids", "auth_url", "token_url", "jwks_url"}`.
    pub fn list(json: &str) -> Result<Vec<Self>, SetupError> {
        let entries: Vec<Value> = serde_json::from_str(json)
            .map_err(|error| SetupError(format!("it must be a JSON list of platforms: {error}")))?;
        let mut platforms: Vec<Self> = Vec::new();
        for (number, entry) in (1..).zip(&entries) {
            let issuer = entry["issuer"].as_str().map_or_else(String::new, |issuer| format!(" ({})", quoted(issuer)));
            let refuse = |fault| SetupError(format!("entry {number}{issuer}: {fault}"));
            let platform = Self::read(entry).map_err(refuse)?;
            if let Some(first) = platforms.iter().position(|other| other.is(&platform.issuer, &platform.client_id)) {
                return Err(refuse(format!(
                    "entry {} has the same issuer and client_id; join their deployment_ids",
                    first + 1
                )));
            }
            platforms.push(platform);
        }
        Ok(platforms)
    }

    fn read(entry: &Value) -> Result<Self, String> {
        let fields = entry.as_object().ok_or_else(|| format!("it must be an object with {}", FIELDS.join(", ")))?;
        if let Some(unknown) = fields.keys().find(|name| !FIELDS.contains(&name.as_str())) {
            return Err(format!("{} is not one of {}", quoted(unknown), FIELDS.join(", ")));
        }
        let text = |name| id(&entry[name]).ok_or_else(|| format!("{name} must be given, as text"));
        let deployments = entry["deployment_ids"].as_array().filter(|ids| !ids.is_empty());
        let platform = Self {
            issuer: text("issuer")?,
            client_id: text("client_id")?,
            deployment_ids: deployments
                .and_then(|ids| ids.iter().map(id).collect())
                .ok_or("deployment_ids must be a list of one or more ids")?,
            auth_url: text("auth_url")?,
            token_url: text("token_url")?,
            jwks_url: text("jwks_url")?,
        };
        for (name, address) in
            [("auth_url", &platform.auth_url), ("token_url", &platform.token_url), ("jwks_url", &platform.jwks_url)]
        {
            platform.reach().check(address).map_err(|fault| format!("{name} {fault}"))?;
        }
        Ok(platform)
    }

    pub(crate) fn is(&self, issuer: &str, client_id: &str) -> bool {
        self.issuer == issuer && self.client_id == client_id
    }

    /// The failure, saying which platform it was with.
    pub(crate) fn blamed_for(&self, failure: Failure) -> Failure {
        Failure { detail: format!("{} (client_id {}): {}", self.issuer, self.client_id, failure.detail), ..failure }
    }

    pub(crate) fn reach(&self) -> Reach {
        if is_loopback(&self.token_url) && is_loopback(&self.jwks_url) { Reach::Local } else { Reach::Remote }
    }
}

/// An id as text. Platforms and people write some as numbers.
pub(crate) fn id(value: &Value) -> Option<String> {
    match value {
        Value::String(text) if !text.trim().is_empty() => Some(text.trim().into()),
        Value::Number(number) if number.is_u64() => Some(number.to_string()),
        _ => None,
    }
}
