//! How requests are read, answered and refused.

use serde_json::json;

use crate::support::*;

#[test]
fn an_nfa_gets_its_dfa() {
    let reply = Server::start(&[]).post("determinize", example("ends-in-01"));
    let answer = reply.json();
    assert_eq!(answer["machine"]["states"], json!(["{q0}", "{q0,q1}", "{q0,q2}"]));
    assert_eq!(
        answer["subsets"][2],
        json!({"name": "{q0,q2}", "members": ["q0", "q2"], "accepting": true, "reachable": true})
    );
    assert_eq!(
        (&answer["counts"], &answer["warnings"]),
        (&json!({"states": 3, "symbols": 2, "transitions": 6}), &json!([]))
    );
    assert!(
        reply.header("server-timing").starts_with("read;dur=")
            && reply.header("server-timing").contains(", compute;dur=")
    );
}

#[test]
fn every_way_to_send_a_request_gives_one_answer() {
    let (server, machine) = (Server::start(&[]), example("contains-101-or-11"));
    let wanted = server.post("determinize", json!({"machine": machine, "closure": "both"})).text();
    let mut with_option = machine.clone();
    with_option["closure"] = "both".into();
    let part =
        |name, content: &str| format!("--x\r\nContent-Disposition: form-data; name=\"{name}\"\r\n\r\n{content}\r\n");
    let form = part("machine", &machine.to_string()) + &part("closure", "both") + "--x--\r\n";
    for reply in [
        server.post("determinize?closure=both", &machine),
        server.post("determinize?closure=after", with_option),
        server.post("determinize", json!({"machine": machine.to_string(), "closure": "both"})),
        server.post("determinize?closure=both", server.post("convert?format=csv", &machine).text()),
        server.send("POST", "/v1/determinize", &[("content-type", "multipart/form-data; boundary=x")], form.as_bytes()),
    ] {
        assert_eq!(reply.text(), wanted);
    }
}

#[test]
fn a_fault_names_its_cause_its_place_and_the_nearest_name() {
    let server = Server::start(&[]);
    let mut machine = example("ends-in-01");
    machine["transitions"][3][2] = "q22".into();
    let fault = server.post("determinize", json!({"machine": machine})).problem(422, "unknown_state");
    assert_eq!(fault["pointer"], "/machine/transitions/3/2");
    assert!(fault["detail"].as_str().unwrap().contains("Did you mean \"q2\"?"));
    let fault = server.post("determinize", "{\"machine\":\n  [1,,2]}").problem(400, "malformed");
    assert_eq!((&fault["line"], &fault["column"]), (&json!(2), &json!(6)));
    for (operation, status, code, hint) in [
        ("determinize?clousre=both", 422, "unknown_option", "\"closure\""),
        ("determinize?closure=befor", 422, "invalid_option", "\"before\""),
        ("accepts?format=svg&word=0", 422, "invalid_option", "json or text"),
        ("trace", 422, "missing_field", "\"word\""),
        ("determinise", 404, "not_found", "\"determinize\""),
        ("compare", 422, "missing_field", "several machines"),
    ] {
        let fault = server.post(operation, example("ends-in-01")).problem(status, code);
        assert!(fault["detail"].as_str().unwrap().contains(hint), "{fault}");
    }
    server.get("/v1/determinize").problem(405, "method_not_allowed");
}

#[test]
fn a_tree_shows_where_each_branch_dies() {
    let text = Server::start(&[]).post("tree?word=001&format=text", example("ends-in-01")).text();
    let wanted = "The word 001 is accepted.

q0
├─0→ q0
│    ├─0→ q0
│    │    └─1→ q0  ✗ ends, but does not accept
│    └─0→ q1
│         └─1→ q2  ✓ accepts
└─0→ q1  ✗ dies: no move on 0

Accepting branches: 1
";
    assert_eq!(text, wanted);
}

#[test]
fn a_walkthrough_speaks_of_the_machines_own_states() {
    let answer = Server::start(&[]).post("walkthrough", example("contains-101-or-11")).json();
    let wanted = [
        "On 1, q1 may go to q1 or q2.",
        "from q2",
        "On 1, q2 now goes to q4.",
        "beginning with {q1}",
        "No word tells {q1,q2,q4}",
        "{q1} is 0",
    ];
    for (stage, wanted) in answer["stages"].as_array().unwrap().iter().zip(wanted) {
        assert!(stage["explanation"].as_str().unwrap().contains(wanted), "{}", stage["explanation"]);
    }
}

#[test]
fn warnings_stand_in_a_header_outside_json() {
    let drawing = "digraph { s [shape=point]; p [shape=doublecircle]; s -> p; p -> p [label=\"a,b\"] }";
    assert_eq!(
        Server::start(&[]).post("convert?format=text", drawing).header("powerset-warnings"),
        "label_read_as_list"
    );
}
