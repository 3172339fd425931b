//! Named parts in YAML, Python and lines of text.
#![no_main]

use powerset_formats::SourceFormat;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| powerset_fuzz::exercise(bytes, Some(SourceFormat::Named)));
