//! What the author of an edge label meant.

use powerset_core::{Budget, Names};

use super::settings::Labels;
use crate::text::{listed, quoted, single_char};
use crate::{Fault, FaultKind};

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
    pub alphabet: Option<&'a Names>,
}

/// One way along an edge: the symbols read in a row, or none for an empty move.
pub(super) type Meaning = Vec<String>;

/// Takes a warning's code and the rest of a sentence whose subject is the label.
type Warn<'a> = &'a mut dyn FnMut(&'static str, &str);

/// Whether a drawn label with just this symbol would be read as something else.
pub(crate) fn would_be_misread(symbol: &str) -> bool {
    EMPTY_MOVES.contains(&symbol) || single_char(symbol).is_none_or(|c| c == ',' || c.is_whitespace())
}

/// The ways along an edge. An ambiguous label's fault holds only the reason.
pub(super) fn meanings(label: &str, rules: Rules, warn: Warn, budget: &mut Budget) -> Result<Vec<Meaning>, Fault> {
    budget.scope(|budget| {
        budget.allocate(label.len().saturating_mul(96))?;
        match (rules.style, rules.labels) {
            _ if label.is_empty() => Ok(vec![Vec::new()]),
            (Style::Alternatives, _) => alternatives(label, rules, warn, budget),
            (Style::Named, Labels::Literal) => Ok(vec![vec![label.into()]]),
            (style, Labels::Literal) => {
                Ok(range(label).filter(|_| style == Style::Jflap).map_or_else(|| vec![in_a_row(label)], each))
            }
            (style, Labels::Auto) => as_meant(label, style, warn, budget),
        }
    })
}

fn as_meant(label: &str, style: Style, warn: Warn, budget: &mut Budget) -> Result<Vec<Meaning>, Fault> {
    let text = if single_char(label).is_some() { label } else { label.trim() };
    if text.is_empty() {
        return Err(ambiguous("is only blanks"));
    }
    if text != label {
        warn("label_trimmed", &format!("was read as {}, without its blanks.", quoted(text)));
    }
    if text == "," || !text.contains(',') {
        return item(text, style, warn, budget);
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
        meanings.extend(item(part, style, warn, budget)?);
    }
    Ok(meanings)
}

fn item(text: &str, style: Style, warn: Warn, budget: &mut Budget) -> Result<Vec<Meaning>, Fault> {
    if EMPTY_MOVES.contains(&text) {
        warn("label_read_as_empty_move", &format!("has {text}, which was read as an empty move."));
        return Ok(vec![Vec::new()]);
    }
    if single_char(text).is_some() {
        return Ok(vec![in_a_row(text)]);
    }
    if let Some(symbols) = range(text) {
        budget.allocate(symbols.len() * 96)?;
        warn("label_read_as_range", &format!("has {text}, which was read as any one of {} symbols.", symbols.len()));
        return Ok(each(symbols));
    }
    if let Some(reason) = doubt(text, style) {
        return Err(ambiguous(reason));
    }
    if style == Style::Named {
        warn("label_read_as_one_symbol", &format!("has {}, which was read as the name of one symbol.", quoted(text)));
        return Ok(vec![vec![text.into()]]);
    }
    warn("label_read_as_sequence", &format!("has {}, which was read as its characters in a row.", quoted(text)));
    Ok(vec![in_a_row(text)])
}

/// Why a text of several characters is neither a plain sequence nor a plain name.
fn doubt(text: &str, style: Style) -> Option<&'static str> {
    // Punctuation alone, as in a lexer's `++` or `/*`, is no expression.
    let has_operand = text.contains(char::is_alphanumeric);
    let is_span = |ends: Option<(&str, &str)>| {
        ends.is_some_and(|(first, last)| {
            [first, last].iter().all(|end| single_char(end.trim()).is_some_and(char::is_alphanumeric))
        })
    };
    if ["...", "..", "…", "-", "–"].into_iter().any(|dash| is_span(text.split_once(dash))) {
        Some("may be a range, which is written like [0-9], or just those characters")
    } else if has_operand && text.contains(['*', '+', '|', '∪', '(', ')', '[', ']', '?']) {
        Some("looks like a regular expression")
    } else if has_operand && (text.contains([';', '/', '→']) || text.contains("->")) {
        Some("looks like a list, an output or a move of a stack")
    } else if text.contains(['ε', 'ϵ', 'λ', 'Λ', 'Σ']) || (has_operand && text.contains('\\')) {
        Some("mixes symbols with a special sign")
    } else if style != Style::Named && text.contains(char::is_whitespace) {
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

fn range(text: &str) -> Option<Vec<char>> {
    let (first, last) = text.strip_prefix('[')?.strip_suffix(']')?.split_once('-')?;
    let (first, last) = (single_char(first)?, single_char(last)?);
    (first <= last && last as u32 - (first as u32) < 256).then(|| (first..=last).collect())
}

/// Automatarium's labels: any one character, with ranges, and `!` for all the others.
fn alternatives(label: &str, rules: Rules, warn: Warn, budget: &mut Budget) -> Result<Vec<Meaning>, Fault> {
    let text: String = label.split_whitespace().collect();
    if text.is_empty() {
        warn("label_trimmed", "is only blanks, and was read as an empty move.");
        return Ok(vec![Vec::new()]);
    }
    if rules.labels == Labels::Auto && EMPTY_MOVES[..4].contains(&&*text) {
        return item(&text, rules.style, warn, budget);
    }
    let Some(excluded) = text.strip_prefix('!').filter(|rest| !rest.is_empty()) else {
        let symbols = expand_ranges(&text, budget)?;
        if text != label || symbols.len() > 1 {
            warn("label_read_as_list", &format!("was read as {}, as Automatarium does.", listed(symbols.iter(), "or")));
        }
        return Ok(each(symbols));
    };
    let Some(alphabet) = rules.alphabet else {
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
    text.chars().map(String::from).collect()
}

fn each(symbols: Vec<char>) -> Vec<Meaning> {
    symbols.into_iter().map(|symbol| vec![symbol.into()]).collect()
}

fn ambiguous(reason: &str) -> Fault {
    Fault::new(FaultKind::AmbiguousLabel, reason)
}
