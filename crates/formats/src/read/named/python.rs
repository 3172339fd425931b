//! Python's literals and calls, and JavaScript's objects, as a document. Nothing is run.
//!
//! The document is an object with a key for each assignment. A call is an object of its arguments. Anything
//! that would have to be worked out stands as a value that no part takes, so that it is a fault only where it matters.

use foldhash::HashMap;
use powerset_core::Budget;

use super::vocabulary::sense;
use crate::json::{Builder, Document, Kind};
use crate::text::{offset_in, quoted};
use crate::{DEEPEST_NESTING, Fault};

/// Calls that stand for their one argument.
const WRAPPERS: [&str; 9] = ["set", "frozenset", "list", "tuple", "dict", "frozendict", "Set", "State", "Symbol"];

/// How the methods begin that change a value.
const CHANGES: [&str; 10] = ["add", "append", "update", "extend", "set", "insert", "remove", "discard", "pop", "push"];

/// The arguments of `DFA(Q, Σ, δ, q0, F)`.
const TEXTBOOK_ORDER: [&str; 5] = ["states", "alphabet", "moves", "start", "accepting states"];

fn makes_machine(callee: &str) -> bool {
    let class = callee.rsplit('.').next().unwrap_or(callee);
    class.starts_with(char::is_uppercase) && ["FA", "AFD", "AFN", "Automat"].iter().any(|word| class.contains(word))
}

struct Parser<'a, 'b> {
    text: &'a str,
    rest: &'a str,
    /// Inside brackets, a line's end is a blank.
    depth: usize,
    builder: Builder<'a>,
    /// Where each variable's value is on the tape, and whether it may be part of a machine.
    variables: HashMap<&'a str, (usize, bool)>,
    budget: &'b mut Budget,
}

pub(super) fn parse<'a>(text: &'a str, budget: &mut Budget) -> Result<Document<'a>, Fault> {
    budget.work(text.len() * 8)?;
    let mut parser =
        Parser { text, rest: text, depth: 0, builder: Builder::new(text)?, variables: HashMap::default(), budget };
    parser.builder.open(Kind::Object, 0, parser.budget)?;
    loop {
        parser.rest = parser.rest.trim_start_matches(|c: char| c.is_whitespace() || ",:;)]}".contains(c));
        if parser.rest.is_empty() {
            return Ok(parser.builder.finish());
        }
        parser.statement()?;
    }
}

impl<'a> Parser<'a, '_> {
    fn offset(&self) -> usize {
        offset_in(self.text, self.rest)
    }

    /// The next character that is no blank or comment.
    fn peek(&mut self) -> Option<char> {
        loop {
            let is_inside = self.depth > 0;
            self.rest =
                self.rest.trim_start_matches(|c: char| c.is_whitespace() && (is_inside || !matches!(c, '\n' | '\r')));
            let length = match self.rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => self.rest.find(['\n', '\r']),
                [b'/', b'*', ..] => self.rest.find("*/").map(|end| end + 2),
                [b'\\', b'\r', b'\n', ..] => Some(3),
                [b'\\', b'\n' | b'\r', ..] => Some(2),
                _ => return self.rest.chars().next(),
            };
            self.rest = &self.rest[length.unwrap_or(self.rest.len())..];
        }
    }

    fn skip(&mut self, c: char) -> bool {
        let is_next = self.peek() == Some(c) && !self.rest.starts_with("==");
        self.rest = &self.rest[usize::from(is_next)..];
        is_next
    }

    /// A name, a dotted name or a number; empty if there is none.
    fn word(&mut self) -> &'a str {
        self.peek();
        let sign = usize::from(self.rest.starts_with('-'));
        let after = self.rest[sign..].trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '.');
        let word = &self.rest[..self.rest.len() - after.len()];
        self.rest = after;
        word
    }

    fn scalar(&mut self, kind: Kind, text: &str, offset: usize) -> Result<(), Fault> {
        self.builder.scalar(kind, text, offset, self.budget)
    }

    fn statement(&mut self) -> Result<(), Fault> {
        if self.peek().is_none_or(|c| c == '\n' || c == '\r') {
            return Ok(());
        }
        let start = self.rest;
        let offset = self.offset();
        let mut name = self.word();
        if matches!(name, "const" | "let" | "var") {
            name = self.word();
        }
        let own = name.strip_prefix("self.").unwrap_or(name);
        let (owner, method) = own.rsplit_once('.').unwrap_or((own, ""));
        let is_indexed = self.peek() == Some('[') || ["+=", "|="].iter().any(|sign| self.rest.starts_with(sign));
        let variable = owner.split('.').next().and_then(|owner| self.variables.get(owner));
        if variable.is_some_and(|variable| variable.1)
            && (is_indexed || CHANGES.iter().any(|change| method.starts_with(change)))
        {
            let detail = format!(
                "This line changes {}, and no code is run. Write the whole machine as literals.",
                quoted(owner)
            );
            return Err(Fault::invalid(detail).at_offset(offset));
        }
        if !self.skip('=') {
            name = "";
            self.rest = if matches!(start.split_whitespace().next(), Some("return")) {
                &start["return".len()..]
            } else {
                start
            };
        }
        let key = self.builder.next_index();
        self.scalar(Kind::String, if name.is_empty() { name } else { own }, offset)?;
        let is_literal = if name.is_empty() { self.unnamed_value()? } else { self.value()? };
        if !is_literal && (name.is_empty() || name.starts_with("self.")) {
            self.builder.rewind(key);
        } else {
            self.budget.allocate(64)?;
            self.budget.work(400)?;
            let variable = (key + 1, sense(own).is_some() || self.builder.next_index() > key + 2);
            self.variables.extend((!name.is_empty()).then_some((own, variable)));
        }
        Ok(())
    }

    /// Records one value, and tells whether it is a literal.
    fn value(&mut self) -> Result<bool, Fault> {
        self.peek();
        let offset = self.offset();
        let index = self.builder.next_index();
        if self.operand(offset)? && self.is_at_end() {
            return Ok(true);
        }
        self.builder.rewind(index);
        let mut depth = 0usize;
        let outer = self.depth;
        while let Some(c) = self.peek().filter(|_| depth > 0 || !self.is_at_end()) {
            if c == '"' || c == '\'' {
                self.string()?;
                continue;
            }
            depth = (depth + usize::from("([{".contains(c))).saturating_sub(usize::from(")]}".contains(c)));
            self.depth = outer + depth;
            self.rest = &self.rest[c.len_utf8()..];
        }
        self.depth = outer;
        self.scalar(Kind::Boolean, "something to be worked out", offset).map(|()| false)
    }

    /// As [`value`](Self::value), but `run(m)` and `return m` only pass a machine on, and must not count as another.
    fn unnamed_value(&mut self) -> Result<bool, Fault> {
        let (start, offset) = (self.rest, self.offset());
        let word = self.word();
        if self.variables.contains_key(word) && self.is_at_end() {
            return self.scalar(Kind::Null, "", offset).map(|()| false);
        }
        self.rest = start;
        self.value()
    }

    fn is_at_end(&mut self) -> bool {
        self.peek().is_none_or(|c| ",:;)]}\n\r".contains(c))
    }

    fn operand(&mut self, offset: usize) -> Result<bool, Fault> {
        self.budget.work(60)?;
        let word = self.word();
        match (word, self.rest.chars().next()) {
            ("" | "u" | "b", Some('"' | '\'')) => {
                self.string().and_then(|text| self.scalar(Kind::String, &text, offset))?
            }
            ("", Some('(' | '[' | '{')) => self.brackets(offset, None)?,
            ("", _) => return Ok(false),
            ("None" | "null", _) => self.scalar(Kind::Null, "", offset)?,
            ("True" | "true" | "False" | "false", _) => self.scalar(Kind::Boolean, &word.to_lowercase(), offset)?,
            _ if word.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit()) => {
                self.scalar(Kind::Number, word, offset)?
            }
            ("new", _) if self.peek().is_some_and(char::is_uppercase) => return self.operand(offset),
            (_, Some('(')) => return self.call(word, offset),
            _ => match self.variables.get(word.strip_prefix("self.").unwrap_or(word)).copied() {
                Some((index, _)) => self.builder.copy(index, offset, self.budget)?,
                // A key of JavaScript's needs no quotation marks.
                None if self.depth > 0 && self.peek() == Some(':') => self.scalar(Kind::String, word, offset)?,
                None => return Ok(false),
            },
        }
        Ok(true)
    }

    fn call(&mut self, name: &str, offset: usize) -> Result<bool, Fault> {
        let inside = self.rest[1..].trim_start();
        let has_keyword =
            inside.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_').trim_start().starts_with('=');
        if !WRAPPERS.contains(&name) || has_keyword {
            return self.brackets(offset, Some(name)).map(|()| true);
        }
        if inside.starts_with(')') {
            return self.brackets(offset, None).map(|()| true);
        }
        if self.depth >= DEEPEST_NESTING {
            return Err(Fault::too_deep("The text").at_offset(offset));
        }
        self.rest = inside;
        self.depth += 1;
        let is_literal = self.value()?;
        self.skip(',');
        let is_closed = self.skip(')');
        self.depth -= 1;
        Ok(is_literal && is_closed)
    }

    /// A tuple, a list, a set, a dictionary or the arguments of a `callee`.
    fn brackets(&mut self, offset: usize, callee: Option<&str>) -> Result<(), Fault> {
        let is_call = callee.is_some();
        let mut places = callee.is_some_and(makes_machine).then_some(TEXTBOOK_ORDER).into_iter().flatten();
        let opening = self.rest.as_bytes()[0];
        let closing = match opening {
            b'(' => ')',
            b'[' => ']',
            _ => '}',
        };
        self.rest = &self.rest[1..];
        self.depth += 1;
        self.builder.open(if is_call || opening == b'{' { Kind::Object } else { Kind::Array }, offset, self.budget)?;
        let mut has_keys = None;
        while !self.skip(closing) {
            let mut is_unnamed = false;
            if is_call {
                let start = self.rest;
                let mut keyword = self.word();
                if !self.skip('=') {
                    keyword = places.next().map_or("", |place| self.argument_name(keyword, place));
                    self.rest = start;
                }
                self.scalar(Kind::String, keyword, offset_in(self.text, start))?;
                is_unnamed = keyword.is_empty();
            }
            if is_unnamed {
                self.unnamed_value()?;
            } else {
                self.value()?;
            }
            let is_key = !is_call && opening == b'{' && self.skip(':');
            if is_key {
                self.value()?;
            }
            // A slice or a lambda has a colon too, and makes the rest one more value.
            while self.skip(':') {
                let index = self.builder.next_index();
                self.value()?;
                self.builder.rewind(index);
            }
            if *has_keys.get_or_insert(is_key) != is_key || (!self.skip(',') && self.peek() != Some(closing)) {
                let detail = format!("This is not a Python literal: there should be a comma or {closing} here.");
                return Err(Fault::malformed(detail).at_offset(self.offset()));
            }
        }
        if !is_call && has_keys == Some(false) {
            self.builder.reopen_as(Kind::Array);
        }
        self.builder.close();
        self.depth -= 1;
        Ok(())
    }

    /// What an argument with no keyword is, after its first `word`: what its variable's name says, or else its `place`.
    fn argument_name(&self, word: &'a str, place: &'static str) -> &'a str {
        let own = word.strip_prefix("self.").unwrap_or(word);
        let is_one_name = word.starts_with(|c: char| c.is_ascii_digit()) || self.rest.starts_with(['"', '\'']);
        match self.variables.contains_key(own) {
            true if sense(own).is_some() => own,
            true => place,
            // One name in the last place is more likely the start.
            false if is_one_name && place == TEXTBOOK_ORDER[4] => "",
            false if is_one_name || word.is_empty() || WRAPPERS.contains(&word) => place,
            false => "",
        }
    }

    fn string(&mut self) -> Result<String, Fault> {
        let offset = self.offset();
        let quote = ["\"\"\"", "'''"].into_iter().find(|quote| self.rest.starts_with(quote)).unwrap_or(&self.rest[..1]);
        let mut text = String::new();
        let mut chars = self.rest[quote.len()..].chars();
        while !chars.as_str().starts_with(quote) {
            let c = chars.next().filter(|&c| quote.len() == 3 || !matches!(c, '\n' | '\r'));
            match c.ok_or_else(|| Fault::malformed("This quotation mark is never closed.").at_offset(offset))? {
                '\\' => {
                    let code =
                        chars.as_str().strip_prefix('u').and_then(|rest| u32::from_str_radix(rest.get(..4)?, 16).ok());
                    match (code.and_then(char::from_u32), chars.next()) {
                        (Some(coded), _) => text.extend(chars.nth(3).map(|_| coded)),
                        (_, Some('n')) => text.push('\n'),
                        (_, Some('t')) => text.push('\t'),
                        (_, Some(c @ ('\\' | '"' | '\''))) => text.push(c),
                        (_, other) => text.extend(['\\'].into_iter().chain(other)),
                    }
                }
                c => text.push(c),
            }
        }
        self.rest = &chars.as_str()[quote.len()..];
        Ok(text)
    }
}
