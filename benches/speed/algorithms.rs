//! The core's algorithms.

use criterion::Criterion;
use powerset_core::{Budget, Closure, compare, determinize, minimal_dfa};

use crate::machines::{kth_from_end, random, word_list};

pub fn converting(criterion: &mut Criterion) {
    for (name, nfa) in [
        ("kth-18", kth_from_end(18)),
        ("random-100", random(100, 1.25, 1)),
        ("words-1000", word_list(1000, false)),
        ("words-10000", word_list(10_000, false)),
        ("search-200", word_list(200, true)),
    ] {
        criterion.bench_function(&format!("determinize/{name}"), |bencher| {
            bencher.iter(|| determinize(&nfa, Closure::After, &mut Budget::unlimited()).unwrap());
        });
        criterion.bench_function(&format!("minimize/{name}"), |bencher| {
            bencher.iter(|| minimal_dfa(&nfa, &mut Budget::unlimited()).unwrap());
        });
    }
}

pub fn comparing(criterion: &mut Criterion) {
    let (nfa, budget) = (random(60, 1.25, 2), &mut Budget::unlimited());
    let minimal = minimal_dfa(&nfa, budget).unwrap().dfa().to_numbered_nfa(budget).unwrap();
    for (name, left, right) in [("kth-40-41", kth_from_end(40), kth_from_end(41)), ("random-60-minimal", nfa, minimal)]
    {
        criterion.bench_function(&format!("compare/{name}"), |bencher| {
            bencher.iter(|| compare(&left, &right, &mut Budget::unlimited()).unwrap());
        });
    }
}
