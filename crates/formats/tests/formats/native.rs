//! Our own JSON.

use powerset_core::Budget;
use powerset_formats::json::Document;
use powerset_formats::{ReadOptions, Source, SourceFormat, Warnings, read};

use crate::check::{AB_STAR, check, check_with, fault, machine};

fn with(rest: &str) -> String {
    format!(r#"{{"initial": "p", "accepting": ["q"], {rest}}}"#)
}

#[test]
fn every_loose_form() {
    check(with(r#""transitions": [{"from": "p", "symbol": "a", "to": "q"}, ["q", "b", ["q", "q"]]]"#), AB_STAR);
    let map = with(r#""title": 1, "transitions": {"p": {"a": "q"}, "q": {"b": ["q"]}}"#);
    check(&map, AB_STAR);
    check(format!(r#"{{"machine": {map}, "warnings": []}}"#), AB_STAR);
    check(format!("```json\n{map}\n```\n"), AB_STAR);
    check(r#"{"initial": [0, 1], "accepting": 1.0, "transitions": [[0, 7, "1"]]}"#, "0 1 | 1 | 0-7-1");
    check(r#"{"initial": "\u00e9", "accepting": "e\u0301", "transitions": []}"#, "é | é | none");
}

#[test]
fn empty_moves() {
    for spelling in ["null", r#""""#, r#""ε""#, r#""ϵ""#, r#""λ""#, r#""Λ""#, r#""epsilon""#, r#""lambda""#] {
        check(with(&format!(r#""transitions": [["p", {spelling}, "q"]]"#)), "p | q | p--q");
    }
    check(with(r#""alphabet": ["λ"], "transitions": [["p", "λ", "q"]]"#), "p | q | p-λ-q !epsilon_in_alphabet");
}

#[test]
fn an_alphabet_is_as_declared_or_else_sorted() {
    let moves = r#""transitions": [["p", "b", "q"], ["p", "a", "q"]]"#;
    assert!(machine(with(moves)).alphabet().iter().eq(["a", "b"]));
    assert!(machine(with(&format!(r#""alphabet": ["c", "b", "a"], {moves}"#))).alphabet().iter().eq(["c", "b", "a"]));
}

#[test]
fn faults_have_their_place() {
    for (rest, expected) in [
        (r#""states": ["p", "q"], "transitions": [["p", "a", "r"]]"#, "UnknownState /transitions/0/2"),
        (r#""alphabet": ["a"], "transitions": {"p": {"a/b": "q"}}"#, "UnknownSymbol /transitions/p/a~1b"),
        (r#""states": ["p", "q", "p"], "transitions": []"#, "DuplicateState /states/2"),
        (r#""transitions": [["p", "a"]]"#, "InvalidMachine /transitions/0"),
        (r#""transitions": [["p", "a", true]]"#, "InvalidMachine /transitions/0/2"),
        (r#""transitions": [], "initial": "q""#, "InvalidMachine /initial"),
        ("\n'transitions' []", "Malformed 2:1"),
    ] {
        check(with(rest), expected);
    }
    check(r#"{"initial": [], "accepting": [], "transitions": []}"#, "NoInitialState /initial");
    check("\n```json\n{\n?}\n```", "Malformed 4:1");
    check("// mine\n{\"initial\": 0}", "Malformed 1:1");
    check(r#"{"colour": "red"}"#, "UnknownFormat");
    check(" \n", "Malformed");
    assert!(fault(with(r#""transitons": []"#)).detail.contains("Did you mean \"transitions\"?"));
}

#[test]
fn a_file_in_a_string_has_a_pointer_and_a_line() {
    let budget = &mut Budget::unlimited();
    let document = Document::parse(r#"["δ,a\n→p,q"]"#, budget).unwrap();
    let source = Source::Json(document.root().items().next().unwrap());
    let fault = read(source, ReadOptions::default(), &mut Warnings::default(), budget).unwrap_err();
    assert_eq!((fault.pointer.as_deref(), fault.position), (Some("/0"), Some((2, 4))));
}

#[test]
fn a_stated_format_is_not_detected() {
    let options = ReadOptions { format: Some(SourceFormat::Json), ..ReadOptions::default() };
    check_with(options, "δ,a\n→*p,p", "Malformed 1:1");
}
