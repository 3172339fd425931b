//! Empty moves in disguise, and other signs whose meaning depends on the alphabet.

use crate::check::{answer_over, check, check_with};
use crate::jflap::with_label;

const EMPTY: &str = "p | q | p--q !label_read_as_empty_move";

fn in_every_kind_of_file(sign: &str) -> [String; 4] {
    [
        format!(r#"{{"initial": "p", "accepting": "q", "transitions": [["p", "{sign}", "q"]]}}"#),
        with_label(&sign.replace('&', "&amp;")),
        format!("δ,{sign}\n→p,q\n*q,"),
        format!("@NFA-explicit\n%Initial p\n%Final q\np {sign} q"),
    ]
}

#[test]
fn look_alikes_are_empty_moves_unless_the_alphabet_has_them() {
    for sign in ["ɛ", "𝜀", "Ɛ", "є", "𝜆"] {
        for file in in_every_kind_of_file(sign) {
            check(&file, EMPTY);
            check_with(answer_over(sign), &file, &format!("p | q | p-{sign}-q"));
        }
    }
}

#[test]
fn stand_ins_are_empty_moves_only_where_an_alphabet_lacks_them() {
    for sign in ["e", "E", "!", "&", "@", "~", "$"] {
        for file in in_every_kind_of_file(sign) {
            check_with(answer_over("ab"), &file, EMPTY);
            check(&file, &format!("p | q | p-{sign}-q"));
        }
    }
    check_with(answer_over("ab"), with_label("eps"), EMPTY);
    let ours = r#"{"alphabet": ["a"], "initial": "p", "accepting": "q", "transitions": [["p", "e", "q"]]}"#;
    check(ours, "UnknownSymbol /transitions/0/1");
}

#[test]
fn sigma_is_each_symbol_of_a_known_alphabet() {
    check_with(answer_over("ab"), with_label("Σ"), "p | q | p-a-q p-b-q !alphabet_assumed");
}

#[test]
fn theorielearns_editor() {
    let answer = r#"{"states": ["p"], "input_symbols": ["d", "e"], "epsilon_symbol": "e", "include_dump_state": true,
        "initial_state": ["p"], "final_states": ["p"], "transitions": {"p": {"e": ["p"]}}}"#;
    check_with(answer_over("de"), answer, "p | p | dump-d-dump dump-e-dump p-d-dump p-e-p");
    check_with(answer_over("d"), answer, "p | p | dump-d-dump p-d-dump p--p");
}

#[test]
fn what_is_no_machines_file_says_what_to_send() {
    let said = |file: &[u8]| crate::check::fault(file).detail;
    assert!(said(b"PK\x03\x04...xl/workbook.xml").contains("as CSV"));
    assert!(said(b"%PDF-1.4").contains("PDF"));
    assert!(said(b"<mxfile host=\"app\"><diagram/></mxfile>").contains("draw.io"));
    assert!(said(b"<?xml version=\"1.0\"?><!DOCTYPE svg><svg/>").contains("SVG picture"));
}
