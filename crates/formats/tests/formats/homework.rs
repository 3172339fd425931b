//! Expressions as they are typed in homework, and JFLAP's expressions and grammars.

use powerset_formats::{FaultKind, Form, ReadOptions, ReadSettings};

use crate::check::{answer_over, are_equivalent, attempt, check, check_with, codes, machine};
use crate::jflap::with_label;
use crate::regex::as_regex;

/// `plain` is the same language in our own notation.
#[track_caller]
fn check_same<'a>(settings: impl Into<ReadSettings<'a>>, typed: &str, plain: &str) -> String {
    let (reading, warnings) = attempt(settings, typed).unwrap_or_else(|fault| panic!("{typed}: {fault}"));
    assert!(are_equivalent(&reading.nfa, &attempt(as_regex(), plain).unwrap().0.nfa), "{typed} is not {plain}");
    codes(&warnings)
}

#[test]
fn notation_that_needs_no_alphabet() {
    for (typed, plain) in [
        (r"$\left(a \cup b\right)^{*} \cdot a$", "(a|b)*a"),
        (r"$$(a \mid b)^\ast \circ a^+$$", "(a|b)*aa*"),
        (r"\(\mathtt{ab}^* \cup \varepsilon \cup \emptyset\)", "ab*|ε"),
        ("`a⁺ ⋃ b∘ɛ ∨ ()`", "aa*|b|ε"),
        ("a^+b + c", "aa*b|c"),
        ("a+b \\cup c", "aa*b|c"),
        ("a^2b^{3}c²", "aabbbcc"),
        ("a^12", "aaaaaaaaaaaa"),
        ("0^{2}1{2,3}", "00111?"),
        ("(ab){2,}|c{0}", "abab(ab)*|ε"),
        ("(a{0,2}b)*", "(a?a?b)*"),
        ("{0,1}*1", "(0|1)*1"),
        (r"\{a,bc\}^*a", "(a|bc)*a"),
        ("{a,b}*{a,b}", "(a|b)(a|b)*"),
        ("(ab)+?c", "(ab)*c"),
    ] {
        assert!(check_same(ReadOptions::default(), typed, plain).contains("notation_read"), "for {typed}");
    }
}

#[test]
fn signs_that_a_known_alphabet_lacks() {
    for typed in [
        "(aUb)*a",
        "(a u b)*.a",
        ".*a",
        r"(a+b)\*a",
        r"\{a,b\}*a",
        "(e+b)(a+b)*a",
        "(!+eps+Lambda+a+b)*a+Ø",
        "^(a|b)*a$",
    ] {
        assert!(check_same(answer_over("ab"), typed, "(a|b)*a").contains("notation_read"), "for {typed}");
    }
    check_same(answer_over("ab"), "aUb", "a|b");
}

#[test]
fn a_symbol_of_the_known_alphabet_is_no_sign() {
    assert_eq!(check_same(answer_over("eu.^2$"), "$e.u^2*$", r"\$e\.u\^2*\$"), "");
    check_same(answer_over("eps"), "eps*", "eps*");
}

#[test]
fn a_sign_with_no_meaning_makes_an_answer_invalid() {
    for (typed, column) in [("(a+b)%a", 6), ("a*\\cap b", 3), ("[a,b]*", 1), ("L = a*", 3), ("a^n", 2)] {
        check_with(answer_over("ab"), typed, &format!("UnknownSymbol 1:{column}"));
    }
    check_same(answer_over("ab"), "c*", "c*");
}

#[test]
fn only_one_line_with_an_operator_and_nothing_else_is_detected() {
    for text in ["abb", "a*\nb*", "L = a*", "see the other file (sorry)", "where is it?", "a*, b*"] {
        check(text, "UnknownFormat");
    }
    check_same(ReadOptions::default(), "[ab]*a\r\n", "(a|b)*a");
    check_same(ReadOptions::default(), "abc | cab?", "abc|cab?");
}

#[test]
fn counts_are_bounded_before_anything_is_built() {
    for text in ["((a{999}){999}){999}", "a{99999999999999999999}", "((∅{999}){999}){999}"] {
        check_with(as_regex(), text, "TooLarge(\"repetition_size\")");
    }
}

fn grammar(rules: &[(&str, &str)]) -> String {
    let rules =
        rules.iter().map(|(left, right)| format!("<production><left>{left}</left><right>{right}</right></production>"));
    format!("<structure><type>grammar</type>{}</structure>", rules.collect::<String>())
}

#[test]
fn jflap_expressions_grammars_and_labels() {
    for (file, plain, form) in [
        ("<structure><type>re</type><expression>a(!+b)+λ</expression></structure>".into(), "ab?|ε", Form::Expression),
        (grammar(&[("S", "abT"), ("T", "bT"), ("T", ""), ("S", "T"), ("", "")]), "(ab)?b*", Form::Grammar),
        (grammar(&[("T", "Sab"), ("S", "Sb"), ("S", "ca")]), "cab*ab", Form::Grammar),
        (with_label("(ab)*a"), "(ab)*a", Form::Expression),
        (
            "digraph { p [root=true, peripheries=2]; p -> q [label=\"a+\"]; q -> p [label=b] }".into(),
            "(aa*b)*",
            Form::ExpressionsOnEdges,
        ),
    ] {
        check_same(ReadOptions::default(), &file, plain);
        assert_eq!(attempt(ReadOptions::default(), &file).unwrap().0.form, form);
    }
    for rules in [&[("S", "aSb")][..], &[("S", "aS"), ("S", "Sb")], &[("S", "ST")], &[("aS", "b")], &[]] {
        assert_eq!(attempt(ReadOptions::default(), grammar(rules)).unwrap_err().kind, FaultKind::NotAFiniteAutomaton);
    }
    assert_eq!(machine(grammar(&[("S", "a")])).state_count(), 2);
}
