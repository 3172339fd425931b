//! Machines to grade, and naive ways to judge them.

use powerset_core::{Budget, Label, Nfa, NfaBuilder, Runner, StateId, Symbol, Transition, compare};
use powerset_formats::{Output, ReadOptions, Source, Warnings, read, write};
use powerset_grade::{Assessment, Credits, Grade, Grader, Rubric};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub const ENDS_IN_01: &str = "δ,0,1\n→q0,q0 q1,q0\nq1,-,q2\n*q2,-,-";

pub fn config(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..ProptestConfig::default() }
}

pub fn free() -> Budget {
    Budget::unlimited()
}

pub fn machine(text: &str) -> Nfa {
    read(Source::Text(text), ReadOptions::default(), &mut Warnings::default(), &mut free()).unwrap().nfa
}

pub fn as_csv(nfa: &Nfa) -> String {
    let budget = &mut free();
    let mut output = Output::new(usize::MAX, budget);
    write::csv(nfa, &mut output, &mut Warnings::default()).unwrap();
    String::from_utf8(output.into_bytes()).unwrap()
}

pub fn grade_text(reference: &Nfa, submission: &str, rubric: Rubric) -> Grade {
    Grader::new(reference, rubric, ReadOptions::default(), &free()).grade(Source::Text(submission), &free()).unwrap()
}

pub fn grade(reference: &Nfa, submission: &Nfa, rubric: Rubric) -> Grade {
    grade_text(reference, &as_csv(submission), rubric)
}

pub fn assess(reference: &Nfa, submission: &str, rubric: Rubric, credits: Credits) -> Assessment {
    let grader = Grader::new(reference, rubric, ReadOptions::default(), &free()).with_credits(credits);
    grader.assess(Source::Text(submission), &free()).unwrap()
}

pub fn equivalent(left: &Nfa, right: &Nfa) -> bool {
    compare(left, right, &mut free()).unwrap().is_equivalent()
}

pub fn accepts(nfa: &Nfa, word: &[Symbol]) -> bool {
    Runner::new(nfa, &mut free()).unwrap().accepts(word, &mut free()).unwrap()
}

/// All words over two symbols of one length, in order.
pub fn words(length: u32) -> impl Iterator<Item = Vec<Symbol>> {
    (0..1u32 << length).map(move |bits| (0..length).rev().map(|bit| Symbol(bits >> bit & 1)).collect())
}

fn blank(states: u32) -> NfaBuilder {
    let states = (0..states).map(|number| format!("s{number}")).collect();
    NfaBuilder {
        states,
        alphabet: ["a", "b"].into_iter().collect(),
        initial: vec![StateId(0)],
        ..NfaBuilder::default()
    }
}

const LABELS: [Option<Symbol>; 3] = [Some(Symbol(0)), Some(Symbol(1)), None];

fn label(symbol: Option<Symbol>) -> Label {
    symbol.map_or(Label::EMPTY, Label::from)
}

pub fn nfa(most: u32) -> impl Strategy<Value = Nfa> {
    (1..=most).prop_flat_map(|count| {
        let state = move || (0..count).prop_map(StateId);
        let moves = prop::collection::vec((state(), 0..5usize, state()), 1..=3 * count as usize);
        (moves, prop::collection::vec(state(), 1..3)).prop_map(move |(moves, accepting)| {
            let transitions =
                moves.into_iter().map(|(from, pick, to)| Transition { from, label: label(LABELS[pick / 2]), to });
            NfaBuilder { accepting, transitions: transitions.collect(), ..blank(count) }.build().unwrap()
        })
    })
}

pub fn dfa(most: u32) -> impl Strategy<Value = Nfa> {
    (2..=most).prop_flat_map(|count| {
        let states = move |length| prop::collection::vec((0..count).prop_map(StateId), length);
        (states(2 * count as usize), states(count as usize / 2)).prop_map(move |(targets, accepting)| {
            let transitions = (0..).zip(targets).map(|(cell, to)| Transition {
                from: StateId(cell / 2),
                label: Symbol(cell % 2).into(),
                to,
            });
            NfaBuilder { accepting, transitions: transitions.collect(), ..blank(count) }.build().unwrap()
        })
    })
}

/// Every machine one edit away.
pub fn edits(nfa: &Nfa) -> Vec<Nfa> {
    let (base, mut all) = (NfaBuilder::from(nfa), Vec::new());
    let with_moves = |transitions| NfaBuilder { transitions, ..base.clone() };
    for state in nfa.states() {
        let accepting = nfa.states().filter(|&other| nfa.is_accepting(other) != (other == state)).collect();
        all.extend([NfaBuilder { accepting, ..base.clone() }, NfaBuilder { initial: vec![state], ..base.clone() }]);
        for (label, to) in LABELS.map(label).into_iter().flat_map(|label| nfa.states().map(move |to| (label, to))) {
            all.push(with_moves([&base.transitions[..], &[Transition { from: state, label, to }]].concat()));
        }
    }
    for old in nfa.transitions() {
        let others: Vec<_> = nfa.transitions().filter(|&other| other != old).collect();
        let changed = nfa
            .states()
            .map(|to| Transition { to, ..old })
            .chain(LABELS.map(|symbol| Transition { label: label(symbol), ..old }));
        all.extend(changed.map(|new| with_moves([&others[..], &[new]].concat())));
        all.push(with_moves(others));
    }
    all.into_iter().map(|builder| builder.build().unwrap()).filter(|edited| edited != nfa).collect()
}
