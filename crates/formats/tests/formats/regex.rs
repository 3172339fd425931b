//! Reading regular expressions.

use powerset_core::{Budget, Runner};
use powerset_formats::{ReadOptions, SourceFormat};
use serde_json::{Value, json};

use crate::check::{attempt, check, check_with, codes};

pub fn as_regex() -> ReadOptions<'static> {
    ReadOptions { format: Some(SourceFormat::Regex), ..ReadOptions::default() }
}

/// `expected` has the words of up to three symbols that are accepted, and then the warnings.
#[track_caller]
fn check_words(request: Value, expected: &str) {
    let (reading, warnings) = attempt(ReadOptions::default(), request.to_string()).unwrap();
    let (nfa, budget) = (&reading.nfa, &mut Budget::unlimited());
    let mut runner = Runner::new(nfa, budget).unwrap();
    let (mut words, mut accepted) = (vec![Vec::new()], Vec::new());
    for _ in 0..=3 {
        for word in words.iter().filter(|word| runner.accepts(word, budget).unwrap()) {
            accepted.push(powerset_formats::spell(word.iter().map(|&symbol| nfa.symbol_name(symbol))));
        }
        words = words.iter().flat_map(|word| nfa.symbols().map(move |last| [&word[..], &[last]].concat())).collect();
    }
    assert_eq!(accepted.join(" ") + &codes(&warnings), expected, "for {request}");
}

#[test]
fn syntax() {
    for (regex, words) in [
        ("ab|c", "c ab"),
        ("a ∪ b c", "a bc"),
        ("ab*", "a ab abb"),
        ("(ab)*", "ε ab"),
        ("a?b", "b ab"),
        ("(a*b)*", "ε b ab bb aab abb bab bbb"),
        ("a*|b", "ε a b aa aaa"),
        ("a**?", "ε a aa aaa !notation_read"),
        ("[a-c0]", "0 a b c"),
        ("[a-]", "- a"),
        ("ε|λa", "ε a"),
        ("∅", ""),
        ("∅*", "ε"),
        ("\\+\\ \\.", "+␣."),
    ] {
        check_words(json!({"regex": regex}), words);
    }
}

#[test]
fn what_plus_means() {
    check_words(json!({"regex": "a+"}), "a aa aaa");
    check_words(json!({"regex": "a+b|c"}), "c ab aab");
    check_words(json!({"regex": "a+b"}), "a b !plus_read_as_union");
    check_words(json!({"regex": "a*+(b)"}), "ε a b aa aaa !plus_read_as_union");
    check_words(json!({"regex": "a+b", "plus": "repeat"}), "ab aab");
    check_words(json!({"regex": "a+b|c", "plus": "union"}), "a b c");
    check(r#"{"regex": "a", "plus": "both"}"#, "InvalidMachine /plus");
}

#[test]
fn any_symbol() {
    check_words(json!({"regex": "Σb", "alphabet": ["a", "b"]}), "ab bb");
    check_words(json!({"regex": "[^a]", "alphabet": ["a", "b"]}), "b");
    check_words(json!({"regex": "aΣ"}), "aa !alphabet_assumed");
    check(r#"{"regex": "Σ"}"#, "AmbiguousRegex /regex");
    check(r#"{"regex": "ab", "alphabet": ["a"]}"#, "UnknownSymbol /regex");
}

#[test]
fn signs_of_other_notations_are_symbols_with_a_warning() {
    for (regex, word) in [
        ("a.", "a."),
        ("\\d", "d"),
        ("a U b", "aUb"),
        ("Ø", "Ø"),
        ("a^n", "a^n"),
        ("e", "e"),
        ("“a”", "“a”"),
        ("\\*", "*"),
    ] {
        check_words(json!({"regex": regex}), &format!("{word} !regex_sign_read_as_symbol"));
    }
}

#[test]
fn faults_have_their_column() {
    for (regex, expected) in [
        ("(a+b)+", "AmbiguousRegex 1:6"),
        ("εb)c", "Malformed 1:3"),
        ("a(b", "Malformed 1:2"),
        ("*a", "Malformed 1:1"),
        ("a||b", "Malformed 1:3"),
        ("a|", "Malformed 1:3"),
        ("a·", "Malformed 1:2"),
        ("a{3,2}", "Malformed 1:2"),
        ("a^2^3", "Malformed 1:4"),
        ("0^21", "AmbiguousRegex 1:2"),
        ("1{0,1}*0", "AmbiguousRegex 1:2"),
        ("a[b", "Malformed 1:2"),
        ("[]", "Malformed 1:1"),
        ("[z-a]", "Malformed 1:3"),
        ("a\\", "Malformed 1:2"),
    ] {
        check_with(as_regex(), regex, expected);
    }
}
