//! Whether a bare text is an expression: one line, with an operator, and nothing else.

use super::notation::{homework_sign, operator, stand_in, superscript_digit};
use crate::read::reader::Evidence;
use crate::read::settings::ReadSettings;
use crate::read::signs::Signs;
use crate::text::filled_lines;

/// An expression shows what it is well within this many bytes.
const LOOKED_AT: usize = 4096;

pub(super) fn evidence(text: &str, settings: &ReadSettings) -> Evidence {
    let mut lines = filled_lines(text);
    let (Some(line), None) = (lines.next(), lines.next()) else { return Evidence::None };
    let line = &line[..line.floor_char_boundary(LOOKED_AT)];
    let signs = Signs::new(None, settings);
    let is_sign = |c| operator(c).is_some() || homework_sign(c).is_some() || superscript_digit(c).is_some();
    let is_known = |c: char| signs.spells(c.encode_utf8(&mut [0; 4]));
    // A letter is an operator only among the symbols of the alphabet.
    let has_stand_in = signs.known.is_some()
        && line.contains(|c| stand_in(c).is_some() && !is_known(c))
        && line.chars().all(|c| !c.is_alphanumeric() || is_known(c) || stand_in(c).is_some());
    let has_operator = has_stand_in || line.contains(|c| (is_sign(c) && c != '(' && c != ')') || "^{[\\".contains(c));
    let has_operand = line.contains(|c: char| c.is_alphanumeric() || ".∅".contains(c) || is_known(c));
    let is_allowed = |c: char| match c {
        ',' => line.contains('{'),
        '-' => line.contains('['),
        _ => c.is_alphanumeric() || c.is_whitespace() || is_sign(c) || "^{}[]\\$`.!".contains(c) || is_known(c),
    };
    let unescaped = line.split('\\').enumerate().flat_map(|(position, part)| part.chars().skip(position.min(1)));
    // A student is better told of the one stray sign than that the format is unknown.
    let is_clean = settings.is_answer || { unescaped }.all(is_allowed);
    Evidence::Likely.when(has_operator && has_operand && is_clean && !is_prose(line, signs))
}

/// Whether a line has a word of a language, with a blank or a question mark beside it.
fn is_prose(line: &str, signs: Signs) -> bool {
    let words = line.split_whitespace().map(|word| word.trim_matches(|c| "()?.!,:".contains(c)));
    let has_operator = line.contains(['*', '|', '∪', '+', '\\']);
    let count = words.filter(|word| is_word(word, signs)).count();
    count > usize::from(has_operator) && (line.contains(' ') || line.ends_with('?'))
}

/// Whether a text is letters that are too varied to be a course's symbols, and that no known alphabet spells.
pub(in crate::read) fn is_word(text: &str, signs: Signs) -> bool {
    let mut letters: Vec<_> = text.chars().take(32).filter(|c| stand_in(*c).is_none() || *c == 'e').collect();
    letters.sort_unstable();
    letters.dedup();
    let is_empty_word = ["epsilon", "eps", "lambda"].iter().any(|word| text.eq_ignore_ascii_case(word));
    let is_run_of_neighbours = letters.windows(2).all(|pair| pair[0] as u32 + 1 == pair[1] as u32);
    let is_varied = letters.len() >= 3 && !is_run_of_neighbours;
    is_varied && text.chars().all(char::is_alphabetic) && !is_empty_word && !signs.spells(text)
}
