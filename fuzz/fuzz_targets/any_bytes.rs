//! Encodings, format detection and JFLAP's XML.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| powerset_fuzz::exercise(bytes, None));
