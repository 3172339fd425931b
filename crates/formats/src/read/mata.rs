//! Explicit NFAs in the .mata format.

use super::context::Context;
use super::reader::{Evidence, Found, Reader};
use super::settings::ReadSettings;
use super::tuple::Tuple;
use crate::text::{filled_lines, offset_in, quoted};
use crate::{Fault, FaultKind};

/// How the keys begin that an earlier pass reads, or that say nothing about the language.
const OTHER_KEYS: [&str; 4] = ["%Alphabet", "%States", "%Epsilon", "%Name"];

struct Token {
    text: String,
    is_quoted: bool,
    offset: usize,
}

impl Token {
    fn opens_with(&self, mark: char) -> bool {
        !self.is_quoted && self.text.starts_with(mark)
    }

    fn is_formula(&self) -> bool {
        !self.is_quoted && (self.text.starts_with(['(', '\\']) || self.text.contains(['!', '&']))
    }
}

pub(super) const READER: Reader = Reader::of_text(evidence, read);

fn evidence(text: &str, _: &ReadSettings) -> Evidence {
    let first = filled_lines(text).find(|line| !line.starts_with('#'));
    Evidence::Certain.when(first.is_some_and(|line| line.starts_with('@') && line.contains("FA")))
}

fn read(text: &str, context: &mut Context) -> Result<Found, Fault> {
    let headers = filled_lines(text).filter(|line| line.starts_with('@')).map(|line| offset_in(text, line));
    let part = context.choose_part(headers.clone().count().max(1))?;
    let mut bounds = std::iter::once(0).chain(headers.skip(1)).skip(part);
    let start = bounds.next().unwrap_or(0);
    let text = &text[..bounds.next().unwrap_or(text.len())];
    let mut tuple = Tuple::new(context, &[]);
    // Declarations may stand below the lines that use them, so each kind of line has its own pass.
    for pass in [read_epsilon, read_declaration, read_content] {
        let mut offset = start;
        let mut is_first = true;
        while offset < text.len() {
            let line = next_line(text, &mut offset, tuple.context)?;
            let Some(first) = line.first() else { continue };
            let result =
                if std::mem::take(&mut is_first) { check_header(first) } else { pass(&mut tuple, first, &line[1..]) };
            result.map_err(|fault| fault.at_offset(first.offset))?;
        }
    }
    tuple.finish("Name one on a line that begins with %Initial.")
}

fn check_header(header: &Token) -> Result<(), Fault> {
    match &*header.text {
        "@NFA-explicit" | "@DFA-explicit" | "@NFA" => Ok(()),
        other if other.starts_with("@AFA") => {
            Err(Fault::not_finite("an alternating automaton", "Convert it to @NFA-explicit."))
        }
        other => {
            let detail =
                format!("Of the .mata formats only @NFA-explicit is read, not {}. Convert it to that.", quoted(other));
            Err(Fault::new(FaultKind::UnknownFormat, detail))
        }
    }
}

fn read_epsilon(tuple: &mut Tuple, key: &Token, values: &[Token]) -> Result<(), Fault> {
    if key.opens_with('%') && key.text == "%Epsilon" {
        if tuple.empty_moves.len() + values.len() > 8 {
            return Err(Fault::invalid("%Epsilon names too many symbols. Use one."));
        }
        tuple.empty_moves.extend(values.iter().map(|value| value.text.clone()));
    }
    Ok(())
}

fn read_declaration(tuple: &mut Tuple, key: &Token, values: &[Token]) -> Result<(), Fault> {
    for value in values.iter().filter(|_| key.opens_with('%')) {
        match &*key.text {
            "%Alphabet-enum" => tuple.declare_symbol(&value.text),
            "%States-enum" => tuple.declare_state(&value.text).map(drop),
            _ => Ok(()),
        }
        .map_err(|fault| fault.at_offset(value.offset))?;
    }
    Ok(())
}

fn read_content(tuple: &mut Tuple, first: &Token, rest: &[Token]) -> Result<(), Fault> {
    match (&*first.text, rest) {
        (key @ ("%Initial" | "%Final"), _) if !first.is_quoted => {
            if rest.iter().any(Token::is_formula) {
                return Err(Fault::malformed(format!("{key} holds a formula. List the states instead.")));
            }
            for token in rest {
                // `p | q` is the one formula that is just a list.
                for name in token
                    .text
                    .split(|c| c == '|' && !token.is_quoted)
                    .filter(|name| !name.is_empty() || token.is_quoted)
                {
                    let state = tuple.state(name).map_err(|fault| fault.at_offset(token.offset))?;
                    let builder = &mut tuple.builder;
                    let states = if key == "%Initial" { &mut builder.initial } else { &mut builder.accepting };
                    tuple.context.budget.push(states, state)?;
                }
            }
            Ok(())
        }
        (key, _) if first.opens_with('%') => {
            if !OTHER_KEYS.iter().any(|known| key.starts_with(known)) {
                let message = format_args!("The line {} is not known, and was passed over.", quoted(key));
                tuple.context.warnings.add("line_skipped", message);
            }
            Ok(())
        }
        (_, [symbol, to]) => {
            let mut state = |token: &Token| tuple.state(&token.text).map_err(|fault| fault.at_offset(token.offset));
            let (from, to) = (state(first)?, state(to)?);
            let label = tuple.label(&symbol.text).map_err(|fault| fault.at_offset(symbol.offset))?;
            tuple.link(from, label, to)
        }
        _ => Err(Fault::malformed(format!(
            "A transition has three parts, from symbol to, and this has {}.",
            rest.len() + 1
        ))),
    }
}

/// The tokens of the line at `offset`, which moves past it. A backslash joins two lines.
fn next_line(text: &str, offset: &mut usize, context: &mut Context) -> Result<Vec<Token>, Fault> {
    context.budget.scope(|budget| {
        let mut tokens = Vec::new();
        loop {
            let rest = text[*offset..].trim_start_matches(|c: char| c.is_whitespace() && !matches!(c, '\n' | '\r'));
            let start = text.len() - rest.len();
            let line_end = || rest.find(['\n', '\r']).map_or(text.len(), |end| start + end + 1);
            // Quoted tokens need no blank between them, so looking for one each time would be quadratic.
            let is_quoted = rest.starts_with('"');
            let word = if is_quoted { rest } else { &rest[..rest.find(char::is_whitespace).unwrap_or(rest.len())] };
            // In the place of a symbol or a target, `#` is an ordinary token.
            let is_in_transition = matches!(&tokens[..], [first] | [first, _] if !Token::opens_with(first, '%'));
            if word.is_empty() || (word.starts_with('#') && !is_in_transition) {
                *offset = line_end();
                return Ok(tokens);
            }
            if word == "\\" && rest[1..].trim_start_matches([' ', '\t']).starts_with(['\n', '\r']) {
                *offset = text.len() - rest[1..].trim_start().len();
                continue;
            }
            let (token, length) = if is_quoted {
                unquote(rest).map_err(|fault| fault.at_offset(start))?
            } else {
                (word.into(), word.len())
            };
            budget.allocate(32)?;
            budget.work(30 + length * 2)?;
            budget.push(&mut tokens, Token { text: token, is_quoted, offset: start })?;
            *offset = start + length;
        }
    })
}

/// The text of a quoted token, and how many bytes it took.
fn unquote(rest: &str) -> Result<(String, usize), Fault> {
    let (mut text, mut chars) = (String::new(), rest.char_indices().skip(1));
    while let Some((position, c)) = chars.next() {
        match c {
            '"' => return Ok((text, position + 1)),
            '\n' | '\r' => break,
            '\\' => text.extend(chars.next().map(|(_, escaped)| escaped)),
            _ => text.push(c),
        }
    }
    Err(Fault::malformed("This quotation mark is never closed."))
}
