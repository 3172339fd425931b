//! Finding the sets in a trace that a student typed.

use powerset_core::{Budget, Nfa, OverBudget};
use powerset_formats::text::{brief, listed, quoted};
use powerset_formats::{Fault, FaultKind, Warnings};
use powerset_grade::working::{SetParser, WrittenSet};

pub const HOW_TO_TRACE: &str = "Write a set such as {q0,q1} on each line, or give a JSON list of sets.";

/// A set on each line. Blank lines are passed over, so the empty set must be written.
///
/// Sets in braces may have words beside them, as in `after a: {p,q}`, or all stand on one line.
pub fn typed_sets(
    text: &str,
    nfa: &Nfa,
    steps: usize,
    parser: &SetParser,
    warnings: &mut Warnings,
    budget: &mut Budget,
) -> Result<Vec<WrittenSet>, Fault> {
    let has_braces = text.contains('{') && !nfa.state_names().iter().any(|name| name.contains(['{', '}', '∅']));
    let mut lines = Vec::new();
    for line in text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()) {
        count_set(line.len(), budget)?;
        lines.push((line, if has_braces { braced_sets(line) } else { Vec::new() }));
    }
    let is_one_line = lines.iter().filter(|(_, braced)| !braced.is_empty()).count() == 1;
    if let Some((line, _)) = lines.iter().filter(|(_, braced)| braced.len() > 1).nth(1) {
        return Err(not_a_trace(&format!("Lines such as {} have several sets.", quoted(line))));
    }
    // Where a set is lacking, a first line of other words is more likely a wrong set than a heading.
    let has_every_set = lines.iter().map(|(_, braced)| braced.len()).sum::<usize>() >= steps;
    let mut sets = Vec::new();
    let mut first_with_words = None;
    for (line, braced) in lines {
        let whole = parser.text(line);
        let is_heading = has_every_set && braced.is_empty() && sets.is_empty();
        let has_its_sets_in_braces = braced.len() == 1 || (is_one_line && !braced.is_empty());
        if whole.strangers.is_empty() || !(is_heading || has_its_sets_in_braces) {
            sets.push(whole);
            continue;
        }
        if braced != [line] {
            first_with_words.get_or_insert(line);
        }
        for set in braced {
            count_set(set.len(), budget)?;
            sets.push(parser.text(set));
        }
    }
    if sets.iter().all(|set| set.states.is_empty()) {
        let states = listed(nfa.state_names().iter().map(brief), "and");
        return Err(not_a_trace(&format!("It names none of the states {states}.")));
    }
    if let Some(line) = first_with_words {
        warnings.add("text_skipped", format_args!("Text outside braces was passed over, first in {}.", quoted(line)));
    }
    Ok(sets)
}

fn not_a_trace(reason: &str) -> Fault {
    Fault::new(FaultKind::Malformed, format!("{reason} {HOW_TO_TRACE}"))
}

/// Each `{…}` and `∅` of a line.
fn braced_sets(mut line: &str) -> Vec<&str> {
    let mut sets = Vec::new();
    while let Some(start) = line.find(['{', '∅']) {
        let last = if line[start..].starts_with('{') { '}' } else { '∅' };
        let Some(length) = line[start..].find(last) else { break };
        let (set, rest) = line[start..].split_at(length + last.len_utf8());
        sets.push(set);
        line = rest;
    }
    sets
}

/// Counts the reading of a set of about `size` bytes or items.
pub fn count_set(size: usize, budget: &mut Budget) -> Result<(), OverBudget> {
    budget.work(100 + size * 16)?;
    budget.allocate(160 + size * 48)
}
