//! Deep linking: a teacher's choice goes back to the platform as a new link.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use crate::errors::{Cause, Failure};
use crate::platform::Platform;
use crate::random::random_text;
use crate::tool::Tool;
use crate::{CLAIM, VERSION};

const LINKING: &str = "https://purl.imsglobal.org/spec/lti-dl/claim/";

const RESOURCE_LINK: &str = "ltiResourceLink";

/// Open edX refuses a title of more characters.
const LONGEST_TITLE: usize = 255;

/// A platform's open request for a link. Keep it where users cannot alter it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chooser {
    issuer: String,
    client_id: String,
    deployment_id: String,
    return_url: String,
    /// The platform's own note, which it wants back.
    data: Option<Value>,
}

impl Chooser {
    pub(crate) fn of(claims: &Value, platform: &Platform, deployment_id: String) -> Result<Self, Failure> {
        let settings = &claims[format!("{LINKING}deep_linking_settings")];
        let return_url = settings["deep_link_return_url"].as_str().unwrap_or_default();
        platform
            .reach()
            .check(return_url)
            .map_err(|fault| Cause::Invalid.because(format!("deep_link_return_url {fault}")))?;
        if settings["accept_types"].as_array().is_some_and(|types| !types.iter().any(|kind| kind == RESOURCE_LINK)) {
            return Err(Cause::Invalid.because(format!("this placement takes no {RESOURCE_LINK}")));
        }
        Ok(Self {
            issuer: platform.issuer.clone(),
            client_id: platform.client_id.clone(),
            deployment_id,
            return_url: return_url.into(),
            data: settings.get("data").cloned(),
        })
    }

    /// Where the browser must post the answer of [`Tool::link`], as the field `JWT`.
    pub fn return_url(&self) -> &str {
        &self.return_url
    }
}

impl Tool {
    /// The signed answer to a request: one link to this tool with these custom parameters, worth `points`.
    pub fn link(
        &self,
        chooser: &Chooser,
        title: &str,
        points: f64,
        custom: &[(&str, &str)],
    ) -> Result<String, Failure> {
        let platform = &self.peer(&chooser.issuer, Some(&chooser.client_id))?.platform;
        let title: String = title.chars().take(LONGEST_TITLE).collect();
        let item = json!({
            "type": RESOURCE_LINK,
            "title": title,
            "url": self.launch_url(),
            "custom": custom.iter().map(|&(name, value)| (name.into(), value.into())).collect::<Map<_, _>>(),
            "lineItem": {"label": title, "scoreMaximum": points},
        });
        let mut claims = json!({
            "iss": platform.client_id,
            "aud": platform.issuer,
            "nonce": random_text(),
            format!("{CLAIM}version"): VERSION,
            format!("{CLAIM}message_type"): "LtiDeepLinkingResponse",
            format!("{CLAIM}deployment_id"): chooser.deployment_id,
            format!("{LINKING}content_items"): [item],
        });
        if let Some(data) = &chooser.data {
            claims[format!("{LINKING}data")] = data.clone();
        }
        Ok(self.keys.sign(claims))
    }
}
