//! The platform's signed word on who has come, and for what.

use std::collections::BTreeMap;

use jsonwebtoken::errors::ErrorKind;
use jsonwebtoken::{Algorithm, Validation};
use serde_json::Value;

use crate::errors::{Cause, Failure, quoted};
use crate::linking::Chooser;
use crate::login::parameter;
use crate::platform::id;
use crate::scores::LineItem;
use crate::tool::{Peer, Tool};
use crate::{CLAIM, VERSION};

/// Students may have other roles with this word in them, such as an assistant's or the institution's.
const TEACHER: &str = "http://purl.imsglobal.org/vocab/lis/v2/membership#Instructor";

/// The standard's limit on a user's id.
const LONGEST_USER: usize = 255;

/// A launch that has passed every check.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Launch {
    /// The user's id on the platform.
    pub user: String,
    /// Whether the user teaches the course.
    pub is_teacher: bool,
    /// What the user has come for.
    pub message: Message,
    /// The value of a `Set-Cookie` that ends the login.
    pub spent_cookie: String,
}

/// What a launch asks for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Message {
    /// To open a link in the course.
    #[non_exhaustive]
    ResourceLink {
        /// The link's custom parameters.
        custom: BTreeMap<String, String>,
        /// Where a score may be posted, if anywhere.
        line_item: Option<LineItem>,
    },
    /// To choose what a new link will hold. It comes from a teacher.
    DeepLinking(Chooser),
}

impl Tool {
    /// Answers `/lti/launch`, given its form and its header `Cookie`. It may fetch the platform's keys.
    pub async fn launch(&self, form: &[u8], cookies: &str) -> Result<Launch, Failure> {
        if let Some(error) = parameter(form, "error") {
            let is_code = error.len() <= 64 && error.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_');
            return Err(Cause::Refused
                .because(format!("the platform refused the login: {}", if is_code { &error } else { "no code" })));
        }
        let needed = |name| parameter(form, name).ok_or_else(|| lacking(name, form));
        let login = self.returned(&needed("state")?, cookies)?;
        let with_platform = |failure| login.peer.platform.blamed_for(failure);
        let claims = verified(&needed("id_token")?, &login.nonce, login.peer).await.map_err(with_platform)?;
        read(&claims, login.peer, login.spent_cookie).map_err(with_platform)
    }
}

fn invalid(fault: impl std::fmt::Display) -> Failure {
    Cause::Invalid.because(format!("the launch {fault}"))
}

/// A slip in the registration sends other messages here, and Moodle offers LTI 1.1 first.
fn lacking(name: &str, form: &[u8]) -> Failure {
    if parameter(form, "lti_version").is_some() {
        invalid("is of an older LTI; register the tool as LTI 1.3")
    } else if parameter(form, "login_hint").is_some() {
        invalid("is a login; register /lti/login as the address for those")
    } else {
        invalid(format!("has no {name}"))
    }
}

/// The claims, if the login's platform signed them for us and for this login.
async fn verified(token: &str, nonce: &str, peer: &Peer) -> Result<Value, Failure> {
    let platform = &peer.platform;
    let header = jsonwebtoken::decode_header(token).ok().filter(|header| header.alg == Algorithm::RS256);
    let key_id =
        header.and_then(|header| header.kid).ok_or_else(|| invalid("is not signed with RS256 and a named key"))?;
    let mut validation = Validation::new(Algorithm::RS256);
    validation.validate_nbf = true;
    validation.set_audience(&[&platform.client_id]);
    validation.set_required_spec_claims(&["exp", "aud"]);
    let decoded = jsonwebtoken::decode::<Value>(token, &peer.keys.key(&key_id).await?, &validation);
    let claims = decoded.map(|token| token.claims).map_err(|error| match error.kind() {
        ErrorKind::InvalidSignature => invalid("has a wrong signature"),
        ErrorKind::ExpiredSignature | ErrorKind::ImmatureSignature => {
            invalid("is not valid at this time; compare the clocks")
        }
        ErrorKind::InvalidAudience => invalid("is for another client_id"),
        ErrorKind::MissingRequiredClaim(name) => invalid(format!("has no {name}")),
        _ => invalid("is not a well-formed token"),
    })?;
    if claims["iss"] != *platform.issuer {
        return Err(invalid("is from another issuer than its login"));
    }
    if !claims["azp"].is_null() && claims["azp"] != *platform.client_id {
        return Err(invalid("is for another client_id"));
    }
    if claims["nonce"] != nonce {
        return Err(invalid("has the nonce of another login"));
    }
    Ok(claims)
}

fn read(claims: &Value, peer: &Peer, spent_cookie: String) -> Result<Launch, Failure> {
    let platform = &peer.platform;
    let claim = |name: &str| &claims[format!("{CLAIM}{name}")];
    let deployment = id(claim("deployment_id")).ok_or_else(|| invalid("has no deployment_id"))?;
    if !platform.deployment_ids.contains(&deployment) {
        return Err(Cause::Unregistered.because(format!("{} is not among the deployment_ids", quoted(&deployment))));
    }
    if claim("version") != VERSION {
        return Err(invalid(format!("is not of LTI {VERSION}")));
    }
    let user = id(&claims["sub"]).filter(|user| user.len() <= LONGEST_USER);
    let user = user.ok_or_else(|| Cause::Refused.because("the launch names no user, as for a guest"))?;
    let is_teacher = claim("roles").as_array().is_some_and(|roles| roles.iter().any(|role| role == TEACHER));
    let message = match claim("message_type").as_str() {
        Some("LtiResourceLinkRequest") => {
            let custom = claim("custom").as_object().into_iter().flatten();
            Message::ResourceLink {
                custom: custom.filter_map(|(name, value)| Some((name.clone(), value.as_str()?.into()))).collect(),
                line_item: LineItem::of(claims, platform)?,
            }
        }
        Some("LtiDeepLinkingRequest") if is_teacher => Message::DeepLinking(Chooser::of(claims, platform, deployment)?),
        Some("LtiDeepLinkingRequest") => {
            return Err(Cause::NotATeacher.because(format!("deep linking needs the role {TEACHER}")));
        }
        _ => return Err(invalid("is neither of a resource link nor for deep linking")),
    };
    Ok(Launch { user, is_teacher, message, spent_cookie })
}
