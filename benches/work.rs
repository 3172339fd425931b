//! Nanoseconds for each counted unit of work, over adverse shapes. Limits and lanes rest on that
//! count, so the slowest shape should be within a factor of 5 of the fastest.

use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use powerset_api::Limits;
use powerset_api::operations::{Observer, named};
use powerset_api::request::Input;
use powerset_core::{Random, Supervisor};
use serde_json::{Value, json};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const WIDEST_SPREAD: f64 = 5.0;

/// Each run is stopped here, so shapes that would never end can be measured too.
const MOST_WORK: u64 = 150_000_000;

#[derive(Default)]
struct Meter(AtomicU64);

impl Supervisor for Meter {
    fn allows(&self, work: u64, _: usize) -> bool {
        self.0.fetch_add(work, Relaxed) < MOST_WORK
    }

    fn allows_threads(&self) -> bool {
        false
    }
}

fn machine(
    initial: impl serde::Serialize,
    accepting: impl serde::Serialize,
    moves: impl Iterator<Item = Value>,
) -> Value {
    json!({"initial": initial, "accepting": accepting, "transitions": moves.collect::<Vec<_>>()})
}

fn kth_from_end(k: usize) -> Value {
    let chain = (1..k).flat_map(|state| ["a", "b"].map(|symbol| json!([state, symbol, state + 1])));
    machine(0, k, [json!([0, "a", [0, 1]]), json!([0, "b", 0])].into_iter().chain(chain))
}

/// `targets` at random for each state and symbol.
fn random(states: usize, symbols: usize, targets: usize) -> Value {
    let mut random = Random::new(1);
    let moves = (0..states * symbols * targets)
        .map(|number| json!([number % states, format!("s{}", number / states % symbols), random.below(states)]));
    machine(0, (0..states).step_by(3).collect::<Vec<_>>(), moves)
}

/// It accepts every word, by subsets none of which holds another. Each has all the `idle` states. Beside it
/// stands its mirror image, so that it is as hard backwards.
fn antichain(idle: usize) -> Value {
    let start = 64 * idle;
    let mirror = start + 45;
    let idle_states = (0..idle).map(|word| 64 * word + word * 38 % 64);
    let loops = idle_states.clone().chain([start]).flat_map(|state| ["a", "b"].map(|a| (state, a, state)));
    let chains = (start + 1..start + 43).flat_map(|state| ["a", "b"].map(|a| (state, a, state + 2)));
    let moves = loops.chain(chains).chain([(start, "a", start + 1), (start, "b", start + 2)]);
    let moves = moves.flat_map(|(from, a, to)| [json!([from, a, to]), json!([mirror + to, a, mirror + from])]);
    let ends = |own, other| -> Vec<_> {
        let many = idle_states.clone().chain((start..mirror).step_by(2));
        many.map(|state| state + own).chain([start + other]).collect()
    };
    let mut nfa = machine(ends(0, mirror), ends(mirror, 0), moves);
    nfa["states"] = (0..2 * mirror).collect();
    nfa
}

fn empty_chain(states: usize) -> Value {
    machine(0, states, (0..states).flat_map(|state| [json!([state, null, state + 1]), json!([state, "a", state + 1])]))
}

fn cycle(states: usize) -> Value {
    machine(0, 0, (0..states).map(|state| json!([state, "a", (state + 1) % states])))
}

fn shapes() -> Vec<(&'static str, &'static str, Value)> {
    let everything = json!({"regex": "(a|b)*"});
    let counted = |machine: Value| json!({"machine": machine, "counts_only": true});
    let written = |machine: Value, format: &str| json!({"machine": machine, "format": format});
    let graded = |reference: Value, submission: Value| json!({"reference": reference, "submission": submission});
    let symbols: Vec<_> = (0..2000).map(|symbol| format!("s{symbol}")).collect();
    let rows: String = (0..50_000).map(|state| format!("q{state},q{},q{}\n", state / 2, state * 7 % 50_000)).collect();
    let small_answers: Vec<_> = (0..2000).map(|number| json!({"machine": random(3 + number % 6, 2, 1)})).collect();
    let subset = |number: usize| json!(["0", format!("x{number}")]);
    let wrong_rows: Vec<_> =
        (0..10_000).map(|row| json!({"subset": subset(row), "moves": {"a": subset(row + 1)}})).collect();
    vec![
        ("2^40 subsets", "determinize", counted(kth_from_end(40))),
        ("all subsets of 21 states", "determinize", counted(kth_from_end(20))),
        ("400 states, large subsets", "determinize", counted(kth_from_end(400))),
        ("5,000 states, large subsets", "determinize", counted(random(5000, 4, 2))),
        ("200,000 states, deterministic", "minimize", counted(random(200_000, 2, 1))),
        ("a chain of empty moves", "determinize", counted(empty_chain(20_000))),
        ("a chain of empty moves", "remove-epsilon", json!({"machine": empty_chain(2500)})),
        ("a long cycle", "minimize", counted(cycle(300_000))),
        ("Moore's rounds on a cycle", "minimize", json!({"machine": cycle(1500), "steps": true})),
        ("an antichain of short subsets", "compare", json!({"left": everything, "right": antichain(1)})),
        ("an antichain of long subsets", "compare", json!({"left": everything, "right": antichain(1000)})),
        ("pairs of states", "combine", json!({"operation": "intersection", "machines": [cycle(701), cycle(709)]})),
        (
            "a long word, a small machine",
            "accepts",
            json!({"machine": kth_from_end(5), "words": ["ab".repeat(2_000_000)]}),
        ),
        (
            "a long word, a large machine",
            "accepts",
            json!({"machine": kth_from_end(900), "words": ["ab".repeat(20_000)]}),
        ),
        ("every branch", "tree", json!({"machine": empty_chain(60), "word": "a".repeat(40), "node_limit": 100_000})),
        ("every set", "trace", json!({"machine": kth_from_end(300), "word": "a".repeat(10_000)})),
        ("long numbers", "words", json!({"machine": kth_from_end(10), "length": 2000})),
        ("an expression of many Σ", "inspect", json!({"machine": {"regex": "Σ".repeat(1500), "alphabet": symbols}})),
        ("a table of 50,000 rows", "inspect", json!({"machine": format!("δ,a,b\n→*{rows}")})),
        ("JSON", "determinize", written(kth_from_end(17), "json")),
        ("a Markdown table", "determinize", written(kth_from_end(15), "text")),
        ("CSV", "determinize", written(kth_from_end(15), "csv")),
        ("DOT", "determinize", written(kth_from_end(15), "dot")),
        ("a drawing of 32 states", "determinize", written(kth_from_end(5), "svg")),
        ("an answer of 2^18 subsets", "grade", graded(kth_from_end(3), kth_from_end(18))),
        ("a repair of 40 states", "grade", graded(random(39, 20, 1), random(40, 20, 1))),
        ("a repair of a small NFA", "grade", graded(random(7, 2, 1), random(8, 2, 2))),
        ("a repair of a dense NFA", "grade", graded(random(5, 2, 1), random(60, 2, 8))),
        ("a repair with empty moves", "grade", graded(cycle(7), empty_chain(60))),
        ("a repair over 200 symbols", "grade", graded(random(30, 200, 1), random(40, 200, 1))),
        ("similarity over many pairs", "grade", graded(random(300, 2, 1), random(301, 2, 1))),
        (
            "density",
            "grade",
            json!({"reference": random(300, 2, 1), "submission": random(65, 2, 1), "scoring": "density"}),
        ),
        (
            "10,000 wrong rows",
            "grade/subsets",
            json!({"machine": kth_from_end(4), "start": subset(0), "rows": wrong_rows}),
        ),
        (
            "4,000 wrong sets",
            "grade/trace",
            json!({"machine": kth_from_end(200), "word": "ab".repeat(2000), "sets": vec!["0 9"; 4001]}),
        ),
        ("100 exercises", "exercises", json!({"seed": 1, "count": 100})),
        ("2,000 small answers", "grade/batch", json!({"reference": random(5, 2, 1), "submissions": small_answers})),
    ]
}

/// The best of three.
fn measure(operation: &str, body: &Value) -> (f64, u64) {
    let limits = Limits::default();
    let input = Input::of_body(body.to_string().into());
    let run = |_| {
        let meter = Arc::new(Meter::default());
        let budget = limits.budget().supervised(meter.clone());
        let mut afterwards = budget.fork(0);
        let began = Instant::now();
        let result = named(operation).unwrap().execute(&input, &limits, budget, Observer::NONE);
        let nanos = began.elapsed().as_nanos() as f64;
        assert!(result.as_ref().map_or_else(|problem| problem.limit.is_some(), |_| true), "{result:?}");
        // The run's last units reach the meter with the next report, whether or not that is allowed.
        let _ = afterwards.work(1);
        (nanos, meter.0.load(Relaxed))
    };
    (0..3).map(run).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
}

fn main() -> ExitCode {
    println!("{:16}{:34}{:>10}{:>14}{:>10}", "operation", "shape", "ms", "units", "ns a unit");
    let mut rates = Vec::new();
    for (shape, operation, body) in shapes() {
        let (nanos, units) = measure(operation, &body);
        rates.push(nanos / units as f64);
        println!("{operation:16}{shape:34}{:10.1}{units:14}{:10.2}", nanos / 1e6, nanos / units as f64);
    }
    rates.sort_by(f64::total_cmp);
    let spread = rates[rates.len() - 1] / rates[0];
    println!("The slowest is {spread:.1} times the fastest.");
    ExitCode::from(u8::from(spread > WIDEST_SPREAD))
}
