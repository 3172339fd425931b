//! Machines to test on.

use powerset_core::{Budget, Label, Nfa, NfaBuilder, Random, StateId, Symbol};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub fn config(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..ProptestConfig::default() }
}

pub fn free() -> Budget {
    Budget::unlimited()
}

fn blank(states: usize, symbols: usize) -> NfaBuilder {
    NfaBuilder {
        states: (0..states).map(|i| format!("q{i}")).collect(),
        alphabet: (0..symbols).map(|i| format!("s{i}")).collect(),
        ..NfaBuilder::default()
    }
}

/// Up to `most` states over `symbols` symbols, with empty moves and several starts.
pub fn small_over(most: u32, symbols: u32) -> impl Strategy<Value = Nfa> {
    (1..=most).prop_flat_map(move |count| {
        let state = || (0..count).prop_map(StateId);
        let label =
            (0..=symbols * 2).prop_map(move |i| if i == symbols * 2 { Label::EMPTY } else { Symbol(i / 2).into() });
        let moves = prop::collection::vec((state(), label, state()), 0..=(count * (symbols + 1) * 3 / 2) as usize);
        (moves, prop::collection::vec(state(), 1..3), prop::collection::vec(state(), 0..4)).prop_map(
            move |(moves, initial, accepting)| {
                let mut builder = NfaBuilder { initial, accepting, ..blank(count as usize, symbols as usize) };
                for (from, label, to) in moves {
                    builder.link(from, label, to);
                }
                builder.build().unwrap()
            },
        )
    })
}

pub fn small(most: u32) -> impl Strategy<Value = Nfa> {
    prop_oneof![1 => small_over(most, 0), 2 => small_over(most, 1), 8 => small_over(most, 2), 3 => small_over(most, 3)]
}

/// Scattered copies of two small machines, with repeated symbols: few subsets, in every width of
/// bitset and in the sparse representation.
pub fn large() -> impl Strategy<Value = Nfa> {
    let size = prop::sample::select(vec![63, 64, 65, 128, 129, 256, 300, 512, 513, 1500]);
    (small_over(4, 2), small_over(4, 2), size, 2..6usize, any::<u64>()).prop_map(|(a, b, size, symbols, seed)| {
        let (mut random, mut builder) = (Random::new(seed), blank(size, symbols));
        let mut unused: Vec<_> = (0..size as u32).map(StateId).collect();
        while unused.len() >= 4 {
            let piece = [&a, &b][random.below(2)];
            let place: Vec<_> = piece.states().map(|_| unused.swap_remove(random.below(unused.len()))).collect();
            builder.initial.extend(piece.initial().iter().map(|q| place[q.index()]));
            builder.accepting.extend(piece.accepting().map(|q| place[q.index()]));
            for t in piece.transitions() {
                let labels: Vec<Label> = match t.label.symbol() {
                    Some(kind) => (kind.0..symbols as u32).step_by(2).map(|i| Symbol(i).into()).collect(),
                    None => vec![Label::EMPTY],
                };
                for label in labels {
                    builder.link(place[t.from.index()], label, place[t.to.index()]);
                }
            }
        }
        builder.build().unwrap()
    })
}

/// A search for a few patterns: a start that loops on each of many symbols, and a chain for each.
pub fn pattern_search() -> impl Strategy<Value = Nfa> {
    any::<u64>().prop_map(|seed| {
        let mut random = Random::new(seed);
        // With many symbols, lists of states soon give way to bitsets.
        let symbols = [24, 70][random.below(2)];
        let mut builder = blank(600, symbols as usize);
        let start = StateId(0);
        builder.initial.push(start);
        builder.link(start, Symbol(1).into(), StateId(599));
        // Without the loops it is a list of words, whose DFA has few moves.
        for symbol in (0..symbols).filter(|_| seed % 3 != 0) {
            builder.link(start, Symbol(symbol).into(), start);
            // A second busy state, which only some words reach and one symbol leaves.
            builder.link(StateId(599), Symbol(symbol).into(), StateId(if symbol == 0 { 598 } else { 599 }));
        }
        for _ in 0..12 {
            let mut state = start;
            for step in 0..4 {
                let next = StateId(1 + random.below(599) as u32);
                let is_empty = step == 2 && seed % 2 == 0;
                builder.link(state, if is_empty { Label::EMPTY } else { Symbol(random.below(24) as u32).into() }, next);
                state = next;
            }
            builder.accepting.push(state);
        }
        builder.build().unwrap()
    })
}

pub fn any_size() -> impl Strategy<Value = Nfa> {
    prop_oneof![16 => small(7), 2 => large(), 1 => pattern_search()]
}

/// A partial DFA of long chains and cycles, which hashing alone does not minimise.
pub fn deep_dfa() -> impl Strategy<Value = Nfa> {
    (40..160u32, 2..60u32, any::<u64>()).prop_map(|(count, period, seed)| {
        let (mut random, mut builder) = (Random::new(seed), blank(count as usize, 2));
        builder.initial.push(StateId(0));
        builder.accepting.extend((0..count).filter(|q| q % period == period - 1).map(StateId));
        for state in 0..count {
            if state + 1 < count || seed % 2 == 0 {
                builder.link(StateId(state), Symbol(0).into(), StateId((state + 1) % count));
            }
            if random.below(40) == 0 {
                builder.link(StateId(state), Symbol(1).into(), StateId(random.below(count as usize) as u32));
            }
        }
        builder.build().unwrap()
    })
}

pub fn with_word(machines: impl Strategy<Value = Nfa>, longest: usize) -> impl Strategy<Value = (Nfa, Vec<Symbol>)> {
    (machines, prop::collection::vec(any::<u32>(), 0..=longest)).prop_map(|(nfa, picks)| {
        let symbols = nfa.alphabet().len() as u32;
        let word = picks.into_iter().filter_map(|pick| pick.checked_rem(symbols)).map(Symbol).collect();
        (nfa, word)
    })
}

/// The `k`-th symbol from the end is the marker: `k + 1` states, and 2^k in the DFA.
pub fn kth_from_end(k: u32, marker: u32) -> Nfa {
    let mut builder = NfaBuilder { initial: vec![StateId(0)], accepting: vec![StateId(k)], ..blank(k as usize + 1, 2) };
    builder.link(StateId(0), Symbol(marker).into(), StateId(1));
    for symbol in [Symbol(0), Symbol(1)] {
        builder.link(StateId(0), symbol.into(), StateId(0));
        for state in 1..k {
            builder.link(StateId(state), symbol.into(), StateId(state + 1));
        }
    }
    builder.build().unwrap()
}
