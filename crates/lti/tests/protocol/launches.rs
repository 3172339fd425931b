use std::time::Duration;

use aws_lc_rs::digest::{SHA256, digest};
use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use powerset_lti::{Cause, Message};
use serde_json::json;

use crate::platform::*;

#[test]
fn a_login_needs_a_client_id_only_where_the_issuer_has_several() {
    let [seven, eight] = ["7", "8"].map(|client_id| registration("https://lms.example", client_id));
    let client = |registered, more: &str| {
        let login = tool(registered).login(format!("iss=https://lms.example&login_hint=1{more}").as_bytes(), "", false);
        login.map(|login| query(&login.location)["client_id"].clone()).map_err(|failure| failure.cause)
    };
    assert_eq!(client(json!([seven]), ""), Ok("7".into()));
    assert_eq!(client(json!([seven, eight]), "&client_id=8"), Ok("8".into()));
    assert_eq!(client(json!([seven, eight]), ""), Err(Cause::Unregistered));
    assert_eq!(client(json!([seven]), "&client_id=8"), Err(Cause::Unregistered));
}

#[test]
fn a_frame_that_loses_cookies_is_found_out_before_the_hint_is_spent() {
    let tool = tool(json!([registration("https://lms.example", "7")]));
    let probe = tool.login(b"iss=https://lms.example&login_hint=1&lti_message_hint=a%26b", "", true).unwrap();
    let again = probe.location.strip_prefix("https://tool.example/lti/login?").unwrap().as_bytes();
    let onward = tool.login(again, probe.cookie.split(';').next().unwrap(), true).unwrap();
    assert!(onward.location.starts_with("https://lms.example/auth?"));

    let retry_url = tool.login(again, "", true).unwrap_err().retry_url.unwrap();
    let in_window = tool.login(retry_url.split_once('?').unwrap().1.as_bytes(), "", false).unwrap();
    assert_eq!(query(&in_window.location)["lti_message_hint"], "a&b");
}

#[tokio::test]
async fn a_launch_fits_only_the_browser_of_its_login() {
    let lms = Lms::start();
    let (form, cookie) = lms.signed(0, json!({}));
    let (_, other) = lms.signed(0, json!({}));
    let outcome = async |cookies: &str| lms.tool.launch(form.as_bytes(), cookies).await.map(|launch| launch.user);
    assert_eq!(outcome(&format!("a=b; {other}; {cookie}")).await, Ok("u-17".into()));
    let lost = outcome(&other).await.unwrap_err();
    assert_eq!((lost.cause, query(&lost.retry_url.unwrap())["login_hint"].as_str()), (Cause::NoCookie, "17"));
    let guessed = format!("{}=guess", cookie.split('=').next().unwrap());
    assert_eq!(outcome(&guessed).await.unwrap_err().cause, Cause::Invalid);
}

#[tokio::test]
async fn the_cookie_that_tests_a_frame_stands_for_no_login() {
    let lms = Lms::start();
    let launch = async |name: &str| {
        let state = format!("{name}.{}", BASE64_URL_SAFE_NO_PAD.encode("iss=https://lms.example"));
        let hashes = ["1", &state].map(|text| digest(&SHA256, text.as_bytes()).as_ref().to_vec());
        let nonce = BASE64_URL_SAFE_NO_PAD.encode(digest(&SHA256, &hashes.concat()));
        // Of two states in a form, the first counts.
        let form = format!("state={state}&{}", lms.signed(0, json!({"nonce": nonce})).0);
        let launch = lms.tool.launch(form.as_bytes(), &format!("__Host-lti-{name}=1")).await;
        launch.map(|launch| launch.user).map_err(|failure| failure.cause)
    };
    assert_eq!(launch("name-of-a-cookie").await, Ok("u-17".into()));
    assert_eq!(launch("probe").await, Err(Cause::Invalid));
}

#[tokio::test]
async fn a_message_that_is_no_launch_names_the_slip_in_the_registration() {
    let tool = tool(json!([]));
    for (form, told) in [
        ("lti_version=LTI-1p0&user_id=17", "register the tool as LTI 1.3"),
        ("iss=https://lms.example&login_hint=17", "register /lti/login"),
        ("", "has no state"),
    ] {
        let failure = tool.launch(form.as_bytes(), "").await.unwrap_err();
        assert_eq!((failure.cause, failure.detail.contains(told)), (Cause::Invalid, true), "{failure}");
    }
}

#[tokio::test]
async fn each_claim_is_checked() {
    let lms = Lms::start();
    let linking = |role: &str, return_url: &str| {
        json!({
            format!("{CLAIM}message_type"): "LtiDeepLinkingRequest",
            format!("{CLAIM}roles"): [format!("http://purl.imsglobal.org/vocab/lis/v2/{role}")],
            "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings": {"deep_link_return_url": return_url},
        })
    };
    let plain_item = json!({"lineitem": "http://lms.example/item", "scope": [format!("{GRADES}scope/score")]});
    for (changes, cause) in [
        (json!({"iss": "https://other.example"}), Cause::Invalid),
        (json!({"aud": ["8"]}), Cause::Invalid),
        (json!({"aud": ["7", "8"], "azp": "8"}), Cause::Invalid),
        (json!({"exp": 1}), Cause::Invalid),
        (json!({"exp": null}), Cause::Invalid),
        (json!({"nonce": null}), Cause::Invalid),
        (json!({"sub": ""}), Cause::Refused),
        (json!({format!("{CLAIM}version"): "1.1"}), Cause::Invalid),
        (json!({format!("{CLAIM}deployment_id"): "2"}), Cause::Unregistered),
        (json!({format!("{CLAIM}message_type"): "LtiSubmissionReviewRequest"}), Cause::Invalid),
        (json!({format!("{GRADES}claim/endpoint"): plain_item}), Cause::Invalid),
        (linking("institution/person#Instructor", &lms.url), Cause::NotATeacher),
        (linking("membership#Instructor", "javascript:alert(1)"), Cause::Invalid),
    ] {
        let failure = lms.launch(0, changes.clone()).await.unwrap_err();
        assert_eq!((failure.cause, failure.detail.contains("u-17")), (cause, false), "{changes}");
    }
    let chosen = lms.launch(0, linking("membership#Instructor", &lms.url)).await.unwrap();
    assert!(chosen.is_teacher && matches!(chosen.message, Message::DeepLinking(_)));
    // PHP writes an empty map as a list, and an id as a number.
    assert!(lms.launch(0, json!({"aud": ["8", "7"], "sub": 17, format!("{CLAIM}custom"): []})).await.is_ok());
}

#[tokio::test]
async fn an_unknown_key_is_fetched_at_most_once_a_second() {
    let lms = Lms::start();
    let strangers: Vec<_> = (0..20).map(|_| lms.signed(1, json!({}))).collect();
    let began = std::time::Instant::now();
    for (form, cookie) in strangers {
        assert_eq!(lms.tool.launch(form.as_bytes(), &cookie).await.unwrap_err().cause, Cause::Invalid);
    }
    let fetches = lms.calls("/keys").len();
    assert!((1..=1 + began.elapsed().as_secs() as usize).contains(&fetches));
    assert!(lms.launch(0, json!({})).await.is_ok() && lms.calls("/keys").len() == fetches);

    lms.answer("/keys", [(200, keys(&PEMS[1]).public())]);
    tokio::time::sleep(Duration::from_millis(1010)).await;
    assert!(lms.launch(1, json!({})).await.is_ok() && lms.launch(0, json!({})).await.is_err());
}

#[tokio::test]
async fn keys_are_not_taken_from_a_redirect_or_past_the_limit() {
    let mut padded = keys(&PEMS[0]).public();
    padded["padding"] = "x".repeat(300_000).into();
    for answer in [(307, json!({})), (200, padded)] {
        let lms = Lms::start();
        lms.answer("/elsewhere", [(200, keys(&PEMS[0]).public())]);
        lms.answer("/keys", [answer]);
        assert_eq!(lms.launch(0, json!({})).await.unwrap_err().cause, Cause::Unreachable);
        assert!(lms.calls("/elsewhere").is_empty());
    }
}
