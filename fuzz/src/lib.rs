//! What the fuzz targets demand: no panic, and whatever is read can be written and read back.

use powerset_core::{Budget, Limits, Names, Nfa, compare};
use powerset_formats::write::{self, Writer};
use powerset_formats::{FaultKind, Labels, Output, ReadOptions, Source, SourceFormat, Warnings, read};

/// Writing larger machines would take the time that should go to the parsers.
const MOST_STATES_WRITTEN: usize = 12;
const MOST_SYMBOLS_WRITTEN: usize = 40;

/// Each writer, with the options that its output needs.
const WRITERS: [(Writer, Option<SourceFormat>, Labels); 6] = [
    (write::csv, None, Labels::Auto),
    (write::jflap, None, Labels::Literal),
    (write::automata_lib, None, Labels::Auto),
    (write::dot, None, Labels::Auto),
    (write::mata, None, Labels::Auto),
    (write::regex, Some(SourceFormat::Regex), Labels::Auto),
];

/// Small, so that an input which expands is stopped early.
pub fn budget() -> Budget {
    Budget::new(Limits { states: 2_000, bytes: 4 << 20 })
}

/// Reads bytes in a format, or in the one detected.
pub fn exercise(bytes: &[u8], format: Option<SourceFormat>) {
    // The length picks the options, so that a seed is an ordinary file.
    let labels = if bytes.len().is_multiple_of(5) { Labels::Literal } else { Labels::Auto };
    let alphabet: Names = ["a", "b"].into_iter().collect();
    let options = ReadOptions { format, labels, assumed_alphabet: bytes.len().is_multiple_of(7).then_some(&alphabet) };
    match read(Source::Bytes(bytes), options, &mut Warnings::default(), &mut budget()) {
        Ok(reading) => write_and_read_back(&reading.nfa, WRITERS[bytes.len() % WRITERS.len()]),
        Err(fault) => assert!(!fault.to_string().is_empty()),
    }
}

fn write_and_read_back(nfa: &Nfa, (writer, format, labels): (Writer, Option<SourceFormat>, Labels)) {
    if nfa.state_count() > MOST_STATES_WRITTEN || nfa.alphabet().len() > MOST_SYMBOLS_WRITTEN {
        return;
    }
    let (warnings, budget) = (&mut Warnings::default(), &mut budget());
    let mut output = Output::new(1 << 16, budget);
    if let Err(fault) = writer(nfa, &mut output, warnings) {
        return assert!(fault.is_limit() || fault.kind == FaultKind::NotRepresentable, "{fault}");
    }
    let file = output.into_bytes();
    let text = String::from_utf8_lossy(&file);
    match read(Source::Bytes(&file), ReadOptions { format, labels, assumed_alphabet: None }, warnings, budget) {
        Ok(back) => {
            let is_same = compare(nfa, &back.nfa, budget).map_or(true, |comparison| comparison.is_equivalent());
            assert!(is_same, "{text:?} reads back as another language than {nfa:?}");
        }
        Err(fault) => assert!(fault.is_limit(), "{text:?} does not read back: {fault}"),
    }
}
