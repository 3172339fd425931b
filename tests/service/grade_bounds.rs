//! Whatever one student sends, they get a grade of under 1 MiB, in every format.

use serde_json::{Value, json};

use crate::support::*;

const FORMATS: [&str; 6] = ["json", "text", "gradescope", "prairielearn", "coderunner", "lti"];

/// Characters that grow when JSON, HTML or a terminal's text escapes them.
fn long(length: usize) -> String {
    "\u{1}\u{7f}\"\u{202e}".repeat(length / 4)
}

/// The grade in JSON, after checking the size of each format.
fn bounded(server: &Server, operation: &str, mut request: Value) -> Value {
    request["user_id"] = "u".into();
    request["timestamp"] = "2026-03-02T09:15:00Z".into();
    let bodies = FORMATS.map(|format| {
        request["format"] = format.into();
        let body = server.post(operation, &request).text();
        assert!(body.len() < 1 << 20, "{format} has {} bytes", body.len());
        body
    });
    bodies[0].parse().unwrap()
}

fn has_warning(grade: &Value, code: &str) -> bool {
    grade["warnings"].as_array().unwrap().iter().any(|warning| warning["code"] == code)
}

fn grade(server: &Server, submission: Value) -> Value {
    let require = json!({"kind": "dfa", "complete": true, "minimal": true, "max_states": 1});
    let request = json!({"reference": {"regex": "(a|b)*"}, "submission": submission, "examples": 1000, "hints": "edits", "require": require});
    bounded(server, "grade", request)
}

#[test]
fn long_symbols_and_names_leave_the_verdict_as_it_is() {
    let server = Server::start(&[]);
    let machine = |mut moves: Vec<Value>, accepting: Value| {
        moves.extend([json!(["p", "a", "p"]), json!(["p", "b", "p"])]);
        json!({"initial": "p", "accepting": accepting, "transitions": moves})
    };

    // Many wrong words, each of which fits.
    let many = grade(&server, machine(vec![json!(["p", long(4000), "p"])], json!("p")));
    assert!((2..1000).contains(&many["false_accepts"].as_array().unwrap().len()));
    assert_eq!((&many["false_accepts"][0], has_warning(&many, "word_abridged")), (&json!([long(4000)]), false));

    // The only wrong word does not.
    let symbol = long(4000);
    let chain = (0..200).map(|state| json!([if state == 0 { json!("p") } else { json!(state) }, symbol, state + 1]));
    let one = grade(&server, machine(chain.collect(), json!(["p", 200])));
    assert_eq!((&one["verdict"], &one["false_accepts"][0][50]), (&json!("incorrect"), &json!("…")));
    assert!(has_warning(&one, "word_abridged"));

    // A repair names a state, and holds the machine.
    let name = long(300_000);
    let repaired = grade(
        &server,
        json!({"initial": name, "accepting": [], "transitions": [[name, "a", name], [name, "b", name]]}),
    );
    assert_eq!((&repaired["repair"]["distance"], repaired["repair"].get("machine")), (&json!(1), None));
    assert!(repaired["repair"]["edits"][0].is_string() && has_warning(&repaired, "machine_left_out"));

    // Every requirement is broken by many states.
    let names: Vec<_> = (0..14).map(|number| format!("{number}{}", long(80))).collect();
    let moves: Vec<_> = names
        .iter()
        .flat_map(|from| names.iter().flat_map(move |to| [json!([from, "a", to]), json!([from, null, to])]))
        .collect();
    let broken = grade(&server, json!({"initial": names, "accepting": [], "transitions": moves}));
    assert_eq!(broken["violations"].as_array().unwrap().len(), 4);
}

#[test]
fn an_error_is_short_wherever_it_is() {
    let grade = grade(
        &Server::start(&[]),
        json!({"initial": "p", "accepting": [], "transitions": {long(400_000): {"a": {"b": 1}}}}),
    );
    assert_eq!((&grade["verdict"], &grade["error"]["pointer"]), (&json!("invalid"), &json!("/submission/transitions")));
}

#[test]
fn working_lists_the_mistakes_that_fit_and_counts_them_all() {
    let server = Server::start(&[]);
    let machine = example("ends-in-01");
    let table = |rows: Vec<Value>| {
        bounded(&server, "grade/subsets", json!({"machine": machine, "start": rows[0]["subset"], "rows": rows}))
    };
    let subset = |row: usize| json!(["q0", format!("{row}{}", long(60))]);
    let chain = (0..600).map(|row| json!({"subset": subset(row), "moves": {"0": subset(row + 1)}}));
    let unreached =
        (0..200).map(|row| json!({"subset": subset(1000 + row / 2), "moves": {format!("{row}{}", long(60)): ""}}));
    let many = table(chain.chain(unreached).collect());
    assert!(has_warning(&many, "mistakes_left_out") && has_warning(&many, "warnings_left_out"));
    // The start, two cells of each row, and a row that is missing; three of them are spelt out.
    assert!(many["feedback"].as_str().unwrap().ends_with("There are 1199 further mistakes."));

    let huge = table(vec![json!({"subset": ["q0", long(400_000)]})]);
    assert_eq!((&huge["verdict"], huge["mistakes"].as_array().unwrap().len()), (&json!("incorrect"), 1));

    let sets = vec![json!(["q2", long(60)]); 2001];
    let trace = bounded(&server, "grade/trace", json!({"machine": machine, "word": "0".repeat(2000), "sets": sets}));
    assert!(has_warning(&trace, "mistakes_left_out"));
    let path = json!({"start": "q0", "moves": [{"symbol": long(400_000), "to": "q0"}]});
    assert_eq!(bounded(&server, "grade/trace", json!({"machine": machine, "word": "0", "path": path}))["score"], 0.0);
}

#[test]
fn working_past_a_limit_is_undecided_unless_the_question_is_too() {
    let server = Server::start(&["--memory-limit", "1MiB"]);
    let rows = vec![json!({"subset": "q0 ".repeat(50)}); 300];
    let marks =
        bounded(&server, "grade/subsets", json!({"machine": example("ends-in-01"), "start": "q0", "rows": rows}));
    assert_eq!((&marks["verdict"], &marks["score"]), (&json!("undecided"), &Value::Null));
    server
        .post("grade/subsets", json!({"machine": kth_from_end(20), "start": "0", "rows": []}))
        .problem(422, "limit_exceeded");
}
