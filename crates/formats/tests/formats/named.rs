//! Machines whose parts are found by their meaning.

use std::num::NonZeroUsize;

use powerset_formats::{FaultKind, ReadOptions};

use crate::check::{AB_STAR, attempt, check, check_with, codes, fault, outline, settings};

/// The machine is as expected, and a warning says that its parts were guessed.
#[track_caller]
fn check_guessed(file: &str, expected: &str) {
    let (reading, warnings) = attempt(ReadOptions::default(), file).unwrap_or_else(|fault| panic!("{fault}\n{file}"));
    assert_eq!(outline(&reading.nfa), expected, "for {file}");
    assert!(codes(&warnings).contains("parts_guessed"), "for {file}");
}

fn with_moves(moves: &str) -> String {
    format!(r#"{{"Start State": "p", "final_states": ["q"], "delta": {moves}}}"#)
}

#[test]
fn moves_of_every_shape() {
    for moves in [
        r#"[["p", "a", "q"], ["q", "b", ["q"]]]"#,
        r#"[["p", "q", "a"], ["q", "q", "b"]]"#,
        r#"[[["p", "a"], "q"], [["q", "b"], ["q"]]]"#,
        r#"[{"src": "p", "on": "a", "dest": "q"}, {"fromState": "q", "label": "x", "withSymbol": "b", "toState": "q"}]"#,
        r#"{"p": {"a": "q", "b": null}, "q": {"b": ["q"], "a": "∅"}}"#,
        r#"{"a": {"p": "q"}, "b": {"q": "q"}}"#,
        r#"{"p,a": "q", "(q, b)": "{q}"}"#,
        r#"{"p": [{"sym": "a", "next": "q"}], "q": [["b", "q"]]}"#,
        r#"["p,a->q", "q>b>q"]"#,
        r#"["(p,a)=q", "q -> q : b"]"#,
        r#"["p -a-> q", "δ(q, b) = {q}"]"#,
        r#""p,a,q; q,b,q""#,
    ] {
        check_guessed(&with_moves(moves), AB_STAR);
    }
}

#[test]
fn states_of_every_shape() {
    let moves =
        r#""links": [{"source": "p", "target": "q", "label": "a"}, {"source": "q", "target": "q", "label": "b"}]"#;
    for states in [
        r#"[{"id": "p", "isStart": true}, {"id": "q", "final": true}]"#,
        r#"[{"id": 0, "name": "p", "group": "start"}, {"id": 1, "name": "q", "group": "accept"}]"#,
        r#"{"p": {"initial": true, "x": 1}, "q": {"isAccepting": true}}"#,
        r#"{"p": "start", "q": "final"}"#,
        r#"{"p": "I", "q": "F", "r": "N"}"#,
    ] {
        check_guessed(&format!(r#"{{"nodes": {states}, {moves}}}"#), AB_STAR);
    }
    check_guessed(
        r#"{"startingState": "p", "p": {"isTerminatingState": false, "a": ["q"]}, "q": {"isTerminatingState": true, "b": "q"}}"#,
        AB_STAR,
    );
    check_guessed(
        r#"{"start": ["p"], "final": [["q", "p"]], "moves": [[["p"], "a", ["p", "q"]], [["p", "q"], "a", ["q", "p"]]]}"#,
        "{p} | {p,q} | {p,q}-a-{p,q} {p}-a-{p,q}",
    );
}

#[test]
fn the_order_of_a_triple_is_the_one_that_agrees() {
    let file = |declared| format!(r#"{{{declared} "init": 0, "accept": [1], "moves": [[0, 1, 2], [1, 1, 2]]}}"#);
    check_guessed(&file(r#""Q": [0, 1],"#), "0 | 1 | 0-2-1 1-2-1");
    check_guessed(&file(r#""sigma": "12","#), "0 | 1 | 0-1-2 1-1-2");
    check(with_moves(r#"[["p", "q", "a"], ["p", "r", "b"]]"#), "InvalidMachine /delta/0");
}

#[test]
fn every_syntax() {
    for file in [
        "Q = {p, q}\nΣ = {a, b}\nδ(p, a) = {q}\nδ(q, b) = {q}\nδ(q, a) = ∅\nq0 = p\nF = {q}\n",
        "My first automaton\r\nSTART: p\r\nAccept: q # the only one\r\np a q\r\nq, b -> q\r\n",
        "states={p,q}\nalpha={a,b}\ninit.st={p}\nfin.st={q}\ntrans={p>a>q,q>b>q}",
        "start p\nfinal q\ntransition p a q\ntransition q b q",
        "start: p; accept: q; p a q; q b q",
        "# mine\n[states]\np, q\n\n[initial]\np\n[final]\nq\n[transitions]\np(a) => (q)\nq(b) => (q)",
        "State\np,q\nInput symbol\na,b\nState transition function\np,a,q\nq,b,q\nInitial state\np\nFinal state\nq",
        "Sigma:\na\nb\nEnd\nStates:\np, S\nq, F\nEnd\nTransitions:\np, a, q\nq, b, q\nEnd",
        "StateSet = { p, q }\nTerminalSet = { a, b }\nDeltaFunctions = {\n(p, a) = { q }\n(q, b) = { q }\n}\nStartState = p\nFinalStateSet = { q }",
        "- **Start:** p\n- **Final:** q\n\n| δ | a | b |\n|---|---|---|\n| p | q | - |\n| q | - | q |",
        "start: p\nfinal: q\nfrom,to,symbol\np,q,a\nq,q,b",
        "$q_0 = p$ \\\\\n$F = \\{q\\}$ \\\\\n$\\delta(p, a) = q$ \\\\\n$\\delta(q, b) = q$",
        "p q\na b\np\nq\np a q\nq b q\n",
        "# exercise 2\nstates: [p, q]\nstart: p\nfinal:\n  - q\ntransitions:\n  p: {a: q}\n  q:\n    b: [q]\n",
        "S: p\nK: [p, q]\nE: [a, b]\nT:\n  - p, a, q\n  - q, b, q\nF: [q]",
        "start: p\nfinal: q\ntransitions:\n  p a q\n  q b q",
        "{'initial': 'p', 'accepting': {'q'}, 'transitions': [('p', 'a', 'q'), ('q', 'b', 'q'),]}",
        "{start: 'p', /* mine */ final: ['q'], delta: {p: {a: 'q'}, q: {b: 'q'},},}",
        "import x\nQ = {'p', 'q'}\nm = DFA(states=Q, transitions={('p', 'a'): 'q', ('q', 'b'): 'q'},\n  initial_state='p', final_states=set(['q']))\nprint(m.accepts('a'))",
        "class A:\n  def __init__(self):\n    self.start = 'p'\n    self.final = {'q'}\n    self.delta = {('p', 'a'): 'q', ('q', 'b'): 'q'}",
        "Q = {'p', 'q'}\nsigma = {'a', 'b'}\nm = NFA(Q, sigma, {('p', 'a'): {'q'}, ('q', 'b'): {'q'}}, 'p', {'q'})",
        "start:\u{a0}p\nfinal: [q]\ntransitions:\n\u{a0} p:\n    a:\u{a0}q\n  q: {b: q}",
        "start: p\nfinal: [q]\ntransitions:\n\tp:\n\t\ta: q\n\tq:\n\t\tb: q",
        "inicio: p\nacceptants: q\ntransizioni:\np a q\nq b q",
        r#"{"title": "x", "automaton": {"start": "p", "final": "q", "moves": ["p a q", "q b q"]}}"#,
    ] {
        check_guessed(file, AB_STAR);
    }
    check_guessed("start: on\nfinal: [no]\ntransitions:\n  on: {01: no}", "on | no | on-01-no");
}

#[test]
fn empty_moves() {
    check_guessed(
        r#"{"Q": ["p"], "sigma": ["a", "eps"], "q0": "p", "F": [], "delta": {"p,eps": "p"}}"#,
        "p | none | p--p",
    );
    check_guessed("p,q\na\np\nq\np,@,q", "p | q | p--q");
    let moves = r#""transitions": {"p": {"a": "q"}}, "epsilon_transitions": {"q": ["p"]}"#;
    for marks in [r#""initial": "p", "accepting": "q""#, r#""start_state": "p", "accepting_states": ["q"]"#] {
        check_guessed(&format!("{{{marks}, {moves}}}"), "p | q | p-a-q q--p");
    }
    check(
        r#"{"initial": "p", "accepting": "p", "transitions": [], "more": [["p", "a", "p"]]}"#,
        "p | p | none !key_skipped",
    );
}

#[test]
fn an_alphabet_as_a_string() {
    check_guessed("sigma: 01\nstart: 00\nfinal: 01\n00 1 01", "00 | 01 | 00-1-01");
    check_guessed("sigma: coin\nstart: p\nfinal: q\np coin q", "p | q | p-coin-q");
}

#[test]
fn several_machines() {
    let program = "m = DFA(start='p', final={'q'}, delta={('p', 'a'): 'q'})\nshow(m)\nreturn m";
    check(program, "p | q | p-a-q !parts_guessed");
    let file = "start: r\nfinal: r\nr c r\n\nstart: p\nfinal: q\np a q\nq b q";
    check(file, "r | r | r-c-r !automata_skipped !parts_guessed");
    check_with(settings(|settings| settings.part = NonZeroUsize::new(2)), file, &format!("{AB_STAR} !parts_guessed"));
}

#[test]
fn what_has_no_safe_reading_is_refused() {
    use FaultKind::*;
    for (file, kind) in [
        (r#"{"start": "p", "transitions": [["p", "a", "q"]]}"#, InvalidMachine),
        (r#"{"start": "p", "init": "q", "final": [], "moves": []}"#, InvalidMachine),
        (&with_moves(r#"[{"from": "p", "to": "q"}]"#), InvalidMachine),
        (&with_moves(r#"[["p", "a-z", "q"]]"#), AmbiguousLabel),
        (&with_moves(r#"[{"from": "p", "read": "a", "pop": "Z", "to": "q"}]"#), NotAFiniteAutomaton),
        ("start: p\nfinal: q\np, a, Z -> q, AZ", NotAFiniteAutomaton),
        ("start: p\nfinal: q\np, a -> q, 1", InvalidMachine),
        ("start: p\nfinal: q\np a q\nq goes back to p", InvalidMachine),
        ("start: p\nfinal: 1\np a q", InvalidMachine),
        ("p q\na b\np\nq\np a r\n", UnknownState),
        ("states: p q\nalphabet: a\nstart: p\nfinal: q\np b q", UnknownSymbol),
        ("3\n0 1\n0\n1\n0 1 1\n0 0 0\n1 1 2\n1 0 0", NoInitialState),
        ("start = 'p'\nfinal = {'q'}\ndelta = {('p', 'a'): 'q'}\ndelta['q', 'b'] = 'q'", InvalidMachine),
        ("DFA(start='p', final=compute(), delta={('p', 'a'): 'q'})", InvalidMachine),
        (
            "self.start = 'p'\nself.final = {'q'}\nself.delta = {('p', 'a'): 'q'}\nself.delta['q', 'b'] = 'q'",
            InvalidMachine,
        ),
        ("start = 'p'\nfinal = {'q'}\ndelta = {}\nadd(delta, 'p', 'a', 'q')", InvalidMachine),
        ("start = 'p'\nfinal = {'q'}\ndelta = {('p', 'a'): 'q'}\ndelta = {('p', 'b'): 'q'}", InvalidMachine),
        ("start = 'p'\nfinal = {'q'}\ndelta1 = {('p', 'a'): 'q'}\ndelta2 = {('p', 'b'): 'q'}", InvalidMachine),
        ("Q = {'p', 'q'}\nsigma = {'a'}\nm = DFA(Q, sigma, {('p', 'a'): 'q'}, {'q'}, 'p')", InvalidMachine),
        (&with_moves(r#"{"p": ["q", "p"], "q": ["p", "q"]}"#), InvalidMachine),
        (r#"{"sigma": "01", "start": 0, "final": [1], "delta": [[1, 0], [0, 1]]}"#, InvalidMachine),
        ("start: A\nfinal: B\nA B A\nB A B", InvalidMachine),
        (&with_moves(r#"{"p": {"a": "pq"}}"#), InvalidMachine),
        ("start: q0\nfinal: q1\nq0 a q0/q1", InvalidMachine),
        (&with_moves(r#"{"p": {"None": "q"}}"#), AmbiguousLabel),
        ("start: p\nfinal: q\ntransitions:\n  p:\n    a: [q\n  q:\n    b: q", Malformed),
        ("start: S\nfinal: T\nS -> aT | bS", InvalidMachine),
        (&with_moves(r#"[["p", "0123456789", "q"]]"#), AmbiguousLabel),
        (r#"{"sigma": "abc", "start": "p", "final": "q", "delta": [["p", "abc", "q"]]}"#, UnknownSymbol),
        ("start: p\nfinal: q\np \u{1b}[31ma\u{1b}[0m q", Malformed),
        ("Dear marker,\nmy answer is attached, with thanks,\nBye\n", UnknownFormat),
    ] {
        assert_eq!(fault(file).kind, kind, "for {file}");
    }
    assert_eq!(fault("states: p q\nstart: p\nfinal: q\n\np a r").position, Some((5, 1)));
    assert!(fault("2\n0\n1\n0 a 1\n1 b 1\n1 a 0").detail.contains("read only in this order"));
    assert!(fault("start: p\np a q").detail.contains("nothing names the accepting states"));
}
