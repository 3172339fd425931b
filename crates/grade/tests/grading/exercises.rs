use powerset_core::analysis::{Kind, kind, useful};
use powerset_core::{Closure, determinize};
use powerset_grade::{ExerciseError, Wishes, exercises};
use proptest::prelude::*;

use crate::support::*;

fn wishes(states: usize, symbols: usize, epsilon: bool, subsets: [usize; 2]) -> Wishes {
    let alphabet = ["a", "b", "c"].into_iter().take(symbols).collect();
    Wishes { states, alphabet, epsilon, min_subsets: subsets[0], max_subsets: subsets[1] }
}

/// Platforms store only the seed. If this fails, undo the change; never accept a new snapshot.
#[test]
fn a_seed_gives_the_same_exercises_in_every_release() {
    let mut text = String::new();
    for (seed, count, wishes) in [
        ("1", 3, wishes(4, 2, false, [4, 8])),
        ("student 17", 3, wishes(5, 2, true, [6, 7])),
        ("é", 2, wishes(3, 3, false, [7, 7])),
        ("-5", 1, wishes(7, 2, true, [30, 40])),
        ("", 1, wishes(5, 1, false, [4, 8])),
    ] {
        for made in exercises(seed, count, &wishes, &mut free()).unwrap() {
            let words = |words: &[Vec<_>]| {
                words
                    .iter()
                    .map(|word| word.iter().map(|&a| made.nfa.symbol_name(a)).collect())
                    .collect::<Vec<String>>()
            };
            let table = as_csv(&made.nfa).replace(['\u{feff}', '\r'], "");
            text += &format!(
                "seed {seed:?}: {} subsets, {:?}, not {:?}\n{table}\n",
                made.subsets,
                words(&made.accepted),
                words(&made.rejected)
            );
        }
    }
    insta::assert_snapshot!(text);
}

#[test]
fn impossible_wishes_are_refused() {
    for (count, wishes) in
        [(1, wishes(3, 2, false, [20, 30])), (1, wishes(4, 2, false, [8, 4])), (500, wishes(2, 1, false, [1, 3]))]
    {
        assert!(matches!(exercises("1", count, &wishes, &mut free()), Err(ExerciseError::Impossible(_))));
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn exercises_are_what_was_wished_for(seed in ".{0,8}", states in 4..7usize, epsilon: bool, least in 4..8usize) {
        let wishes = wishes(states, 2, epsilon, [least, least + 1]);
        let made = exercises(&seed, 4, &wishes, &mut free()).unwrap();
        prop_assert_eq!(&exercises(&seed, 1, &wishes, &mut free()).unwrap()[0], &made[0]);
        for (position, exercise) in made.iter().enumerate() {
            let nfa = &exercise.nfa;
            prop_assert_eq!((nfa.state_count(), kind(nfa)), (states, if epsilon { Kind::EpsilonNfa } else { Kind::Nfa }));
            prop_assert_eq!(exercise.subsets, determinize(nfa, Closure::After, &mut free()).unwrap().dfa().state_count());
            prop_assert!((least..=least + 1).contains(&exercise.subsets) && !useful(nfa, &mut free()).unwrap().contains(&false));
            prop_assert!(!exercise.accepted.is_empty() && exercise.accepted.iter().all(|word| accepts(nfa, word)));
            prop_assert!(!exercise.rejected.is_empty() && !exercise.rejected.iter().any(|word| accepts(nfa, word)));
            prop_assert!(!made[..position].iter().any(|other| equivalent(&other.nfa, nfa)));
        }
    }
}
