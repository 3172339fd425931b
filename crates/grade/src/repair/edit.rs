//! Edits, and which of them can change what a machine says to a word.

use powerset_core::{Nfa, StateId};
use powerset_formats::text::{self, brief};

use super::machine::{Machine, members};

/// A transition. The label after the last symbol is an empty move.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Arc {
    pub from: usize,
    pub label: usize,
    pub to: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum Edit {
    Flip(usize),
    MoveStart {
        old: usize,
        new: usize,
    },
    Add(Arc),
    Remove(Arc),
    /// A transition relabelled or redirected.
    Replace {
        old: Arc,
        new: Arc,
    },
}

impl Edit {
    /// Where a student should look, which does not give the edit away.
    pub fn state(self) -> StateId {
        let (Self::Flip(state)
        | Self::MoveStart { old: state, .. }
        | Self::Add(Arc { from: state, .. })
        | Self::Remove(Arc { from: state, .. })
        | Self::Replace { old: Arc { from: state, .. }, .. }) = self;
        StateId(state as u32)
    }

    pub fn sentence(self, nfa: &Nfa) -> String {
        let name = |state| brief(nfa.state_names().get(state));
        let symbol = |label| (label < nfa.alphabet().len()).then(|| text::symbol(Some(nfa.alphabet().get(label))));
        let arc = |Arc { from, label, to }| match symbol(label) {
            Some(symbol) => format!("move from {} to {} on {symbol}", name(from), name(to)),
            None => format!("empty move from {} to {}", name(from), name(to)),
        };
        match self {
            Self::Flip(state) if nfa.is_accepting(self.state()) => format!("Make {} not accept.", name(state)),
            Self::Flip(state) => format!("Make {} accept.", name(state)),
            Self::MoveStart { old, new } => format!("Start in {} instead of {}.", name(new), name(old)),
            Self::Add(new) => format!("Add {} {}.", if symbol(new.label).is_some() { "a" } else { "an" }, arc(new)),
            Self::Remove(old) => format!("Remove the {}.", arc(old)),
            Self::Replace { old, new } if old.label == new.label => {
                format!("Lead the {} to {} instead.", arc(old), name(new.to))
            }
            Self::Replace { old, new } => match symbol(new.label) {
                Some(symbol) => format!("Let the {} read {symbol} instead.", arc(old)),
                None => format!("Make the {} an empty move.", arc(old)),
            },
        }
    }
}

/// Edits such that any repair has one of them, given a word that the machine gets wrong.
/// For the `last` edit of a repair there are fewer, since it must put the word right alone.
pub(super) fn touching(machine: &Machine, word: &[usize], should_accept: bool, last: bool) -> Vec<Edit> {
    let mut live = vec![machine.start()];
    word.iter().for_each(|&symbol| live.push(machine.step(live[live.len() - 1], symbol)));
    let mut edits = if should_accept { opening(machine, word, &live, last) } else { breaking(machine, word, &live) };
    if machine.initial.is_power_of_two() {
        let old = machine.initial.trailing_zeros() as usize;
        edits.extend(members(machine.all() & !machine.initial).map(|new| Edit::MoveStart { old, new }));
    }
    edits
}

/// Every edit that takes a transition away.
pub(super) fn removing(machine: &Machine) -> Vec<Edit> {
    machine.arcs().flat_map(|arc| taking_away(machine, arc)).collect()
}

fn taking_away(machine: &Machine, old: Arc) -> impl Iterator<Item = Edit> {
    let redirected = members(machine.all() & !machine.targets(old.from, old.label)).map(move |to| Arc { to, ..old });
    let labels = (0..=machine.symbols).filter(move |&label| machine.targets(old.from, label) & 1 << old.to == 0);
    redirected
        .chain(labels.map(move |label| Arc { label, ..old }))
        .map(move |new| Edit::Replace { old, new })
        .chain([Edit::Remove(old)])
}

/// A wrongly accepted word has an accepting run, and a repair must break it.
fn breaking(machine: &Machine, word: &[usize], live: &[u64]) -> Vec<Edit> {
    let first = |set: u64| set.trailing_zeros() as usize;
    let mut state = first(live[word.len()] & machine.accepting);
    let (end, mut run) = (state, Vec::new());
    for position in (0..=word.len()).rev() {
        // The states at this position, by how many empty moves they take, lead back to an entry.
        let entries =
            if position == 0 { machine.initial } else { machine.moved(live[position - 1], word[position - 1]) };
        let mut within = vec![entries];
        while let Some(&set) = within.last().filter(|&&set| set & 1 << state == 0) {
            within.push(set | machine.moved(set, machine.symbols));
        }
        let empty_moves = within.iter().rev().skip(1).map(|&set| (set, machine.symbols));
        for (set, label) in empty_moves.chain(position.checked_sub(1).map(|before| (live[before], word[before]))) {
            let from = first(set & machine.sources(1 << state, label));
            run.push(Arc { from, label, to: state });
            state = from;
        }
    }
    run.sort_unstable();
    run.dedup();
    std::iter::once(Edit::Flip(end)).chain(run.into_iter().flat_map(|arc| taking_away(machine, arc))).collect()
}

/// A wrongly rejected word needs a run that leaves what is live by something new.
fn opening(machine: &Machine, word: &[usize], live: &[u64], last: bool) -> Vec<Edit> {
    let empty = machine.symbols;
    // By label: the states that may leave by it, and those from which the rest is then accepted.
    let (mut sources, mut targets) = (vec![0; empty + 1], vec![if last { 0 } else { machine.all() }; empty + 1]);
    let mut finishing = machine.closed_backwards(machine.accepting);
    for position in (0..=word.len()).rev() {
        sources[empty] |= live[position];
        targets[empty] |= finishing;
        if let Some(before) = position.checked_sub(1) {
            sources[word[before]] |= live[before];
            targets[word[before]] |= finishing;
            finishing = machine.closed_backwards(machine.sources(finishing, word[before]));
        }
    }
    let mut edits: Vec<_> = members(live[word.len()]).map(Edit::Flip).collect();
    for (label, from) in (0..=empty).flat_map(|label| members(sources[label]).map(move |from| (label, from))) {
        for new in members(targets[label] & !machine.targets(from, label)).map(|to| Arc { from, label, to }) {
            let redirected = members(machine.targets(from, label)).map(|to| Arc { to, ..new });
            let relabelled = (0..=empty)
                .filter(|&other| machine.targets(from, other) & 1 << new.to != 0)
                .map(|label| Arc { label, ..new });
            edits.extend(redirected.chain(relabelled).map(|old| Edit::Replace { old, new }).chain([Edit::Add(new)]));
        }
    }
    edits
}
