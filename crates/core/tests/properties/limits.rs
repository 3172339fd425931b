use std::sync::Arc;

use powerset_core::*;

use crate::machines::*;

fn limited(states: usize, bytes: usize) -> Budget {
    Budget::new(Limits { states, bytes })
}

fn chain_of_empty_moves(length: usize) -> Nfa {
    let mut builder = Nfa::builder();
    builder.initial("0");
    for state in 0..length {
        let (name, next) = (state.to_string(), (state + 1).to_string());
        builder.transition(&name, "a", &name).empty_move(&name, &next);
    }
    builder.build().unwrap()
}

#[test]
fn the_state_limit_is_exact() {
    let nfa = kth_from_end(6, 0);
    assert!(determinize(&nfa, Closure::After, &mut limited(64, usize::MAX)).is_ok());
    assert_eq!(determinize(&nfa, Closure::After, &mut limited(63, usize::MAX)).err(), Some(OverBudget::States(63)));
}

#[test]
fn what_is_quadratic_runs_into_the_memory_limit() {
    let (chain, limit) = (chain_of_empty_moves(5000), 1 << 22);
    let (budget, over) = (|| limited(usize::MAX, limit), Some(OverBudget::Memory(limit)));
    assert_eq!(remove_epsilon(&chain, Closure::Before, &mut budget()).err(), over);
    assert_eq!(closure_scans(&chain, &mut budget()).err(), over);
    assert_eq!(trace(&chain, &[Symbol(0); 5000], &mut budget()).err(), over);
    assert_eq!(determinize(&kth_from_end(40, 0), Closure::After, &mut budget()).err(), over);
    assert_eq!(determinize(&chain, Closure::Both, &mut budget()).unwrap().dfa().state_count(), 2);
}

#[test]
fn an_attempt_gives_up_on_a_limit_but_passes_on_an_interruption() {
    struct Refuses;
    impl Supervisor for Refuses {
        fn allows(&self, _: u64, _: usize) -> bool {
            false
        }
    }
    let nfa = kth_from_end(40, 0);
    let job = |budget: &mut Budget| determinize(&nfa, Closure::After, budget).map(drop);
    assert_eq!(free().attempt(100_000, job), Ok(None));
    assert_eq!(free().supervised(Arc::new(Refuses)).attempt(100_000, job), Err(OverBudget::Interrupted));
}

#[test]
fn counted_work_does_not_depend_on_hash_keys() {
    let (left, right) = (kth_from_end(12, 0), kth_from_end(13, 0));
    let work = || {
        let mut budget = free();
        compare(&left, &right, &mut budget).unwrap();
        minimal_dfa(&left, &mut budget).unwrap();
        budget.work_done()
    };
    assert_eq!(work(), work());
}

#[test]
fn the_supervisor_hears_of_forks_however_small() {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

    struct Allowance(AtomicU64);
    impl powerset_core::Supervisor for Allowance {
        fn allows(&self, work: u64, _: usize) -> bool {
            self.0.fetch_add(work, Relaxed) + work <= 1000
        }
    }
    let budget = Budget::unlimited().supervised(Arc::new(Allowance(AtomicU64::new(0))));
    let small_job = || {
        let mut fork = budget.fork(0);
        fork.work(1).and_then(|()| fork.work(99))
    };
    assert_eq!((0..100).take_while(|_| small_job().is_ok()).count(), 10);
}

#[test]
fn a_subset_test_costs_as_much_as_its_subsets_are_long() {
    // No subset of this machine holds another, and each has all the idle states.
    let work = |idle: usize| {
        let mut builder = Nfa::builder();
        let idle_states: Vec<_> = (0..idle * 64).map(|state| format!("idle{state}")).collect();
        idle_states.iter().for_each(|name| _ = builder.state(name));
        // These places fill the sketch, so that it tells no subsets apart.
        for word in 0..idle {
            let name = &idle_states[word * 64 + word * 38 % 64];
            builder.initial(name).transition(name, "a", name).transition(name, "b", name);
        }
        builder.initial("start").accepting("start");
        for symbol in ["a", "b"] {
            builder.transition("start", symbol, "start").transition("start", symbol, &format!("{symbol}0"));
            for position in 0..8 {
                builder.initial(&format!("b{position}"));
                for chain in ["a", "b"] {
                    builder.transition(&format!("{chain}{position}"), symbol, &format!("{chain}{}", position + 1));
                }
            }
        }
        let mut everything = Nfa::builder();
        everything.initial("p").accepting("p").transition("p", "a", "p").transition("p", "b", "p");
        let mut budget = free();
        let comparison =
            compare_with(&everything.build().unwrap(), &builder.build().unwrap(), Strategy::Antichains, &mut budget);
        assert!(comparison.unwrap().is_equivalent());
        budget.work_done()
    };
    // There are 512 subsets, and each pair of them is compared past all the idle words.
    assert!(work(640) - work(128) > 512 * 100_000);
}

#[test]
fn building_counts_its_memory() {
    let mut builder = Nfa::builder();
    builder.initial("p");
    (0..10_000).for_each(|symbol| _ = builder.transition("p", &symbol.to_string(), "p"));
    let within =
        |bytes| builder.clone().build_within(&mut Budget::new(Limits { states: 10, bytes })).map(|nfa| nfa.is_ok());
    assert_eq!([within(70_000), within(90_000)], [Err(OverBudget::Memory(70_000)), Ok(true)]);
}
