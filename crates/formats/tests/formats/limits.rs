//! Inputs that are deep, or that cost far more than their size.

use powerset_core::{Budget, Limits, Names, OverBudget};
use powerset_formats::{DEEPEST_NESTING, FaultKind, Output, ReadOptions, Source, Warnings, WordReader, read, write};

use crate::check::{attempt, check, fault, machine};
use crate::jflap::{classic, with_label};
use crate::line_formats::noam;

const MEMORY: usize = 1 << 20;

fn tight() -> Budget {
    Budget::new(Limits { states: usize::MAX, bytes: MEMORY })
}

#[test]
fn nesting_is_read_to_the_stated_depth_and_no_further() {
    let nested = |open: &str, close: &str, depth| open.repeat(depth) + "a" + &close.repeat(depth);
    let files = |depth: usize| {
        let note = nested("[", "]", depth - 1).replace('a', "0");
        [
            format!(r#"{{"initial": 0, "accepting": 0, "transitions": [], "note": {note}}}"#),
            format!(r#"{{"regex": "{}"}}"#, nested("(a|", ")*", depth)),
            format!("digraph {{ p [root=true] {} }}", nested("{", "}", depth)),
            classic(&format!(r#"<state id="0"><initial/></state>{}"#, nested("<b>", "</b>", depth - 2))),
        ]
    };
    for file in files(DEEPEST_NESTING) {
        machine(file);
    }
    for file in files(DEEPEST_NESTING + 1).into_iter().chain(files(20_000)) {
        assert!(fault(&file).detail.contains("nested more than"), "for {file:.60}");
    }
}

#[test]
fn xml_has_few_attributes_and_namespaces() {
    let attributes: String = (0..65).map(|number| format!(" a{number}=''")).collect();
    check(format!("<structure{attributes}/>"), "Malformed 1:1");
    check(classic(&"<a xmlns:b='c'/>\n".repeat(65)), "Malformed 66:1");
}

#[test]
fn what_expands_is_counted() {
    let many = |item: &str, count| vec![item; count].join(",");
    let headings: String = (0..200).map(|number| format!(" {}", char::from_u32(0x100 + number).unwrap())).collect();
    let members = many("0", 30_000);
    for file in [
        noam(&format!("{}:{}>{}", many("p", 200), many("a", 200), many("q", 200))),
        format!("digraph {{ {0} -> {0} }}", many("p", 1000)),
        with_label(&many("[!-~]", 1000)),
        r#"{"regex": "[!-\uffff]"}"#.into(),
        format!(r#"{{"regex": "[!-~]{}"}}"#, "Σ".repeat(600)),
        format!("start: p\naccept: p\n{{{0}}}, {{{1}}} -> {{{0}}}\nstates: p", many("p", 200), many("a", 200)),
        format!("flowchart LR\n{0} --> {0}", vec!["p"; 1000].join(" & ")),
        format!("δ{headings}\n{}", format!("→p{:399}p\n", "").repeat(200)),
        format!(r#"{{"start_states": [[{members}]], "final_states": [], "transition_function": []}}"#),
        format!(r#"{{"initial": 0, "accepting": 0, "transitions": [], "note": "\n{}"}}"#, "a".repeat(MEMORY)),
    ] {
        let result = read(Source::Text(&file), ReadOptions::default(), &mut Warnings::default(), &mut tight());
        let kind = result.err().map(|fault| fault.kind);
        assert_eq!(kind, Some(FaultKind::OverBudget(OverBudget::Memory(MEMORY))), "for {file:.60}");
    }
}

#[test]
fn the_foreign_symbols_of_a_word_are_counted() {
    let (alphabet, symbol) = (Names::default(), "a".repeat(MEMORY));
    let word = WordReader::new(&alphabet).list([&*symbol].into_iter(), &mut Warnings::default(), &mut tight());
    assert!(word.is_err_and(|fault| fault.is_limit()));
}

/// In quadratic time this would take minutes.
#[test]
fn quoted_mata_tokens_with_no_blanks_take_linear_time() {
    check(format!("@NFA-explicit\n%Final p\n%Initial {}", "\"p\"".repeat(50_000)), "p | p | none");
}

#[test]
fn warnings_of_one_code_are_cut_short() {
    let (_, warnings) = attempt(ReadOptions::default(), with_label(&["λ"; 500].join(","))).unwrap();
    assert_eq!(warnings.as_slice().iter().filter(|warning| warning.code == "label_read_as_empty_move").count(), 101);
}

#[test]
fn output_stops_at_its_limit() {
    let budget = &mut Budget::unlimited();
    let result = write::jflap(&machine("δ,a\n→*p,p"), &mut Output::new(100, budget), &mut Warnings::default());
    assert_eq!(result.unwrap_err().kind, FaultKind::OutputTooLong(100));
}
