use powerset_lti::{Cause, LineItem, Message, Posted};
use serde_json::{Value, json};

use crate::platform::*;

async fn line_item(lms: &Lms, changes: Value) -> Option<LineItem> {
    let Message::ResourceLink { line_item, .. } = lms.launch(0, changes).await.unwrap().message else { panic!() };
    line_item
}

/// Posts 2 of 4 points.
async fn post(lms: &Lms) -> Result<Posted, Cause> {
    let item = line_item(lms, json!({})).await.unwrap();
    lms.tool.post(&item, "17", 2.0, 4.0).await.map_err(|failure| failure.cause)
}

#[tokio::test]
async fn a_lower_score_never_replaces_a_higher_one_that_can_be_read() {
    let lms = Lms::start();
    for (answer, outcome) in [
        ((200, json!([{"userId": "17", "resultScore": 51, "resultMaximum": 100}])), Ok(Posted::Outdone)),
        ((200, json!([{"userId": 17, "resultScore": "0.75"}])), Ok(Posted::Outdone)),
        ((200, json!([{"userId": "17", "resultScore": 50, "resultMaximum": 100}])), Ok(Posted::Taken)),
        ((200, json!([{"userId": "18", "resultScore": 1}, {"userId": "17"}])), Ok(Posted::Taken)),
        ((403, json!({})), Ok(Posted::Taken)),
        ((200, json!(r#"[{"userId": "18", "resultScore": 1}"#)), Err(Cause::Unreachable)),
        ((500, json!({})), Err(Cause::Unreachable)),
        ((429, json!({})), Err(Cause::Refused)),
    ] {
        let before = lms.calls("/item/scores").len();
        lms.answer("/item/results", [answer.clone()]);
        assert_eq!(post(&lms).await, outcome, "{answer:?}");
        assert_eq!(lms.calls("/item/scores").len() - before, usize::from(outcome == Ok(Posted::Taken)));
    }
    assert_eq!(lms.calls("/token").len(), 1);
    let score: Value = lms.calls("/item/scores")[0].parse().unwrap();
    assert_eq!((&score["scoreGiven"], &score["scoreMaximum"]), (&json!(2.0), &json!(4.0)));
}

#[tokio::test]
async fn after_a_conflict_the_score_that_got_in_first_is_read() {
    let lms = Lms::start();
    lms.answer("/item/scores", [(409, json!({}))]);
    lms.answer("/item/results", [(200, json!([])), (200, json!([{"userId": "17", "resultScore": 1}]))]);
    assert_eq!((post(&lms).await, lms.calls("/item/scores").len()), (Ok(Posted::Outdone), 1));
}

#[tokio::test]
async fn a_refused_token_is_replaced_once() {
    let lms = Lms::start();
    lms.answer("/item/scores", [(401, json!({})), (200, json!({})), (401, json!({}))]);
    assert_eq!((post(&lms).await, lms.calls("/token").len()), (Ok(Posted::Taken), 2));
    assert_eq!((post(&lms).await, lms.calls("/token").len()), (Err(Cause::Refused), 3));
}

#[tokio::test]
async fn a_redirect_is_a_failure_and_is_not_followed() {
    for path in ["/token", "/item/results", "/item/scores"] {
        let lms = Lms::start();
        lms.answer(path, [(307, json!({}))]);
        assert_eq!((post(&lms).await, lms.calls("/elsewhere").len()), (Err(Cause::Unreachable), 0));
    }
}

#[tokio::test]
async fn results_that_have_moved_are_asked_for_with_a_closing_slash() {
    let lms = Lms::start();
    lms.answer("/item/results", [(301, json!({}))]);
    for (answer, outcome) in [
        ((200, json!([])), Ok(Posted::Taken)),
        ((200, json!([{"userId": "17", "resultScore": 1}])), Ok(Posted::Outdone)),
        ((301, json!({})), Err(Cause::Unreachable)),
    ] {
        lms.answer("/item/results/", [answer]);
        assert_eq!(post(&lms).await, outcome);
    }
    assert_eq!((lms.calls("/item/scores").len(), lms.calls("/elsewhere").len()), (1, 0));
}

#[tokio::test]
async fn why_a_token_was_refused_is_passed_on() {
    let lms = Lms::start();
    let item = line_item(&lms, json!({})).await.unwrap();
    for (body, ending) in [
        (json!({"error": "invalid_client", "error_description": "no\nkey"}), r#": "invalid_client": "no\nkey""#),
        (json!("a page"), ""),
    ] {
        lms.answer("/token", [(400, body)]);
        let detail = lms.tool.post(&item, "17", 2.0, 4.0).await.unwrap_err().detail;
        assert_eq!(detail, format!("https://lms.example (client_id 7): token_url answered 400 Bad Request{ending}"));
    }
}

#[tokio::test]
async fn only_what_the_launch_allows_is_asked_for() {
    let lms = Lms::start();
    let scoped = |scope: &str| json!({format!("{GRADES}claim/endpoint"): {"lineitem": format!("{}/item", lms.url), "scope": [format!("{GRADES}scope/{scope}")]}});
    assert_eq!(line_item(&lms, scoped("result.readonly")).await, None);
    let item = line_item(&lms, scoped("score")).await.unwrap();
    assert_eq!(lms.tool.post(&item, "17", 0.0, 4.0).await, Ok(Posted::Taken));
    assert!(lms.calls("/item/results").is_empty() && !lms.calls("/token")[0].contains("readonly"));
}
