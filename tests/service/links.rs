//! Links for students.

use serde_json::{Value, json};

use crate::class_files::post_form;
use crate::support::*;

const SECRET: &str = "the secret of the pinned tickets";
const NEWER: &str = "a newer secret, which seals from now on";

/// Teachers store tickets. Never seal these anew to suit a change of ours.
const OF_YAML_AND_A_FILE: &str = "v1.link.K6BC7rviWCp4IN2MFSOMKtvL9ROLhkm9FueAK_8HSwMbXcjoX001s3Vs67Fz9PPWomhUP4U8lGA6QffLqYsuSTSpoQfEAedvyZw-W9ElWpKTroskIKG7TvqRdwfrnQj3hzCcyYhhHewG45-DhgbV9hJmeOmJWCUIVkxkcoXLIzK4I6WzVJ8SachnPNyc5qnXu5emVZbHdjiNcHAkVyx49Uzpp7FAVj14n1m9zP8QWrNwGbPauMMWWzKb6cf4Jnvo5IWndupjzDTLJzG7CvH9oWUUP8LI48nrQWjnnuftN2uazW6J_wWNSresRVdeL36qWjBFmeWbj9esQFrHrDxejvtzb5k0QNzYUWqIUigYIjqf7qchkKOhVtV09BxE3IndK_dCWQAJVHO1cmWIqJ9d950tyvtSckbEadeHaYGC61djo6B3yMuphl8UO2FQNCeFi5ucbjZijGGeslHElvXyxItmQFZJj-KZNXn_tfFl6IsKcPHeguN2p13JgSb8GIk9ru47l2nCjA60J4qj-kx_64slM2rQI-be8OQIwckmY6wZ3EgQ8xwPxac";
const OF_JSON_UNTIL_2999: &str = "v1.link.BA6wKLOerwfiJAIse-g77WMC6VKW-wIyfJRl8QdJfuDxUJcsI3zPOJ2FLUWRHNzoZcUdZJICx87XGGurVScJDL4wpykCfVgDU9vXzC7IqTUPjwglxRR9AinMLiF_4w6NEPJfB1kHU81zm5TZI9-Y3-70Xyb4o4abgasncHG0D11hjxzzCUYZERsvXWWF6qzIXifhn4WIdc27q8G37OYZJmed-eek9F1O-28o";

fn sheet() -> Value {
    let reference = "δ,0,1\n→hidden0,hidden1,hidden0\nhidden1,hidden1,hidden2\n*hidden2,hidden1,hidden0";
    json!({"title": "Sheet", "questions": [
        {"id": "q1", "points": 4, "reference": reference, "accept": ["0110101"], "require": {"kind": "dfa"}},
        {"id": "q2", "type": "trace", "machine": example("ends-in-01"), "word": "01"},
    ]})
}

fn work(server: &Server, route: &str, body: Value) -> Reply {
    server.send("POST", &format!("/work/{route}"), &[], body.to_string().as_bytes())
}

fn ticket_of(sealed: &Reply) -> String {
    sealed.json()["ticket"].as_str().unwrap().into()
}

#[test]
fn stored_tickets_open_in_every_release_and_after_a_change_of_secret() {
    let server = Server::start(&["--secret", NEWER, "--secret", SECRET]);
    let answers = json!({"q2": "(1|01*0)*", "q4": ["p", "p q", "p q", "p r"]});
    let row = work(&server, "submit", json!({"ticket": OF_YAML_AND_A_FILE, "answers": answers})).json();
    assert_eq!((&row["points"], &row["max_points"], &row["posted"]), (&json!(4.0), &json!(10.0), &Value::Null));

    let opened = work(&server, "open", json!({"ticket": OF_JSON_UNTIL_2999, "student": "student-01"})).json();
    let own = server.post("exercises", json!({"seed": "7/q2/student-01", "states": 3})).json();
    assert_eq!(opened["questions"][1]["machine"], own["exercises"][0]["machine"]);
    assert_eq!(opened["expires"], "2999-01-01T00:00:00Z");

    let newer = ticket_of(&server.post("seal", json!({"assignment": sheet()})));
    work(&Server::start(&["--secret", SECRET]), "open", json!({"ticket": newer})).problem(401, "bad_ticket");
}

#[test]
fn a_student_gets_the_questions_and_a_grade_and_nothing_of_the_reference() {
    let server = Server::start(&["--public-url", "https://automata.example/course/"]);
    let sealed = server.post("seal", json!({"assignment": sheet()}));
    let ticket = ticket_of(&sealed);
    assert_eq!(sealed.json()["url"], format!("https://automata.example/course/work#{ticket}"));
    assert_eq!(sealed.json()["warnings"][0]["code"], "temporary_secret");

    let opened = work(&server, "open", json!({"ticket": ticket}));
    let questions = &opened.json()["questions"];
    assert_eq!((&questions[0]["require"], &questions[1]["word"]), (&json!({"kind": "dfa"}), &json!(["0", "1"])));
    let row = work(&server, "submit", json!({"ticket": ticket, "answers": {"q1": "δ,0,1\n→*p,p,p", "q2": null}}));
    assert_eq!([0, 1].map(|question| row.json()["answers"][question]["verdict"].clone()), ["incorrect", "missing"]);
    assert!([opened, row].iter().all(|reply| !reply.text().contains("hidden") && !reply.text().contains("0110101")));

    work(&server, "submit?hints=edits", json!({"ticket": ticket, "answers": {}})).problem(422, "unknown_option");
    work(&server, "submit", json!({"ticket": ticket, "answers": {}, "format": "text"})).problem(422, "unknown_option");
    work(&server, "submit", json!({"ticket": ticket, "answers": {"q3": ""}})).problem(422, "unknown_option");
    let twice = format!(r#"{{"ticket": "{ticket}", "answers": {{"q1": "0*", "q1": "1*"}}}}"#);
    server.send("POST", "/work/submit", &[], twice.as_bytes()).problem(422, "invalid_option");
}

#[test]
fn drafts_are_kept_apart_by_student_and_assignment_but_not_by_ticket() {
    let server = Server::start(&[]);
    let key = |assignment: Value, student: &str| {
        let ticket = ticket_of(&server.post("seal", json!({"assignment": assignment})));
        work(&server, "open", json!({"ticket": ticket, "student": student})).json()["draft_key"].clone()
    };
    let mut other = sheet();
    other["title"] = "Another".into();
    assert_eq!(key(sheet(), "al"), key(sheet(), "al"));
    assert!(key(sheet(), "al") != key(sheet(), "bo") && key(sheet(), "al") != key(other, "al"));
}

#[test]
fn only_an_assignment_that_works_and_fits_is_sealed() {
    let server = Server::start(&[]);
    server
        .post("seal", json!({"assignment": sheet(), "expires": "2020-01-01T00:00:00Z"}))
        .problem(422, "invalid_option");
    let with = |field: &str, value: Value| {
        let mut sheet = sheet();
        sheet["questions"][0][field] = value;
        server.post("seal", json!({"assignment": sheet}))
    };
    with("reject", json!(["01"])).problem(422, "reference_disagrees");
    let mut random = powerset_core::Random::new(1);
    let noise: String = (0..3000).map(|_| format!("{:x}", random.next_u64())).collect();
    for (prompt, bound) in [(noise, "at most 20000 fit"), (" ".repeat(1 << 20), "at most 1048576 fit")] {
        let problem = with("prompt", prompt.into()).problem(422, "limit_exceeded");
        assert!(problem["limit"] == "ticket_size" && problem["detail"].as_str().unwrap().contains(bound), "{problem}");
    }
}

#[test]
fn a_named_file_is_sealed_with_its_encoding_settled() {
    let server = Server::start(&[]);
    let drawing = b"<?xml version='1.0' encoding='ISO-8859-1'?><structure><type>fa</type><automaton>\
        <state id='0' name='\xe9'><initial/></state></automaton></structure>";
    let sheet = b"questions: [{id: q1, type: subsets, machine: {file: m.jff}}]";
    let sealed = post_form(&server, "seal", &[("assignment", "sheet.yaml", sheet), ("assignment", "m.jff", drawing)]);
    let opened = work(&server, "open", json!({"ticket": ticket_of(&sealed)})).json();
    assert_eq!(opened["questions"][0]["machine"]["states"], json!(["é"]));
}

#[test]
fn a_ticket_is_the_bearer_of_three_operations_and_reaches_no_log() {
    let server = Server::start(&["--secret", SECRET, "--token", "staff", "--log-level", "debug"]);
    let with = |ticket: &str, method, path| {
        server.send(method, path, &[("authorization", &format!("Bearer {ticket}"))], br#"{"regex": "a"}"#)
    };
    for path in ["/v1/convert", "/v1/inspect", "/v1/accepts?word=a"] {
        assert_eq!(with(OF_JSON_UNTIL_2999, "POST", path).status, 200);
    }
    for (method, path) in [("POST", "/v1/minimize"), ("POST", "/v1/seal"), ("GET", "/metrics")] {
        with(OF_JSON_UNTIL_2999, method, path).problem(401, "bad_ticket");
    }
    with(&OF_JSON_UNTIL_2999[..99], "POST", "/v1/convert").problem(401, "bad_ticket");
    with("stuff", "POST", "/v1/convert").problem(401, "unauthorized");
    assert_eq!(server.send("POST", &format!("/work/open?ticket={OF_JSON_UNTIL_2999}"), &[], b"").status, 200);
    // Some mail programs escape the # of a link.
    assert_ne!(server.get(&format!("/work%23{OF_JSON_UNTIL_2999}")).status, 200);

    let log: Vec<_> = server.log.iter().take(10).collect();
    assert!(log[8].contains("/work/open"));
    assert!(log.iter().all(|line| !line.contains("v1.link") && !line.contains(SECRET)));
}

#[test]
fn a_short_secret_is_refused_and_not_repeated() {
    let output = command(&["serve", "--listen", "127.0.0.1:0", "--secret", "hunter2"], "");
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(2) && message.contains("32 characters") && !message.contains("hunter2"));
}

#[test]
fn only_the_pages_of_a_course_may_be_framed() {
    let server = Server::start(&[]);
    for (path, may_be_framed) in [("/", false), ("/web/work/index.html", false), ("/work", true), ("/assign", true)] {
        let page = server.get(path);
        let policy = page.header("content-security-policy");
        assert!(page.status == 200 && policy.starts_with("default-src 'none'"), "{path}");
        assert_eq!(!policy.contains("frame-ancestors"), may_be_framed, "{path}");
    }
}
