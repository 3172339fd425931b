//! The settings beyond format and labels.

use std::num::NonZeroUsize;

use powerset_formats::SourceFormat;

use crate::check::{answer_over, attempt, check_with, fault, settings};

#[test]
fn a_start_is_assumed_only_where_none_is_marked() {
    let from = |name| settings(|settings| settings.assume_start = Some(name));
    check_with(from("q"), "δ,a\np,q\n*q,p", "q | q | p-a-q q-a-p");
    check_with(from("q"), "δ,a\n→p,q\n*q,p", "p | q | p-a-q q-a-p");
    check_with(from("q"), "digraph { q [peripheries=2]; p -> q [label=a] }", "q | q | p-a-q");
    check_with(from("r"), "δ,a\np,q\n*q,p", "NoInitialState");
}

#[test]
fn only_a_caller_is_told_of_an_option() {
    let table = "δ,a\np,q\n*q,p";
    assert!(fault(table).detail.contains("assume_start"));
    assert!(!attempt(answer_over("a"), table).unwrap_err().detail.contains("assume_start"));
}

#[test]
fn a_part_is_chosen() {
    let part = |number| settings(|settings| settings.part = NonZeroUsize::new(number));
    let file = "@NFA-explicit\n%Initial p\n%Final p\n@NFA-explicit\n%Initial q\n%Final q";
    check_with(part(1), file, "p | p | none");
    check_with(part(2), file, "q | q | none");
    check_with(part(3), file, "NoSuchPart");
    check_with(part(2), "δ,a\n→*p,p", "NoSuchPart");
}

#[test]
fn one_more_spelling_of_the_empty_move() {
    let file = r#"{"alphabet": ["e"], "initial": "p", "accepting": "q", "transitions": [["p", "e", "q"]]}"#;
    check_with(settings(|settings| settings.empty_symbol = Some("e")), file, "p | q | p--q");
}

#[test]
fn a_fallback_reads_only_what_has_no_format() {
    let or_expression = settings(|settings| settings.fallback = Some(SourceFormat::Regex));
    check_with(or_expression, "a\n", "q0 | q1 | q0-a-q1");
    check_with(or_expression, "secret one\nsecret two three", "UnknownFormat");
    check_with(or_expression, "@NFA-bits", "UnknownFormat 1:1");
    check_with(or_expression, "<mxfile/>", "UnknownFormat");
    check_with(or_expression, r#"{"secret": 1}"#, "UnknownFormat");
}
