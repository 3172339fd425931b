//! Checking a run that is offered as proof that a word is accepted.

use powerset_core::{Label, Move, Nfa, StateId};
use powerset_formats::text::{brief, counted, listed, nfc, quoted};
use powerset_formats::{Word, is_empty_move};

use super::marks::{Marks, StepMistake};
use crate::phrases::symbol_phrase;

/// A move of a student's run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WrittenMove<'a> {
    /// The state that it leaves, if the student says so.
    pub from: Option<&'a str>,
    /// What it reads; empty, `ε` or the like for an empty move.
    pub symbol: &'a str,
    /// Where it leads.
    pub to: &'a str,
}

/// A proof earns all or nothing.
pub fn mark_path(nfa: &Nfa, word: &Word, start: &str, moves: &[WrittenMove]) -> Marks<StepMistake> {
    match check(nfa, word, start, moves) {
        Ok(()) => {
            Marks::new(1.0, "Correct: your run reads the word and ends in an accepting state.".into(), Vec::new())
        }
        Err(mistake) => Marks::new(0.0, "Your run does not prove that the word is accepted.".into(), vec![mistake]),
    }
}

fn check(nfa: &Nfa, word: &Word, start: &str, moves: &[WrittenMove]) -> Result<(), StepMistake> {
    let name = |state: StateId| brief(nfa.state_name(state));
    let state_at = |step, name: &str| {
        nfa.state(&nfc(name))
            .ok_or_else(|| StepMistake { step, message: format!("{} is not a state of the machine.", quoted(name)) })
    };
    let mut state = state_at(0, start)?;
    if !nfa.is_initial(state) {
        let starts = listed(nfa.initial().iter().map(|&state| name(state)), "or");
        return Err(StepMistake {
            step: 0,
            message: format!("It starts in {}, but a run must start in {starts}.", name(state)),
        });
    }
    let mut unread = word.symbols.iter().copied();
    for (written, step) in moves.iter().zip(1..) {
        let symbol = &*nfc(written.symbol);
        let wrong = |message| Err(StepMistake { step, message });
        if let Some(from) = written.from.filter(|from| nfa.state(&nfc(from)) != Some(state)) {
            return wrong(format!("Move {step} leaves {}, but the run is in {}.", quoted(from), name(state)));
        }
        let label = if is_empty_move(symbol) && nfa.symbol(symbol).is_none() {
            Label::EMPTY
        } else {
            match unread.next().map(|next| (next, word.name(next, nfa.alphabet()))) {
                Some((next, name)) if name == symbol => next.into(),
                Some((_, name)) => {
                    return wrong(format!(
                        "Move {step} reads {}, but the word's next symbol is {}.",
                        symbol_phrase(symbol),
                        symbol_phrase(name)
                    ));
                }
                None => {
                    return wrong(format!(
                        "Move {step} reads {}, but the word is already read.",
                        symbol_phrase(symbol)
                    ));
                }
            }
        };
        let to = state_at(step, written.to)?;
        if nfa.moves(state).binary_search(&Move { label, to }).is_err() {
            let kind =
                if label == Label::EMPTY { "empty move".into() } else { format!("move on {}", symbol_phrase(symbol)) };
            return wrong(format!("Move {step} is not in the machine: {} has no {kind} to {}.", name(state), name(to)));
        }
        state = to;
    }
    let message = match unread.len() {
        0 if nfa.is_accepting(state) => return Ok(()),
        0 => format!("It ends in {}, which does not accept.", name(state)),
        left => format!("It ends in {} with {} still to read.", name(state), counted(left, "symbol")),
    };
    Err(StepMistake { step: moves.len(), message })
}
