//! Reads an input and compares what came of it, as one line of text, with what should.
//!
//! A machine is `initial | accepting | transitions`, as in `p | q | p-a-q q--p`, where `q--p` is an empty
//! move. Each warning's code follows as ` !code`. A fault is its kind, pointer and `line:column`.

use powerset_core::{Budget, Names, Nfa, StateId, compare};
use powerset_formats::write::Writer;
use powerset_formats::{Fault, FullReading, Output, ReadOptions, ReadSettings, Source, Warnings, read_in_full};

#[track_caller]
pub fn check(input: impl AsRef<[u8]>, expected: &str) {
    check_with(ReadOptions::default(), input, expected);
}

#[track_caller]
pub fn check_with<'a>(options: impl Into<ReadSettings<'a>>, input: impl AsRef<[u8]>, expected: &str) {
    let outcome = match attempt(options, &input) {
        Ok((reading, warnings)) => outline(&reading.nfa) + &codes(&warnings),
        Err(fault) => outline_of_fault(&fault),
    };
    assert_eq!(outcome, expected, "for {:.600}", String::from_utf8_lossy(input.as_ref()));
}

pub fn attempt<'a>(
    options: impl Into<ReadSettings<'a>>,
    input: impl AsRef<[u8]>,
) -> Result<(FullReading, Warnings), Fault> {
    let mut warnings = Warnings::default();
    let reading = read_in_full(Source::Bytes(input.as_ref()), options.into(), &mut warnings, &mut Budget::unlimited())?;
    Ok((reading, warnings))
}

#[track_caller]
pub fn machine(input: impl AsRef<[u8]>) -> Nfa {
    attempt(ReadOptions::default(), input).unwrap().0.nfa
}

#[track_caller]
pub fn fault(input: impl AsRef<[u8]>) -> Fault {
    attempt(ReadOptions::default(), input).unwrap_err()
}

/// The default settings, changed by `change`.
pub fn settings<'a>(change: impl FnOnce(&mut ReadSettings<'a>)) -> ReadSettings<'a> {
    let mut settings = ReadSettings::default();
    change(&mut settings);
    settings
}

/// How an answer is read to a question over these one-character symbols.
pub fn answer_over(symbols: &str) -> ReadSettings<'static> {
    let alphabet: Names = symbols.chars().map(String::from).collect();
    settings(|settings| {
        settings.options.assumed_alphabet = Some(Box::leak(Box::new(alphabet)));
        settings.is_answer = true;
    })
}

pub fn written(writer: Writer, nfa: &Nfa) -> Result<(String, Warnings), Fault> {
    let (budget, mut warnings) = (&mut Budget::unlimited(), Warnings::default());
    let mut output = Output::new(usize::MAX, budget);
    writer(nfa, &mut output, &mut warnings)?;
    Ok((String::from_utf8(output.into_bytes()).unwrap(), warnings))
}

pub fn are_equivalent(left: &Nfa, right: &Nfa) -> bool {
    compare(left, right, &mut Budget::unlimited()).unwrap().is_equivalent()
}

pub fn codes(warnings: &Warnings) -> String {
    warnings.codes().flat_map(|code| [" !", code]).collect()
}

pub fn outline(nfa: &Nfa) -> String {
    let name = |state: StateId| nfa.state_name(state).to_owned();
    let mut transitions: Vec<_> = nfa.transitions().collect();
    transitions.sort_by_key(|t| nfa.state_name(t.from));
    let transitions = transitions
        .iter()
        .map(|t| format!("{}-{}-{}", name(t.from), nfa.label_name(t.label).unwrap_or_default(), name(t.to)));
    let parts: [Vec<_>; 3] =
        [nfa.initial().iter().copied().map(name).collect(), nfa.accepting().map(name).collect(), transitions.collect()];
    parts.map(|part| if part.is_empty() { "none".into() } else { part.join(" ") }).join(" | ")
}

fn outline_of_fault(fault: &Fault) -> String {
    let pointer = fault.pointer.clone().filter(|pointer| !pointer.is_empty());
    // A pointer says more than a column does, and does not move when a case is reformatted.
    let place = pointer.or(fault.position.map(|(line, column)| format!("{line}:{column}")));
    format!("{:?} {}", fault.kind, place.unwrap_or_default()).trim_end().into()
}

/// The machine of most cases, whose language is `ab*`.
pub const AB_STAR: &str = "p | q | p-a-q q-b-q";
