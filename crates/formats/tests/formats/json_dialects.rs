//! The JSON of other tools.

use powerset_core::Names;
use powerset_formats::ReadOptions;
use serde_json::{Value, json};

use crate::check::{AB_STAR, attempt, check, check_with};

/// Checks that a file is `ab*` in the format named, and then what comes of each change to its keys.
#[track_caller]
fn check_dialect(format: &str, file: Value, changes: &[(Value, &str)]) {
    check(file.to_string(), AB_STAR);
    assert_eq!(attempt(ReadOptions::default(), file.to_string()).unwrap().0.format.name(), format);
    for (change, expected) in changes {
        let mut changed = file.clone();
        changed.as_object_mut().unwrap().extend(change.as_object().unwrap().clone());
        check(changed.to_string(), expected);
    }
}

#[test]
fn automata_lib_and_theorielearn() {
    let file = json!({"states": ["p", "q"], "input_symbols": ["a", "b", "e"], "initial_state": "p",
        "final_states": ["q"], "transitions": {"p": {"a": "q"}, "q": {"b": "q"}}});
    let on_e = json!({"p": {"e": ["q"]}});
    let changes = [
        (json!({"transitions": {"p": {"": ["p", "q"], "a": []}}}), "p | q | p--p p--q"),
        (json!({"transitions": on_e}), "p | q | p-e-q"),
        (json!({"transitions": on_e, "epsilon_symbol": "e", "initial_state": ["p"]}), "p | q | p--q"),
        (json!({"input_symbols": ["λ"], "transitions": {"p": {"λ": "q"}}}), "p | q | p-λ-q !epsilon_in_alphabet"),
        (
            json!({"states": ["p", "q", "", "p,q"], "transitions": {"p,q": {"a": ""}}}),
            "p | q | p,q-a-q2 !state_renamed",
        ),
        (json!({"initial_state": []}), "NoInitialState"),
        (json!({"final_states": ["r"]}), "UnknownState /final_states/0"),
        (json!({"stack_symbols": []}), "NotAFiniteAutomaton"),
        (json!({"tape_symbols": []}), "NotAFiniteAutomaton"),
    ];
    check_dialect("automata-lib", file, &changes);
}

#[test]
fn fsm_designer() {
    let start = |node| json!({"type": "StartLink", "node": node, "text": "start"});
    let link = |text, to| json!({"type": "Link", "nodeA": 0, "nodeB": to, "text": text});
    let file = json!({"nodes": [{"text": "p", "isAcceptState": false}, {"text": "q", "isAcceptState": true}],
        "links": [start(0), link("a", 1), {"type": "SelfLink", "node": 1, "text": "b"}]});
    let changes = [
        (json!({"links": [start(0), start(1), link("\\epsilon", 1)]}), "p q | q | p--q !label_read_as_empty_move"),
        (json!({"links": [start(0), link("e", 1)]}), "p | q | p-e-q"),
        (json!({"nodes": [{"text": ""}, {"text": "q0"}]}), "q0' | none | q0-b-q0 q0'-a-q0 !state_renamed"),
        (json!({"links": [start(0), link("a, X -> Y", 1)]}), "AmbiguousLabel /links/1/text"),
        (json!({"links": [start(0), link("a", 2)]}), "UnknownState /links/1/nodeB"),
        (json!({"links": []}), "NoInitialState"),
    ];
    check_dialect("fsm-designer", file, &changes);
}

#[test]
fn automatarium() {
    let file = json!({"projectType": "FSA", "initialState": 0,
        "states": [{"id": 0, "name": "p", "isFinal": false}, {"id": 1, "name": "q", "isFinal": true}],
        "transitions": [{"from": 0, "to": 1, "read": "a"}, {"from": 1, "to": 1, "read": "b"}]});
    let reading = |label| json!({"transitions": [{"from": 0, "to": 1, "read": label}]});
    let changes = [
        (reading(""), "p | q | p--q"),
        (reading("a b"), "p | q | p-a-q p-b-q !label_read_as_list"),
        (reading("a,"), "p | q | p-,-q p-a-q !label_read_as_list"),
        (reading("x[9-b]"), "p | q | p-9-q p-a-q p-b-q p-x-q !label_read_as_list"),
        (reading("[z-A]"), "p | q | p-A-q p-z-q !label_read_as_list"),
        (reading("[b-a]"), "AmbiguousLabel /transitions/0/read"),
        (reading("!a"), "AmbiguousLabel /transitions/0/read"),
        (json!({"initialState": null}), "NoInitialState"),
        (json!({"initialState": 5}), "NoInitialState"),
        (json!({"projectType": "PDA"}), "NotAFiniteAutomaton"),
        (json!({"config": {"type": "TM"}}), "NotAFiniteAutomaton"),
    ];
    check_dialect("automatarium", file, &changes);
}

#[test]
fn automatarium_takes_any_other_symbol_from_an_assumed_alphabet() {
    let alphabet: Names = ["a", "b", "c"].into_iter().collect();
    let options = ReadOptions { assumed_alphabet: Some(&alphabet), ..ReadOptions::default() };
    for label in ["![a-b]", "!(a&b)"] {
        let file = json!({"initialState": 0, "states": [{"id": 0, "isFinal": true}],
            "transitions": [{"from": 0, "to": 0, "read": label}]});
        check_with(options, file.to_string(), "q0 | q0 | q0-c-q0 !alphabet_assumed");
    }
}

#[test]
fn automaton_simulator() {
    let inner = |transitions| json!({"transitions": transitions, "startState": "p", "acceptStates": ["q"]});
    let file = json!({"type": "DFA", "dfa": inner(json!({"p": {"a": "q", "b": null}, "q": {"b": "q"}})),
        "states": {"p": {}, "q": {}}, "transitions": [{"stateA": "p", "label": "ϵ", "stateB": "p"}]});
    let changes = [
        (json!({"type": "NFA", "nfa": inner(json!({"p": {"": ["q"], "a": []}}))}), "p | q | p--q"),
        (json!({"type": "PDA"}), "NotAFiniteAutomaton"),
    ];
    check_dialect("automatonsimulator", file, &changes);
}

#[test]
fn coderunner() {
    let file = json!({"nodes": [["p", false], ["q", true]], "edges": [[-1, 0, ""], [0, 1, "a", 0.5], [1, 1, "b"]]});
    let changes = [
        (json!({"edges": [[0, 1, "a"]]}), "NoInitialState"),
        (json!({"edges": [[-1, 2, ""]]}), "UnknownState /edges/0/1"),
        (json!({"nodes": [["p"]]}), "InvalidMachine /nodes/0"),
    ];
    check_dialect("coderunner", file, &changes);
}

#[test]
fn lambda_feedback() {
    let file = json!({"states": ["p", "q"], "alphabet": ["a", "b", "|"], "initial_state": "p", "accept_states": ["q"],
        "transitions": [{"from_state": "p", "to_state": "q", "symbol": "a"}, "q|b|q"]});
    let changes = [
        (json!({"transitions": ["p|ε|q", "q|epsilon|p", "q||q", "p|||p"]}), "p | q | p-|-p p--q q--p q--q"),
        (json!({"transitions": ["p,a"]}), "InvalidMachine /transitions/0"),
        (json!({"initial_state": ""}), "NoInitialState"),
    ];
    check_dialect("lambda-feedback", file, &changes);
}

#[test]
fn five_tuple() {
    let file = json!({"states": ["p", "q"], "letters": ["a", "b", "$"], "start_states": ["p"], "final_states": ["q"],
        "transition_function": [["p", "a", "q"], ["q", "b", "q"]]});
    let determinised = json!({"states": [[], ["p"], ["p", "q"]], "final_states": [["q", "p"]],
        "transition_function": [[["p"], "a", ["q", "p"]], [["p"], "b", []]]});
    let changes = [
        (json!({"transition_function": [["p", "$", "q"]]}), "p | q | p--q"),
        (json!({"letters": null, "alphabet": ["a"]}), "UnknownSymbol /transition_function/1/1"),
        (determinised, "{p} | {p,q} | {p}-a-{p,q} {p}-b-∅"),
    ];
    check_dialect("five-tuple", file, &changes);
}

#[test]
fn state_object() {
    let edge = |from, input| json!({"from": from, "to": "q", "input": input});
    let file = json!({"type": "DFA", "alphabet": ["a", "b"], "transitions": [edge("p", "a"), edge("q", "b")],
        "states": [{"name": "p", "starting": true}, {"name": "q", "starting": false, "accepting": true}]});
    let changes = [
        (json!({"type": "ENFA", "eps": "*", "transitions": [edge("p", "*")]}), "p | q | p--q"),
        (json!({"type": "PDA"}), "NotAFiniteAutomaton"),
    ];
    check_dialect("state-object", file, &changes);
}

#[test]
fn pysimpleautomata() {
    let file = json!({"alphabet": ["a", "b", "10c"], "states": ["p", "q"], "initial_state": "p",
        "accepting_states": ["q"], "transitions": [["p", "a", "q"], ["q", "b", "q"]]});
    let changes = [
        (json!({"initial_states": ["p", "q"], "transitions": [["p", "10c", "q"]]}), "p q | q | p-10c-q"),
        (json!({"transitions": [["p", "a", "p and q"]]}), "NotAFiniteAutomaton /transitions/0/2"),
        (json!({"transitions": [["p", "a", "True"]]}), "NotAFiniteAutomaton /transitions/0/2"),
    ];
    check_dialect("pysimpleautomata", file, &changes);
}
