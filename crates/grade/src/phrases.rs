//! Words and symbols for a sentence, however long they are.

use powerset_core::{Nfa, Symbol};
use powerset_formats::spell;
use powerset_formats::text::{self, brief};

/// A word of more symbols is abridged.
pub(crate) const LONGEST_SHOWN: usize = 40;

/// So is a word of more bytes.
const MOST_BYTES: usize = 400;

/// A word with no quotation marks, and if it has more than `longest` symbols, just its beginning.
/// The second part is then a remark on its length, with a space before it.
pub(crate) fn abridged<'a>(
    symbols: impl ExactSizeIterator<Item = &'a str> + Clone,
    longest: usize,
) -> (String, String) {
    let length = symbols.len();
    if length <= longest && symbols.clone().map(str::len).sum::<usize>() <= MOST_BYTES {
        return (spell(symbols), String::new());
    }
    let beginning = spell(symbols.take(longest / 2).map(|name| &name[..name.floor_char_boundary(MOST_BYTES)]));
    (format!("{}…", brief(&beginning).trim_end_matches('…')), format!(" ({})", text::counted(length, "symbol")))
}

pub(crate) fn phrase<'a>(symbols: impl ExactSizeIterator<Item = &'a str> + Clone) -> String {
    if symbols.len() == 0 {
        return "the empty word ε".into();
    }
    let (shown, remark) = abridged(symbols, LONGEST_SHOWN);
    format!("\"{shown}\"{remark}")
}

pub(crate) fn word_phrase(nfa: &Nfa, word: &[Symbol]) -> String {
    phrase(word.iter().map(|&symbol| nfa.symbol_name(symbol)))
}

pub(crate) fn symbol_phrase(name: &str) -> String {
    text::symbol(Some(&brief(name))).into_owned()
}
