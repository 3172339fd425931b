use powerset_core::minimal_dfa;
use powerset_grade::{first_words, word_counts};
use proptest::prelude::*;

use crate::support::*;

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn lists_and_counts_agree_with_trying_every_word(nfa in nfa(5), most in 0..6usize) {
        let dfa = minimal_dfa(&nfa, &mut free()).unwrap().into_dfa();
        for (listed, is_accepted) in first_words(&dfa, most, &mut free()).unwrap().into_iter().zip([true, false]) {
            let wanted: Vec<_> = (0..=7).flat_map(words).filter(|word| accepts(&nfa, word) == is_accepted).take(most).collect();
            prop_assert!(listed.starts_with(&wanted) && listed.len() <= most);
            prop_assert!(listed[wanted.len()..].iter().all(|word| word.len() > 7 && accepts(&nfa, word) == is_accepted));
        }
        let counts: Vec<_> = (0..=6).map(|length| words(length).filter(|word| accepts(&nfa, word)).count().into()).collect();
        prop_assert_eq!(word_counts(&dfa, 6, &mut free()).unwrap(), counts);
    }
}

#[test]
fn counts_pass_what_a_machine_word_holds() {
    let dfa = minimal_dfa(&machine(ENDS_IN_01), &mut free()).unwrap().into_dfa();
    assert_eq!(word_counts(&dfa, 102, &mut free()).unwrap()[102], (1u128 << 100).into());
}
