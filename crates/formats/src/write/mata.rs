//! Explicit NFAs in the .mata format.

use std::borrow::Cow;

use powerset_core::{Closure, Nfa, remove_epsilon};

use super::{require_symbols, with_safe_names};
use crate::{Fault, Output, Warnings};

/// Writes an `@NFA-explicit` section, which has no empty moves.
pub fn mata(nfa: &Nfa, output: &mut Output, warnings: &mut Warnings) -> Result<(), Fault> {
    require_symbols(nfa, |name| !name.contains(char::is_control), "a .mata token cannot hold a control character")?;
    let nfa = without_empty_moves(nfa, output, warnings)?;
    let is_plain = |name: &str| name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let nfa = &*with_safe_names(&nfa, nfa.state_names().iter().all(is_plain), "The .mata format", warnings);
    let symbols: Vec<_> = nfa.alphabet().iter().map(token).collect();
    output.push("@NFA-explicit\n")?;
    write_list("%Alphabet-enum", symbols.iter().map(AsRef::as_ref), output)?;
    write_list("%States-enum", nfa.state_names().iter(), output)?;
    write_list("%Initial", nfa.initial().iter().map(|&state| nfa.state_name(state)), output)?;
    write_list("%Final", nfa.accepting().map(|state| nfa.state_name(state)), output)?;
    nfa.transitions().try_for_each(|t| {
        let symbol = &symbols[t.label.symbol().expect("the empty moves were removed").index()];
        writeln!(output, "{} {symbol} {}", nfa.state_name(t.from), nfa.state_name(t.to))
    })
}

/// libmata passes over `%Epsilon`, and would take an empty move for one more symbol.
fn without_empty_moves<'a>(nfa: &'a Nfa, output: &mut Output, warnings: &mut Warnings) -> Result<Cow<'a, Nfa>, Fault> {
    if !nfa.has_empty_moves() {
        return Ok(Cow::Borrowed(nfa));
    }
    warnings
        .add("empty_moves_removed", "libmata reads no empty moves, so they were removed. The language is the same.");
    Ok(Cow::Owned(remove_epsilon(nfa, Closure::Before, output.budget)?))
}

/// libmata keeps quotation marks as part of a name, so only what would be syntax gets them.
fn token(symbol: &str) -> Cow<'_, str> {
    if symbol.contains(|c: char| c.is_whitespace() || "\"\\#%@&|!()".contains(c)) {
        format!("\"{}\"", symbol.replace('\\', "\\\\").replace('"', "\\\"")).into()
    } else {
        symbol.into()
    }
}

fn write_list<'a>(key: &str, mut names: impl Iterator<Item = &'a str>, output: &mut Output) -> Result<(), Fault> {
    output.push(key)?;
    names.try_for_each(|name| write!(output, " {name}"))?;
    output.push("\n")
}
