//! Every JSON dialect. The input is what follows the opening brace, so that it is always taken for JSON.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| powerset_fuzz::exercise(&[b"{", bytes].concat(), None));
