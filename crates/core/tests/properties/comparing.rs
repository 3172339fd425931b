use powerset_core::*;
use proptest::prelude::{any, prop, prop_assert, prop_assert_eq, proptest};

use crate::machines::*;
use crate::naive;

fn check(left: &Nfa, right: &Nfa) {
    let wanted = [naive::only_in(left, right), naive::only_in(right, left)];
    for strategy in [Strategy::Pairs, Strategy::Antichains, Strategy::Alternate] {
        let Comparison { only_left, only_right, .. } = compare_with(left, right, strategy, &mut free()).unwrap();
        for (got, wanted, yes, no) in [(only_left, &wanted[0], left, right), (only_right, &wanted[1], right, left)] {
            assert_eq!(got.as_ref().map(Vec::len), wanted.as_ref().map(Vec::len), "{strategy:?}");
            assert!(got.is_none_or(|word| naive::accepts(yes, &word) && !naive::accepts(no, &word)));
        }
    }
    if let Some(first) = &wanted[0] {
        assert_eq!(&first_word_only_in(left, right, first.len(), &mut free()).unwrap(), first);
    }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn unrelated_machines(left in small_over(7, 2), right in small_over(7, 2)) {
        check(&left, &right);
    }

    #[test]
    fn equal_and_nearly_equal_machines(nfa in any_size(), dropped in any::<prop::sample::Index>()) {
        let minimal = minimal_dfa(&nfa, &mut free()).unwrap().dfa().to_numbered_nfa(&mut free()).unwrap();
        check(&nfa, &minimal);
        let mut slip = NfaBuilder::from(&minimal);
        if !slip.transitions.is_empty() {
            slip.transitions.remove(dropped.index(slip.transitions.len()));
            check(&nfa, &slip.build().unwrap());
        }
    }

    #[test]
    fn alphabets_are_united(left in small_over(4, 1), right in small_over(4, 3)) {
        let comparison = compare(&left, &right, &mut free()).unwrap();
        prop_assert!(&comparison.alphabet == right.alphabet());
        prop_assert_eq!(comparison.only_right.map(|word| word.len()), naive::only_in(&right, &left).map(|word| word.len()));
    }
}

#[test]
fn machines_whose_dfas_would_not_fit_are_compared() {
    for marker in [0, 1] {
        let budget = &mut Budget::new(Limits { states: 5000, bytes: 1 << 24 });
        let (forty, longer) = (kth_from_end(40, marker), kth_from_end(41, marker));
        assert!(compare(&forty, &forty, budget).unwrap().is_equivalent());
        let comparison = compare(&forty, &longer, budget).unwrap();
        assert_eq!((comparison.only_left.unwrap().len(), comparison.only_right.unwrap().len()), (40, 41));
    }
}
