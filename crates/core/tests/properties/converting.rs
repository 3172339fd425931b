use powerset_core::analysis::{is_finite, shortest_word};
use powerset_core::*;
use proptest::prelude::{Strategy, prop, prop_assert, prop_assert_eq, prop_oneof, proptest};

use crate::machines::*;
use crate::naive::{self, Set, set};

fn closure() -> impl Strategy<Value = Closure> {
    prop::sample::select(Closure::ALL.to_vec())
}

fn rows(dfa: &Dfa) -> Vec<Vec<usize>> {
    dfa.states().map(|q| dfa.symbols().map(|a| dfa.next(q, a).unwrap().index()).collect()).collect()
}

fn subsets(built: &SubsetDfa) -> Vec<Set> {
    built.dfa().states().map(|q| set(&built.members(q))).collect()
}

fn complete(nfa: &Nfa, closure: Closure) -> SubsetDfa<'_> {
    determinize(nfa, closure, &mut free()).unwrap().completed(&mut free()).unwrap()
}

fn block_numbers(blocks: &Lists<StateId>) -> Vec<usize> {
    let mut numbers = vec![0; blocks.items().len()];
    for (number, block) in blocks.iter().enumerate() {
        block.iter().for_each(|q| numbers[q.index()] = number);
    }
    numbers
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn the_table_is_the_textbooks(nfa in any_size(), closure in closure()) {
        let built = complete(&nfa, closure);
        let (sets, table) = naive::table(&nfa, closure);
        prop_assert_eq!(rows(built.dfa()), table);
        for (q, members) in built.dfa().states().zip(&sets) {
            prop_assert_eq!(built.dfa().is_accepting(q), naive::is_final(&nfa, members, closure));
        }
        prop_assert_eq!(subsets(&built), sets);
    }

    #[test]
    fn after_any_word_the_dfa_is_in_the_set_of_states_that_the_nfa_can_be_in((nfa, word) in with_word(any_size(), 12)) {
        let built = complete(&nfa, Closure::After);
        let end = word.iter().fold(Dfa::START, |q, &a| built.dfa().next(q, a).unwrap());
        prop_assert_eq!(set(&built.members(end)), naive::after_word(&nfa, &word));
    }

    #[test]
    fn the_power_set_has_every_subset_in_order(nfa in small(5), closure in closure()) {
        let built = determinize_all(&nfa, closure, &mut free()).unwrap().completed(&mut free()).unwrap();
        let (sets, reachable) = (subsets(&built), naive::table(&nfa, closure).0);
        prop_assert_eq!(sets.len(), 1 << nfa.state_count());
        prop_assert_eq!(&sets[..reachable.len()], &reachable[..]);
        prop_assert!(sets[reachable.len()..].is_sorted_by(|a, b| (a.len(), a) < (b.len(), b)));
        for (q, row) in built.dfa().states().zip(rows(built.dfa())) {
            prop_assert_eq!(built.is_reachable(q), q.index() < reachable.len());
            for (a, to) in nfa.symbols().zip(row) {
                prop_assert_eq!(&sets[to], &naive::step(&nfa, &sets[q.index()], a, closure));
            }
        }
    }

    #[test]
    fn steps_replay_the_worklist(nfa in small(6)) {
        let built = complete(&nfa, Closure::After);
        let (steps, moved) = built.steps(&mut free()).unwrap();
        prop_assert_eq!(steps.len(), built.dfa().transition_count());
        let mut seen = set(&[Dfa::START]);
        for (step, moved) in steps.iter().zip(moved.iter()) {
            prop_assert_eq!(step.is_new, seen.insert(step.to));
            prop_assert_eq!(set(moved), naive::moved(&nfa, &set(&built.members(step.from)), step.symbol.into()));
        }
    }

    #[test]
    fn empty_moves_are_removed_state_by_state(nfa in small(6), closure in closure()) {
        let plain = remove_epsilon(&nfa, closure, &mut free()).unwrap();
        prop_assert!(!plain.has_empty_moves() && naive::equivalent(&plain, &nfa));
        for (q, a) in nfa.states().flat_map(|q| nfa.symbols().map(move |a| (set(&[q]), a))) {
            prop_assert_eq!(naive::moved(&plain, &q, a.into()), naive::step(&nfa, &q, a, closure));
        }
    }

    #[test]
    fn completed_empty_moves_reach_the_closure_in_one(nfa in small(6)) {
        let completed = complete_empty_moves(&nfa, &mut free()).unwrap();
        for (q, scan) in nfa.states().zip(closure_scans(&nfa, &mut free()).unwrap().iter()) {
            prop_assert_eq!((scan[0], set(scan)), (q, naive::close(&nfa, &set(&[q]))));
            prop_assert_eq!(naive::moved(&completed, &set(&[q]), Label::EMPTY), set(&scan[1..]));
        }
    }

    #[test]
    fn minimising_agrees_with_moore(nfa in prop_oneof![4 => any_size().boxed(), 1 => deep_dfa().boxed()]) {
        let (built, wanted) = (complete(&nfa, Closure::After), naive::rounds(&nfa));
        let rounds = moore_rounds(built.dfa(), &mut free()).unwrap();
        prop_assert_eq!(&rounds.iter().map(block_numbers).collect::<Vec<_>>(), &wanted);

        // Moore's blocks, numbered by their first subsets, are in standard order.
        let (block, table) = (&wanted[wanted.len() - 1], naive::table(&nfa, Closure::After).1);
        let merged = minimize(built.dfa(), &mut free()).unwrap().completed(&mut free()).unwrap();
        prop_assert_eq!(&block_numbers(&merged.classes(&mut free()).unwrap()), block);
        let minimal = minimal_dfa(&nfa, &mut free()).unwrap().completed(&mut free()).unwrap().into_dfa();
        prop_assert_eq!(minimal.state_count(), merged.dfa().state_count());
        let minimal_rows = rows(&minimal);
        for (q, row) in built.dfa().states().zip(table) {
            let class = block[q.index()];
            prop_assert_eq!(&minimal_rows[class], &row.iter().map(|&to| block[to]).collect::<Vec<_>>());
            prop_assert_eq!(minimal.is_accepting(StateId(class as u32)), built.dfa().is_accepting(q));
        }
    }

    #[test]
    fn minimising_leaves_out_what_is_not_reached(nfa in small(5)) {
        let whole = determinize_all(&nfa, Closure::After, &mut free()).unwrap().completed(&mut free()).unwrap();
        let [of_whole, of_reached] = [minimize(whole.dfa(), &mut free()), minimal_dfa(&nfa, &mut free())]
            .map(|minimal| minimal.unwrap().dfa().to_numbered_nfa(&mut free()).unwrap());
        prop_assert_eq!(of_whole, of_reached);
    }

    #[test]
    fn a_language_is_judged_without_the_dfa(nfa in small(5)) {
        let nothing = NfaBuilder { accepting: Vec::new(), ..NfaBuilder::from(&nfa) }.build().unwrap();
        let shortest = shortest_word(&nfa, &mut free()).unwrap();
        prop_assert_eq!(shortest.as_ref().map(Vec::len), naive::only_in(&nfa, &nothing).map(|word| word.len()));
        prop_assert!(shortest.is_none_or(|word| naive::accepts(&nfa, &word)));

        // By pumping, a language is infinite if it has a word of between n and 2n symbols.
        let (mut level, mut has_long_word) = (naive::after_word(&nfa, &[]), false);
        for length in 1..=2 * nfa.state_count() {
            level = nfa.symbols().flat_map(|a| naive::step(&nfa, &level, a, Closure::After)).collect();
            has_long_word |= length >= nfa.state_count() && naive::is_final(&nfa, &level, Closure::After);
        }
        prop_assert_eq!(is_finite(&nfa, &mut free()).unwrap(), !has_long_word);
    }
}

#[test]
fn subsets_that_would_read_alike_get_distinct_names() {
    let mut builder = Nfa::builder();
    builder.initial("s").transition("s", "x", "a").transition("s", "x", "b").transition("s", "y", "a,b");
    let nfa = builder.build().unwrap();
    let names = complete(&nfa, Closure::After).names(&mut free()).unwrap();
    assert_eq!(names.iter().collect::<Vec<_>>(), ["{s}", "{a,b}", "{a,b}'", "∅"]);
}

#[test]
fn the_exponential_family_is_already_minimal() {
    let minimal = minimal_dfa(&kth_from_end(17, 0), &mut free()).unwrap();
    assert_eq!(minimal.dfa().state_count(), 1 << 17);
}
