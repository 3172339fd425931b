//! Words. The first line is the word, and each further line a symbol.
#![no_main]

use powerset_core::Names;
use powerset_formats::text::nfc;
use powerset_formats::{Warnings, WordReader};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let text = nfc(text);
    let mut lines = text.split('\n');
    let typed = lines.next().unwrap_or_default();
    let alphabet: Names = lines.filter(|line| !line.is_empty()).collect();
    let (reader, warnings, budget) =
        (WordReader::new(&alphabet), &mut Warnings::default(), &mut powerset_fuzz::budget());
    let Ok(word) = reader.string(typed, warnings, budget) else { return };

    let spelt: String = word.names(&alphabet).collect();
    let without_separators = |text: &str| text.replace([' ', ','], "");
    assert!(matches!(typed, "ε" | "λ") || without_separators(&spelt) == without_separators(typed));
    let as_list = reader.list(word.names(&alphabet), warnings, budget);
    assert!(as_list.is_ok_and(|again| again.symbols == word.symbols));
});
