//! What happens at each stage, in terms of this machine's own states.

use powerset_core::{Closure, Dfa, Label, Nfa, StateId, Symbol, analysis};
use powerset_formats::text::{self, brief, counted, listed};

use super::stages::{Stage, Stages};

/// An explanation gives this many instances of what it describes.
const INSTANCES: usize = 3;

pub fn stage(stages: &Stages, stage: Stage) -> String {
    let sentences = match stage {
        Stage::Table => table(stages.machine(stage)),
        Stage::CompleteNulls => complete_nulls(stages),
        Stage::RemoveNulls => remove_nulls(stages),
        Stage::Subsets => subsets(stages),
        Stage::Combine => combine(stages),
        Stage::Standard => standard(stages),
    };
    sentences.join(" ")
}

fn name(nfa: &Nfa, state: StateId) -> String {
    brief(nfa.state_name(state)).into_owned()
}

fn names(nfa: &Nfa, states: impl IntoIterator<Item = StateId>, conjunction: &str) -> String {
    listed(states.into_iter().map(|state| brief(nfa.state_name(state))), conjunction)
}

fn symbol(nfa: &Nfa, symbol: Symbol) -> String {
    brief(&text::symbol(Some(nfa.symbol_name(symbol)))).into_owned()
}

fn table(nfa: &Nfa) -> Vec<String> {
    let accepting = names(nfa, nfa.accepting(), "and");
    let accepting =
        if accepting.is_empty() { "has no accepting state".into() } else { format!("accepts in {accepting} (*)") };
    let mut sentences =
        vec![format!("The machine starts in {} (→) and {accepting}.", names(nfa, nfa.initial().iter().copied(), "or"))];
    sentences.extend(analysis::choices(nfa).take(INSTANCES).map(|(state, read, moves)| {
        format!(
            "On {}, {} may go to {}.",
            symbol(nfa, read),
            name(nfa, state),
            names(nfa, moves.iter().map(|m| m.to), "or")
        )
    }));
    let with_empty_moves =
        names(nfa, nfa.states().filter(|&state| !nfa.moves_on(state, Label::EMPTY).is_empty()), "and");
    sentences.extend(
        (!with_empty_moves.is_empty())
            .then(|| format!("Empty moves (ε), which read nothing, leave {with_empty_moves}.")),
    );
    sentences.push(
        if analysis::kind(nfa) == analysis::Kind::Dfa {
            "It never has a choice, so it is a DFA already."
        } else {
            "So it is not a DFA yet."
        }
        .into(),
    );
    sentences
}

fn complete_nulls(stages: &Stages) -> Vec<String> {
    let nfa = stages.machine(Stage::Table);
    if !nfa.has_empty_moves() {
        return vec!["There is no empty move, so there is nothing to complete.".into()];
    }
    let mut sentences = vec!["Follow each chain of empty moves to its end, and give its first state a direct empty move to every other state on it.".into()];
    let gains = nfa.states().filter_map(|state| {
        let direct = nfa.moves_on(state, Label::EMPTY);
        let gained = stages.scans.get(state.index())[1..]
            .iter()
            .copied()
            .filter(|to| direct.binary_search_by_key(to, |m| m.to).is_err());
        Some(names(nfa, gained, "and"))
            .filter(|gained| !gained.is_empty())
            .map(|gained| format!("{} also reaches {gained}.", name(nfa, state)))
    });
    sentences.extend(gains.take(2 * INSTANCES));
    if sentences.len() == 1 {
        let sources = names(nfa, nfa.states().filter(|&state| stages.scans.get(state.index()).len() > 1), "and");
        sentences.push(if sources.is_empty() {
            "Here every empty move is a loop, which changes nothing.".into()
        } else {
            format!("Here the empty moves from {sources} lead no further, so none is added.")
        });
    }
    sentences
}

fn remove_nulls(stages: &Stages) -> Vec<String> {
    let (nfa, plain) = (stages.machine(Stage::Table), stages.machine(Stage::RemoveNulls));
    if !nfa.has_empty_moves() {
        return vec!["There is no empty move to remove.".into()];
    }
    let rule = match stages.closure {
        Closure::Before => {
            "Each state takes over the moves of the states that its empty moves reach, and then the empty moves go."
        }
        Closure::After => {
            "Each move also leads on to the states that its target's empty moves reach, and then the empty moves go."
        }
        Closure::Both => {
            "Each state takes over the moves of the states that its empty moves reach, each move leads on through empty moves, and then the empty moves go."
        }
    };
    let rows = plain.states().flat_map(|state| plain.moves_by_label(state).map(move |moves| (state, moves)));
    let grown = rows.filter(|(state, moves)| nfa.moves_on(*state, moves[0].label).len() < moves.len()).filter_map(
        |(state, moves)| {
            Some(format!(
                "On {}, {} now goes to {}.",
                symbol(nfa, moves[0].label.symbol()?),
                name(nfa, state),
                names(nfa, moves.iter().map(|m| m.to), "or")
            ))
        },
    );
    let mut sentences: Vec<_> = std::iter::once(rule.into()).chain(grown.take(INSTANCES)).collect();
    let accepting = names(nfa, plain.accepting().filter(|&state| !nfa.is_accepting(state)), "and");
    sentences.extend((!accepting.is_empty()).then(|| {
        format!("Empty moves led from {accepting} to an accepting state, so the machine now accepts there too.")
    }));
    let initial = names(nfa, plain.initial().iter().copied().filter(|&state| !nfa.is_initial(state)), "or");
    sentences.extend(
        (!initial.is_empty())
            .then(|| format!("Empty moves led from the start to {initial}, so the machine may now start there too.")),
    );
    sentences
}

fn subsets(stages: &Stages) -> Vec<String> {
    let (plain, dfa) = (stages.machine(Stage::RemoveNulls), stages.machine(Stage::Subsets));
    let mut sentences = vec![format!(
        "Each new state is the set of all states that the machine could be in, beginning with {}.",
        name(dfa, Dfa::START)
    )];
    let firsts = dfa
        .moves(Dfa::START)
        .iter()
        .filter_map(|m| Some(format!("{} leads to {}", symbol(dfa, m.label.symbol()?), name(dfa, m.to))));
    sentences.extend((!dfa.alphabet().is_empty()).then(|| format!("From there {}.", listed(firsts, "and"))));
    sentences.push(format!(
        "Every set that turns up gets a row, which makes {} in all.",
        counted(dfa.state_count(), "state")
    ));
    let accepting = names(plain, plain.accepting(), "or");
    sentences.extend((!accepting.is_empty()).then(|| format!("A set accepts if it has {accepting}.")));
    sentences.extend(dfa.state_names().iter().any(|name| name == "∅").then(|| "In ∅ every branch has died.".into()));
    sentences
}

fn combine(stages: &Stages) -> Vec<String> {
    let dfa = stages.machine(Stage::Subsets);
    let mut sentences = vec!["Start with the accepting and the other states as two groups, and split a group whenever some symbol leads its members into different groups.".into()];
    let merged = stages.classes.iter().filter(|class| class.len() > 1);
    sentences.extend(merged.take(2 * INSTANCES).map(|class| {
        format!(
            "No word tells {} apart, so they become one state, {}.",
            names(dfa, class.iter().copied(), "and"),
            name(dfa, class[0])
        )
    }));
    sentences.push(match stages.classes.len() {
        1 if dfa.state_count() == 1 => {
            format!("{} is the only state, so there is nothing to combine.", name(dfa, Dfa::START))
        }
        count if count == dfa.state_count() => {
            format!("In the end {} each stand alone, so the DFA is minimal already.", names(dfa, dfa.states(), "and"))
        }
        count => format!("That leaves {}.", counted(count, "state")),
    });
    sentences
}

fn standard(stages: &Stages) -> Vec<String> {
    let combined = stages.machine(Stage::Combine);
    let numbers = listed(combined.states().map(|state| format!("{} is {}", name(combined, state), state.0)), "and");
    vec![
        format!(
            "Number the states in the order in which they are first reached, trying the symbols in order: {numbers}."
        ),
        "Every machine for this language and alphabet ends in this same table.".into(),
    ]
}
