//! The textbook definitions, with no thought for speed.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use powerset_core::{Closure, Label, Nfa, StateId, Symbol};

pub type Set = BTreeSet<StateId>;

pub fn set(states: &[StateId]) -> Set {
    states.iter().copied().collect()
}

pub fn moved(nfa: &Nfa, from: &Set, label: Label) -> Set {
    from.iter().flat_map(|&q| nfa.moves(q)).filter(|m| m.label == label).map(|m| m.to).collect()
}

pub fn close(nfa: &Nfa, from: &Set) -> Set {
    let larger: Set = from.union(&moved(nfa, from, Label::EMPTY)).copied().collect();
    if larger == *from { larger } else { close(nfa, &larger) }
}

pub fn start(nfa: &Nfa, closure: Closure) -> Set {
    if closure == Closure::After { close(nfa, &set(nfa.initial())) } else { set(nfa.initial()) }
}

pub fn step(nfa: &Nfa, from: &Set, symbol: Symbol, closure: Closure) -> Set {
    match closure {
        Closure::After => close(nfa, &moved(nfa, from, symbol.into())),
        Closure::Before => moved(nfa, &close(nfa, from), symbol.into()),
        Closure::Both => close(nfa, &moved(nfa, &close(nfa, from), symbol.into())),
    }
}

pub fn is_final(nfa: &Nfa, states: &Set, closure: Closure) -> bool {
    let states = if closure == Closure::After { states.clone() } else { close(nfa, states) };
    states.iter().any(|&q| nfa.is_accepting(q))
}

pub fn after_word(nfa: &Nfa, word: &[Symbol]) -> Set {
    word.iter().fold(start(nfa, Closure::After), |states, &a| step(nfa, &states, a, Closure::After))
}

pub fn accepts(nfa: &Nfa, word: &[Symbol]) -> bool {
    is_final(nfa, &after_word(nfa, word), Closure::After)
}

/// The reachable subsets in order of discovery, and each one's successors by number.
pub fn table(nfa: &Nfa, closure: Closure) -> (Vec<Set>, Vec<Vec<usize>>) {
    let (mut subsets, mut rows) = (vec![start(nfa, closure)], Vec::new());
    while let Some(from) = subsets.get(rows.len()).cloned() {
        let row = nfa.symbols().map(|a| number(&mut subsets, step(nfa, &from, a, closure))).collect();
        rows.push(row);
    }
    (subsets, rows)
}

pub fn number<T: PartialEq>(known: &mut Vec<T>, item: T) -> usize {
    known.iter().position(|other| *other == item).unwrap_or_else(|| {
        known.push(item);
        known.len() - 1
    })
}

/// Moore's rounds over the default table: a block number for each subset, per round.
pub fn rounds(nfa: &Nfa) -> Vec<Vec<usize>> {
    let (subsets, rows) = table(nfa, Closure::After);
    let mut verdicts = Vec::new();
    let mut rounds: Vec<Vec<usize>> =
        vec![subsets.iter().map(|s| number(&mut verdicts, is_final(nfa, s, Closure::After))).collect()];
    loop {
        let (last, mut numbers) = (&rounds[rounds.len() - 1], BTreeMap::new());
        let refined = rows.iter().zip(last).map(|(row, own)| {
            let fresh = numbers.len();
            *numbers.entry((own, row.iter().map(|&to| last[to]).collect::<Vec<_>>())).or_insert(fresh)
        });
        let refined: Vec<_> = refined.collect();
        if refined == *last {
            return rounds;
        }
        rounds.push(refined);
    }
}

/// The first word, by length and then alphabet order, that only `yes` accepts.
pub fn only_in(yes: &Nfa, no: &Nfa) -> Option<Vec<Symbol>> {
    let mut queue = VecDeque::from([(after_word(yes, &[]), after_word(no, &[]), Vec::new())]);
    let mut seen = BTreeSet::new();
    while let Some((s, t, word)) = queue.pop_front() {
        if is_final(yes, &s, Closure::After) && !is_final(no, &t, Closure::After) {
            return Some(word);
        }
        if seen.insert((s.clone(), t.clone())) {
            let longer =
                |a| (step(yes, &s, a, Closure::After), step(no, &t, a, Closure::After), [&word[..], &[a]].concat());
            queue.extend(yes.symbols().map(longer));
        }
    }
    None
}

pub fn equivalent(left: &Nfa, right: &Nfa) -> bool {
    only_in(left, right).is_none() && only_in(right, left).is_none()
}
