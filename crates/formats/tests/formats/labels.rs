//! What is typed on the edges of a drawing.

use powerset_formats::{Labels, ReadOptions};

use crate::check::{attempt, check, check_with, fault};
use crate::jflap::with_label;

#[test]
fn as_their_authors_meant_them() {
    for (label, expected) in [
        ("a", "p-a-q"),
        ("", "p--q"),
        (" ", "p- -q !label_read_as_space"),
        (",", "p-,-q"),
        ("e\u{301}", "p-é-q"),
        ("0 ", "p-0-q !label_trimmed"),
        ("0,1", "p-0-q p-1-q !label_read_as_list"),
        ("0, 1", "p-0-q p-1-q !label_read_as_list"),
        ("a,λ", "p-a-q p--q !label_read_as_list !label_read_as_empty_move"),
        ("ab", "p-a-p·2 p·2-b-q !label_read_as_sequence"),
        ("/*", "p-/-p·2 p·2-*-q !label_read_as_sequence"),
        ("a+b", "p-a-q p-b-q !label_read_as_list"),
        ("0 | λ", "p-0-q p--q !label_read_as_list"),
        ("∅", "none !label_read_as_no_move"),
        ("Σ", "p-Σ-q !label_read_as_one_symbol"),
        ("a*", "p--p·2 p·2-a-p·2 p·2--q !label_read_as_expression"),
        ("[0-2]", "p-0-q p-1-q p-2-q !label_read_as_range"),
        ("[a-b],0", "p-0-q p-a-q p-b-q !label_read_as_list !label_read_as_range"),
    ] {
        check(with_label(label), &format!("p | q | {expected}"));
    }
    for label in ["λ", "ε", "ϵ", "Λ", "\\epsilon", "\\lambda"] {
        check(with_label(label), "p | q | p--q !label_read_as_empty_move");
    }
}

#[test]
fn some_have_no_safe_reading() {
    for label in [
        "0..9",
        "0-9",
        "digit",
        "Other",
        "(ab)",
        "letter|digit",
        "a,X|Y",
        "(a+b)+",
        "Σ*",
        "b,",
        "a,,b",
        "a b",
        "a;b",
        "0/1",
        "[9-0]",
        "aλ",
        "  ",
    ] {
        check(with_label(label), "AmbiguousLabel 3:37");
    }
}

#[test]
fn literal_labels_are_read_as_the_tool_would() {
    let literal = ReadOptions { labels: Labels::Literal, ..ReadOptions::default() };
    for (label, expected) in [
        ("0,1", "p-0-p·2 p·2-,-p·3 p·3-1-q"),
        ("0 ", "p-0-p·2 p·2- -q"),
        ("λ", "p-λ-q"),
        ("", "p--q"),
        ("[0-1]", "p-0-q p-1-q"),
    ] {
        check_with(literal, with_label(label), &format!("p | q | {expected}"));
    }
    check_with(literal, r#"digraph { p [root=true]; q [peripheries=2]; p -> q [label="a,b"] }"#, "p | q | p-a,b-q");
}

#[test]
fn messages_name_the_edge() {
    let (_, warnings) = attempt(ReadOptions::default(), with_label("0,1")).unwrap();
    assert!(warnings.as_slice()[0].message.contains("\"0,1\" on the edge from p to q"));
    let detail = fault(with_label("0-9")).detail;
    assert!(detail.contains("from p to q") && detail.contains("labels=literal"));
}
