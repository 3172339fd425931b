//! From an expression's text to tokens. What a character is may depend on the known alphabet.

use powerset_core::Budget;

use super::class::class;
use super::notation::{self, count, homework_sign, looks_like_a_sign, meaning, operator, stand_in, superscript_digit};
use super::tree::{Count, Expression, Token};
use crate::read::latex;
use crate::read::signs::Signs;
use crate::text::{offset_in, quoted};
use crate::{Fault, FaultKind, Warnings};

/// How far a count or a set is searched for its closing brace.
const LOOK_AHEAD: usize = 256;

/// The rules that an expression is read by.
#[derive(Clone, Copy)]
pub(in crate::read) struct Dialect<'a> {
    pub signs: Signs<'a>,
    /// In JFLAP's expressions `!` is the empty word.
    pub is_jflap: bool,
    /// Whether a sign with no meaning is a fault, rather than one more symbol.
    pub is_strict: bool,
}

#[derive(Default)]
pub(super) struct Lexed {
    /// Each with its offset.
    pub tokens: Vec<(Token, usize)>,
    /// Every symbol named, with its offset.
    pub symbols: Vec<(char, usize)>,
    /// The counts, such as `21` in `0^21`, that have another reading if one of their digits is a symbol.
    pub doubtful_counts: Vec<(String, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Brace {
    /// Around the argument of a font.
    Unseen,
    Set,
    EscapedSet,
}

struct Lexer<'a> {
    rest: &'a str,
    /// Where the present token began.
    offset: usize,
    dialect: Dialect<'a>,
    is_latex: bool,
    has_had_set: bool,
    braces: Vec<Brace>,
    lexed: Lexed,
    /// The signs that have had their warning.
    noted: Vec<&'a str>,
    warnings: &'a mut Warnings,
    budget: &'a mut Budget,
}

pub(super) fn lex(text: &str, dialect: Dialect, warnings: &mut Warnings, budget: &mut Budget) -> Result<Lexed, Fault> {
    let is_latex =
        ["^*", "^{", "\\cup", "\\mid", "\\cdot", "\\left", "\\math", "\\text"].iter().any(|sign| text.contains(sign));
    let mut lexer = Lexer {
        rest: text,
        offset: 0,
        dialect,
        is_latex,
        has_had_set: false,
        braces: Vec::new(),
        lexed: Lexed::default(),
        noted: Vec::new(),
        warnings,
        budget,
    };
    lexer.drop_fences();
    while let Some(c) = lexer.rest.chars().next() {
        lexer.budget.allocate(96)?;
        lexer.budget.work(40)?;
        lexer.offset = offset_in(text, lexer.rest);
        if let Some(token) = lexer.token(c).map_err(|fault| fault.at_offset(lexer.offset))? {
            lexer.budget.push(&mut lexer.lexed.tokens, (token, lexer.offset))?;
        }
    }
    Ok(lexer.lexed)
}

impl<'a> Lexer<'a> {
    /// Drops the maths or code marks around the whole, and a programmer's anchors.
    fn drop_fences(&mut self) {
        let signs = self.dialect.signs;
        let is_latex = self.is_latex;
        for (open, close, applies) in [
            ("`", "`", !signs.spells("`")),
            ("$", "$", !signs.spells("$")),
            ("$", "$", !signs.spells("$")),
            ("\\(", "\\)", signs.rules_out("(") || (is_latex && !signs.spells("("))),
            ("\\[", "\\]", signs.rules_out("[") || (is_latex && !signs.spells("["))),
            ("^", "$", signs.rules_out("^") && signs.rules_out("$")),
        ] {
            let inner = self.rest.trim().strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
            if let Some(inner) = inner.filter(|inner| applies && !inner.is_empty() && !inner.ends_with('\\')) {
                self.rest = inner;
                self.note(open, "notation_read", "around the whole expression was dropped.");
            }
        }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    /// Warns of a sign, once.
    fn note(&mut self, sign: &'a str, code: &'static str, rest: impl std::fmt::Display) {
        if self.noted.len() < 24 && !self.noted.contains(&sign) {
            self.noted.push(sign);
            self.warnings.add(code, format_args!("The {} {rest}", quoted(sign)));
        }
    }

    /// Takes `length` bytes for a token of another notation than ours.
    fn read_as(&mut self, length: usize, token: Token) -> Option<Token> {
        let sign = self.take(length);
        self.note(sign, "notation_read", format_args!("in the expression was read as {}.", meaning(&token)));
        Some(token)
    }

    fn drop_unseen(&mut self, length: usize) -> Option<Token> {
        let sign = self.take(length);
        self.note(sign, "notation_read", "in the expression only changes its look, and was dropped.");
        None
    }

    /// Takes `length` bytes for the symbol `c`. `instead` is what to write if a sign was meant.
    fn symbol(&mut self, length: usize, c: char, instead: Option<&str>) -> Result<Option<Token>, Fault> {
        let sign = self.take(length);
        let is_known = self.dialect.signs.spells(c.encode_utf8(&mut [0; 4]));
        if self.dialect.is_strict && !is_known && !c.is_alphanumeric() {
            return Err(stray(sign));
        }
        if let Some(instead) = instead.filter(|_| !is_known) {
            self.note(
                sign,
                "regex_sign_read_as_symbol",
                format_args!("in the expression was read as the symbol {c}. Write {instead}."),
            );
        }
        self.lexed.symbols.push((c, self.offset));
        Ok(Some(Token::Operand(Expression::Symbol(c))))
    }

    fn follows_operand(&self) -> bool {
        self.lexed.tokens.last().is_some_and(|(token, _)| token.ends_operand())
    }

    /// The text between `open`, with which `text` must begin, and a `close` that follows soon; and the length of all three.
    fn enclosed(&mut self, text: &'a str, open: &str, close: &str) -> Result<Option<(&'a str, usize)>, Fault> {
        self.budget.work(LOOK_AHEAD / 4)?;
        let inner =
            text.strip_prefix(open).and_then(|rest| rest[..rest.floor_char_boundary(LOOK_AHEAD)].split_once(close));
        Ok(inner.map(|(inner, _)| (inner, open.len() + inner.len() + close.len())))
    }

    /// The token that begins with `c`, or nothing for what is dropped.
    fn token(&mut self, c: char) -> Result<Option<Token>, Fault> {
        let Dialect { signs, is_jflap, .. } = self.dialect;
        let length = c.len_utf8();
        let is_known = signs.spells(&self.rest[..length]);
        if let Some(spelling) = signs.empty_symbol.filter(|spelling| self.rest.starts_with(spelling)) {
            self.take(spelling.len());
            return Ok(Some(Token::EMPTY_WORD));
        }
        let is_word = |word: &&str| self.rest.get(..word.len()).is_some_and(|typed| typed.eq_ignore_ascii_case(word));
        if let Some(word) = ["epsilon", "eps", "lambda"].into_iter().find(is_word).map(|word| &self.rest[..word.len()])
        {
            if signs.rules_out(word) {
                return Ok(self.read_as(word.len(), Token::EMPTY_WORD));
            } else if signs.known.is_none() {
                self.note(
                    word,
                    "regex_sign_read_as_symbol",
                    "in the expression was read as its letters. Write ε for the empty word.",
                );
            }
        }
        if let Some(rest) = self.rest.strip_prefix('(').and_then(|rest| rest.trim_start().strip_prefix(')')) {
            return Ok(self.read_as(self.rest.len() - rest.len(), Token::EMPTY_WORD));
        }
        if self.rest.starts_with("*?") || self.rest.starts_with("+?") {
            let reading =
                "in the expression was read as two signs, the second making all optional; not as lazy matching.";
            self.note(&self.rest[..2], "notation_read", reading);
        }
        if let Some(token) = operator(c).or((c == '!' && is_jflap).then_some(Token::EMPTY_WORD)) {
            self.take(length);
            return Ok(Some(token));
        }
        let token = match c {
            _ if c.is_whitespace() => {
                self.take(length);
                return Ok(None);
            }
            '\\' => return self.escape(),
            '[' => return self.class(),
            ',' if self.braces.last().is_some_and(|&brace| brace != Brace::Unseen) => {
                self.take(1);
                return Ok(Some(Token::Choice));
            }
            '}' if self.braces.last().is_some_and(|&brace| brace != Brace::EscapedSet) => {
                self.take(1);
                return Ok((self.braces.pop() == Some(Brace::Set)).then_some(Token::Close));
            }
            _ if is_known => None,
            '^' if self.follows_operand() => self.exponent()?,
            '{' => self.brace()?,
            _ if superscript_digit(c).is_some() && self.follows_operand() => self.superscript(),
            _ => homework_sign(c).and_then(|token| self.read_as(length, token)),
        };
        match (token, stand_in(c)) {
            (Some(token), _) => Ok(Some(token)),
            (_, Some((token, _))) if signs.known.is_some() && !is_known => Ok(self.read_as(length, token)),
            (_, Some((_, instead))) => self.symbol(length, c, Some(instead)),
            _ => self.symbol(length, c, looks_like_a_sign(c).then_some("\\ before it if that is meant")),
        }
    }

    fn class(&mut self) -> Result<Option<Token>, Fault> {
        let (members, is_negated, rest) = class(self.rest, self.budget).map_err(|fault| fault.moved_by(self.offset))?;
        let Dialect { signs, is_strict, .. } = self.dialect;
        let is_stray = |c: &&char| is_strict && !c.is_alphanumeric() && !signs.spells(c.encode_utf8(&mut [0; 4]));
        if let Some(c) = members.iter().find(is_stray) {
            return Err(stray(&c.to_string()));
        }
        self.rest = rest;
        self.lexed.symbols.extend(members.iter().map(|&member| (member, self.offset)));
        let choice = || Expression::Union(members.iter().copied().map(Expression::Symbol).collect());
        Ok(Some(Token::Operand(if is_negated { Expression::AnyBut(members.clone()) } else { choice() })))
    }

    /// `^*`, `^\ast`, `^+`, `^3` or `^{12}`.
    fn exponent(&mut self) -> Result<Option<Token>, Fault> {
        let raised = self.rest[1..].trim_start();
        let digits = raised.bytes().take_while(u8::is_ascii_digit).count();
        if digits > 1 {
            self.lexed.doubtful_counts.push((raised[..digits].into(), self.offset));
        }
        let sign = ["*", "∗", "+", "\\*", "\\ast", "\\star"].into_iter().find(|sign| raised.starts_with(sign));
        let bare = sign.unwrap_or(&raised[..digits]);
        let (typed, length) = self.enclosed(raised, "{", "}")?.unwrap_or((bare, bare.len()));
        Ok(count(typed).and_then(|count| self.read_as(self.rest.len() - raised.len() + length, Token::Repeat(count))))
    }

    fn superscript(&mut self) -> Option<Token> {
        let digits: String = self.rest.chars().map_while(superscript_digit).collect();
        let length = self.rest.chars().take(digits.len()).map(char::len_utf8).sum();
        self.read_as(length, Token::Repeat(count(&digits)?))
    }

    /// A count after an operand, or else a set.
    fn brace(&mut self) -> Result<Option<Token>, Fault> {
        let Some((inner, length)) = self.enclosed(self.rest, "{", "}")? else { return Ok(None) };
        if let Some(count) = count(inner).filter(|_| self.follows_operand()) {
            if inner.contains(',') && count.most.is_some() && inner.split(',').all(|item| item.trim().len() == 1) {
                self.lexed.doubtful_counts.push((inner.into(), self.offset));
            }
            return Ok(self.read_as(length, Token::Repeat(count)));
        }
        let is_set = !self.follows_operand() || self.has_had_set || self.dialect.signs.known.is_some();
        if is_set { self.open_set(Brace::Set, inner, length) } else { Ok(None) }
    }

    fn open_set(&mut self, brace: Brace, inner: &str, length: usize) -> Result<Option<Token>, Fault> {
        if inner.trim().is_empty() {
            return Ok(self.read_as(length, Token::NO_WORD));
        }
        self.has_had_set = true;
        self.budget.push(&mut self.braces, brace)?;
        Ok(self.read_as((length - inner.len()) / 2, Token::Open))
    }

    /// A LaTeX command, or a backslash that makes the next character a symbol.
    fn escape(&mut self) -> Result<Option<Token>, Fault> {
        let Dialect { signs, is_strict, .. } = self.dialect;
        if let Some((name, rest)) = latex::command(self.rest) {
            self.budget.work(200 + name.len())?;
            // TeX wants a blank in `\cup b`, but people who only type like it do not.
            let ends = (1..=name.len().min(10)).rev().filter(|&end| end == name.len() || signs.spells(&name[end..]));
            if let Some((end, token)) = ends.filter_map(|end| Some((end, notation::command(&name[..end])?))).next() {
                return Ok(self.read_as(1 + end, token));
            } else if latex::FONTS.contains(&name) || latex::is_unseen(name) {
                self.drop_unseen(1 + name.len());
                if let Some(argument) = rest.trim_start().strip_prefix('{') {
                    self.rest = argument;
                    self.budget.push(&mut self.braces, Brace::Unseen)?;
                }
                return Ok(None);
            } else if is_strict && !signs.spells(name) {
                return Err(stray(&self.rest[..1 + name.len()]));
            }
        }
        let c = self.rest[1..].chars().next();
        let c = c.ok_or_else(|| Fault::malformed("The expression ends in \\. Write \\\\ for that symbol."))?;
        let length = 1 + c.len_utf8();
        let escaped = &self.rest[1..length];
        let is_ruled_out = signs.rules_out(escaped);
        match c {
            '*' if is_ruled_out => Ok(self.read_as(length, Token::Repeat(Count::STAR))),
            '*' => self.symbol(length, c, Some("* for repetition")),
            '|' if is_ruled_out => Ok(self.read_as(length, Token::Union)),
            ',' | ';' | ':' | '!' | ' ' if is_ruled_out || (self.is_latex && !signs.spells(escaped)) => {
                Ok(self.drop_unseen(length))
            }
            '{' => match self.enclosed(self.rest, "\\{", "\\}")?.filter(|_| !signs.spells(escaped)) {
                Some((inner, length)) if is_ruled_out || self.rest[length..].trim_start().starts_with('^') => {
                    self.open_set(Brace::EscapedSet, inner, length)
                }
                Some(_) => self.symbol(length, c, Some("(a|b) for a set")),
                None => self.symbol(length, c, None),
            },
            '}' if self.braces.pop_if(|brace| *brace == Brace::EscapedSet).is_some() => {
                self.take(length);
                Ok(Some(Token::Close))
            }
            _ if c.is_ascii_alphabetic() && stand_in(c).is_none() => {
                self.symbol(length, c, Some("a class such as \\d as [0-9]; there is no such command"))
            }
            _ => self.symbol(length, c, None),
        }
    }
}

fn stray(sign: &str) -> Fault {
    let notation = "Write | for union, * for repetition, ε for the empty word, and brackets to group; concatenation needs no sign.";
    Fault::new(
        FaultKind::UnknownSymbol,
        format!("{} is neither an operator nor a symbol of the alphabet. {notation}", quoted(sign)),
    )
}
