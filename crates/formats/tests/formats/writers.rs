//! What the writers write.

use powerset_core::{Budget, Closure, Nfa, determinize};
use powerset_formats::FaultKind;
use powerset_formats::write::{self, Writer};

use crate::check::{are_equivalent, attempt, codes, machine, written};
use crate::regex::as_regex;

const ENDS_IN_01: &str = "δ,0,1\n→p,pq,p\nq,,r\n*r,,";

#[track_caller]
fn check_text(writer: Writer, nfa: &Nfa, expected: &str) {
    let (text, warnings) = written(writer, nfa).unwrap();
    assert_eq!(text + &codes(&warnings), expected);
}

fn one_edge(from: &str, symbol: &str) -> Nfa {
    let mut builder = Nfa::builder();
    builder.initial(from).accepting("q").transition(from, symbol, "q");
    builder.build().unwrap()
}

#[test]
fn ends_in_01_is_readable_from_its_nfa_and_its_dfa() {
    let (nfa, budget) = (machine(ENDS_IN_01), &mut Budget::unlimited());
    let dfa = determinize(&nfa, Closure::After, budget).unwrap().to_nfa(budget).unwrap();
    check_text(write::regex, &nfa, "(0|1)*01\n");
    check_text(write::regex, &dfa, "(0|1)*01\n");
}

#[test]
fn expressions_are_simplified() {
    for (given, simplified) in
        [("a∅", "∅"), ("εε*", "ε"), ("(a*b*)*", "(a|b)*"), ("ε|aa*", "a*"), ("ab|ac", "a(b|c)"), ("\\+|ε", "\\+?")]
    {
        check_text(write::regex, &attempt(as_regex(), given).unwrap().0.nfa, &format!("{simplified}\n"));
    }
}

#[test]
fn symbols_of_an_expression_do_not_merge_into_one_character() {
    let nfa = attempt(as_regex(), "e\\\u{301}").unwrap().0.nfa;
    let (text, _) = written(write::regex, &nfa).unwrap();
    assert!(are_equivalent(&nfa, &attempt(as_regex(), text).unwrap().0.nfa));
}

#[test]
fn csv_holds_no_formula() {
    check_text(write::csv, &one_edge("=1+1", "@"), "\u{feff}δ,'@'\r\n→q0,q1\r\n*q1,–\r\n !state_renamed");
}

#[test]
fn csv_reads_back_though_it_looks_like_markdown() {
    let nfa = one_edge("p|p", "|");
    assert!(are_equivalent(&nfa, &machine(written(write::csv, &nfa).unwrap().0)));
}

#[test]
fn mata_has_no_empty_moves_and_few_quotes() {
    let expected = "@NFA-explicit\n%Alphabet-enum + \"&\"\n%States-enum p q\n%Initial p\n%Final p q\np + q\nq + q\n";
    check_text(write::mata, &machine("δ,+,&,ε\n→p,,,q\n*q,q,,"), &format!("{expected} !empty_moves_removed"));
}

#[test]
fn a_partial_dfa_says_so_to_automata_lib() {
    let (text, _) = written(write::automata_lib, &one_edge("p", "a")).unwrap();
    let expected = serde_json::json!({"states": ["p", "q"], "input_symbols": ["a"], "initial_state": "p",
        "transitions": {"p": {"a": "q"}, "q": {}}, "final_states": ["q"], "allow_partial": true});
    assert_eq!(text.parse::<serde_json::Value>().unwrap(), expected);
}

#[test]
fn every_change_is_warned_of() {
    let nfa = machine("δ,'ε',b\n→p,q,\n→*q,,");
    let warned = |writer| codes(&written(writer, &nfa).unwrap().1);
    assert_eq!(warned(write::jflap), " !symbol_looks_like_empty_move !unused_symbols_dropped !start_state_added");
    assert_eq!(warned(write::automata_lib), " !start_state_added");
    assert_eq!(warned(write::dot), " !unused_symbols_dropped");
}

#[test]
fn a_symbol_that_does_not_fit_is_refused() {
    let cases: [(Writer, _); 6] = [
        (write::jflap, "ab"),
        (write::regex, "ab"),
        (write::regex, "\0"),
        (write::csv, "\n"),
        (write::mata, "\n"),
        (write::dot, "\0"),
    ];
    for (writer, symbol) in cases {
        assert_eq!(written(writer, &one_edge("p", symbol)).unwrap_err().kind, FaultKind::NotRepresentable);
    }
}
