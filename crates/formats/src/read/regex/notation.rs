//! The signs and commands of homework, and which symbols must be told from them by a backslash.

use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, is_nfc_quick};

use super::tree::{Count, Token};
use crate::read::signs::looks_like_empty_move;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The token of a sign that is one in every expression.
pub(super) fn operator(c: char) -> Option<Token> {
    Some(match c {
        '(' => Token::Open,
        ')' => Token::Close,
        '|' | '∪' => Token::Union,
        '*' | '∗' => Token::Repeat(Count::STAR),
        '?' => Token::Repeat(Count::OPTIONAL),
        '+' => Token::Plus,
        'ε' | 'ϵ' | 'λ' | 'Λ' => Token::EMPTY_WORD,
        '∅' => Token::NO_WORD,
        'Σ' => Token::ANY_SYMBOL,
        _ => return None,
    })
}

/// The token of a sign that is one unless the known alphabet has it.
pub(super) fn homework_sign(c: char) -> Option<Token> {
    Some(match c {
        '⋃' | '∨' | '∣' => Token::Union,
        '·' | '⋅' | '∘' => Token::Concatenation,
        '⁺' => Token::Repeat(Count::PLUS),
        _ if looks_like_empty_move(c.encode_utf8(&mut [0; 4])) => Token::EMPTY_WORD,
        _ => return None,
    })
}

/// The token of a character that is a sign only where an alphabet is known that lacks it, and what to write instead.
pub(super) fn stand_in(c: char) -> Option<(Token, &'static str)> {
    Some(match c {
        'U' | 'u' => (Token::Union, "| for union"),
        'e' | 'E' | '!' => (Token::EMPTY_WORD, "ε for the empty word"),
        '.' => (Token::Dot, "Σ for any symbol, and nothing for concatenation"),
        '•' => (Token::Concatenation, "nothing for concatenation"),
        '⋆' | '＊' => (Token::Repeat(Count::STAR), "* for repetition"),
        'Ø' | 'ø' | 'φ' | 'ϕ' | 'Φ' => (Token::NO_WORD, "∅ for the empty language"),
        '∑' => (Token::ANY_SYMBOL, "Σ for any symbol"),
        _ => return None,
    })
}

/// The token of a LaTeX command.
pub(super) fn command(name: &str) -> Option<Token> {
    Some(match name {
        "cup" | "bigcup" | "mid" | "vert" | "vee" | "lor" => Token::Union,
        "cdot" | "circ" => Token::Concatenation,
        "ast" | "star" => Token::Repeat(Count::STAR),
        "epsilon" | "varepsilon" | "eps" | "lambda" | "Lambda" => Token::EMPTY_WORD,
        "emptyset" | "varnothing" | "phi" | "Phi" => Token::NO_WORD,
        "Sigma" => Token::ANY_SYMBOL,
        _ => return None,
    })
}

/// What a token means, for a warning.
pub(super) fn meaning(token: &Token) -> &'static str {
    use super::tree::Expression::{AnyBut, Sequence};
    match token {
        Token::Union | Token::Choice | Token::Plus => "union",
        Token::Concatenation => "concatenation",
        Token::Dot => "concatenation if every one stands between two operands, and else as any symbol",
        Token::Repeat(_) => "repetition",
        Token::Open | Token::Close => "the bracket of a set, which stands for any one of its items",
        Token::Operand(Sequence(_)) => "the empty word",
        Token::Operand(AnyBut(_)) => "any symbol",
        Token::Operand(_) => "the empty language",
    }
}

pub(super) fn superscript_digit(c: char) -> Option<char> {
    SUPERSCRIPTS.chars().zip('0'..).find(|pair| pair.0 == c).map(|pair| pair.1)
}

/// The count that `*`, `\ast`, `+`, `3`, `2,3` or `2,` stands for. One too large to hold is the largest there is.
pub(super) fn count(text: &str) -> Option<Count> {
    let number = |digits: &str| {
        let digits = digits.trim();
        (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
            .then(|| digits.parse().unwrap_or(u32::MAX))
    };
    match (text.trim(), text.split_once(',')) {
        ("*" | "∗" | "\\*" | "\\ast" | "\\star", _) => Some(Count::STAR),
        ("+", _) => Some(Count::PLUS),
        (_, Some((least, most))) if most.trim().is_empty() => Some(Count { least: number(least)?, most: None }),
        (_, Some((least, most))) => Some(Count { least: number(least)?, most: Some(number(most)?) }),
        (_, None) => number(text).map(|times| Count { least: times, most: Some(times) }),
    }
}

/// Whether some other notation gives a meaning to this character, which is a symbol here.
pub(super) fn looks_like_a_sign(c: char) -> bool {
    "^${∩¬“”‘’".contains(c)
}

/// Whether a symbol must have a backslash before it, to be read as itself.
pub(crate) fn needs_escape(c: char) -> bool {
    let is_sign = operator(c).is_some() || homework_sign(c).is_some() || superscript_digit(c).is_some();
    let is_stand_in = stand_in(c).is_some() && !c.is_ascii_alphabetic();
    is_sign
        || is_stand_in
        || looks_like_a_sign(c)
        || c.is_whitespace()
        || "[]}\\`\u{feff}".contains(c)
        || may_combine(c)
}

/// Whether normalising could join a character to the one before it, or move it.
fn may_combine(c: char) -> bool {
    canonical_combining_class(c) != 0 || is_nfc_quick(std::iter::once(c)) != IsNormalized::Yes
}
