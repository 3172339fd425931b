//! Reading and writing JSON, beside serde_json's derived code on the same document.

use criterion::{Criterion, Throughput};
use powerset_core::Budget;
use powerset_formats::{ReadOptions, Source, Warnings, read};
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::machines::{kth_from_end, word_list};

#[derive(Serialize, Deserialize)]
struct Machine {
    states: Vec<String>,
    alphabet: Vec<String>,
    initial: Vec<String>,
    accepting: Vec<String>,
    transitions: Vec<Transition>,
}

#[derive(Serialize, Deserialize)]
struct Transition {
    from: String,
    symbol: Option<String>,
    to: String,
}

#[derive(Serialize, Deserialize)]
struct Subset {
    name: String,
    members: Vec<String>,
    accepting: bool,
    reachable: bool,
}

#[derive(Serialize, Deserialize)]
struct Determinized {
    machine: Machine,
    counts: serde_json::Value,
    subsets: Vec<Subset>,
    warnings: Vec<String>,
}

fn document(nfa: &powerset_core::Nfa) -> String {
    let name = |state| nfa.state_name(state);
    let transitions =
        nfa.transitions().map(|t| json!({"from": name(t.from), "symbol": nfa.label_name(t.label), "to": name(t.to)}));
    let machine = json!({
        "states": nfa.state_names().iter().collect::<Vec<_>>(),
        "alphabet": nfa.alphabet().iter().collect::<Vec<_>>(),
        "initial": nfa.initial().iter().copied().map(name).collect::<Vec<_>>(),
        "accepting": nfa.accepting().map(name).collect::<Vec<_>>(),
        "transitions": transitions.collect::<Vec<_>>(),
    });
    machine.to_string()
}

/// Ours validates and builds the machine; serde_json only fills strings.
pub fn reading(criterion: &mut Criterion) {
    let text = document(&word_list(11_111, false));
    let mut group = criterion.benchmark_group("read-100000-states");
    group.throughput(Throughput::Bytes(text.len() as u64));
    group.bench_function("powerset", |bencher| {
        bencher.iter(|| {
            read(
                Source::Bytes(text.as_bytes()),
                ReadOptions::default(),
                &mut Warnings::default(),
                &mut Budget::unlimited(),
            )
            .unwrap()
        });
    });
    group.bench_function("serde_json", |bencher| {
        bencher.iter(|| serde_json::from_slice::<Machine>(text.as_bytes()).unwrap())
    });
}

/// Ours is the whole request, determinising and naming included; serde_json only writes strings.
pub fn writing(criterion: &mut Criterion) {
    let request = document(&kth_from_end(17));
    let response = powerset::call("determinize", request.clone()).unwrap();
    let derived: Determinized = serde_json::from_slice(&response).unwrap();
    assert!(serde_json::to_vec(&derived).unwrap() == response.trim_ascii_end(), "both must write one document");
    let mut group = criterion.benchmark_group("write-131072-states");
    group.throughput(Throughput::Bytes(response.len() as u64));
    group
        .bench_function("powerset", |bencher| bencher.iter(|| powerset::call("determinize", request.clone()).unwrap()));
    group.bench_function("serde_json", |bencher| bencher.iter(|| serde_json::to_vec(&derived).unwrap()));
}
