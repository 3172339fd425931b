//! Grading through the API.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde_json::{Value, json};

use crate::support::*;

#[test]
fn our_own_table_and_trace_earn_full_marks_on_every_exercise() {
    let server = Server::start(&[]);
    let closure = prop::sample::select(vec!["after", "before", "both"]);
    let cases = (any::<u32>(), 4..7usize, any::<bool>(), closure, any::<bool>(), any::<bool>());
    let config = Config { cases: 30, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() };
    let result = TestRunner::new(config).run(&cases, |(seed, states, epsilon, closure, complete, steps)| {
        let exercise = &server.post("exercises", json!({"seed": seed, "states": states, "epsilon": epsilon})).json()["exercises"][0];
        let (machine, word) = (&exercise["machine"], &exercise["accepted"][1]);
        let mut requests = Vec::new();
        for format in ["csv", "text"] {
            let table = server.post("determinize", json!({"machine": machine, "closure": closure, "complete": complete, "steps": steps, "format": format}));
            requests.push(("grade/subsets", json!({"machine": machine, "closure": closure, "table": table.text()})));
        }
        let word = if word.is_null() { &exercise["accepted"][0] } else { word };
        let trace = server.post("trace", json!({"machine": machine, "word": word})).json();
        let sets: Vec<_> = trace["steps"].as_array().unwrap().iter().map(|step| &step["states"]).collect();
        requests.push(("grade/trace", json!({"machine": machine, "word": word, "sets": sets})));
        requests.push(("grade/trace", json!({"machine": machine, "word": word, "path": trace["path"]})));
        for (operation, request) in requests {
            let marks = server.post(operation, &request).json();
            prop_assert_eq!((&marks["score"], &marks["warnings"]), (&json!(1.0), &json!([])), "{}", request);
        }
        Ok(())
    });
    result.unwrap();
}

#[test]
fn nothing_of_the_reference_reaches_the_student() {
    let server = Server::start(&[]);
    let table = "δ,0,1\n→secret,secret2,secret\n*secret2,secret2";
    let grade = |reference: Value, format| json!({"reference": reference, "submission": "(0|1)*0", "source_format": "regex", "format": format});
    for format in ["json", "text", "gradescope", "prairielearn", "coderunner"] {
        assert!(!server.post("grade", grade(table.into(), format)).text().contains("secret"));
    }
    assert_eq!(server.post("grade", grade("0|1*0|(0|1)*0".into(), "json")).json()["verdict"], "correct");
    let broken = json!({"states": ["secret"], "initial": "secret", "accepting": [], "transitions": {"secret": {"0": "secret9"}}});
    assert!(!server.post("grade", grade(broken, "json")).problem(422, "unknown_state").to_string().contains("secret"));
}

#[test]
fn unreadable_working_is_a_grade() {
    let (server, machine) = (Server::start(&[]), example("ends-in-01"));
    for (operation, answer) in [
        ("grade/subsets", json!({"table": "I do not know"})),
        ("grade/subsets", json!({"table": ""})),
        ("grade/subsets", json!({"start": "q0", "rows": [5]})),
        ("grade/trace", json!({"word": "0", "sets": {"0": "q0"}})),
        ("grade/trace", json!({"word": "0", "path": "q0 q1"})),
    ] {
        let mut request = answer.clone();
        request["machine"] = machine.clone();
        let marks = server.post(operation, request).json();
        assert_eq!((&marks["verdict"], &marks["score"]), (&json!("invalid"), &json!(0.0)), "{answer}");
        assert!(marks["error"]["detail"].is_string());
    }
}

#[test]
fn an_undecided_answer_waits_for_the_teacher_on_every_platform() {
    let server = Server::start(&[]);
    let result = |format| {
        let (machine, time) = (kth_from_end(30), "2026-03-02T09:15:00.250Z");
        server.post("grade", json!({"reference": machine, "submission": machine, "state_limit": 5, "format": format, "user_id": 7, "timestamp": time})).json()
    };
    assert_eq!((&result("json")["verdict"], &result("json")["score"]), (&json!("undecided"), &Value::Null));
    assert_eq!((&result("lti")["gradingProgress"], result("lti").get("scoreGiven")), (&json!("PendingManual"), None));
    assert_eq!(result("lti")["https://canvas.instructure.com/lti/submission"]["preserve_score"], true);
    assert_eq!((&result("prairielearn")["gradable"], &result("gradescope")["score"]), (&json!(false), &json!(0.0)));
}

#[test]
fn an_lti_score_needs_what_a_platform_needs() {
    let server = Server::start(&[]);
    let score = |user: &str, time: &str, points: f64| {
        let machine = example("ends-in-01");
        server.post("grade", json!({"reference": machine, "submission": machine, "format": "lti", "user_id": user, "timestamp": time, "points": points}))
    };
    for time in
        ["2026-03-02T09:15:00Z", "2024-02-29T09:15:00.250-05:30", "2026-03-02T09:15:00+0100", "2026-03-02T09:15:00+01"]
    {
        assert_eq!(score("u", time, 1.0).json()["timestamp"], time);
    }
    for time in
        ["2026-13-02T09:15:00Z", "2026-02-29T09:15:00Z", "2026-03-02T24:15:00Z", "2026-03-02T09:15:00", "2026-03-02"]
    {
        assert_eq!(score("u", time, 1.0).problem(422, "invalid_option")["pointer"], "/timestamp");
    }
    assert_eq!(score(" ", "2026-03-02T09:15:00Z", 1.0).problem(422, "invalid_option")["pointer"], "/user_id");
    assert_eq!(score("u", "2026-03-02T09:15:00Z", 0.0).header("powerset-warnings"), "zero_points");
}

#[test]
fn credits_change_what_either_scoring_pays() {
    let server = Server::start(&[]);
    let grade = |query: &str| {
        server
            .post(
                &format!("grade?{query}"),
                json!({"reference": {"regex": "(00)*"}, "submission": {"regex": "00(00)*"}}),
            )
            .json()
    };
    assert_eq!(grade("scoring=rubric")["score"], 0.85);
    assert_eq!(grade("scoring=rubric&credits=empty_word=0.3,similarity=0")["score"], 0.3);
    assert_eq!(grade("")["score"], grade("")["similarity"]);
    assert_eq!(grade("credits=empty_word=1")["score"], 0.9);
    assert_eq!(grade("scoring=binary&credits=empty_word=1")["warnings"][0]["code"], "credits_unused");
}

#[test]
fn a_trace_may_be_typed_with_a_set_on_each_line() {
    let server = Server::start(&[]);
    let verdict = |sets: &str| {
        server.post("grade/trace", json!({"machine": example("ends-in-01"), "word": "01", "sets": sets})).json()["verdict"].clone()
    };
    for sets in ["q0\nq0 q1\nq0,q2", "\u{feff}{q0}\r\n\r\n{q0, q1}\r\n{q0, q2}\r\n", r#"["q0", ["q0", "q1"], "q0q2"]"#]
    {
        assert_eq!(verdict(sets), "correct", "{sets}");
    }
    for sets in ["Trace of 01\nstart: {q0}\n0: {q0,q1}\n1: {q0,q2}", "{q0} -0-> {q0,q1} -1-> {q0,q2}, accepted"] {
        assert_eq!(verdict(sets), "correct", "{sets}");
    }
    for sets in ["{q0}\n{q0,q1,q7}\n{q0,q2}", "{q0}\nstuck\n{q0,q1}\n{q0,q2}", "{q0} → ∅ → {q0,q1} → {q0,q2}"] {
        assert_eq!(verdict(sets), "incorrect", "{sets}");
    }
    assert_eq!(verdict("{q0} -0-> {q0,q1}\n{q0,q1} -1-> {q0,q2}"), "invalid");
    assert_eq!([verdict("q0\nq0\nq0"), verdict("I do not know"), verdict("")], ["incorrect", "invalid", "invalid"]);
}
