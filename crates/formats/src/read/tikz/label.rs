//! A LaTeX label as a drawn one.

use powerset_core::Budget;

use super::options::Scope;
use crate::Fault;
use crate::read::label::is_vague_word;
use crate::read::latex::{self, FONTS, command, group, is_unseen};
use crate::read::signs::{Signs, looks_like_empty_move};

/// The text with the document's macros written out. A macro in a macro's body stays, and so is never passed over.
pub(super) fn expanded(text: &str, scope: Scope, budget: &mut Budget) -> Result<String, Fault> {
    let mut parts = text.split_inclusive('\\');
    let mut expanded = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (name, rest) = part.split_at(part.bytes().take_while(u8::is_ascii_alphabetic).count());
        match scope.macro_body(name).filter(|body| !body.contains('#')) {
            Some(body) => {
                budget.allocate(body.len() * 2)?;
                expanded.pop();
                expanded.extend(["{", body, "}", rest]);
            }
            None => expanded.push_str(part),
        }
    }
    budget.work(expanded.len() * 60)?;
    Ok(expanded)
}

/// The items of a label that are each exactly one symbol, and the rest as a list in plain text.
pub(super) fn items(label: &str, signs: Signs) -> (Vec<String>, Option<String>) {
    let mut symbols = Vec::new();
    let mut others = Vec::new();
    for line in latex::split(label, &["\\\\"]).map(|line| line.trim()).filter(|line| !line.is_empty()) {
        // A list that is broken after a comma, or a lone comma.
        let list = line
            .trim_end_matches('$')
            .strip_suffix(',')
            .filter(|list| list.len() > 1 && line.len() < label.trim().len());
        for item in latex::split(list.unwrap_or(line), &[","]) {
            match one_symbol(item, signs) {
                Some(symbol) => symbols.push(symbol),
                None => others.push(latex::plain(item).trim().to_owned()),
            }
        }
    }
    (symbols, (!others.is_empty()).then(|| others.join(",")))
}

/// Our own `\literal{..}`, a word alone in a font, or a letter with a subscript.
fn one_symbol(item: &str, signs: Signs) -> Option<String> {
    let mut item = item.trim_matches(|c: char| c.is_whitespace() || c == '$');
    while let Some((_, rest)) = command(item).filter(|(name, _)| is_unseen(name) && *name != "literal") {
        item = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '$');
    }
    let argument =
        command(item).and_then(|(name, rest)| Some((name, group(rest, *b"{}").filter(|(_, rest)| rest.is_empty())?.0)));
    let shown = latex::plain(item);
    let is_word = shown.chars().nth(1).is_some() && shown.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_name = is_word && !looks_like_empty_move(&shown) && !is_vague_word(&shown);
    match argument {
        Some(("literal", _)) => Some(shown),
        Some((font, _)) if FONTS.contains(&font) && is_name => {
            let is_sequence = signs.spells(&shown) && signs.known.is_some_and(|known| known.find(&shown).is_none());
            (!is_sequence).then_some(shown)
        }
        _ => {
            (is_name && item.matches('_').count() == 1 && item.split('_').next()?.chars().count() == 1).then_some(shown)
        }
    }
}
