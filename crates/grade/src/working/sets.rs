//! Marking the sets of states along a word.

use powerset_core::{Budget, Closure, Nfa, OverBudget, trace};
use powerset_formats::text::counted;
use powerset_formats::{Warnings, Word};

use super::marks::{Marks, StepMistake};
use super::reasons::Deriver;
use super::written::WrittenSet;
use crate::phrases::symbol_phrase;

/// Marks the student's set before the first symbol and after each one; `None` is a gap.
pub fn mark_sets(
    nfa: &Nfa,
    word: &Word,
    sets: &[Option<WrittenSet>],
    warnings: &mut Warnings,
    budget: &mut Budget,
) -> Result<Marks<StepMistake>, OverBudget> {
    let truth = trace(nfa, &word.symbols, budget)?.states;
    let mut deriver = Deriver::new(nfa, Closure::After);
    if sets.len() > truth.len() {
        let needed = counted(truth.len(), "set");
        let given = sets.len();
        warnings.add(
            "extra_steps",
            format_args!("The word needs {needed}, and {given} were given. The rest were not marked."),
        );
    }
    let mut earned = 0;
    let mut mistakes = Vec::new();
    let written_at = |step: usize| sets.get(step).and_then(Option::as_ref);
    for (step, true_set) in truth.iter().enumerate() {
        let before = step.checked_sub(1);
        let name = before.map_or("", |before| word.name(word.symbols[before], nfa.alphabet()));
        let when = || {
            before.map_or_else(|| "At the start".into(), |_| format!("After symbol {step} ({})", symbol_phrase(name)))
        };
        let previous = before.and_then(written_at);
        let message = match written_at(step) {
            None => format!("{} your set is missing.", when()),
            Some(written) if written.is(true_set) => {
                earned += 1;
                continue;
            }
            Some(written) => {
                let from =
                    before.map(|before| (previous.map_or(truth.get(before), |set| &set.states), word.symbols[before]));
                let derivation = deriver.derive(from, budget)?;
                if written.is(&derivation.right) {
                    // Idling in a dead end follows from the slip, but shows no work.
                    earned += usize::from(previous != Some(written));
                    continue;
                }
                format!("{} you wrote {}. {}", when(), written.shown(nfa), derivation.explain(written, name, budget)?)
            }
        };
        budget.work(200)?;
        budget.allocate(message.len() * 2 + 64)?;
        mistakes.push(StepMistake { step, message });
    }
    let opening = match mistakes.len() + earned {
        _ if mistakes.is_empty() => "Correct: every set is right.".into(),
        judged if judged < truth.len() => {
            format!("{earned} of {} steps earn marks; repeating a wrong set earns none.", truth.len())
        }
        _ => format!("{earned} of {} steps are right, each judged by your own set before it.", truth.len()),
    };
    Ok(Marks::new(earned as f64 / truth.len() as f64, opening, mistakes))
}
