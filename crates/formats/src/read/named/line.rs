//! What one line of text is: a part's name with or without its value, or something else.

use super::rule::{self, has_arrow, split_outside_brackets};
use super::vocabulary::{Part, Sense, sense};

/// How a line names a part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// `start: p`, `F = {q}`, or either with nothing after it.
    Assigned,
    /// `[states]` or `**Start**`.
    Heading,
    /// `# states`, which may be only a comment.
    Comment,
    /// `states` alone, or `start p`, where it may be a state's name.
    Bare,
}

pub(super) struct Key<'a> {
    pub name: &'a str,
    pub sense: Sense,
    pub value: &'a str,
    pub style: Style,
}

/// Whether a whole line is a comment, or a rule drawn across the page.
pub(super) fn is_comment(line: &str) -> bool {
    let is_move = || rule::parse(line).is_some_and(|rule| rule.items[0].len() == 1 && line[1..].starts_with(','));
    let is_drawn = line.chars().all(|c| c.is_whitespace() || "-=_*|:+`".contains(c)) && line.len() > 2;
    is_drawn || line.starts_with("//") || (line.starts_with(['#', '%', ';']) && !is_move())
}

/// A line without its bullet, and without a comment at its end. In `p # q` and `a, #` the sign is a symbol.
pub(super) fn trimmed(line: &str) -> &str {
    let line = ["- ", "* ", "• ", "\\item "].iter().find_map(|bullet| line.strip_prefix(bullet)).unwrap_or(line).trim();
    let opens_comment = |&(position, _): &(usize, &str)| {
        let (before, after) = (line[..position].trim_end(), line[position + 1..].trim_start());
        let is_symbol = before.ends_with([',', '{', '('])
            || after.is_empty()
            || after.starts_with([',', '}', ')', '-', '=', '>', '→']);
        let is_middle = !before.contains([' ', '\t', ':', '=', ',']) && !after.contains(' ');
        line[..position].ends_with([' ', '\t']) && !is_symbol && !is_middle
    };
    let comment = line.match_indices('#').take(4).find(opens_comment).map(|found| found.0);
    line[..comment.or_else(|| line.find(" //")).unwrap_or(line.len())].trim_end()
}

/// The part that a line names, if it does.
pub(super) fn key(line: &str) -> Option<Key<'_>> {
    let is_commented = line.starts_with(['#', '%']) || line.starts_with("//");
    let text = line.trim_start_matches(['#', '%', '/', '@', ' ']);
    if let Some((name, value)) = text.split_once([':', '=']) {
        let name = name.trim_matches(['*', '`', ' ', '\t']);
        let value = value.trim_start_matches(['=', '*']).trim();
        // `δ: Q × Σ → Q` only says what δ is.
        let value = if value.contains('×') || value.contains("\\times") { "" } else { value };
        let sense = sense(name).filter(|_| !is_commented || value.is_empty())?;
        let is_move = has_arrow(text) && !sense.parts.iter().any(|part| matches!(part, Part::Moves | Part::EmptyMoves));
        let style = if is_commented { Style::Comment } else { Style::Assigned };
        return (!is_move || value.is_empty()).then_some(Key { name, sense, value, style });
    }
    let name = text.trim_matches(['[', ']', '<', '>', '*', '-', ' ']);
    let style = match () {
        () if is_commented => Style::Comment,
        () if name.len() < line.len() => Style::Heading,
        () => Style::Bare,
    };
    let is_word = |name: &str| name.chars().nth(2).is_some();
    // `transition p a q` has the word too, but is a move.
    let is_all_words = !name.contains(' ') || name.split_whitespace().all(is_word);
    if let Some(sense) = sense(name).filter(|sense| (is_word(name) || is_commented) && (sense.is_sure || is_all_words))
    {
        return Some(Key { name, sense, value: "", style });
    }
    // The name is the longest run of up to two words that is one.
    let ends = text.match_indices([' ', '\t']).take(2).map(|found| found.0).collect::<Vec<_>>();
    ends.into_iter().rev().filter(|_| !is_commented).find_map(|end| {
        let (name, value) = (&text[..end], text[end..].trim());
        let sense = sense(name).filter(|sense| sense.is_sure && is_word(name) && name != "delta")?;
        let fits = match sense.parts[0] {
            Part::Moves => rule::parse(value).is_some(),
            Part::Start => !value.contains([' ', '\t', ',']),
            _ => !has_arrow(value),
        };
        fits.then_some(Key { name, sense, value, style: Style::Bare })
    })
}

/// The statements of a line such as `start: p; accept: q; p a q` or `Q = {p}, F = {p}`.
pub(super) fn statements(line: &str) -> Vec<&str> {
    if line.matches([':', '=']).nth(1).is_none() || is_comment(line) {
        return vec![line];
    }
    let is_keyed = |part: &&str| key(part).is_some_and(|key| key.style == Style::Assigned && !key.value.is_empty());
    let by_semicolon = split_outside_brackets(line, |c| c == ';');
    let by_comma = split_outside_brackets(line, |c| c == ',');
    if by_semicolon.clone().take(8).filter(is_keyed).count() > 1 {
        by_semicolon.collect()
    } else if by_comma.clone().all(|part| is_keyed(&part)) {
        by_comma.collect()
    } else {
        vec![line]
    }
}

/// How many more braces and square brackets a text opens than it closes.
pub(super) fn unclosed(text: &str) -> isize {
    text.matches(['{', '[']).count() as isize - text.matches(['}', ']']).count() as isize
}

/// A line of a value that goes over several, without the bracket that opens or closes them all.
pub(super) fn without_loose_bracket(line: &str) -> &str {
    let line = line
        .strip_suffix([';', '.'])
        .filter(|rest| rest.ends_with(|c: char| c.is_alphanumeric() || "}])".contains(c)))
        .unwrap_or(line);
    match unclosed(line) {
        1.. => line.strip_prefix(['{', '[']),
        ..0 => line.trim_end_matches(',').strip_suffix(['}', ']']),
        0 => None,
    }
    .map_or(line, str::trim)
}

/// The words of a line, between any separators.
pub(super) fn words(line: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    line.split(|c: char| c.is_whitespace() || ",;:=|>(){}[]\"'".contains(c))
        .filter(|word| !word.is_empty() && *word != "-")
}
