use powerset_core::combine::*;
use powerset_core::{Nfa, Symbol};
use proptest::prelude::*;

use crate::machines::*;
use crate::naive::accepts;

fn in_star(nfa: &Nfa, word: &[Symbol]) -> bool {
    word.is_empty() || (1..=word.len()).any(|cut| accepts(nfa, &word[..cut]) && in_star(nfa, &word[cut..]))
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn each_operation_accepts_what_its_definition_says((a, word) in with_word(small_over(4, 2), 5), b in small(4)) {
        let (budget, both) = (&mut free(), [a.clone(), b.clone()]);
        let (in_a, in_b) = (accepts(&a, &word), accepts(&b, &word));
        let backwards: Vec<_> = word.iter().rev().copied().collect();
        let splits = (0..=word.len()).any(|cut| accepts(&a, &word[..cut]) && accepts(&b, &word[cut..]));
        for (name, combined, wanted) in [
            ("union", union(&both, budget), in_a || in_b),
            ("intersection", intersection(&a, &b, budget), in_a && in_b),
            ("difference", difference(&a, &b, budget), in_a && !in_b),
            ("concatenation", concatenation(&both, budget), splits),
            ("complement", complement(&a, budget), !in_a),
            ("star", star(&a, budget), in_star(&a, &word)),
            ("reverse", reverse(&a, budget), accepts(&a, &backwards)),
        ] {
            prop_assert_eq!(accepts(&combined.unwrap(), &word), wanted, "{}", name);
        }
    }
}
