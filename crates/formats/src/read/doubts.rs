//! Signs in a finished machine that its file meant something else.

use powerset_core::Nfa;

use super::format::SourceFormat as F;
use super::signs::EMPTY_MOVES;
use crate::Warnings;
use crate::text::quoted;

pub(super) fn warn(nfa: &Nfa, format: F, warnings: &mut Warnings) {
    // These formats are typed by hand, and a mark that is not known passes unseen.
    let accepting_mark = match format {
        F::Table => Some("put * before its name"),
        F::Dot => Some("give it shape=doublecircle"),
        F::Tikz => Some("give its node the option accepting"),
        F::Mermaid => Some("draw an arrow from it to [*], or in a flowchart give it three brackets"),
        F::Mata => Some("name it after %Final"),
        _ => None,
    };
    if let Some(mark) = accepting_mark.filter(|_| nfa.accepting().next().is_none()) {
        let message = format_args!("No state accepts, so no word is accepted. To make a state accept, {mark}.");
        warnings.add("no_accepting_state", message);
    }
    // These have their own spelling of the empty move, or none, so a typed ε is a symbol to their tools.
    if matches!(
        format,
        F::AutomataLib
            | F::AutomatonSimulator
            | F::FiveTuple
            | F::StateObject
            | F::PySimpleAutomata
            | F::Noam
            | F::Mata
    ) {
        for name in EMPTY_MOVES.into_iter().chain(["eps"]).filter(|name| nfa.symbol(name).is_some()).map(quoted) {
            let message =
                format_args!("{name} is an ordinary symbol in the format {}, not an empty move.", format.name());
            warnings.add("epsilon_in_alphabet", message);
        }
    }
}
