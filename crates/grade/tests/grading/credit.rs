use powerset_core::{Nfa, minimal_dfa};
use powerset_grade::{Rubric, Scoring};
use proptest::prelude::*;

use crate::support::*;

/// The words of one length, by whether the reference accepts and then whether the submission does.
fn tally(reference: &Nfa, submission: &Nfa, length: u32) -> [[f64; 2]; 2] {
    let mut tally = [[0.0; 2]; 2];
    words(length)
        .for_each(|word| tally[usize::from(accepts(reference, &word))][usize::from(accepts(submission, &word))] += 1.0);
    tally
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn credits_agree_with_counting_every_word(reference in dfa(4), submission in nfa(4)) {
        prop_assume!(!equivalent(&reference, &submission));
        let tallies: Vec<_> = (0..=8).map(|length| tally(&reference, &submission, length)).collect();
        let chance = |r: usize, s: usize| tallies.iter().zip(0..).map(|(tally, length)| tally[r][s] / 2f64.powi(length) / 9.0).sum::<f64>();
        let agreed = chance(0, 0) + chance(1, 1);
        let by_chance: f64 = (0..2).map(|v| (chance(v, 0) + chance(v, 1)) * (chance(0, v) + chance(1, v))).sum();
        let kappa = ((agreed - by_chance) / (1.0 - by_chance)).max(0.0);
        let rubric = Rubric { scoring: Scoring::Density, max_partial: 1.0, ..Rubric::default() };
        let grade = grade(&reference, &submission, rubric);
        prop_assert!((grade.similarity.unwrap() - kappa).abs() < 1e-6, "{:?}, not {}", grade.similarity, kappa);

        let states = minimal_dfa(&reference, &mut free()).unwrap().completed(&mut free()).unwrap().dfa().state_count();
        let losses = tallies[..=2 * states].iter().map(|t| (t[0][1] + t[1][0]) / (t[1][0] + t[1][1]).max(1.0));
        let density = 1.0 - (losses.sum::<f64>() / (2 * states + 1) as f64).min(1.0);
        prop_assert!((grade.score.unwrap() - density).abs() < 1e-6, "{:?}, not {}", grade.score, density);
    }

    #[test]
    fn a_score_depends_on_the_references_language_alone(reference in nfa(4), submission in nfa(4)) {
        let redrawn = minimal_dfa(&reference, &mut free()).unwrap().dfa().to_numbered_nfa(&mut free()).unwrap();
        prop_assert_eq!(grade(&reference, &submission, Rubric::default()), grade(&redrawn, &submission, Rubric::default()));
    }
}

#[test]
fn an_empty_machine_earns_nothing_unless_by_density() {
    let (only_ab, empty) = (machine(r#"{"regex": "ab"}"#), "δ,a,b\n→s,s,s");
    assert_eq!(grade_text(&only_ab, empty, Rubric::default()).score, Some(0.0));
    assert_eq!(
        grade_text(&only_ab, empty, Rubric { scoring: Scoring::Density, ..Rubric::default() }).score,
        Some(0.888888889)
    );
}
