use powerset_core::{Budget, Limits, Nfa};
use powerset_formats::{ReadOptions, Source};
use powerset_grade::{Grader, RequiredKind, Requirements, Rubric, Verdict};
use proptest::prelude::*;

use crate::support::*;

fn first_words(yes: &Nfa, no: &Nfa) -> Vec<Vec<String>> {
    let only = (0..=6).flat_map(words).filter(|word| accepts(yes, word) && !accepts(no, word));
    only.take(5).map(|word| word.iter().map(|&symbol| yes.symbol_name(symbol).into()).collect()).collect()
}

fn requiring(require: Requirements) -> Rubric {
    Rubric { require, ..Rubric::default() }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn counterexamples_are_the_first_wrong_words(reference in nfa(4), submission in nfa(4)) {
        let grade = grade(&reference, &submission, Rubric::default());
        prop_assert_eq!(grade.verdict == Verdict::Correct, equivalent(&reference, &submission));
        prop_assert!(grade.false_accepts.starts_with(&first_words(&submission, &reference)));
        prop_assert!(grade.false_rejects.starts_with(&first_words(&reference, &submission)));
    }
}

proptest! {
    #![proptest_config(config(8))]

    #[test]
    fn a_batch_gives_each_its_own_grade_and_groups_by_language(reference in dfa(4), class in prop::collection::vec(nfa(2), 30), bytes in 30_000..200_000usize) {
        let (texts, budget) = (class.iter().map(as_csv).collect::<Vec<_>>(), Budget::new(Limits { states: 1000, bytes }));
        let grader = Grader::new(&reference, Rubric::default(), ReadOptions::default(), &budget);
        let sources: Vec<_> = texts.iter().map(|text| Ok(Source::Text(text))).collect();
        let batch = grader.grade_all(&sources, &|| (), &mut free()).unwrap();
        for (text, grade) in texts.iter().zip(&batch.grades) {
            prop_assert_eq!(grade, &grader.grade(Source::Text(text), &budget).unwrap());
        }
        let group_of = |member| batch.groups.iter().position(|group| group.members.contains(&member));
        for (i, j) in (0..30).flat_map(|i| (0..i).map(move |j| (i, j))).filter(|&(i, _)| batch.grades[i].equivalent == Some(false)) {
            prop_assert_eq!(group_of(i).is_some() && group_of(i) == group_of(j), equivalent(&class[i], &class[j]));
        }
    }
}

#[test]
fn violations_name_the_states_and_symbols_at_fault() {
    let messages = |submission, require| -> Vec<_> {
        grade_text(&machine(ENDS_IN_01), submission, requiring(require))
            .violations
            .into_iter()
            .map(|violation| violation.message)
            .collect()
    };
    assert_eq!(
        messages(ENDS_IN_01, Requirements { kind: Some(RequiredKind::Dfa), complete: true, ..Requirements::default() }),
        [
            "The machine must be a DFA, but q0 has moves on 0 to q0 and q1.",
            "Every state must have a move on every symbol, but q1 has none on 0; q2 has none on 0 or 1."
        ]
    );
    assert_eq!(
        messages(
            "δ,0,1\n→a,b,d\nb,b,c\n*c,b,a\nd,b,a\ne,e,e",
            Requirements { minimal: true, ..Requirements::default() }
        ),
        ["The machine must be a minimal DFA, but no word leads to e; no word tells a and d apart."]
    );
}

#[test]
fn plain_text_is_an_expression_where_one_is_required() {
    let rubric = requiring(Requirements { kind: Some(RequiredKind::Regex), ..Requirements::default() });
    assert_eq!(grade_text(&machine(ENDS_IN_01), "01", rubric).verdict, Verdict::Incorrect);
    assert_eq!(grade_text(&machine(ENDS_IN_01), "01", Rubric::default()).verdict, Verdict::Invalid);
}

#[test]
fn a_limit_gives_no_mark_rather_than_a_wrong_one() {
    // They first differ at 30 symbols, past what 25 states can show.
    let reference = machine(r#"{"regex": "a*"}"#);
    let submission =
        "δ,a\n→*p0,p1\n".to_owned() + &(1..30).map(|i| format!("*p{i},p{}\n", i + 1)).collect::<String>() + "p30,p0";
    let verdict = |states| {
        let budget = Budget::new(Limits { states, bytes: 1 << 24 });
        let grade = Grader::new(&reference, Rubric::default(), ReadOptions::default(), &budget)
            .grade(Source::Text(&submission), &budget)
            .unwrap();
        (grade.verdict, grade.score.is_some())
    };
    assert_eq!([verdict(25), verdict(1000)], [(Verdict::Undecided, false), (Verdict::Incorrect, true)]);
}
