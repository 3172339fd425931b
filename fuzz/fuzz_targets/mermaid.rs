//! Mermaid diagrams.
#![no_main]

use powerset_formats::SourceFormat;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| powerset_fuzz::exercise(bytes, Some(SourceFormat::Mermaid)));
