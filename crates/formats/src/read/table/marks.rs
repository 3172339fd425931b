//! The marks of start and accepting states.

use crate::read::latex;

/// A text without its leading marks, whether it had an arrow, and whether a star.
pub(crate) fn strip_marks(mut text: &str) -> (&str, bool, bool) {
    let (mut is_initial, mut is_accepting) = (false, false);
    loop {
        let arrow = ["→", "->", "-->", "=>", ">", "⇒", "➔", "⟶"].iter().find_map(|arrow| text.strip_prefix(arrow));
        match (arrow, text.strip_prefix(['*', '∗'])) {
            (Some(rest), _) if !is_initial => (text, is_initial) = (rest.trim_start(), true),
            (_, Some(rest)) if !is_accepting => (text, is_accepting) = (rest.trim_start(), true),
            _ => return (text, is_initial, is_accepting),
        }
    }
}

/// For a message about a name that may carry a mark.
pub(super) const KNOWN_MARKS: &str =
    "A start is marked →q, ->q, >q or q (start), and an accepting state *q, q*, ←q or q (final).";

/// A cell as it is shown, with the rarer marks turned into the usual ones in front.
pub(super) fn with_usual_marks(cell: &str) -> String {
    let shown = if cell.contains(['$', '\\', '_']) { latex::plain(cell) } else { cell.into() };
    let mut name = shown.trim();
    let mut is_initial = false;
    let mut is_accepting = false;
    // A state has two marks at most.
    for _ in 0..2 {
        let Some((rest, initial, accepting)) = rare_mark(name) else { break };
        name = rest.trim();
        is_initial |= initial;
        is_accepting |= accepting;
    }
    format!("{}{}{name}", if is_initial { "→" } else { "" }, if is_accepting { "*" } else { "" })
}

/// As [`strip_marks`], but also for marks behind the name, or in words.
fn rare_mark(text: &str) -> Option<(&str, bool, bool)> {
    let before = |marks: &[&str]| marks.iter().find_map(|mark| text.strip_prefix(mark));
    let behind = ["^*", "*", "∗", "⋆", "★"].iter().find_map(|mark| text.strip_suffix(mark));
    let usual = Some(strip_marks(text)).filter(|(rest, ..)| rest.len() < text.len());
    let both = before(&["↔", "<->", "⇄", "⇆"]).map(|rest| (rest, true, true));
    let accepting = before(&["←", "<-", "⋆", "★", "^*"]).or(behind).map(|rest| (rest, false, true));
    usual.or(both).or(accepting).or_else(|| {
        let (name, words) = text.strip_suffix(')')?.rsplit_once('(')?;
        let words = words.to_lowercase();
        let words = words.split(|c: char| !c.is_alphabetic()).filter(|word| !matches!(*word, "" | "and" | "state"));
        let is_initial = |word| matches!(word, "start" | "initial");
        let is_accepting = |word| matches!(word, "final" | "accept" | "accepting");
        let marks = (name, words.clone().any(is_initial), words.clone().any(is_accepting));
        ({ words }.all(|word| is_initial(word) || is_accepting(word)) && (marks.1 || marks.2)).then_some(marks)
    })
}
