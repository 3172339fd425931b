//! An expression's tokens and tree, and the grammar that leads from one to the other.

use std::iter::Peekable;

use crate::{DEEPEST_NESTING, Fault};

pub(super) enum Expression {
    Symbol(char),
    /// Any symbol of the alphabet but these, which are sorted.
    AnyBut(Vec<char>),
    /// With no part, the empty language.
    Union(Vec<Expression>),
    /// With no part, the empty word.
    Sequence(Vec<Expression>),
    Repeat(Box<Expression>, Count),
}

/// How often something is repeated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Count {
    pub least: u32,
    pub most: Option<u32>,
}

impl Count {
    pub const STAR: Self = Self { least: 0, most: None };
    pub const PLUS: Self = Self { least: 1, most: None };
    pub const OPTIONAL: Self = Self { least: 0, most: Some(1) };

    fn is_sign(self) -> bool {
        [Self::STAR, Self::PLUS, Self::OPTIONAL].contains(&self)
    }
}

pub(super) enum Token {
    Operand(Expression),
    Open,
    Close,
    Union,
    /// A union that says nothing about `+`, as the comma of a set.
    Choice,
    Concatenation,
    Repeat(Count),
    /// `+` and `.`, until the whole expression has decided them.
    Plus,
    Dot,
}

impl Token {
    pub const EMPTY_WORD: Self = Self::Operand(Expression::Sequence(Vec::new()));
    pub const NO_WORD: Self = Self::Operand(Expression::Union(Vec::new()));
    pub const ANY_SYMBOL: Self = Self::Operand(Expression::AnyBut(Vec::new()));

    pub fn begins_operand(&self) -> bool {
        matches!(self, Self::Operand(_) | Self::Open)
    }

    pub fn ends_operand(&self) -> bool {
        matches!(self, Self::Operand(_) | Self::Close | Self::Repeat(_))
    }
}

/// Each token has its offset.
type Tokens = Peekable<std::vec::IntoIter<(Token, usize)>>;

/// `end` is the length of the text.
pub(super) fn parse(tokens: Vec<(Token, usize)>, end: usize) -> Result<Expression, Fault> {
    let mut tokens = tokens.into_iter().peekable();
    let expression = union(&mut tokens, end, 0)?;
    tokens.next().map_or(Ok(expression), |(_, offset)| Err(closes_nothing(offset)))
}

fn closes_nothing(offset: usize) -> Fault {
    Fault::malformed("This bracket closes nothing. Remove it, or write \\) for the symbol.").at_offset(offset)
}

fn union(tokens: &mut Tokens, end: usize, depth: usize) -> Result<Expression, Fault> {
    let mut parts = vec![sequence(tokens, end, depth)?];
    while tokens.next_if(|(token, _)| matches!(token, Token::Union | Token::Choice)).is_some() {
        parts.push(sequence(tokens, end, depth)?);
    }
    Ok(if parts.len() == 1 { parts.remove(0) } else { Expression::Union(parts) })
}

fn sequence(tokens: &mut Tokens, end: usize, depth: usize) -> Result<Expression, Fault> {
    let mut parts = Vec::new();
    while let Some((token, offset)) =
        tokens.next_if(|(token, _)| !matches!(token, Token::Union | Token::Choice | Token::Close))
    {
        let refuse = |detail| Err(Fault::malformed(detail).at_offset(offset));
        let operand = match token {
            Token::Operand(operand) => operand,
            Token::Open if depth == DEEPEST_NESTING => return Err(Fault::too_deep("The expression").at_offset(offset)),
            Token::Open => {
                let inner = union(tokens, end, depth + 1)?;
                if tokens.next().is_none() {
                    return refuse("This bracket is never closed.");
                }
                inner
            }
            Token::Concatenation if !parts.is_empty() && tokens.peek().is_some_and(|next| next.0.begins_operand()) => {
                continue;
            }
            Token::Concatenation => return refuse("This sign needs something on each side to join."),
            _ => return refuse("This sign has nothing before it to repeat. For the symbol, put \\ before it."),
        };
        parts.push(repeated(operand, tokens)?);
    }
    match (parts.len(), tokens.peek()) {
        (0, Some(&(Token::Close, offset))) if depth == 0 => Err(closes_nothing(offset)),
        (0, next) => Err(Fault::malformed("An expression is missing here. Write ε for the empty word.")
            .at_offset(next.map_or(end, |next| next.1))),
        (1, _) => Ok(parts.remove(0)),
        _ => Ok(Expression::Sequence(parts)),
    }
}

/// Signs in a row fold into one, and only one count may be among them, so the tree is no deeper than its brackets allow.
fn repeated(mut operand: Expression, tokens: &mut Tokens) -> Result<Expression, Fault> {
    let mut has_count = false;
    while let Some((Token::Repeat(count), offset)) = tokens.next_if(|(token, _)| matches!(token, Token::Repeat(_))) {
        let refuse = |detail| Err(Fault::malformed(detail).at_offset(offset));
        operand = match operand {
            Expression::Repeat(inner, earlier) if earlier.is_sign() && count.is_sign() => {
                Expression::Repeat(inner, if earlier == count { count } else { Count::STAR })
            }
            _ if count.most.is_some_and(|most| most < count.least) => {
                return refuse("This count runs backwards. Put the smaller number first.");
            }
            _ if has_count && !count.is_sign() => return refuse("This is a second count in a row. Add brackets."),
            _ => Expression::Repeat(Box::new(operand), count),
        };
        has_count |= !count.is_sign();
    }
    Ok(operand)
}
