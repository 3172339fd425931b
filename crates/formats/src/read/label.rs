//! What the author of an edge label meant.

use powerset_core::{Budget, Nfa};

use super::regex::{self, is_word};
use super::settings::Labels;
use super::signs::{Signs, looks_like_empty_move};
use crate::text::{listed, quoted, single_char};
use crate::{Fault, FaultKind};

/// These are empty moves whatever the alphabet.
const EMPTY_MOVES: [&str; 9] = ["λ", "ε", "ϵ", "Λ", "\\epsilon", "\\varepsilon", "\\lambda", "epsilon", "lambda"];

/// Words that stand for some set of symbols, which only their author knows.
const VAGUE_WORDS: [&str; 14] = [
    "digit",
    "digits",
    "letter",
    "letters",
    "other",
    "others",
    "otherwise",
    "else",
    "any",
    "space",
    "eps",
    "empty",
    "null",
    "sigma",
];

/// What a tool does with a label of several characters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// It reads them in a row, but knows ranges.
    Jflap,
    /// It reads them in a row.
    Sequence,
    /// It gives them no meaning; we take them for one symbol's name.
    Named,
    /// It reads any one of them.
    Alternatives,
}

#[derive(Clone, Copy)]
pub(super) struct Rules<'a> {
    pub style: Style,
    pub labels: Labels,
    pub signs: Signs<'a>,
    /// Whether `a b`, and `Σ` with no alphabet, are refused. Elsewhere each is one symbol, which callers rely on.
    pub is_wary: bool,
}

/// One way along an edge.
pub(super) enum Meaning {
    /// These symbols in a row, or with none an empty move.
    Word(Vec<String>),
    /// Any word of this machine.
    Expression(Nfa),
}

const EMPTY_MOVE: Meaning = Meaning::Word(Vec::new());

/// Takes a warning's code and the rest of a sentence whose subject is the label.
type Warn<'a> = &'a mut dyn FnMut(&'static str, &str);

/// Whether a drawn label with just this text has a meaning of its own, as ε and ∅ do.
pub(crate) fn is_sign(text: &str) -> bool {
    looks_like_empty_move(text) || text == "∅" || text == "Σ"
}

/// Whether a drawn label with just this symbol would be read as something else.
pub(crate) fn would_be_misread(symbol: &str) -> bool {
    is_sign(symbol) || single_char(symbol).is_none_or(|c| c == ',' || c.is_whitespace())
}

/// The ways along an edge. An ambiguous label's fault holds only the reason.
pub(super) fn meanings(label: &str, rules: Rules, warn: Warn, budget: &mut Budget) -> Result<Vec<Meaning>, Fault> {
    budget.scope(|budget| {
        budget.allocate(label.len().saturating_mul(96))?;
        budget.work(label.len().saturating_mul(80))?;
        match (rules.style, rules.labels) {
            _ if label.is_empty() || rules.signs.empty_symbol == Some(label) => Ok(vec![EMPTY_MOVE]),
            (Style::Alternatives, _) => alternatives(label, rules, warn, budget),
            (Style::Named, Labels::Literal) => Ok(vec![one_symbol(label)]),
            (style, Labels::Literal) => {
                Ok(range(label).filter(|_| style == Style::Jflap).map_or_else(|| vec![in_a_row(label)], each))
            }
            (_, Labels::Auto) => as_meant(label, rules, warn, budget),
        }
    })
}

fn as_meant(label: &str, rules: Rules, warn: Warn, budget: &mut Budget) -> Result<Vec<Meaning>, Fault> {
    let text = if single_char(label).is_some() { label } else { label.trim() };
    if text.is_empty() {
        return Err(ambiguous("is only blanks"));
    }
    if text.trim().is_empty() && !rules.signs.spells(text) {
        warn("label_read_as_space", "was read as a blank symbol. For an empty move, leave the label empty or write ε.");
    }
    if text != label {
        warn("label_trimmed", &format!("was read as {}, without its blanks.", quoted(text)));
    }
    // Only a whole label can be an expression: `a, X|Y` is a move of a stack.
    if text == "," || !text.contains(',') {
        return match item(text, rules, warn, budget) {
            Err(fault) if fault.kind == FaultKind::AmbiguousLabel => {
                expression(text, rules, warn, budget)?.ok_or(fault)
            }
            read => read,
        };
    }
    let parts: Vec<_> = text.split(',').map(str::trim).collect();
    if parts.contains(&"") {
        return Err(ambiguous("has a comma with nothing beside it"));
    }
    warn(
        "label_read_as_list",
        &format!("was read as a choice of {}.", listed(parts.iter().map(|part| quoted(part)), "or")),
    );
    let mut meanings = Vec::new();
    for part in parts {
        meanings.extend(item(part, rules, warn, budget)?);
    }
    Ok(meanings)
}

fn item(text: &str, rules: Rules, warn: Warn, budget: &mut Budget) -> Result<Vec<Meaning>, Fault> {
    let Rules { style, signs, .. } = rules;
    if signs.empty_symbol == Some(text) {
        return Ok(vec![EMPTY_MOVE]);
    }
    if EMPTY_MOVES.contains(&text) || signs.is_disguised_empty_move(text) {
        warn("label_read_as_empty_move", &format!("has {text}, which was read as an empty move."));
        return Ok(vec![EMPTY_MOVE]);
    }
    if matches!(text, "∅" | "\\emptyset" | "\\varnothing") && !signs.spells(text) {
        warn("label_read_as_no_move", &format!("has {text}, which was read as no move at all."));
        return Ok(Vec::new());
    }
    if let Some(alphabet) = signs.known.filter(|_| matches!(text, "Σ" | "\\Sigma") && signs.rules_out(text)) {
        budget.allocate(alphabet.iter().map(|name| name.len() + 400).sum())?;
        warn("alphabet_assumed", &format!("has {text}, which was read as any symbol of the alphabet."));
        return Ok(alphabet.iter().map(one_symbol).collect());
    }
    if text == "Σ" && signs.known.is_none() {
        if rules.is_wary {
            return Err(ambiguous("stands for any symbol, and the file does not say which there are"));
        }
        warn("label_read_as_one_symbol", "has Σ, which was read as a symbol of its own, since no alphabet is known.");
    }
    if single_char(text).is_some() {
        return Ok(vec![in_a_row(text)]);
    }
    if let Some(symbols) = range(text) {
        budget.allocate(symbols.len() * 96)?;
        warn("label_read_as_range", &format!("has {text}, which was read as any one of {} symbols.", symbols.len()));
        return Ok(each(symbols));
    }
    if let Some(reason) = doubt(text, rules) {
        return Err(ambiguous(reason));
    }
    if style == Style::Named {
        warn("label_read_as_one_symbol", &format!("has {}, which was read as the name of one symbol.", quoted(text)));
        return Ok(vec![one_symbol(text)]);
    }
    warn("label_read_as_sequence", &format!("has {}, which was read as its characters in a row.", quoted(text)));
    Ok(vec![in_a_row(text)])
}

/// A label with no other safe reading, if it is an expression with union or repetition.
fn expression(text: &str, rules: Rules, warn: Warn, budget: &mut Budget) -> Result<Option<Vec<Meaning>>, Fault> {
    let signs = rules.signs;
    let has_operator = text.contains(['*', '∗', '+', '⁺', '|', '∪', '⋃', '∨', '['])
        || ["\\cup", "\\mid"].iter().any(|command| text.contains(command))
        || ["U", "u"].iter().any(|letter| text.contains(letter) && signs.rules_out(letter));
    // In `letter|digit` the operands are words, not rows of symbols.
    let mut runs = text.split(|c: char| !c.is_alphabetic() && c != '\\');
    if !has_operator || signs.spells(text) || runs.any(|run| is_word(run, signs)) {
        return Ok(None);
    }
    budget.work(2_000)?;
    let nfa = match regex::read_label(text, signs, budget) {
        Ok(nfa) => nfa,
        Err(fault) if fault.is_limit() => return Err(fault),
        Err(_) => return Ok(None),
    };
    let is_straight = |from, to| nfa.is_initial(from) && !nfa.is_accepting(from) && nfa.is_accepting(to);
    if nfa.transitions().all(|t| is_straight(t.from, t.to)) && !nfa.any_accepting(nfa.initial()) {
        let symbols = || nfa.transitions().map(|t| nfa.label_name(t.label));
        let choices = listed(symbols().map(|symbol| quoted(symbol.unwrap_or("ε"))), "or");
        warn("label_read_as_list", &format!("was read as a choice of {choices}."));
        return Ok(Some(symbols().map(|symbol| symbol.map_or(EMPTY_MOVE, one_symbol)).collect()));
    }
    warn("label_read_as_expression", "was read as a regular expression.");
    Ok(Some(vec![Meaning::Expression(nfa)]))
}

/// Why a text of several characters is neither a plain sequence nor a plain name.
fn doubt(text: &str, Rules { style, is_wary, .. }: Rules) -> Option<&'static str> {
    let is_spaced_list = is_wary && text.split_whitespace().all(|item| single_char(item).is_some());
    // Punctuation alone, as in a lexer's `++` or `/*`, is no expression.
    let has_operand = text.contains(char::is_alphanumeric);
    let is_span = |ends: Option<(&str, &str)>| {
        ends.is_some_and(|(first, last)| {
            [first, last].iter().all(|end| single_char(end.trim()).is_some_and(char::is_alphanumeric))
        })
    };
    if ["...", "..", "…", "-", "–"].into_iter().any(|dash| is_span(text.split_once(dash))) {
        Some("may be a range, which is written like [0-9], or just those characters")
    } else if has_operand && text.contains(['*', '∗', '+', '⁺', '|', '∪', '⋃', '∨', '(', ')', '[', ']', '?'])
    {
        Some("looks like a regular expression")
    } else if has_operand && (text.contains([';', '/', '→']) || text.contains("->")) {
        Some("looks like a list, an output or a move of a stack")
    } else if text.split_inclusive(|_| true).any(is_sign) || (has_operand && text.contains('\\')) {
        Some("mixes symbols with a special sign")
    } else if (style != Style::Named || is_spaced_list) && text.contains(char::is_whitespace) {
        Some("has a blank inside, which may separate symbols or be one")
    } else if is_vague_word(text) {
        Some("is a word that does not say which symbols it stands for")
    } else {
        None
    }
}

pub(super) fn is_vague_word(text: &str) -> bool {
    VAGUE_WORDS.iter().any(|word| text.eq_ignore_ascii_case(word))
}

pub(super) fn range(text: &str) -> Option<Vec<char>> {
    let (first, last) = text.strip_prefix('[')?.strip_suffix(']')?.split_once('-')?;
    let (first, last) = (single_char(first)?, single_char(last)?);
    (first <= last && last as u32 - (first as u32) < 256).then(|| (first..=last).collect())
}

/// Automatarium's labels: any one character, with ranges, and `!` for all the others.
fn alternatives(label: &str, rules: Rules, warn: Warn, budget: &mut Budget) -> Result<Vec<Meaning>, Fault> {
    let text: String = label.split_whitespace().collect();
    if text.is_empty() {
        warn("label_trimmed", "is only blanks, and was read as an empty move.");
        return Ok(vec![EMPTY_MOVE]);
    }
    let is_special = is_sign(&text) || rules.signs.is_disguised_empty_move(&text);
    if rules.labels == Labels::Auto && single_char(&text).is_some() && is_special {
        return item(&text, rules, warn, budget);
    }
    let Some(excluded) = text.strip_prefix('!').filter(|rest| !rest.is_empty()) else {
        let symbols = expand_ranges(&text, budget)?;
        if text != label || symbols.len() > 1 {
            warn("label_read_as_list", &format!("was read as {}, as Automatarium does.", listed(symbols.iter(), "or")));
        }
        return Ok(each(symbols));
    };
    let Some(alphabet) = rules.signs.known else {
        return Err(ambiguous("means any other character, and the file does not say which there are"));
    };
    let inner = excluded.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let excluded = expand_ranges(&inner.map_or_else(|| excluded.into(), |list| list.replace('&', "")), budget)?;
    budget.allocate(alphabet.len() * (96 + excluded.len()))?;
    warn("alphabet_assumed", "was read as any other symbol of the question's alphabet.");
    Ok(each(alphabet.iter().filter_map(single_char).filter(|c| !excluded.contains(c)).collect()))
}

fn expand_ranges(mut text: &str, budget: &mut Budget) -> Result<Vec<char>, Fault> {
    const ORDER: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    let mut symbols = Vec::new();
    while let Some(c) = text.chars().next() {
        let span = match *text.as_bytes() {
            [b'[', first, b'-', last, b']', ..] => ORDER.find(char::from(first)).zip(ORDER.find(char::from(last))),
            _ => None,
        };
        let (chosen, length) = match span {
            Some((first, last)) if first > last => return Err(ambiguous("has a range that runs backwards")),
            Some((first, last)) => (&ORDER[first..=last], 5),
            None => (&text[..c.len_utf8()], c.len_utf8()),
        };
        budget.allocate(chosen.len() * 96)?;
        symbols.extend(chosen.chars());
        text = &text[length..];
    }
    Ok(symbols)
}

fn in_a_row(text: &str) -> Meaning {
    Meaning::Word(text.chars().map(String::from).collect())
}

fn one_symbol(name: &str) -> Meaning {
    Meaning::Word(vec![name.into()])
}

fn each(symbols: Vec<char>) -> Vec<Meaning> {
    symbols.into_iter().map(|symbol| Meaning::Word(vec![symbol.into()])).collect()
}

fn ambiguous(reason: &str) -> Fault {
    Fault::new(FaultKind::AmbiguousLabel, reason)
}
