use powerset_formats::{FaultKind, Warnings, WordReader};
use powerset_grade::Verdict;
use powerset_grade::working::{
    Marks, SetParser, SubsetMistake, WrittenMove, WrittenTable, mark_path, mark_sets, mark_subsets,
};

use crate::support::*;

const WITH_EMPTY_MOVE: &str = "δ,a,b,ε\n→p,p,-,q\n*q,-,q,-";

fn table(nfa: &str, text: &str) -> WrittenTable {
    WrittenTable::parse(text, &machine(nfa), &mut Warnings::default(), &mut free()).unwrap()
}

fn mark(nfa: &str, text: &str) -> Marks<SubsetMistake> {
    mark_subsets(
        &machine(nfa),
        &table(nfa, text),
        Some(powerset_core::Closure::After),
        &mut Warnings::default(),
        &mut free(),
    )
    .unwrap()
    .1
}

#[test]
fn a_right_table_is_right_however_it_is_typed() {
    for text in [
        "δ,0,1\n→{q0},{q0,q1},{q0}\n{q0,q1},{q1, q0},{q0,q2}\n*{q0,q2},{q0,q1},{q0}",
        "state 0 1\n->q0 q0q1 q0\nq0q1 q0q1 q0q2\n*q0q2 q0q1 q0",
        "| | 0 | 1 |\n|-|-|-|\n| q0 | q0 q1 | q0 |\n| q0 q1 | q0 q1 | q0 q2 |\n| (q0,q2)* | q0 q1 | q0 |",
    ] {
        assert_eq!(mark(ENDS_IN_01, text).verdict, Verdict::Correct, "{text}");
    }
}

#[test]
fn a_slip_costs_one_item_and_is_explained() {
    let marks = mark(WITH_EMPTY_MOVE, "δ;a;b\n→*p,q;p;q\np;p,q;-\n*q;-;q");
    assert_eq!((marks.score, marks.mistakes.len(), marks.mistakes[0].closure_missed), (0.9, 1, true));
    assert_eq!(
        marks.mistakes[0].message,
        "In the row {p,q} under a you wrote {p}. q is missing: an empty move leads to it from p."
    );
}

#[test]
fn another_convention_is_recognised() {
    let feedback = mark(WITH_EMPTY_MOVE, "δ,a,b\n→*p,p,q\n*q,-,q").feedback;
    assert!(feedback.starts_with("Your table is wholly right under the convention \"before\""), "{feedback}");
}

#[test]
fn a_table_about_other_names_is_not_marked() {
    let fault = table(ENDS_IN_01, "S|0|1\n->x|y|z\ny|-|-\nz|-|-").check_names(&machine(ENDS_IN_01)).unwrap_err();
    assert_eq!(fault.kind, FaultKind::UnknownState);
}

#[test]
fn a_trace_carries_errors_forward_but_pays_nothing_for_idling() {
    let nfa = &machine(ENDS_IN_01);
    let word = WordReader::new(nfa.alphabet()).string("0101", &mut Warnings::default(), &mut free()).unwrap();
    let mark = |sets: &[&str]| {
        let sets: Vec<_> = sets.iter().map(|text| Some(SetParser::new(nfa).text(text))).collect();
        let marks = mark_sets(nfa, &word, &sets, &mut Warnings::default(), &mut free()).unwrap();
        (marks.score, marks.mistakes.iter().map(|mistake| mistake.step).collect::<Vec<_>>())
    };
    assert_eq!(mark(&["q0", "q0 q1", "q0 q2", "q0 q1", "q0 q2"]), (1.0, vec![]));
    assert_eq!(mark(&["q0", "q1", "q2", "-", "-"]), (0.6, vec![1]));
    assert_eq!(mark(&["q0", "q0 q1"]), (0.4, vec![2, 3, 4]));
}

#[test]
fn a_proof_fails_at_its_first_illegal_step() {
    let nfa = &machine(WITH_EMPTY_MOVE);
    let word = WordReader::new(nfa.alphabet()).string("ab", &mut Warnings::default(), &mut free()).unwrap();
    let step = |moves: &[(&str, &str)]| {
        let moves: Vec<_> = moves.iter().map(|&(symbol, to)| WrittenMove { from: None, symbol, to }).collect();
        mark_path(nfa, &word, "p", &moves).mistakes.first().map(|mistake| mistake.step)
    };
    assert_eq!(step(&[("a", "p"), ("ε", "q"), ("b", "q")]), None);
    assert_eq!(
        [step(&[("a", "p"), ("b", "q")]), step(&[("b", "q")]), step(&[("a", "p"), ("", "q")])],
        [Some(2), Some(1), Some(2)]
    );
}
