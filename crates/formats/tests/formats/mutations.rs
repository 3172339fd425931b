//! The fuzzer's seeds, damaged at random: a quick stand-in for the fuzzer that runs with every test.

use std::fs;

use powerset_core::{Budget, Limits};
use powerset_formats::{ReadSettings, Source, Warnings, read_in_full};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::check::answer_over;

const PIECES: &str = r#"{ } [ ] ( ) \ " ' , : ; = - -> > | * ^ $ # % & / _ é ε 0 \\ \{ end"#;

fn seeds() -> Vec<String> {
    let folders = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../fuzz/seeds")).unwrap();
    let mut paths: Vec<_> = folders
        .flat_map(|folder| fs::read_dir(folder.unwrap().path()).unwrap())
        .map(|file| file.unwrap().path())
        .collect();
    paths.sort();
    let opening = |path: &std::path::Path| if path.parent().unwrap().ends_with("json") { "{" } else { "" };
    paths.iter().map(|path| opening(path).to_owned() + &fs::read_to_string(path).unwrap()).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 4000, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn a_damaged_file_is_read_or_refused_with_a_reason(
        mut text in select(seeds()),
        edits in prop::collection::vec((any::<Index>(), 0..4usize, select(PIECES.split(' ').chain(["", " ", "\n"]).collect::<Vec<_>>())), 1..5),
        is_answer: bool,
    ) {
        for (place, length, piece) in edits {
            let start = text.floor_char_boundary(place.index(text.len() + 1));
            text.replace_range(start..text.floor_char_boundary(start + length), piece);
        }
        let settings = if is_answer { answer_over("ab") } else { ReadSettings::default() };
        let budget = &mut Budget::new(Limits { states: 2_000, bytes: 4 << 20 });
        if let Err(fault) = read_in_full(Source::Text(&text), settings, &mut Warnings::default(), budget) {
            prop_assert!(fault.detail.ends_with(['.', '?', ';']), "{fault}");
            prop_assert!(!is_answer || !["assume_start", "labels=", "option part"].iter().any(|option| fault.detail.contains(option)));
        }
    }
}
