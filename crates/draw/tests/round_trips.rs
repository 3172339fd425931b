//! TikZ and Mermaid read back, on seeded random machines with awkward names.

use powerset_core::{Budget, Nfa, compare};
use powerset_formats::write::Writer;
use powerset_formats::{Output, ReadOptions, Source, Warnings, read};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const CHARACTERS: &str = "abq01 ,;|\"'\\{}[]()<>&#%@*+-=:!$`_^~→∅–εɛλΣο₁␣é漢\t";
const WORDS: [&str; 10] = ["epsilon", "start", "q0", "q1", "{q0,q1}", "a,b", "[0-9]", "#44;", "end", "coin"];

fn name() -> impl Strategy<Value = String> {
    let characters = prop::collection::vec(select(CHARACTERS.chars().collect::<Vec<_>>()), 1..3);
    prop_oneof![3 => characters.prop_map(String::from_iter), 1 => select(&WORDS[..]).prop_map(String::from)]
}

fn assert_reads_back(nfa: &Nfa) {
    for writer in [powerset_draw::tikz as Writer, powerset_draw::mermaid] {
        let budget = &mut Budget::unlimited();
        let mut output = Output::new(usize::MAX, budget);
        writer(nfa, &mut output, &mut Warnings::default()).unwrap();
        let text = String::from_utf8(output.into_bytes()).unwrap();
        let back = read(Source::Text(&text), ReadOptions::default(), &mut Warnings::default(), budget);
        let back = back.unwrap_or_else(|fault| panic!("{fault}\n{text}")).nfa;
        assert!(compare(nfa, &back, budget).unwrap().is_equivalent(), "{text}");
        assert_eq!(back.state_count(), nfa.state_count(), "{text}");
    }
}

#[test]
fn a_range_reads_back() {
    let mut builder = Nfa::builder();
    for symbol in ["0", "a", "b", "c", "d", "e"] {
        builder.initial("p").accepting("q").transition("p", symbol, "q");
    }
    assert_reads_back(&builder.build().unwrap());
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn any_machine_reads_back(states in [name(), name(), name()], moves in prop::collection::vec((0..3usize, prop::option::of(name()), 0..3usize), 0..6)) {
        let mut builder = Nfa::builder();
        builder.initial(&states[0]).accepting(&states[1]);
        for (from, symbol, to) in moves {
            match symbol {
                Some(symbol) => builder.transition(&states[from], &symbol, &states[to]),
                None => builder.empty_move(&states[from], &states[to]),
            };
        }
        assert_reads_back(&builder.build().unwrap());
    }
}
