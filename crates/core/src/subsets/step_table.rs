//! Steps of a small machine by table: one lookup for each byte of a bitset.

use super::pieces::states_in;
use crate::classes::SymbolClasses;
use crate::{Budget, Closure, Nfa, OverBudget, StateId, analysis};

/// Past this a table falls out of the cache, and sparse rows are faster.
const LARGEST_TABLE: usize = 2 << 20;

/// How many words a bitset needs, if the machine suits a [`StepTable`].
pub(crate) fn table_width(nfa: &Nfa, classes: &SymbolClasses) -> Option<usize> {
    let states = nfa.state_count();
    let width = states.div_ceil(64).next_power_of_two();
    let fits = width <= 8 && entry_count(states) * classes.len() * width * 8 <= LARGEST_TABLE;
    // A DFA's subsets have one member each, which does not repay a wide table.
    (fits && (width == 1 || analysis::kind(nfa) != analysis::Kind::Dfa)).then_some(width)
}

fn entry_count(states: usize) -> usize {
    let last = (states - 1) / 8;
    last * 256 + (1 << (states - last * 8))
}

pub(crate) struct StepTable<const W: usize> {
    /// By byte position, then that byte's value, then class: the successors of those states.
    entries: Vec<[u64; W]>,
    pub classes: usize,
    pub bytes: usize,
    /// A set accepts if it meets this one.
    accepting: [u64; W],
}

impl<const W: usize> StepTable<W> {
    pub fn new(nfa: &Nfa, classes: &SymbolClasses, closure: Closure, budget: &mut Budget) -> Result<Self, OverBudget> {
        let states = nfa.state_count();
        let width = classes.len();
        budget.work(nfa.transition_count() * W)?;
        let closures = closures::<W>(nfa, budget)?;
        // Closure distributes over union, so rows are closed once and a step is only an OR.
        let mut rows = budget.filled([0; W], states * width)?;
        for state in nfa.states() {
            for &step in nfa.moves(state) {
                if let Some(class) = classes.led_by(step) {
                    let target = if closure.closes_after() { closures[step.to.index()] } else { bitset(&[step.to]) };
                    unite(&mut rows[state.index() * width + class], &target);
                }
            }
        }
        let mut accepting = bitset(&nfa.accepting().collect::<Vec<_>>());
        if closure.closes_before() {
            let mut closed = budget.filled([0; W], rows.len())?;
            for (state, reached) in closures.iter().enumerate() {
                budget.work(states * width * W)?;
                for other in members(reached) {
                    for class in 0..width {
                        unite(&mut closed[state * width + class], &rows[other.index() * width + class]);
                    }
                }
            }
            rows = closed;
            let reaching = nfa.states().filter(|q| meet(&closures[q.index()], &accepting));
            accepting = bitset(&reaching.collect::<Vec<_>>());
        }
        let mut entries = budget.filled([0; W], entry_count(states) * width)?;
        for entry in (0..entry_count(states)).filter(|entry| entry % 256 != 0) {
            let state = entry / 256 * 8 + entry.trailing_zeros() as usize;
            let without_state = entry & (entry - 1);
            for class in 0..width {
                let mut set = entries[without_state * width + class];
                unite(&mut set, &rows[state * width + class]);
                entries[entry * width + class] = set;
            }
        }
        Ok(Self { entries, classes: width, bytes: states.div_ceil(8), accepting })
    }

    #[inline(always)]
    pub fn step(&self, set: &[u64; W], class: usize) -> [u64; W] {
        self.steps::<1>(set, class)[0]
    }

    /// The successors on `N` classes from `first` on, whose entries lie side by side.
    #[inline(always)]
    pub fn steps<const N: usize>(&self, set: &[u64; W], first: usize) -> [[u64; W]; N] {
        let mut next = [[0; W]; N];
        for position in 0..self.bytes.min(W * 8) {
            let byte = (set[position / 8] >> (position % 8 * 8)) as u8;
            let entry = (position * 256 + usize::from(byte)) * self.classes + first;
            next.iter_mut().zip(&self.entries[entry..entry + N]).for_each(|(next, entry)| unite(next, entry));
        }
        next
    }

    #[inline(always)]
    pub fn accepts(&self, set: &[u64; W]) -> bool {
        meet(set, &self.accepting)
    }

    pub fn set_of(&self, states: &[StateId]) -> [u64; W] {
        bitset(states)
    }
}

/// `E({q})` for each state, by Warshall's algorithm.
fn closures<const W: usize>(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<[u64; W]>, OverBudget> {
    let mut closures: Vec<_> = nfa.states().map(|state| bitset::<W>(&[state])).collect();
    if !nfa.has_empty_moves() {
        return Ok(closures);
    }
    budget.work(closures.len() * closures.len())?;
    for t in nfa.transitions().filter(|t| t.label.symbol().is_none()) {
        unite(&mut closures[t.from.index()], &bitset(&[t.to]));
    }
    for via in 0..closures.len() {
        let onward = closures[via];
        for closure in closures.iter_mut().filter(|closure| closure[via / 64] >> (via % 64) & 1 == 1) {
            unite(closure, &onward);
        }
    }
    Ok(closures)
}

fn bitset<const W: usize>(states: &[StateId]) -> [u64; W] {
    let mut set = [0; W];
    for state in states {
        set[state.index() / 64] |= 1 << (state.0 % 64);
    }
    set
}

pub(super) fn members<const W: usize>(set: &[u64; W]) -> impl Iterator<Item = StateId> {
    set.iter().zip(0..).flat_map(|(&bits, word)| states_in(word, bits))
}

#[inline(always)]
fn unite<const W: usize>(set: &mut [u64; W], other: &[u64; W]) {
    for word in 0..W {
        set[word] |= other[word];
    }
}

#[inline(always)]
fn meet<const W: usize>(set: &[u64; W], other: &[u64; W]) -> bool {
    (0..W).fold(0, |common, word| common | (set[word] & other[word])) != 0
}
