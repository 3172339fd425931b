//! Where authors drew their states.

use powerset_core::Budget;
use powerset_formats::{Output, ReadOptions, Warnings, write};

use crate::check::{attempt, machine, written};
use crate::jflap::classic;

fn drawn(file: &str) -> Vec<[f64; 2]> {
    attempt(ReadOptions::default(), file).unwrap().0.positions.drawn().collect()
}

#[test]
fn every_editor_tells_them() {
    let state = "<state><id>3</id></state>";
    for file in [
        &classic(r#"<state id="0"><x>1.5</x><y> -2 </y><initial/></state><state id="1"><x>NaN</x><y>1</y></state>"#),
        &format!(
            r#"<structure type="fsa"><structure type="state_set">{state}</structure><structure type="start_state">{state}</structure>
            <state_point><state>3</state><point><x>1.5</x><y>-2</y></point></state_point></structure>"#
        ),
        r#"{"initial": "p", "accepting": ["q"], "transitions": [], "positions": {"p": [1.5, -2], "q": 1, "r": [0, 0]}}"#,
        r#"{"nodes": [{"x": 1.5, "y": -2}], "links": [{"type": "StartLink", "node": 0}]}"#,
        r#"{"nodes": [["p", false]], "edges": [[-1, 0, ""]], "nodeGeometry": [[1.5, -2]]}"#,
        r#"{"projectType": "FSA", "initialState": 0, "states": [{"id": 0, "x": 1.5, "y": -2}], "transitions": []}"#,
        r#"{"type": "DFA", "dfa": {"transitions": {}, "startState": "p", "acceptStates": []}, "states": {"p": {"left": 1.5, "top": -2}}}"#,
    ] {
        assert_eq!(drawn(file), [[1.5, -2.0]], "for {file}");
    }
    assert!(drawn("δ,a\n→*p,p").is_empty());
}

#[test]
fn jflap_keeps_them_and_places_new_states_apart() {
    let file =
        r#"{"initial": ["p", "q"], "accepting": [], "transitions": [], "positions": {"p": [17.25, 50], "q": [9, 8]}}"#;
    let reading = attempt(ReadOptions::default(), file).unwrap().0;
    let budget = &mut Budget::unlimited();
    let mut output = Output::new(usize::MAX, budget);
    write::jflap_at(&reading.nfa, &reading.positions, &mut output, &mut Warnings::default()).unwrap();
    assert_eq!(drawn(&String::from_utf8(output.into_bytes()).unwrap()), [[17.25, 50.0], [9.0, 8.0], [9.0, 150.0]]);
}

#[test]
fn jflap_gets_no_bare_bracket_and_no_long_subset_in_a_circle() {
    let nfa = machine(r#"{"initial": "{q0,q1}", "accepting": "∅", "transitions": [["{q0,q1}", "[", "∅"]]}"#);
    let file = written(write::jflap, &nfa).unwrap().0;
    assert!(
        file.contains(r#"name="q0""#) && file.contains(">{q0,q1}</label>") && file.contains("<read>[[-[]<"),
        "{file}"
    );
    assert_eq!(machine(file), nfa);
}
