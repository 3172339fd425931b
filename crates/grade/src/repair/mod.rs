//! The fewest edits, up to two, that give a submission the right language.
//!
//! A word that the machine gets wrong is only put right by an edit that touches one of its runs, so
//! only those are tried. Each candidate faces the wrong words found so far, and only one that passes
//! them all is compared in full, which proves it or yields one more word.

mod candidates;
mod edit;
mod machine;

use foldhash::{HashSet, HashSetExt};
use powerset_core::analysis::{self, Kind};
use powerset_core::{Budget, Dfa, Nfa, OverBudget, StateId, Symbol};
use powerset_formats::Warnings;

use self::edit::Edit;
use self::machine::Machine;
use crate::fit;
use crate::grade::Repair;
use crate::rubric::{Hints, RequiredKind};

/// Work for a submission that is too large to be promised a full search.
const EFFORT: u64 = 30_000_000;

pub(crate) enum Search {
    /// The edits, and the machine that they give.
    Found(Vec<Edit>, Nfa),
    NoneExists,
    Undecided,
}

impl Search {
    /// The repair credit against a reference of this size; `None` if it is not known.
    pub fn nearness(&self, size: usize) -> Option<f64> {
        match self {
            Self::Found(edits, _) => Some((1.0 - 2.0 * edits.len() as f64 / size as f64).max(0.0)),
            Self::NoneExists => Some(0.0),
            Self::Undecided => None,
        }
    }

    /// As much of the repair as the student may see.
    pub fn shown(self, submission: &Nfa, hints: Hints, warnings: &mut Warnings) -> Option<Repair> {
        let Self::Found(edits, machine) = self else { return None };
        let mut states: Vec<_> = edits.iter().map(|edit| edit.state()).collect();
        states.sort_unstable();
        states.dedup();
        let states = states.into_iter().map(|state| fit::name(submission.state_name(state))).collect();
        let mut repair = Repair { distance: edits.len(), states, edits: Vec::new(), machine: None };
        if hints == Hints::Edits {
            repair.edits = edits.iter().map(|edit| edit.sentence(submission)).collect();
            repair.machine = Some(machine).filter(fit::holds_machine);
            if repair.machine.is_none() {
                warnings.add("machine_left_out", "The repaired machine is too large to show.");
            }
        }
        (hints != Hints::None).then_some(repair)
    }
}

/// The submission's alphabet must begin with the reference's, and its language must be wrong.
pub(crate) fn search(
    submission: &Nfa,
    reference: &Dfa,
    required: Option<RequiredKind>,
    budget: &mut Budget,
) -> Result<Search, OverBudget> {
    let states = submission.state_count();
    if states > Machine::MOST_STATES {
        return Ok(Search::Undecided);
    }
    // No edit adds a state, and n states have at most 2^n subsets.
    if states < 32 && reference.state_count() > 1 << states {
        return Ok(Search::NoneExists);
    }
    let kept = match required {
        Some(RequiredKind::Dfa) => Kind::Dfa,
        Some(RequiredKind::Nfa) => Kind::Nfa,
        _ => Kind::EpsilonNfa,
    };
    let own_kind = analysis::kind(submission);
    let kept = if own_kind <= kept { kept } else { Kind::EpsilonNfa };
    let effort = if states <= 8 && submission.alphabet().len() <= 2 { u64::MAX } else { EFFORT };
    let mut mend = |kept, distances: std::ops::RangeInclusive<usize>| {
        budget.attempt(effort, |budget| {
            let mut searcher =
                Searcher { machine: Machine::of(submission, budget)?, reference, kept, tests: Vec::new(), budget };
            for distance in distances {
                if let Some(edits) = searcher.mend(distance)? {
                    return Ok(Search::Found(edits, searcher.machine.to_nfa(submission)));
                }
            }
            Ok(Search::NoneExists)
        })
    };
    let found = mend(kept, 1..=2)?.unwrap_or(Search::Undecided);
    // A student who drew a DFA is better helped by a repair that leaves it one.
    if let Search::Found(edits, repaired) = &found
        && analysis::kind(repaired) > own_kind
        && let Some(plainer @ Search::Found(..)) = mend(own_kind, edits.len()..=edits.len())?
    {
        return Ok(plainer);
    }
    Ok(found)
}

/// A word, and what the reference says to it.
struct Test {
    word: Vec<usize>,
    is_accepted: bool,
}

struct Searcher<'a> {
    machine: Machine,
    reference: &'a Dfa,
    kept: Kind,
    tests: Vec<Test>,
    budget: &'a mut Budget,
}

impl Searcher<'_> {
    /// Exactly `distance` edits that put the machine right. They stay applied.
    fn mend(&mut self, distance: usize) -> Result<Option<Vec<Edit>>, OverBudget> {
        if distance == 0 {
            self.budget.work(8)?;
            return Ok((self.machine.is_of_kind(self.kept) && self.failed_test()?.is_none()).then(Vec::new));
        }
        // Right already, but of the wrong kind: one edit was tried before and refused for that.
        let candidates = match self.failed_test()? {
            Some(test) => {
                let Test { word, is_accepted } = &self.tests[test];
                candidates::touching(&self.machine, word, *is_accepted, distance == 1, self.budget)?
            }
            None => candidates::removing(&self.machine, self.budget)?,
        };
        let listed_bytes = size_of_val(&candidates[..]);
        self.budget.allocate(listed_bytes)?;
        for &edit in &candidates {
            self.machine.toggle(edit);
            if let Some(mut edits) = self.mend(distance - 1)? {
                edits.insert(0, edit);
                return Ok(Some(edits));
            }
            self.machine.toggle(edit);
        }
        self.budget.release(listed_bytes);
        Ok(None)
    }

    /// A test that the machine fails, or `None` if it has the right language.
    fn failed_test(&mut self) -> Result<Option<usize>, OverBudget> {
        for place in 0..self.tests.len() {
            let test = &self.tests[place];
            if self.machine.accepts(&test.word, self.budget)? != test.is_accepted {
                // A test that caught one candidate tends to catch the next.
                self.tests.swap(place, place / 2);
                return Ok(Some(place / 2));
            }
        }
        let test = self.budget.scope(|budget| counterexample(&self.machine, self.reference, budget))?;
        Ok(test.map(|test| {
            self.tests.push(test);
            self.tests.len() - 1
        }))
    }
}

fn counterexample(machine: &Machine, reference: &Dfa, budget: &mut Budget) -> Result<Option<Test>, OverBudget> {
    struct Visit {
        pair: (u64, Option<StateId>),
        parent: usize,
        symbol: usize,
    }
    let mut visits = vec![Visit { pair: (machine.start(), Some(Dfa::START)), parent: 0, symbol: 0 }];
    budget.work(64)?;
    let mut seen = HashSet::with_capacity(32);
    seen.insert(visits[0].pair);
    let mut parent = 0;
    while let Some(&Visit { pair: (states, state), .. }) = visits.get(parent) {
        let is_accepted = state.is_some_and(|state| reference.is_accepting(state));
        if (states & machine.accepting != 0) != is_accepted {
            let back = std::iter::successors(Some(parent), |&visit| Some(visits[visit].parent))
                .take_while(|&visit| visit != 0);
            let mut word: Vec<_> = back.map(|visit| visits[visit].symbol).collect();
            word.reverse();
            return Ok(Some(Test { word, is_accepted }));
        }
        budget.work(machine.symbols * (16 + 2 * states.count_ones() as usize))?;
        for symbol in 0..machine.symbols {
            let pair =
                (machine.step(states, symbol), state.and_then(|state| reference.next(state, Symbol(symbol as u32))));
            if seen.insert(pair) {
                budget.allocate(40)?;
                budget.push(&mut visits, Visit { pair, parent, symbol })?;
            }
        }
        parent += 1;
    }
    Ok(None)
}
