use powerset_core::Nfa;
use powerset_core::analysis::{Kind, kind};
use powerset_grade::{Hints, RequiredKind, Requirements, Rubric};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::support::*;

fn check(reference: &Nfa, submission: &Nfa, required: Option<RequiredKind>) {
    let must_stay_dfa = required.is_some() && kind(submission) == Kind::Dfa;
    let is_right = |nfa: &Nfa| (!must_stay_dfa || kind(nfa) == Kind::Dfa) && equivalent(nfa, reference);
    let near = edits(submission);
    let fewest = if near.iter().any(is_right) {
        Some(1)
    } else {
        near.iter().any(|nfa| edits(nfa).iter().any(is_right)).then_some(2)
    };
    let rubric = Rubric {
        hints: Hints::Edits,
        require: Requirements { kind: required, ..Requirements::default() },
        ..Rubric::default()
    };
    let repair = grade(reference, submission, rubric).repair;
    assert_eq!(repair.as_ref().map(|repair| repair.distance), fewest);
    assert!(repair.is_none_or(|repair| repair.edits.len() == repair.distance && is_right(&repair.machine.unwrap())));
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn the_search_finds_what_trying_every_edit_finds(reference in nfa(3), submission in nfa(3)) {
        prop_assume!(!equivalent(&reference, &submission));
        check(&reference, &submission, None);
    }

    #[test]
    fn a_required_kind_is_kept(reference in dfa(3), submission in dfa(3)) {
        prop_assume!(!equivalent(&reference, &submission));
        check(&reference, &submission, Some(RequiredKind::Dfa));
    }

    #[test]
    fn two_slips_are_always_found(reference in prop_oneof![nfa(8).boxed(), dfa(8).boxed()], slips in any::<[Index; 2]>()) {
        let submission = slips.iter().fold(reference.clone(), |nfa, slip| slip.get(&edits(&nfa)).clone());
        prop_assume!(!equivalent(&reference, &submission));
        let repair = grade(&reference, &submission, Rubric { hints: Hints::Edits, ..Rubric::default() }).repair;
        prop_assert!(repair.is_some_and(|repair| equivalent(&repair.machine.unwrap(), &reference)));
    }
}

#[test]
fn a_dfa_is_repaired_as_a_dfa_where_that_is_as_near() {
    let grade = grade_text(&machine(ENDS_IN_01), "δ,0,1\n→a,b,a\nb,b,c\n*c,b,-", Rubric::default());
    let wanted = "Your machine accepts only right words, but not all of them. For example, it rejects \"01101\", but should accept it. After \"01\" it is in c, which has no move on 1. One change is enough: look at c.";
    assert_eq!(grade.feedback, wanted);
}
