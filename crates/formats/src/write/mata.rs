//! Explicit NFAs in the .mata format.

use powerset_core::Nfa;

use super::{require_symbols, with_safe_names};
use crate::{Fault, Output, Warnings};

/// Writes an `@NFA-explicit` section.
pub fn mata(nfa: &Nfa, output: &mut Output, warnings: &mut Warnings) -> Result<(), Fault> {
    require_symbols(nfa, |name| !name.contains(char::is_control), "a .mata token cannot hold a control character")?;
    let is_bare = |name: &str| name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let nfa = &*with_safe_names(nfa, nfa.state_names().iter().all(is_bare), "The .mata format", warnings);
    let token = |name: &str| {
        if is_bare(name) { name.into() } else { format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"")) }
    };
    let symbols: Vec<String> = nfa.alphabet().iter().map(token).collect();
    let mut epsilon = String::from("eps");
    while nfa.symbol(&epsilon).is_some() {
        epsilon.push('_');
    }
    output.push("@NFA-explicit\n")?;
    write_list(
        "%Alphabet-enum",
        symbols.iter().map(String::as_str).chain(nfa.has_empty_moves().then_some(&*epsilon)),
        output,
    )?;
    if nfa.has_empty_moves() {
        writeln!(output, "%Epsilon {epsilon}")?;
    }
    write_list("%States-enum", nfa.state_names().iter(), output)?;
    write_list("%Initial", nfa.initial().iter().map(|&state| nfa.state_name(state)), output)?;
    write_list("%Final", nfa.accepting().map(|state| nfa.state_name(state)), output)?;
    nfa.transitions().try_for_each(|t| {
        let symbol = t.label.symbol().map_or(&epsilon, |symbol| &symbols[symbol.index()]);
        writeln!(output, "{} {symbol} {}", nfa.state_name(t.from), nfa.state_name(t.to))
    })
}

fn write_list<'a>(key: &str, mut names: impl Iterator<Item = &'a str>, output: &mut Output) -> Result<(), Fault> {
    output.push(key)?;
    names.try_for_each(|name| write!(output, " {name}"))?;
    output.push("\n")
}
