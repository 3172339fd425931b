//! Explicit NFAs in the .mata format.

use std::borrow::Cow;

use powerset_core::{Budget, Closure, Dfa, Names, Nfa, OverBudget, StateId, Symbol, remove_epsilon};

use super::{require_symbols, warn_of_renaming};
use crate::{Fault, Output, Snippets, Warnings};

/// Writes an `@NFA-explicit` section, which has no empty moves.
pub fn mata(nfa: &Nfa, output: &mut Output, warnings: &mut Warnings) -> Result<(), Fault> {
    let symbols = symbol_tokens(nfa.alphabet(), output)?;
    let nfa = &*without_empty_moves(nfa, output, warnings)?;
    let is_plain = |name: &str| name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let states = if nfa.state_names().iter().all(is_plain) {
        tokens(nfa.state_names().iter(), output.budget)?
    } else {
        renamed(nfa.state_count(), output.budget, warnings)?
    };
    let moves = |state| nfa.moves(state).iter().filter_map(|step| Some((step.label.symbol()?, step.to)));
    Section { states, symbols }.write(nfa.initial(), nfa.accepting(), moves, output)
}

/// The same, straight from a table whose states are numbers, or else subsets.
#[doc(hidden)]
pub fn mata_of_dfa(dfa: &Dfa, is_numbered: bool, output: &mut Output, warnings: &mut Warnings) -> Result<(), Fault> {
    let symbols = symbol_tokens(dfa.alphabet(), output)?;
    let states = match is_numbered {
        true => numbered("", dfa.state_count(), output.budget)?,
        false => renamed(dfa.state_count(), output.budget, warnings)?,
    };
    output.budget.work(dfa.state_count() * dfa.alphabet().len())?;
    let accepting = dfa.states().filter(|&state| dfa.is_accepting(state));
    Section { states, symbols }.write(&[Dfa::START], accepting, |state| dfa.moves(state), output)
}

/// The tokens of a machine, each after a space.
struct Section {
    states: Snippets,
    symbols: Snippets,
}

impl Section {
    fn write<Moves: Iterator<Item = (Symbol, StateId)>>(
        &self,
        initial: &[StateId],
        accepting: impl Iterator<Item = StateId>,
        moves: impl Fn(StateId) -> Moves,
        output: &mut Output,
    ) -> Result<(), Fault> {
        output.push("@NFA-explicit")?;
        write_list("\n%Alphabet-enum", &self.symbols, 0..self.symbols.count(), output)?;
        write_list("\n%States-enum", &self.states, 0..self.states.count(), output)?;
        write_list("\n%Initial", &self.states, initial.iter().map(|state| state.index()), output)?;
        write_list("\n%Final", &self.states, accepting.map(StateId::index), output)?;
        for from in 0..self.states.count() {
            for (symbol, to) in moves(StateId(from as u32)) {
                output.copy(|buffer| {
                    let start = buffer.len();
                    self.states.write(from, buffer);
                    buffer[start] = b'\n';
                    self.symbols.write(symbol.index(), buffer);
                    self.states.write(to.index(), buffer);
                })?;
            }
        }
        output.push("\n")
    }
}

fn write_list(
    key: &str,
    tokens: &Snippets,
    mut chosen: impl Iterator<Item = usize>,
    output: &mut Output,
) -> Result<(), Fault> {
    output.push(key)?;
    chosen.try_for_each(|number| output.copy(|buffer| tokens.write(number, buffer)))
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

fn symbol_tokens(alphabet: &Names, output: &mut Output) -> Result<Snippets, Fault> {
    require_symbols(
        alphabet,
        |name| !name.contains(char::is_control),
        "a .mata token cannot hold a control character",
    )?;
    Ok(tokens(alphabet.iter().map(quoted_if_needed), output.budget)?)
}

/// libmata keeps quotation marks as part of a name, so only what would be syntax gets them.
fn quoted_if_needed(symbol: &str) -> Cow<'_, str> {
    if symbol.contains(|c: char| c.is_whitespace() || "\"\\#%@&|!()".contains(c)) {
        format!("\"{}\"", symbol.replace('\\', "\\\\").replace('"', "\\\"")).into()
    } else {
        symbol.into()
    }
}

fn tokens(names: impl Iterator<Item = impl AsRef<str>>, budget: &mut Budget) -> Result<Snippets, OverBudget> {
    Snippets::of(names, budget, |name, text| {
        text.push(b' ');
        text.extend_from_slice(name.as_ref().as_bytes());
    })
}

fn renamed(count: usize, budget: &mut Budget, warnings: &mut Warnings) -> Result<Snippets, OverBudget> {
    warn_of_renaming("The .mata format", warnings);
    numbered("q", count, budget)
}

fn numbered(prefix: &str, count: usize, budget: &mut Budget) -> Result<Snippets, OverBudget> {
    Snippets::of(0..count as u32, budget, |number, text| {
        text.push(b' ');
        text.extend(prefix.bytes().chain(itoa::Buffer::new().format(number).bytes()));
    })
}
