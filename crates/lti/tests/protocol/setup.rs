use powerset_lti::{Authorities, Keys, Platform, Tool};
use serde_json::{Value, json};

use crate::platform::*;

#[test]
fn a_wrong_registration_is_refused_with_its_entry_and_field() {
    let fault = |field: &str, value: Value| {
        let mut second = registration("https://lms.example", "8");
        second[field] = value;
        Platform::list(&json!([registration("https://lms.example", "7"), second]).to_string()).unwrap_err().to_string()
    };
    for (field, value, message) in [
        ("token_url", json!("http://lms.example/token"), "token_url must be HTTPS"),
        ("jwks_url", json!("https://127.0.0.1/keys"), "jwks_url is on loopback"),
        ("auth_url", Value::Null, "auth_url must be given"),
        ("deployment_ids", json!([]), "deployment_ids must be a list"),
        ("deployment_id", json!("1"), "\"deployment_id\" is not one of"),
        ("client_id", json!(7), "entry 1 has the same issuer and client_id"),
    ] {
        let fault = fault(field, value);
        assert!(fault.starts_with(&format!("entry 2 (\"https://lms.example\"): {message}")), "{fault}");
    }
    assert!(Platform::list("{}").is_err() && Platform::list("[]").is_ok());
}

#[test]
fn the_first_key_signs_and_all_are_published() {
    let [first, second] = PEMS.each_ref().map(|pem| keys(pem).public()["keys"][0].clone());
    assert_eq!(keys(&PEMS.concat()).public(), json!({"keys": [first, second]}));
    let mut names: Vec<_> = first.as_object().unwrap().keys().collect();
    names.sort();
    assert_eq!(names, ["alg", "e", "kid", "kty", "n", "use"]);
    assert_ne!(first["kid"], second["kid"]);
}

#[test]
fn what_is_no_key_no_certificate_or_no_safe_address_is_refused() {
    let fault = |second: &str| Keys::from_pem([&PEMS[0], second].concat().as_bytes()).err().unwrap().to_string();
    let garbled = "-----BEGIN PRIVATE KEY-----\nAAAA\n-----END PRIVATE KEY-----\n";
    assert!(fault(garbled).starts_with("entry 2 (PRIVATE KEY) is not"));
    assert_eq!(fault(&PEMS[1][..500]), "entry 2 is cut short");
    assert!(Keys::from_pem(b"").is_err() && Authorities::default().with(PEMS[0].as_bytes()).is_err());
    let takes = |url| Tool::new(url, Vec::new(), keys(&PEMS[0]), Authorities::default()).is_ok();
    assert_eq!(
        ["https://tool.example/a", "http://localhost:8080", "http://tool.example"].map(takes),
        [true, true, false]
    );
}
