//! DOT's tokens.

use crate::Fault;
use crate::text::quoted;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// A name, number or string. Only an unquoted one can be a keyword.
    Id {
        text: String,
        is_quoted: bool,
    },
    /// One of `{ } [ ] ; , = :`.
    Mark(char),
    Arrow,
    Line,
    End,
}

impl Token {
    pub fn is_keyword(&self, keyword: &str) -> bool {
        matches!(self, Self::Id { text, is_quoted: false } if text.eq_ignore_ascii_case(keyword))
    }
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
}

/// Whether a text opens as a DOT graph, after any comments.
pub(super) fn opens_a_graph(text: &str) -> bool {
    let mut lexer = Lexer::new(text);
    let mut tokens = std::iter::from_fn(|| Some(lexer.next().ok()?.0)).skip_while(|token| token.is_keyword("strict"));
    match tokens.next() {
        Some(first) if first.is_keyword("digraph") => true,
        Some(first) if first.is_keyword("graph") => tokens.take(2).any(|token| token == Token::Mark('{')),
        _ => false,
    }
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text }
    }

    /// The next token and its offset.
    pub fn next(&mut self) -> Result<(Token, usize), Fault> {
        self.skip_blanks()?;
        let offset = self.offset();
        Ok((self.token().map_err(|fault| fault.at_offset(offset))?, offset))
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn skip_blanks(&mut self) -> Result<(), Fault> {
        loop {
            self.rest = self.rest.trim_start();
            let length = if self.rest.starts_with("//") || self.rest.starts_with('#') {
                self.rest.find(['\n', '\r']).unwrap_or(self.rest.len())
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                comment
                    .find("*/")
                    .ok_or_else(|| Fault::malformed("This comment is never closed.").at_offset(self.offset()))?
                    + 4
            } else {
                return Ok(());
            };
            self.take(length);
        }
    }

    fn token(&mut self) -> Result<Token, Fault> {
        let Some(first) = self.rest.chars().next() else { return Ok(Token::End) };
        let is_part =
            |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '.' || !(c.is_ascii() || c.is_whitespace());
        let (token, length) = match first {
            '“' | '”' => return Err(Fault::malformed("DOT takes only straight double quotes.")),
            '"' => return self.strings(),
            '<' => return self.html(),
            '{' | '}' | '[' | ']' | ';' | ',' | '=' | ':' => (Token::Mark(first), 1),
            _ if self.rest.starts_with("->") => (Token::Arrow, 2),
            _ if self.rest.starts_with("--") => (Token::Line, 2),
            _ if first == '-' || is_part(first) => {
                let length = self.rest.len() - self.rest[first.len_utf8()..].trim_start_matches(is_part).len();
                (Token::Id { text: self.rest[..length].into(), is_quoted: false }, length)
            }
            _ => {
                return Err(Fault::malformed(format!(
                    "DOT allows {} only inside double quotes.",
                    quoted(&first.to_string())
                )));
            }
        };
        self.take(length);
        Ok(token)
    }

    /// A quoted string, and any that `+` joins to it. Only `\"` and a broken line are escapes here.
    fn strings(&mut self) -> Result<Token, Fault> {
        let mut text = String::new();
        loop {
            let mut chars = self.rest[1..].chars();
            loop {
                match chars.next().ok_or_else(|| Fault::malformed("This quotation mark is never closed."))? {
                    '"' => break,
                    '\\' => match chars.next() {
                        Some('"') => text.push('"'),
                        Some('\r') if chars.as_str().starts_with('\n') => drop(chars.next()),
                        Some('\n') | None => {}
                        Some(other) => text.extend(['\\', other]),
                    },
                    c => text.push(c),
                }
            }
            self.rest = chars.as_str();
            match self.rest.trim_start().strip_prefix('+').map(str::trim_start).filter(|rest| rest.starts_with('"')) {
                Some(rest) => self.rest = rest,
                None => return Ok(Token::Id { text, is_quoted: true }),
            }
        }
    }

    /// The text of an HTML-like string, without its tags.
    fn html(&mut self) -> Result<Token, Fault> {
        let (mut text, mut depth) = (String::new(), 0);
        for (position, c) in self.rest.char_indices() {
            match c {
                '<' if self.rest[position..].get(..3).is_some_and(|tag| tag.eq_ignore_ascii_case("<br")) => {
                    text.push_str("\\n");
                    depth += 1;
                }
                '<' => depth += 1,
                '>' if depth == 1 => {
                    self.take(position + 1);
                    return Ok(Token::Id { text, is_quoted: true });
                }
                '>' => depth -= 1,
                _ if depth == 1 => text.push(c),
                _ => {}
            }
        }
        Err(Fault::malformed("This < is never closed."))
    }
}
