//! Words given as strings.

use powerset_core::{Budget, Names};
use powerset_formats::{Warnings, WordReader};

use crate::check::codes;

#[test]
fn a_string_is_split_as_its_alphabet_allows() {
    for (alphabet, text, expected) in [
        (&["0", "1"][..], "0 1,1", "0|1|1"),
        (&["0", " ", ","], "0 ,", "0| |,"),
        (&["é"], "e\u{301}é", "é|é"),
        (&["0"], "", ""),
        (&["0"], "ε", ""),
        (&["0"], "λ", ""),
        (&["λ"], "λ", "λ"),
        (&["0"], "0x", "0|x !unknown_symbol"),
        (&["open", "close"], "open, close open", "open|close|open"),
        (&["open", "close"], "openclose", "open|close"),
        (&["open", "close"], "opens", "opens !unknown_symbol"),
        (&["a", "ab", "bc"], "abc", "a|bc"),
        (&["a", "aa"], "aa", "AmbiguousWord"),
    ] {
        let (alphabet, mut warnings): (Names, _) = (alphabet.iter().collect(), Warnings::default());
        let outcome = match WordReader::new(&alphabet).string(text, &mut warnings, &mut Budget::unlimited()) {
            Ok(word) => word.names(&alphabet).collect::<Vec<_>>().join("|") + &codes(&warnings),
            Err(fault) => format!("{:?}", fault.kind),
        };
        assert_eq!(outcome, expected, "for {text:?}");
    }
}
