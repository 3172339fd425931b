//! Whatever is written reads back, on seeded random machines with awkward names.

use powerset_core::{Label, Names, Nfa, NfaBuilder, StateId, Symbol};
use powerset_formats::text::nfc;
use powerset_formats::write::{self, Writer};
use powerset_formats::{FaultKind, Labels, ReadOptions};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::check::{are_equivalent, attempt, written};
use crate::regex::as_regex;

const CHARACTERS: &str = "abenq01U ,;|\"'\\{}[]()<>&#%@*+-=?.:!$`→∅–εϵλΣδ␣é漢😀\u{301}\u{a0}\u{feff}";
const WORDS: [&str; 14] = [
    "epsilon", "eps", "start", "start0", "node", "q0", "{q0,q1}", "a,b", "[0-9]", "&amp;", "\\n", "```", "->", "state",
];

fn character() -> impl Strategy<Value = String> {
    select(CHARACTERS.chars().map(String::from).collect::<Vec<_>>())
}

fn name() -> impl Strategy<Value = String> {
    prop_oneof![
        4 => character(),
        4 => prop::collection::vec(character(), 2..4).prop_map(|parts| nfc(&parts.concat()).into_owned()),
        2 => select(&WORDS[..]).prop_map(String::from),
    ]
}

fn machines(symbol: impl Strategy<Value = String>) -> impl Strategy<Value = Nfa> {
    use prop::collection::vec;
    let state = prop_oneof![20 => name(), 1 => Just("a\tb\n".to_owned())];
    let picks = |sizes| vec(0..60u32, sizes);
    (vec(state, 1..5), vec(symbol, 0..4), vec([0..60u32, 0..60, 0..60], 0..10), picks(1..3), picks(0..4)).prop_map(
        |(states, symbols, moves, initial, accepting)| {
            let (states, alphabet): (Names, Names) = (states.iter().collect(), symbols.iter().collect());
            let (state_count, symbol_count) = (states.len() as u32, alphabet.len() as u32);
            let state = |pick| StateId(pick % state_count);
            let [initial, accepting] = [initial, accepting].map(|picks| picks.into_iter().map(state).collect());
            let mut builder = NfaBuilder { states, alphabet, initial, accepting, transitions: Vec::new() };
            for [from, pick, to] in moves {
                let symbol = pick % (symbol_count + 1);
                let label = if symbol == symbol_count { Label::EMPTY } else { Symbol(symbol).into() };
                builder.link(state(from), label, state(to));
            }
            builder.build().unwrap()
        },
    )
}

/// The machine read back, which has the same language, and the same names unless a warning says otherwise.
fn read_back(writer: Writer, options: ReadOptions, nfa: &Nfa) -> Nfa {
    let (text, warnings) = written(writer, nfa).unwrap();
    let back = attempt(options, &text).unwrap_or_else(|fault| panic!("{fault}\n{text}")).0.nfa;
    assert!(are_equivalent(nfa, &back), "{text}");
    if options.format.is_none() && warnings.codes().all(|code| !matches!(code, "state_renamed" | "start_state_added")) {
        assert_eq!(back.state_names(), nfa.state_names(), "{text}");
    }
    back
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn formats_with_an_alphabet_keep_it(nfa in machines(name())) {
        for writer in [write::csv, write::automata_lib, write::mata] {
            let back = read_back(writer, ReadOptions::default(), &nfa);
            prop_assert_eq!(back.alphabet(), nfa.alphabet());
        }
    }

    #[test]
    fn dot(nfa in machines(name())) {
        read_back(write::dot, ReadOptions::default(), &nfa);
    }

    #[test]
    fn jflap(nfa in machines(character())) {
        let is_misleading = nfa.alphabet().iter().any(powerset_formats::is_empty_move);
        let labels = if is_misleading { Labels::Literal } else { Labels::Auto };
        read_back(write::jflap, ReadOptions { labels, ..ReadOptions::default() }, &nfa);
    }

    #[test]
    fn regex(nfa in machines(character())) {
        read_back(write::regex, as_regex(), &nfa);
    }

    #[test]
    fn long_symbols_are_refused_and_never_split(nfa in machines(name())) {
        let fits = nfa.alphabet().iter().all(|symbol| symbol.chars().count() == 1);
        for writer in [write::jflap, write::regex] {
            let refusal = written(writer, &nfa).err().map(|fault| fault.kind);
            prop_assert_eq!(refusal, (!fits).then_some(FaultKind::NotRepresentable));
        }
    }
}
