//! The first step of a launch, which ties it to one browser.
//!
//! The browser gets a random secret in a cookie. `state` names that cookie and the platform, and the
//! nonce is a hash of the secret and the state. So a launch fits only the browser and the platform of its
//! login, and whoever reads the launch on its way still cannot make the cookie.

use std::borrow::Cow;

use aws_lc_rs::digest::{SHA256, digest};
use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;

use crate::address::extended;
use crate::errors::{Cause, Failure};
use crate::random::random_text;
use crate::tool::{Peer, Tool};

/// No other site, not even a sibling domain, can set a cookie with this prefix.
const COOKIE: &str = "__Host-lti-";

/// The cookie, and the parameter, with which a frame is tested.
const PROBE: &str = "probe";

const SECONDS_TO_LAUNCH: u32 = 600;

/// Characters that tell one login's cookie from another's.
const NAME_LENGTH: usize = 16;

/// Longer hints are left out of the state, which must fit in an address.
const LONGEST_KEPT: usize = 1500;

/// Where to send the browser next.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Login {
    /// The value of `Location`.
    pub location: String,
    /// The value of `Set-Cookie`.
    pub cookie: String,
}

/// A login that a launch has come back from.
pub(crate) struct Returned<'a> {
    pub peer: &'a Peer,
    pub nonce: String,
    /// The value of a `Set-Cookie` that removes its cookie.
    pub spent_cookie: String,
}

/// A parameter of a query or a form, unless it is empty.
pub(crate) fn parameter<'a>(form: &'a [u8], name: &str) -> Option<Cow<'a, str>> {
    form_urlencoded::parse(form).find(|(key, value)| key == name && !value.is_empty()).map(|(_, value)| value)
}

impl Tool {
    /// Answers `/lti/login`, given its query or form, and its header `Cookie`.
    ///
    /// A platform's hint works only once. So in a frame, where cookies may be blocked, the browser is first sent
    /// back here with a test cookie: if that is lost, the hint is still good for a new window.
    pub fn login(&self, form: &[u8], cookies: &str, is_framed: bool) -> Result<Login, Failure> {
        let needed =
            |name| parameter(form, name).ok_or_else(|| Cause::Invalid.because(format!("the login has no {name}")));
        let platform = &self.peer(&needed("iss")?, parameter(form, "client_id").as_deref())?.platform;
        let login_hint = needed("login_hint")?;
        let message_hint = parameter(form, "lti_message_hint");
        let mut hints = vec![("login_hint", &*login_hint)];
        hints.extend(message_hint.as_deref().map(|hint| ("lti_message_hint", hint)));
        let registration = [("iss", &*platform.issuer), ("client_id", &platform.client_id)];
        let again = [&registration[..], &hints].concat();

        if is_framed && cookie(cookies, PROBE).is_none() {
            let retry_url = extended(&self.login_url(), "", &again);
            if parameter(form, PROBE).is_some() {
                return Err(no_cookie(Some(retry_url)));
            }
            let location = extended(&retry_url, "", &[(PROBE, "1")]);
            return Ok(Login { location, cookie: set_cookie(PROBE, "1", SECONDS_TO_LAUNCH) });
        }

        let is_short = hints.iter().map(|(_, hint)| hint.len()).sum::<usize>() <= LONGEST_KEPT;
        let kept = form_urlencoded::Serializer::new(String::new())
            .extend_pairs(if is_short { &again[..] } else { &registration })
            .finish();
        let name = &random_text()[..NAME_LENGTH];
        let state = format!("{name}.{}", BASE64_URL_SAFE_NO_PAD.encode(kept));
        let secret = random_text();
        let request = [
            ("scope", "openid"),
            ("response_type", "id_token"),
            ("response_mode", "form_post"),
            ("prompt", "none"),
            ("client_id", &platform.client_id),
            ("redirect_uri", &self.launch_url()),
            ("state", &state),
            ("nonce", &nonce(&secret, &state)),
        ];
        let location = extended(&platform.auth_url, "", &[&request[..], &hints].concat());
        Ok(Login { location, cookie: set_cookie(name, &secret, SECONDS_TO_LAUNCH) })
    }

    pub(crate) fn returned(&self, state: &str, cookies: &str) -> Result<Returned<'_>, Failure> {
        let foreign = || Cause::Invalid.because("the launch's state is not one of ours");
        // The probe's cookie holds no secret, so a state must not be able to name it.
        let (name, kept) = state.split_once('.').filter(|(name, _)| name.len() == NAME_LENGTH).ok_or_else(foreign)?;
        let kept = BASE64_URL_SAFE_NO_PAD.decode(kept).map_err(|_| foreign())?;
        let peer =
            self.peer(&parameter(&kept, "iss").ok_or_else(foreign)?, parameter(&kept, "client_id").as_deref())?;
        let Some(secret) = cookie(cookies, name) else {
            let again =
                form_urlencoded::Serializer::new(String::new()).extend_pairs(form_urlencoded::parse(&kept)).finish();
            return Err(no_cookie(parameter(&kept, "login_hint").map(|_| format!("{}?{again}", self.login_url()))));
        };
        Ok(Returned { peer, nonce: nonce(secret, state), spent_cookie: set_cookie(name, "", 0) })
    }
}

fn no_cookie(retry_url: Option<String>) -> Failure {
    Failure { retry_url, ..Cause::NoCookie.because("the browser did not send the login's cookie back") }
}

fn nonce(secret: &str, state: &str) -> String {
    let hash = |text: &str| digest(&SHA256, text.as_bytes());
    BASE64_URL_SAFE_NO_PAD.encode(digest(&SHA256, &[hash(secret).as_ref(), hash(state).as_ref()].concat()))
}

fn set_cookie(name: &str, value: &str, seconds: u32) -> String {
    format!("{COOKIE}{name}={value}; Max-Age={seconds}; Path=/; HttpOnly; Secure; SameSite=None; Partitioned")
}

fn cookie<'a>(cookies: &'a str, name: &str) -> Option<&'a str> {
    cookies.split(';').find_map(|cookie| cookie.trim().strip_prefix(COOKIE)?.strip_prefix(name)?.strip_prefix('='))
}
