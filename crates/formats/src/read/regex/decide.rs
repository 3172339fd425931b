//! The signs whose meaning depends on the whole expression: `+`, `.`, and counts that may be symbols.

use foldhash::HashSet;

use super::lexer::Lexed;
use super::tree::{Count, Token};
use crate::read::signs::Signs;
use crate::{Fault, FaultKind, Warnings};

/// What `+` means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Plus {
    Union,
    Repeat,
}

/// Refuses `0^21` and `1{0,1}` where a digit is also a symbol.
pub(super) fn check_counts(lexed: &Lexed, signs: Signs) -> Result<(), Fault> {
    let used: HashSet<_> = lexed.symbols.iter().map(|symbol| symbol.0).filter(char::is_ascii_digit).collect();
    let is_symbol = |c: char| c.is_ascii_digit() && (used.contains(&c) || signs.spells(c.encode_utf8(&mut [0; 4])));
    let has_digit_symbols = ('0'..='9').any(is_symbol);
    let is_ambiguous = |typed: &str| if typed.contains(',') { typed.contains(is_symbol) } else { has_digit_symbols };
    let Some((typed, offset)) = lexed.doubtful_counts.iter().find(|(typed, _)| is_ambiguous(typed)) else {
        return Ok(());
    };
    let detail = if typed.contains(',') {
        "These braces may be a count or a set of symbols. Write a set as (0|1), and a count as ^{0,1}."
    } else {
        "The digits after this ^ may be one count, or a count and then symbols. Put the count in braces, as in 0^{2}1."
    };
    Err(Fault::new(FaultKind::AmbiguousRegex, detail).at_offset(*offset))
}

/// `.` is concatenation if every one stands between two operands, and else any symbol.
pub(super) fn decide_dots(tokens: &mut [(Token, usize)]) {
    let is_dot = |token: &Token| matches!(token, Token::Dot);
    let between = tokens
        .windows(3)
        .filter(|three| three[0].0.ends_operand() && is_dot(&three[1].0) && three[2].0.begins_operand());
    let joins = between.count() == tokens.iter().filter(|(token, _)| is_dot(token)).count();
    for (token, _) in tokens.iter_mut().filter(|(token, _)| is_dot(token)) {
        *token = if joins { Token::Concatenation } else { Token::ANY_SYMBOL };
    }
}

/// `option` is advice on how to state the meaning.
pub(super) fn decide_pluses(
    tokens: &mut [(Token, usize)],
    stated: Option<Plus>,
    option: &str,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let plus = stated.map_or_else(|| guess_plus(tokens, option, warnings), Ok)?;
    for (token, _) in tokens.iter_mut().filter(|(token, _)| matches!(token, Token::Plus)) {
        *token = if plus == Plus::Union { Token::Union } else { Token::Repeat(Count::PLUS) };
    }
    Ok(())
}

fn guess_plus(tokens: &[(Token, usize)], option: &str, warnings: &mut Warnings) -> Result<Plus, Fault> {
    if tokens.iter().any(|(token, _)| matches!(token, Token::Union)) {
        return Ok(Plus::Repeat);
    }
    let is_between_operands = |place: usize| {
        let ends = place > 0 && !matches!(tokens[place - 1].0, Token::Open);
        ends && tokens.get(place + 1).is_some_and(|(token, _)| token.begins_operand())
    };
    let pluses = (0..tokens.len()).filter(|&place| matches!(tokens[place].0, Token::Plus));
    match (pluses.clone().any(is_between_operands), pluses.clone().find(|&place| !is_between_operands(place))) {
        (false, _) => Ok(Plus::Repeat),
        (true, None) => {
            let message = format_args!("+ was read as union, as in textbooks. For repetition, write ^+.{option}");
            warnings.add("plus_read_as_union", message);
            Ok(Plus::Union)
        }
        (true, Some(place)) => {
            let detail = format!(
                "This + can only be repetition, and another looks like union. Write | for union, or ^+ for repetition.{option}"
            );
            Err(Fault::new(FaultKind::AmbiguousRegex, detail).at_offset(tokens[place].1))
        }
    }
}
