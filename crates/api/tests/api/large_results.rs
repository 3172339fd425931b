//! DFAs are written by copying pieces, which must give what serde gives.

use std::sync::Mutex;

use powerset_api::operations::{Observer, named};
use powerset_api::request::Input;
use powerset_api::response::subsets::subsets;
use powerset_api::response::{Counts, Machine};
use powerset_api::{Limits, call};
use powerset_core::{Budget, Closure, Nfa, determinize, determinize_all};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;

use crate::calling::kth_from_end;

const NAMES: [&str; 8] =
    ["p", "q\"", "back\\slash", "line\nbreak", "é∅", "a name of more than sixteen bytes", "p,q\"", "{"];

fn machines() -> impl Strategy<Value = Nfa> {
    let name = || prop::sample::select(&NAMES[..]);
    let moves = prop::collection::vec((name(), prop::option::weighted(0.9, name()), name()), 0..12);
    (name(), prop::collection::vec(name(), 0..3), moves).prop_map(|(start, accepting, moves)| {
        let mut builder = Nfa::builder();
        builder.initial(start);
        accepting.iter().for_each(|state| _ = builder.accepting(state));
        for (from, symbol, to) in moves {
            match symbol {
                Some(symbol) => builder.transition(from, symbol, to),
                None => builder.empty_move(from, to),
            };
        }
        builder.build().unwrap()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_dfa_is_written_as_serde_would(nfa in machines(), is_whole: bool, is_complete: bool, is_numbered: bool) {
        let budget = &mut Budget::unlimited();
        let mut built = if is_whole { determinize_all } else { determinize }(&nfa, Closure::After, budget).unwrap();
        if is_complete {
            built = built.completed(budget).unwrap();
        }
        let dfa = if is_numbered { built.dfa().to_numbered_nfa(budget) } else { built.to_nfa(budget) }.unwrap();
        let (steps, moved) = built.steps(budget).unwrap();
        let steps: Vec<_> = steps.iter().zip(moved.iter()).map(|(step, moved)| json!({
            "from": dfa.state_name(step.from),
            "symbol": dfa.symbol_name(step.symbol),
            "moved": moved.iter().map(|&state| nfa.state_name(state)).collect::<Vec<_>>(),
            "to": dfa.state_name(step.to),
            "new": step.is_new,
        })).collect();
        let expected = json!({
            "machine": Machine::from(&dfa),
            "counts": Counts::from(&dfa),
            "subsets": subsets(&built, dfa.state_names()),
            "steps": steps,
            "warnings": [],
        });
        let request = json!({
            "machine": Machine::from(&nfa),
            "scope": if is_whole { "all" } else { "reachable" },
            "complete": is_complete,
            "naming": if is_numbered { "index" } else { "subset" },
            "steps": true,
        });
        // What is foreseen must never be more than what is written.
        let mut limits = Limits::default();
        limits.response_limit = expected.to_string().len() + 1;
        let reply = call("determinize", request.to_string(), &limits, || false).unwrap();
        prop_assert_eq!(String::from_utf8(reply.body).unwrap(), format!("{expected}\n"));

        let as_mata = |operation, mut request: serde_json::Value| {
            request["format"] = "mata".into();
            call(operation, request.to_string(), &Limits::default(), || false).map(|reply| reply.body).map_err(|problem| problem.code)
        };
        prop_assert_eq!(as_mata("determinize", request), as_mata("convert", json!({"machine": Machine::from(&dfa)})));
    }
}

#[test]
fn a_drained_result_is_the_same_and_needs_far_less_memory_than_its_text() {
    let long = "q".repeat(300);
    let name = |state: usize| format!("{long}{state}");
    let chain = (1..11).flat_map(|state| ["0", "1"].map(|symbol| json!([name(state), symbol, name(state + 1)])));
    let start = [json!([name(0), "0", name(0)]), json!([name(0), "1", [name(0), name(1)]])];
    let machine =
        json!({"initial": name(0), "accepting": name(11), "transitions": chain.chain(start).collect::<Vec<_>>()});
    let whole = call("determinize", machine.to_string(), &Limits::default(), || false).unwrap().body;

    let mut limits = Limits::default();
    limits.memory_limit = 1 << 20;
    let drained = Mutex::new(Vec::new());
    let drain = |piece: &[u8]| {
        assert!(piece.len() < 100_000);
        drained.lock().unwrap().extend_from_slice(piece);
        true
    };
    let observer = Observer { drain: Some(&drain), ..Observer::NONE };
    let input = Input::of_body(machine.to_string().into());
    let last = named("determinize").unwrap().execute(&input, &limits, limits.budget(), observer).unwrap().body;
    assert!(whole.len() > 20 << 20);
    assert!([drained.into_inner().unwrap(), last].concat() == whole);
}

#[test]
fn a_result_past_the_limit_is_refused_before_any_is_written_and_names_the_ways_out() {
    let mut limits = Limits::default();
    limits.response_limit = 1 << 20;
    let observer = Observer { drain: Some(&|_| panic!("nothing may be written")), ..Observer::NONE };
    let input = Input::of_body(kth_from_end(13).to_string().into());
    let problem = named("determinize").unwrap().execute(&input, &limits, limits.budget(), observer).unwrap_err();
    assert_eq!(problem.limit, Some("response_limit"));
    assert!(problem.detail.ends_with("use naming=index, a compact format (mata or csv) or counts_only."), "{problem}");
}
