//! One generated family for each shape that the core has a path for.

use powerset_core::{Nfa, Random};

/// Few states, and 2^k subsets.
pub fn kth_from_end(k: usize) -> Nfa {
    let mut builder = Nfa::builder();
    builder.initial("q0").transition("q0", "a", "q1");
    for symbol in ["a", "b"] {
        builder.transition("q0", symbol, "q0");
        for state in 1..k {
            builder.transition(&format!("q{state}"), symbol, &format!("q{}", state + 1));
        }
    }
    builder.accepting(&format!("q{k}"));
    builder.build().unwrap()
}

/// Tabakov and Vardi's model: moves at random, `density` of them for each state and symbol.
pub fn random(states: usize, density: f64, seed: u64) -> Nfa {
    let (mut builder, mut random) = (Nfa::builder(), Random::new(seed));
    builder.initial("0");
    for symbol in ["a", "b"] {
        builder.transition("0", symbol, "1");
        for _ in 0..(states as f64 * density) as usize {
            builder.transition(&random.below(states).to_string(), symbol, &random.below(states).to_string());
        }
    }
    for _ in 0..states / 10 {
        builder.accepting(&random.below(states).to_string());
    }
    builder.build().unwrap()
}

/// Thousands of states in small subsets: random words, each behind an empty move, to be matched
/// whole or, with `anywhere`, at the end of any text.
pub fn word_list(words: usize, anywhere: bool) -> Nfa {
    let (mut builder, mut random) = (Nfa::builder(), Random::new(1));
    let letters: Vec<_> = ('a'..='z').map(String::from).collect();
    builder.initial("start");
    for letter in letters.iter().filter(|_| anywhere) {
        builder.transition("start", letter, "start");
    }
    for word in 0..words {
        let state = |position: usize| format!("{word}.{position}");
        builder.empty_move("start", &state(0));
        for position in 0..8 {
            builder.transition(&state(position), &letters[random.below(26)], &state(position + 1));
        }
        builder.accepting(&state(8));
    }
    builder.build().unwrap()
}
