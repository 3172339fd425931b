//! What a student is told. It speaks only of their own machine and of words.

use powerset_core::{Budget, Label, Nfa, OverBudget, StateId, Symbol, shortest_run, trace};
use powerset_formats::spell;
use powerset_formats::text::{self, brief, listed};

use crate::submission::Submission;
use crate::{Grade, Hints, Repair};

/// A longer word is abridged, and its run is not spelt out.
const LONGEST_SHOWN: usize = 40;

const EFFORT: u64 = 5_000_000;

/// A word for a sentence.
pub(crate) fn phrase<'a>(symbols: impl ExactSizeIterator<Item = &'a str> + Clone) -> String {
    let symbols = symbols.map(|name| &name[..name.floor_char_boundary(LONGEST_SHOWN * 4)]);
    match symbols.len() {
        0 => "the empty word ε".into(),
        length if length > LONGEST_SHOWN => {
            format!("\"{}…\" ({length} symbols)", brief(&spell(symbols.take(LONGEST_SHOWN / 2))))
        }
        _ => format!("\"{}\"", spell(symbols)),
    }
}

pub(crate) fn word_phrase(nfa: &Nfa, word: &[Symbol]) -> String {
    phrase(word.iter().map(|&symbol| nfa.symbol_name(symbol)))
}

/// The sentences about a wrong language. `first` is the shortest wrong word, if any may be shown,
/// and whether the submission accepts it.
pub(crate) fn wrong_language(
    submission: &Submission,
    first: Option<(&[Symbol], bool)>,
    repair: Option<&Repair>,
    hints: Hints,
    budget: &mut Budget,
) -> Result<Vec<String>, OverBudget> {
    let (nfa, noun) = (&submission.nfa, if submission.is_expression { "expression" } else { "machine" });
    let mut sentences = Vec::new();
    let mut advice = None;
    if let Some((word, is_accepted)) = first {
        let (does, should) = if is_accepted { ("accepts", "reject") } else { ("rejects", "accept") };
        sentences.push(format!("Your {noun} {does} {}, but should {should} it.", word_phrase(nfa, word)));
        if !submission.is_expression {
            let explain = if is_accepted { how_it_accepts } else { how_it_rejects };
            let (story, question) = budget.attempt(EFFORT, |budget| explain(nfa, word, budget))?.unzip();
            sentences.extend(story);
            advice = question;
        }
    } else {
        sentences.push(format!("Your {noun} does not accept the right words."));
    }
    match repair {
        Some(repair) => sentences.push(hint(repair)),
        None if hints != Hints::None => sentences.extend(advice),
        None => {}
    }
    Ok(sentences)
}

fn hint(repair: &Repair) -> String {
    let amount = if repair.distance == 1 { "One change is enough" } else { "Two changes are enough" };
    if repair.edits.is_empty() {
        format!("{amount}: look at {}.", listed(repair.states.iter().map(|name| brief(name)), "and"))
    } else {
        format!("{amount}. {}", repair.edits.join(" "))
    }
}

/// Where the machine takes the word, and what to ask oneself.
fn how_it_accepts(nfa: &Nfa, word: &[Symbol], budget: &mut Budget) -> Result<(String, String), OverBudget> {
    let run = shortest_run(nfa, word, budget)?.expect("the word is accepted");
    let name = |state| brief(nfa.state_name(state));
    let end = name(run.moves.last().map_or(run.start, |last| last.to));
    if run.moves.is_empty() {
        return Ok((
            format!("It starts in {end}, which accepts."),
            format!("Check whether {end} should accept, or be the start."),
        ));
    }
    let question = format!("Check each move on that way, and whether {end} should accept.");
    if run.moves.len() > LONGEST_SHOWN / 2 {
        return Ok((format!("It can read it and end in {end}, which accepts."), question));
    }
    let steps: String =
        run.moves.iter().map(|t| format!(" –{}→ {}", text::symbol(nfa.label_name(t.label)), name(t.to))).collect();
    Ok((format!("It goes {}{steps}, and {end} accepts.", name(run.start)), question))
}

fn how_it_rejects(nfa: &Nfa, word: &[Symbol], budget: &mut Budget) -> Result<(String, String), OverBudget> {
    let sets = trace(nfa, word, budget)?.states;
    let read = sets.iter().take_while(|set| !set.is_empty()).count() - 1;
    let states: &[StateId] = sets.get(read);
    let names = listed(states.iter().map(|&state| brief(nfa.state_name(state))), "or");
    let when = match read {
        0 => "At the start".into(),
        _ if read == word.len() => "At the end of the word".into(),
        _ => format!("After {}", word_phrase(nfa, &word[..read])),
    };
    let place = format!("{when} it {} in {names}", if states.len() == 1 { "is" } else { "can be" });
    let Some(&next) = word.get(read) else {
        let verdict = if states.len() == 1 { "which does not accept" } else { "and none of them accepts" };
        let moves = if word.is_empty() { "the start is right" } else { "each move on the way is right" };
        return Ok((
            format!("{place}, {verdict}."),
            format!("Check whether {names} should accept, and whether {moves}."),
        ));
    };
    let symbol = text::symbol(Some(nfa.symbol_name(next)));
    let stuck = if states.len() == 1 { "which has no move" } else { "and none of them has a move" };
    let question = if nfa.transitions().any(|t| t.label == Label::from(next)) {
        format!("Check whether {names} needs a move on {symbol}, or an earlier move went astray.")
    } else {
        format!("No move of your machine reads {symbol}: check the labels against the question's alphabet.")
    };
    Ok((format!("{place}, {stuck} on {symbol}."), question))
}

/// What the answers in a group have in common, for the teacher.
pub(crate) fn shared_mistake(grade: &Grade, count: usize) -> String {
    let first = |words: &[Vec<String>], verb| {
        words.first().map(|word| format!("wrongly {verb} {}", phrase(word.iter().map(String::as_str))))
    };
    let faults: Vec<_> =
        [first(&grade.false_accepts, "accept"), first(&grade.false_rejects, "reject")].into_iter().flatten().collect();
    let detail = if faults.is_empty() { String::new() } else { format!(" They {}.", faults.join(" and ")) };
    format!("{count} answers have the same wrong language.{detail}")
}
