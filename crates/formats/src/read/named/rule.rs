//! Moves typed as text: `p a q`, `p,a->q`, `p>a>q`, `δ(p, a) = {q, r}`, `p -a-> q` and `p -> q : a`.

use crate::text::{offset_in, single_char};

/// No move is typed with more words than this.
const MOST_WORDS: usize = 4096;

const ARROWS: [&str; 8] = ["-->", "->", "==>", "=>", "→", "⟶", "↦", "⇒"];

/// The texts of a move's three items.
pub(super) struct Rule<'a> {
    /// Source, symbol and target, unless the order is open.
    pub items: [&'a str; 3],
    pub is_ordered: bool,
    /// Whether an item is several words with no braces around them, which only known names can bear out.
    pub is_loose: bool,
}

impl Rule<'_> {
    pub fn is_plain_move(&self) -> bool {
        !self.is_loose
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Link {
    Arrow,
    /// `:`, `=`, `>`, `|`, or a word such as `on`.
    Other,
}

/// Runs of words, and what stands between the runs.
struct Phrase<'a> {
    text: &'a str,
    runs: Vec<Vec<&'a str>>,
    links: Vec<Link>,
}

impl<'a> Phrase<'a> {
    fn of(text: &'a str) -> Option<Self> {
        let mut phrase = Self { text, runs: vec![Vec::new()], links: Vec::new() };
        let mut rest = text;
        let mut follows_comma = false;
        for _ in 0..MOST_WORDS {
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '(' || c == ')');
            let Some(first) = rest.chars().next() else { return Some(phrase) };
            let arrow = ARROWS.iter().find(|arrow| rest.starts_with(*arrow));
            let length = match (arrow, first) {
                (Some(arrow), _) => arrow.len(),
                (_, '{') => rest.find('}')? + 1,
                (_, '[') => rest.find(']')? + 1,
                (_, '"' | '\'') => rest[1..].find(first).map_or(1, |end| end + 2),
                (_, ',' | ':' | '=' | '>' | '|') => 1,
                _ => word_length(rest),
            };
            let (token, after) = rest.split_at(length);
            let is_after_target =
                phrase.links == [Link::Arrow] && phrase.runs[1].len() == 1 && !after.trim().is_empty();
            let link = match token {
                _ if arrow.is_some() => Some(Link::Arrow),
                ":" | "=" | ">" | "|" => Some(Link::Other),
                "on" | "with" | "by" if is_after_target => Some(Link::Other),
                _ => None,
            };
            let run = phrase.runs.last_mut()?;
            // Nothing between a comma and the next separator is the empty move.
            if follows_comma && (token == "," || link.is_some()) {
                run.push(&token[..0]);
            }
            follows_comma = token == ",";
            if let Some(link) = link {
                phrase.links.push(link);
                phrase.runs.push(Vec::new());
            } else if !follows_comma {
                run.push(token);
            }
            rest = after;
        }
        None
    }

    /// The text from the first of some words to the last.
    fn span(&self, words: &[&'a str]) -> &'a str {
        let ends = words.first().zip(words.last());
        ends.map_or("", |(first, last)| {
            &self.text[offset_in(self.text, first)..offset_in(self.text, last) + last.len()]
        })
    }
}

fn word_length(text: &str) -> usize {
    let ends = |&(position, c): &(usize, char)| {
        c.is_whitespace() || "(){[,:=>|".contains(c) || ARROWS.iter().any(|arrow| text[position..].starts_with(arrow))
    };
    text.char_indices().skip(1).find(ends).map_or(text.len(), |(position, _)| position)
}

pub(super) fn has_arrow(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.contains(arrow))
}

/// The text without the `δ` of `δ(p, a)`, and without what ends an item of a list.
fn bare(text: &str) -> &str {
    let text = text.trim();
    let text = text.strip_suffix([',', ';']).filter(|rest| !rest.ends_with([' ', ','])).unwrap_or(text);
    let is_function =
        |name: &str| matches!(&*name.trim().to_lowercase(), "δ" | "delta" | "d" | "f" | "t" | "move" | "trans");
    match text.split_once('(') {
        Some((name, rest))
            if name.len() < 8 && is_function(name) && rest.split(')').next().is_some_and(|pair| pair.contains(',')) =>
        {
            &text[name.len()..]
        }
        _ => text,
    }
}

/// `p = q` and `p,:,q`, where the symbol is one of the separators.
fn with_odd_symbol(text: &str) -> Option<[&str; 3]> {
    let is_name = |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    [' ', ','].into_iter().find_map(|separator| {
        let (from, rest) = text.split_once(separator)?;
        let (symbol, to) = rest.rsplit_once(separator)?;
        let is_odd = single_char(symbol.trim()).is_some_and(|c| c.is_ascii_punctuation());
        (is_odd && is_name(from.trim()) && is_name(to.trim())).then(|| [from, symbol, to].map(str::trim))
    })
}

/// `p -a-> q` and `p --(a, b)--> q`.
fn with_symbol_in_arrow(text: &str) -> Option<[&str; 3]> {
    let (left, to) = text.split_once("->")?;
    let left = left.trim_end_matches('-');
    let (from, symbol) =
        left.split_once(" -").or_else(|| left.split_once('-').filter(|_| !left.trim().contains([',', ' '])))?;
    let symbol = symbol.trim_start_matches('-').trim();
    let symbol = symbol.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(symbol);
    let is_name = |name: &str| !name.trim().is_empty() && !name.trim().contains([',', ' ', ':']);
    (is_name(from) && is_name(to) && !symbol.is_empty()).then(|| [from.trim(), symbol, to.trim()])
}

pub(super) fn parse(text: &str) -> Option<Rule<'_>> {
    let text = bare(text);
    if let Some(items) = with_odd_symbol(text).or_else(|| with_symbol_in_arrow(text)) {
        return Some(Rule { items, is_ordered: text.contains("->"), is_loose: false });
    }
    let phrase = Phrase::of(text)?;
    let runs: Vec<_> = phrase.runs.iter().map(Vec::as_slice).collect();
    let (items, is_ordered): ([&[&str]; 3], _) = match (&runs[..], &phrase.links[..]) {
        ([words @ [_, _, _, ..]], _) => ([&words[..1], &words[1..2], &words[2..]], words.len() > 3),
        ([left @ [_, _], targets], _) => ([&left[..1], &left[1..], targets], false),
        ([left @ [_, _, _, ..], target @ [_]], [Link::Arrow]) => ([&left[..1], &left[1..], target], true),
        ([from @ [_], right @ [_, _, ..]], [Link::Arrow]) => ([from, &right[1..], &right[..1]], right.len() > 2),
        ([from @ [_], right @ [_, _]], _) => ([from, &right[..1], &right[1..]], false),
        ([from @ [_], to @ [_, ..], symbols @ [_, ..]], [Link::Arrow, Link::Other]) => ([from, symbols, to], true),
        ([from @ [_], symbols @ [_, ..], to @ [_, ..]], [_, link]) => {
            ([from, symbols, to], *link == Link::Arrow && symbols.len() > 1)
        }
        _ => return None,
    };
    // `S -> aS | b` is a grammar's rule.
    let has_choices = phrase.links.len() == 2 && phrase.links[0] == Link::Arrow && text.contains('|');
    let is_loose = has_choices || items[2].len() > 1 || (items[1].len() > 1 && runs.len() < 3);
    Some(Rule { items: items.map(|words| phrase.span(words)), is_ordered, is_loose })
}

/// Whether a text has the shape of a move that also pops and pushes, or writes: `p, a, Z -> q, AZ`.
pub(super) fn uses_storage(text: &str) -> bool {
    Phrase::of(bare(text)).is_some_and(|phrase| matches!(&phrase.runs[..], [left, right] if left.len() + right.len() > 4 && left.len() > 1 && right.len() > 1))
}

/// Two items, as in `p,a`, `(p, a)` and `a -> q`, and whether an arrow stands between them.
pub(super) fn pair(text: &str) -> Option<([&str; 2], bool)> {
    let phrase = Phrase::of(bare(text))?;
    let runs: Vec<_> = phrase.runs.iter().map(Vec::as_slice).collect();
    let items = match runs[..] {
        [[first, second]] => [*first, *second],
        [[first]] if text.trim_end_matches([' ', ')']).ends_with(',') => [*first, ""],
        [first @ [_, ..], second @ [_, ..]] => [phrase.span(first), phrase.span(second)],
        _ => return None,
    };
    Some((items, phrase.links == [Link::Arrow]))
}

/// The parts of a text between those `separators` that stand outside brackets, trimmed and not empty.
pub(super) fn split_outside_brackets(
    text: &str,
    separators: impl Fn(char) -> bool + Clone,
) -> impl Iterator<Item = &str> + Clone {
    let mut depth = 0usize;
    let parts = text.split(move |c| {
        depth = (depth + usize::from("{[(".contains(c))).saturating_sub(usize::from("}])".contains(c)));
        depth == 0 && separators(c)
    });
    parts.map(str::trim).filter(|part| !part.is_empty())
}

/// What is inside the one pair of braces or square brackets around a text.
pub(super) fn inside_brackets(text: &str) -> Option<&str> {
    let text = text.trim();
    let inner =
        [('{', '}'), ('[', ']')].iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close))?;
    let mut depth = 0;
    let stays_inside = inner.chars().all(|c| {
        depth += i64::from("{[".contains(c)) - i64::from("}]".contains(c));
        depth >= 0
    });
    stays_inside.then_some(inner)
}

/// The moves of a text that may hold several, as `{p>a>q, q>b>q}` and `p,a,q; q,b,q` do.
pub(super) fn split(text: &str) -> Vec<&str> {
    let text = inside_brackets(text).unwrap_or(text);
    for separator in ['\n', ';', ','] {
        let parts = split_outside_brackets(text, move |c| c == separator);
        if parts.clone().count() != 1 && parts.clone().all(|part| parse(part).is_some()) {
            return parts.collect();
        }
    }
    vec![text]
}
