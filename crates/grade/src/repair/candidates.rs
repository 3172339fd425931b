//! The edits that can change what a machine says to a word.

use powerset_core::{Budget, OverBudget, ones};

use super::edit::{Arc, Edit};
use super::machine::Machine;

/// Edits such that any repair has one of them, given a word that the machine gets wrong.
/// For the `last` edit of a repair there are fewer, since it must put the word right alone.
pub(super) fn touching(
    machine: &Machine,
    word: &[usize],
    should_accept: bool,
    last: bool,
    budget: &mut Budget,
) -> Result<Vec<Edit>, OverBudget> {
    // At each position, each state's moves are looked at, and each empty move's closure.
    budget.work(64 + (word.len() + 1) * (8 + machine.states * (1 + machine.states_with_empty_moves())))?;
    let mut live = vec![machine.start()];
    word.iter().for_each(|&symbol| live.push(machine.step(live[live.len() - 1], symbol)));
    let mut edits = if should_accept {
        opening(machine, word, &live, last, budget)?
    } else {
        breaking(machine, word, &live, budget)?
    };
    if machine.initial.is_power_of_two() {
        let old = machine.initial.trailing_zeros();
        edits.extend(ones(machine.all() & !machine.initial).map(|new| Edit::MoveStart { old, new }));
    }
    Ok(edits)
}

/// Every edit that takes a transition away.
pub(super) fn removing(machine: &Machine, budget: &mut Budget) -> Result<Vec<Edit>, OverBudget> {
    budget.work(machine.size())?;
    let mut edits = Vec::new();
    take_away(machine, machine.arcs(), &mut edits, budget)?;
    Ok(edits)
}

fn take_away(
    machine: &Machine,
    arcs: impl Iterator<Item = Arc>,
    edits: &mut Vec<Edit>,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    for arc in arcs {
        budget.work(2 * (machine.states + machine.symbols))?;
        edits.extend(replacements(machine, arc));
    }
    Ok(())
}

/// The edits that change or remove a transition.
fn replacements(machine: &Machine, old: Arc) -> impl Iterator<Item = Edit> {
    let redirected = ones(machine.all() & !machine.targets(old.from, old.label)).map(move |to| Arc { to, ..old });
    let labels = (0..=machine.symbols).filter(move |&label| machine.targets(old.from, label) & 1 << old.to == 0);
    redirected
        .chain(labels.map(move |label| Arc { label, ..old }))
        .map(move |new| Edit::Replace { old, new })
        .chain([Edit::Remove(old)])
}

/// A wrongly accepted word has an accepting run, and a repair must break it.
fn breaking(machine: &Machine, word: &[usize], live: &[u64], budget: &mut Budget) -> Result<Vec<Edit>, OverBudget> {
    let first = u64::trailing_zeros;
    let mut state = first(live[word.len()] & machine.accepting);
    let mut edits = vec![Edit::Flip(state)];
    let mut run = Vec::new();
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
    take_away(machine, run.into_iter(), &mut edits, budget)?;
    Ok(edits)
}

/// A wrongly rejected word needs a run that leaves what is live by something new.
fn opening(
    machine: &Machine,
    word: &[usize],
    live: &[u64],
    last: bool,
    budget: &mut Budget,
) -> Result<Vec<Edit>, OverBudget> {
    let empty = machine.symbols;
    // By label: the states that may leave by it, and those from which the rest is then accepted.
    let mut sources = vec![0; empty + 1];
    let mut targets = vec![if last { 0 } else { machine.all() }; empty + 1];
    budget.work(2 * empty)?;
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
    let mut edits: Vec<_> = ones(live[word.len()]).map(Edit::Flip).collect();
    for (label, from) in (0..=empty).flat_map(|label| ones(sources[label]).map(move |from| (label, from))) {
        for new in ones(targets[label] & !machine.targets(from, label)).map(|to| Arc { from, label, to }) {
            budget.work(4 + 2 * (empty + machine.targets(from, label).count_ones() as usize))?;
            let redirected = ones(machine.targets(from, label)).map(|to| Arc { to, ..new });
            let relabelled = (0..=empty)
                .filter(|&other| machine.targets(from, other) & 1 << new.to != 0)
                .map(|label| Arc { label, ..new });
            edits.extend(redirected.chain(relabelled).map(|old| Edit::Replace { old, new }).chain([Edit::Add(new)]));
        }
    }
    Ok(edits)
}
