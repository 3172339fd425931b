//! The syntax of regular expressions.

use std::iter::Peekable;
use std::str::CharIndices;

use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, is_nfc_quick};

use crate::read::context::Context;
use crate::{DEEPEST_NESTING, Fault, FaultKind};

/// What `+` means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Plus {
    Union,
    Repeat,
}

pub(super) enum Expression {
    Symbol(char),
    /// Any symbol of the alphabet but these, which are sorted.
    AnyBut(Vec<char>),
    /// With no part, the empty language.
    Union(Vec<Expression>),
    /// With no part, the empty word.
    Sequence(Vec<Expression>),
    Repeat {
        inner: Box<Expression>,
        is_optional: bool,
        is_unbounded: bool,
    },
}

pub(super) struct Parsed {
    pub expression: Expression,
    /// Every symbol named, with its offset.
    pub symbols: Vec<(char, usize)>,
    pub needs_alphabet: bool,
}

enum Token {
    Operand(Expression),
    /// One of `( ) | * + ?`.
    Operator(char),
}

type Tokens = Peekable<std::vec::IntoIter<(Token, usize)>>;

pub(super) fn parse(text: &str, plus: Option<Plus>, context: &mut Context) -> Result<Parsed, Fault> {
    let mut parsed = Parsed { expression: Expression::Union(Vec::new()), symbols: Vec::new(), needs_alphabet: false };
    let mut tokens = tokenize(text, &mut parsed, context)?;
    if plus.map_or_else(|| guess_plus(&tokens, context), Ok)? == Plus::Union {
        for (token, _) in tokens.iter_mut().filter(|(token, _)| matches!(token, Token::Operator('+'))) {
            *token = Token::Operator('|');
        }
    }
    let mut tokens = tokens.into_iter().peekable();
    parsed.expression = union(&mut tokens, text.len(), 0)?;
    match tokens.next() {
        Some((_, offset)) => {
            Err(Fault::malformed("This ) closes nothing. Remove it, or write \\) for the symbol.").at_offset(offset))
        }
        None => Ok(parsed),
    }
}

fn tokenize(text: &str, parsed: &mut Parsed, context: &mut Context) -> Result<Vec<(Token, usize)>, Fault> {
    let (mut tokens, mut chars, mut depth) = (Vec::new(), text.char_indices().peekable(), 0usize);
    while let Some((offset, c)) = chars.next() {
        context.budget.allocate(96)?;
        let mut symbol = |c| {
            parsed.symbols.push((c, offset));
            Token::Operand(Expression::Symbol(c))
        };
        let token = match c {
            _ if c.is_whitespace() => continue,
            '(' | ')' | '|' | '*' | '+' | '?' => Token::Operator(c),
            '∪' => Token::Operator('|'),
            '∗' => Token::Operator('*'),
            'ε' | 'ϵ' | 'λ' | 'Λ' => Token::Operand(Expression::Sequence(Vec::new())),
            '∅' => Token::Operand(Expression::Union(Vec::new())),
            'Σ' => Token::Operand(Expression::AnyBut(Vec::new())),
            '[' => Token::Operand(class(&mut chars, offset, &mut parsed.symbols, context)?),
            '\\' => symbol(escaped(&mut chars, offset, context)?),
            _ if looks_like_a_sign(c) || (c == 'U' && text[..offset].ends_with(' ')) => {
                let message = format_args!(
                    "The {c} in the expression was read as an ordinary symbol. Write \\{c} if that is meant."
                );
                context.warnings.add("regex_sign_read_as_symbol", message);
                symbol(c)
            }
            _ => symbol(c),
        };
        match token {
            Token::Operator('(') if depth == DEEPEST_NESTING => {
                return Err(Fault::too_deep("The expression").at_offset(offset));
            }
            Token::Operator('(') => depth += 1,
            Token::Operator(')') => depth = depth.saturating_sub(1),
            Token::Operand(Expression::AnyBut(_)) => parsed.needs_alphabet = true,
            _ => {}
        }
        context.budget.push(&mut tokens, (token, offset))?;
    }
    Ok(tokens)
}

/// Whether other notations give a meaning to this character, which is a symbol here.
fn looks_like_a_sign(c: char) -> bool {
    ".^${·∘⋅•⁺∩¬∨Øøφϕ∑".contains(c)
}

/// Whether a symbol must have a backslash before it, to be read as itself with no warning.
pub(crate) fn needs_escape(c: char) -> bool {
    c.is_whitespace() || looks_like_a_sign(c) || "()[]}|*+?\\∪∗εϵλΛ∅Σ\u{feff}".contains(c) || may_combine(c)
}

/// Whether normalising could join a character to the one before it, or move it.
fn may_combine(c: char) -> bool {
    canonical_combining_class(c) != 0 || is_nfc_quick(std::iter::once(c)) != IsNormalized::Yes
}

fn escaped(chars: &mut Peekable<CharIndices>, offset: usize, context: &mut Context) -> Result<char, Fault> {
    let (_, c) = chars
        .next()
        .ok_or_else(|| Fault::malformed("The expression ends in \\. Write \\\\ for that symbol.").at_offset(offset))?;
    if c.is_ascii_alphabetic() && c != 'U' {
        let message =
            format_args!("\\{c} was read as the symbol {c}. There are no classes or names, as in \\d or \\epsilon.");
        context.warnings.add("regex_sign_read_as_symbol", message);
    }
    Ok(c)
}

/// The rest of `[a-z0]` or `[^a]`.
fn class(
    chars: &mut Peekable<CharIndices>,
    start: usize,
    symbols: &mut Vec<(char, usize)>,
    context: &mut Context,
) -> Result<Expression, Fault> {
    let is_negated = chars.next_if(|&(_, c)| c == '^').is_some();
    let (mut members, mut may_range) = (Vec::new(), false);
    loop {
        let (offset, c) = chars.next().ok_or_else(|| Fault::malformed("This [ is never closed.").at_offset(start))?;
        let end = if c == '-' && may_range { chars.next_if(|&(_, c)| c != ']') } else { None };
        match (c, end, members.last()) {
            (_, Some((_, last)), Some(&first)) => {
                let last = if last == '\\' { escaped(chars, offset, context)? } else { last };
                if last < first {
                    return Err(
                        Fault::malformed("This range runs backwards. Put its lower end first.").at_offset(offset)
                    );
                }
                context.budget.allocate((last as usize - first as usize) * 160)?;
                members.extend((first..=last).skip(1));
            }
            (']', ..) if members.is_empty() => {
                return Err(Fault::malformed("These brackets are empty. Write ∅ for no word.").at_offset(start));
            }
            (']', ..) => break,
            _ if c.is_whitespace() => continue,
            _ => {
                context.budget.allocate(160)?;
                members.push(if c == '\\' { escaped(chars, offset, context)? } else { c });
            }
        }
        may_range = end.is_none();
    }
    members.sort_unstable();
    symbols.extend(members.iter().map(|&member| (member, start)));
    Ok(if is_negated {
        Expression::AnyBut(members)
    } else {
        Expression::Union(members.into_iter().map(Expression::Symbol).collect())
    })
}

fn guess_plus(tokens: &[(Token, usize)], context: &mut Context) -> Result<Plus, Fault> {
    if tokens.iter().any(|(token, _)| matches!(token, Token::Operator('|'))) {
        return Ok(Plus::Repeat);
    }
    let is_between_operands = |place: usize| {
        let ends = place > 0 && !matches!(tokens[place - 1].0, Token::Operator('('));
        ends && matches!(tokens.get(place + 1), Some((Token::Operand(_) | Token::Operator('('), _)))
    };
    let pluses = (0..tokens.len()).filter(|&place| matches!(tokens[place].0, Token::Operator('+')));
    match (pluses.clone().any(is_between_operands), pluses.clone().find(|&place| !is_between_operands(place))) {
        (false, _) => Ok(Plus::Repeat),
        (true, None) => {
            context.warnings.add(
                "plus_read_as_union",
                "+ was read as union, as in textbooks. For repetition, set \"plus\" to \"repeat\".",
            );
            Ok(Plus::Union)
        }
        (true, Some(place)) => {
            let detail =
                "This + can only be repetition, and another looks like union. Write | for union, or set \"plus\".";
            Err(Fault::new(FaultKind::AmbiguousRegex, detail).at_offset(tokens[place].1))
        }
    }
}

/// Recursion is bounded, because the tokenizer has checked the depth.
fn union(tokens: &mut Tokens, end: usize, depth: usize) -> Result<Expression, Fault> {
    let mut parts = vec![sequence(tokens, end, depth)?];
    while tokens.next_if(|(token, _)| matches!(token, Token::Operator('|'))).is_some() {
        parts.push(sequence(tokens, end, depth)?);
    }
    Ok(if parts.len() == 1 { parts.remove(0) } else { Expression::Union(parts) })
}

fn sequence(tokens: &mut Tokens, end: usize, depth: usize) -> Result<Expression, Fault> {
    let mut parts = Vec::new();
    while let Some((token, offset)) = tokens.next_if(|(token, _)| !matches!(token, Token::Operator('|' | ')'))) {
        let part = match token {
            Token::Operand(operand) => operand,
            Token::Operator('(') => {
                let inner = union(tokens, end, depth + 1)?;
                tokens.next().ok_or_else(|| Fault::malformed("This ( is never closed.").at_offset(offset))?;
                inner
            }
            Token::Operator(sign) => {
                let detail = || format!("This {sign} has nothing before it to repeat. Write \\{sign} for the symbol.");
                repeated(parts.pop().ok_or_else(|| Fault::malformed(detail()).at_offset(offset))?, sign)
            }
        };
        parts.push(part);
    }
    match (parts.len(), tokens.peek()) {
        (0, Some(&(Token::Operator(')'), offset))) if depth == 0 => {
            Err(Fault::malformed("This ) closes nothing.").at_offset(offset))
        }
        (0, next) => Err(Fault::malformed("An expression is missing here. Write ε for the empty word.")
            .at_offset(next.map_or(end, |next| next.1))),
        (1, _) => Ok(parts.remove(0)),
        _ => Ok(Expression::Sequence(parts)),
    }
}

/// Signs in a row fold into one, so `a***` does not nest.
fn repeated(expression: Expression, sign: char) -> Expression {
    let (inner, was_optional, was_unbounded) = match expression {
        Expression::Repeat { inner, is_optional, is_unbounded } => (inner, is_optional, is_unbounded),
        other => (Box::new(other), false, false),
    };
    Expression::Repeat { inner, is_optional: was_optional || sign != '+', is_unbounded: was_unbounded || sign != '?' }
}
