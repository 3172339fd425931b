use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use powerset_api::{Limits, Problem, call};
use serde_json::{Value, json};

pub fn answer(operation: &str, body: impl ToString) -> Result<Value, Problem> {
    let reply = call(operation, body.to_string(), &Limits::default(), || false)?;
    Ok(serde_json::from_slice(&reply.body).unwrap())
}

/// Its DFA has 2^k states.
pub fn kth_from_end(k: usize) -> Value {
    json!({"regex": format!("(0|1)*1{}", "(0|1)".repeat(k - 1))})
}

#[test]
fn work_ends_when_the_caller_says_so() {
    let asked = Arc::new(AtomicUsize::new(0));
    let counter = asked.clone();
    let stopped = call("determinize", kth_from_end(18).to_string(), &Limits::default(), move || {
        counter.fetch_add(1, Relaxed) == 5
    });
    assert_eq!(stopped.unwrap_err().code, "deadline_exceeded");
    assert_eq!(asked.load(Relaxed), 6);
}

#[test]
fn a_panic_is_a_problem() {
    let problem =
        call("determinize", kth_from_end(18).to_string(), &Limits::default(), || panic!("secret")).unwrap_err();
    assert_eq!(problem.code, "internal");
    assert!(!problem.detail.contains("secret"));
}

#[test]
fn the_body_limit_holds() {
    let mut limits = Limits::default();
    limits.body_limit = 10;
    assert_eq!(call("inspect", kth_from_end(2).to_string(), &limits, || false).unwrap_err().code, "body_too_large");
}

#[test]
fn a_saved_response_is_its_machine() {
    let table = json!({"machine": "δ,0,1\n→p,\"p,q\",p\nq,-,r\n*r,-,-"});
    let steps = json!({"machine": table["machine"], "steps": true});
    for (operation, body) in
        [("determinize", &steps), ("minimize", &steps), ("convert", &table), ("remove-epsilon", &table)]
    {
        let mut saved = answer(operation, body).unwrap();
        assert_eq!(answer("minimize", &saved).unwrap()["counts"]["states"], 3, "{operation}");
        saved["words"] = json!(["101"]);
        assert_eq!(answer("accepts", &saved).unwrap()["results"][0]["accepted"], true, "{operation}");
    }
}

#[test]
fn fields_with_a_slip_are_not_taken_for_a_machine() {
    let body = r#"{"machine": {"initial": "p", "accepting": "p", "transitions": []}, "steps": True}"#;
    assert_eq!(answer("determinize", body).unwrap_err().code, "malformed");
    let misspelt = json!({"machine": kth_from_end(2), "counts": true});
    assert_eq!(answer("determinize", misspelt).unwrap_err().code, "unknown_option");
}
