//! Each kind against its definition, built from whole machines.

use std::collections::{HashMap, HashSet};

use powerset_core::analysis::{is_finite, shortest_word};
use powerset_core::combine::{complement, concatenation, difference, intersection, union};
use powerset_core::{Budget, Limits, Names, Nfa, NfaBuilder, StateId, Symbol, minimal_dfa, trace};
use powerset_formats::{ReadOptions, Source};
use powerset_grade::DiagnosisKind::{self, *};
use powerset_grade::{Credits, Grader, Hints, Rubric};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::support::*;

fn minus(left: &Nfa, right: &Nfa) -> Nfa {
    difference(left, right, &mut free()).unwrap()
}

fn is_empty(nfa: &Nfa) -> bool {
    shortest_word(nfa, &mut free()).unwrap().is_none()
}

fn is_endless(nfa: &Nfa) -> bool {
    !is_finite(nfa, &mut free()).unwrap()
}

fn everything(alphabet: &Names) -> Nfa {
    let mut builder = Nfa::builder();
    builder.initial("all").accepting("all");
    for symbol in alphabet.iter() {
        builder.transition("all", symbol, "all");
    }
    builder.build().unwrap()
}

/// Σ*L, LΣ* and Σ*LΣ*.
fn paddings(nfa: &Nfa, alphabet: &Names) -> [Nfa; 3] {
    let (all, nfa) = (everything(alphabet), nfa.clone());
    [&[all.clone(), nfa.clone()][..], &[nfa.clone(), all.clone()], &[all.clone(), nfa, all]]
        .map(|parts| concatenation(parts, &mut free()).unwrap())
}

fn with_marks(nfa: &Nfa, marks: u32) -> Nfa {
    let accepting = nfa.states().filter(|state| marks >> state.0 & 1 == 1).collect();
    NfaBuilder { accepting, ..nfa.into() }.build().unwrap()
}

fn reached(nfa: &Nfa, word: &[Symbol]) -> Vec<StateId> {
    trace(nfa, word, &mut free()).unwrap().states.get(word.len()).to_vec()
}

/// Whether one set of states stands for two states of the minimal DFA.
fn is_confused(reference: &Nfa, answer: &Nfa) -> bool {
    let reference = reference.over_alphabet(answer.alphabet(), &mut free()).unwrap();
    let minimal = minimal_dfa(&reference, &mut free()).unwrap().completed(&mut free()).unwrap();
    let minimal = minimal.dfa().to_numbered_nfa(&mut free()).unwrap();
    let mut meanings = HashMap::<_, HashSet<_>>::new();
    let mut pending = vec![Vec::new()];
    while let Some(word) = pending.pop() {
        if meanings.entry(reached(answer, &word)).or_default().insert(reached(&minimal, &word)) {
            pending.extend(answer.symbols().map(|symbol| [&word[..], &[symbol]].concat()));
        }
    }
    meanings.values().any(|states| states.len() > 1)
}

fn kinds(reference: &Nfa, answer: &Nfa) -> Vec<DiagnosisKind> {
    let (too_many, too_few) = (minus(answer, reference), minus(reference, answer));
    let wrong = union(&[too_many.clone(), too_few.clone()], &mut free()).unwrap();
    let only_empty = equivalent(&wrong, &machine(r#"{"regex": "ε"}"#));
    let to_reject = complement(reference, &mut free()).unwrap();
    let is_memorised = (is_endless(reference) && !is_endless(&intersection(reference, answer, &mut free()).unwrap()))
        || (is_endless(&to_reject) && !is_endless(&minus(&to_reject, answer)));
    let pads_to = |narrow, wide| paddings(narrow, answer.alphabet()).iter().any(|padded| equivalent(padded, wide));
    let has_some = !is_empty(answer) && !equivalent(answer, &everything(answer.alphabet()));
    let holds = [
        (EmptyWord, only_empty),
        (FewWords, !only_empty && !is_endless(&wrong)),
        (AcceptingMarks, (0..1 << answer.state_count()).any(|marks| equivalent(&with_marks(answer, marks), reference))),
        (Memorised, is_memorised),
        (Anchoring, has_some && (pads_to(reference, answer) || pads_to(answer, reference))),
        (ConfusedWords, is_confused(reference, answer)),
        (TooStrict, is_empty(&too_many)),
        (TooLax, is_empty(&too_few)),
    ];
    holds.into_iter().filter_map(|(kind, holds)| holds.then_some(kind)).collect()
}

/// A reference and an answer that is related to it in some way, or in none.
fn question() -> impl Strategy<Value = (Nfa, Nfa)> {
    let any_machine = || prop_oneof![dfa(4).boxed(), nfa(3).boxed()];
    (any_machine(), any_machine(), 0..8usize, any::<Index>()).prop_map(|(reference, other, sort, pick)| {
        let small = |nfa: &Nfa| minimal_dfa(nfa, &mut free()).unwrap().dfa().to_numbered_nfa(&mut free()).unwrap();
        let padded = small(pick.get(&paddings(&reference, reference.alphabet())));
        let listed = machine(&format!(r#"{{"regex": "{}"}}"#, pick.get(&["ε", "ε", "a", "ε|ab"])));
        let answer = match sort {
            0 => other,
            1 => pick.get(&edits(&reference)).clone(),
            2 => with_marks(&reference, pick.index(16) as u32),
            3 => padded,
            4 => return (padded, reference),
            5 => small(&minus(&reference, &listed)),
            6 => small(&union(&[reference.clone(), listed], &mut free()).unwrap()),
            _ => {
                let mut stray = NfaBuilder::from(&reference);
                stray.transition("s0", "x", &format!("s{}", pick.index(reference.state_count())));
                stray.build().unwrap()
            }
        };
        (reference, answer)
    })
}

fn wrong_answer() -> impl Strategy<Value = (Nfa, Nfa)> {
    question().prop_filter("wrong, and small", |(reference, answer)| {
        answer.state_count() <= 7 && !equivalent(reference, answer)
    })
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn each_kind_holds_just_when_its_definition_does((reference, answer) in wrong_answer()) {
        let grade = assess(&reference, &as_csv(&answer), Rubric::default(), Credits::RUBRIC);
        let found: Vec<_> = grade.diagnosis.iter().map(|diagnosis| diagnosis.kind).collect();
        prop_assert_eq!(found, kinds(&reference, &answer));
        prop_assert!(grade.diagnosis.is_empty() || grade.feedback.starts_with(&grade.leading().unwrap().message));
        for confusion in grade.diagnosis.iter().flat_map(|diagnosis| &diagnosis.confusion) {
            let word = |names: &[String]| answer.word(names.iter().map(String::as_str)).unwrap();
            let [first, second] = confusion.words.each_ref().map(|names| word(names));
            prop_assert_eq!(reached(&answer, &first), reached(&answer, &second));
            let [first, second] = [first, second].map(|beginning| [beginning, word(&confusion.ending)].concat());
            prop_assert_ne!(accepts(&reference, &first), accepts(&reference, &second));
        }
    }

    #[test]
    fn a_score_is_the_largest_credit_whatever_the_hints((reference, answer) in wrong_answer(), is_rubric in any::<bool>()) {
        let credits = if is_rubric { Credits::RUBRIC } else { Credits::PARTIAL };
        let grade = assess(&reference, &as_csv(&answer), Rubric::default(), credits);
        let has = |kind| grade.diagnosis.iter().any(|diagnosis| diagnosis.kind == kind);
        let minimal = minimal_dfa(&reference, &mut free()).unwrap();
        let partial = minimal.dfa().to_numbered_nfa(&mut free()).unwrap();
        let size = (1 + partial.transition_count() + partial.accepting().count()) as f64;
        let has_right_moves = has(AcceptingMarks) && answer.state_count() <= 2 * minimal.completed(&mut free()).unwrap().dfa().state_count();
        let is_open_ended = is_endless(&reference) && is_endless(&complement(&reference, &mut free()).unwrap());
        let repair = grade.repair.as_ref().map_or(0.0, |repair| 1.0 - 2.0 * repair.distance as f64 / size);
        let earned = [
            if has(Memorised) { 0.0 } else { credits.similarity * grade.similarity.unwrap() },
            if has(Memorised) && !has_right_moves { repair.min(0.25) } else { repair },
            credits.accepting_marks * f64::from(has_right_moves),
            credits.empty_word * f64::from(has(EmptyWord) && is_open_ended),
            credits.few_words * f64::from(has(FewWords) && is_open_ended),
        ];
        prop_assert!((grade.score.unwrap() - earned.into_iter().fold(0.0, f64::max).min(0.9)).abs() < 1e-6);
        let silent = assess(&reference, &as_csv(&answer), Rubric { hints: Hints::None, ..Rubric::default() }, credits);
        prop_assert_eq!((silent.score, silent.diagnosis.len()), (grade.score, 0));
    }
}

#[test]
fn copying_the_listed_words_does_not_pay() {
    let even = machine(r#"{"regex": "(00)*", "alphabet": ["0", "1"]}"#);
    let score = |regex, credits| assess(&even, &format!(r#"{{"regex": "{regex}"}}"#), Rubric::default(), credits).score;
    for credits in [Credits::PARTIAL, Credits::RUBRIC] {
        assert_eq!(score("ε|00|0000|000000|00000000", credits), Some(0.0));
    }
    assert_eq!(["00(00)*", "0000(00)*"].map(|regex| score(regex, Credits::RUBRIC)), [Some(0.85), Some(0.6)]);
}

#[test]
fn credit_that_may_be_for_memorising_is_not_given() {
    // Short words show that it is much like the reference, but its 1,024 subsets pass the limit.
    let answer = r#"{"regex": "(0|1)*01|000000000(0|1)*1(0|1)(0|1)(0|1)(0|1)(0|1)(0|1)(0|1)(0|1)(0|1)"}"#;
    let reference = machine(ENDS_IN_01);
    let grade = |states| {
        let budget = Budget::new(Limits { states, bytes: 1 << 28 });
        Grader::new(&reference, Rubric::default(), ReadOptions::default(), &budget)
            .assess(Source::Text(answer), &budget)
            .unwrap()
    };
    let (limited, whole) = (grade(300), grade(100_000));
    assert_eq!((limited.similarity, whole.score), (Some(1.0), Some(0.9)));
    assert_eq!((limited.score, limited.warnings.codes().collect::<Vec<_>>()), (Some(0.0), vec!["credit_undecided"]));
}
