//! Seeded NFAs that are worth converting.
//!
//! Platforms store only the seed, so every draw and every test here is frozen: any change gives
//! students other exercises. Snapshots pin them. A new kind of exercise needs a new option.

use std::collections::{BTreeSet, HashSet};
use std::fmt;

use powerset_core::analysis::{self, Kind};
use powerset_core::{Budget, Closure, Label, Names, Nfa, NfaBuilder, OverBudget, Random, StateId, Symbol, Transition};
use powerset_core::{determinize, minimal_dfa, minimize};

use crate::words::first_words;

/// Table cells that may be built in the search for one exercise.
const PATIENCE: usize = 1_000_000;

/// Changes made to one draw before the next.
const CHANGES: usize = 60;

const WORDS_OF_EACH_SORT: usize = 4;

/// What sort of exercise is wanted.
#[derive(Clone, Debug)]
pub struct Wishes {
    /// How many states the NFA has.
    pub states: usize,
    /// Its symbols.
    pub alphabet: Names,
    /// Whether it has empty moves.
    pub epsilon: bool,
    /// The fewest non-empty subsets that its conversion builds.
    pub min_subsets: usize,
    /// The most.
    pub max_subsets: usize,
}

/// An NFA to convert.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exercise {
    /// The NFA.
    pub nfa: Nfa,
    /// How many non-empty subsets its conversion builds.
    pub subsets: usize,
    /// The first words that it accepts.
    pub accepted: Vec<Vec<Symbol>>,
    /// The first words that it rejects.
    pub rejected: Vec<Vec<Symbol>>,
}

/// Why there are no exercises.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExerciseError {
    /// The wishes cannot be met, for this reason.
    Impossible(String),
    /// The budget ran out.
    OverBudget(OverBudget),
}

impl From<OverBudget> for ExerciseError {
    fn from(reason: OverBudget) -> Self {
        Self::OverBudget(reason)
    }
}

impl fmt::Display for ExerciseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Impossible(reason) => f.write_str(reason),
            Self::OverBudget(reason) => reason.fmt(f),
        }
    }
}

impl std::error::Error for ExerciseError {}

/// Makes `count` exercises with distinct languages. A larger count only adds to the list.
pub fn exercises(
    seed: &str,
    count: usize,
    wishes: &Wishes,
    budget: &mut Budget,
) -> Result<Vec<Exercise>, ExerciseError> {
    if let Some(reason) = wishes.contradiction() {
        return Err(ExerciseError::Impossible(reason));
    }
    let mut maker = Maker { wishes, random: Random::from_text(seed), languages: HashSet::new() };
    (0..count)
        .map(|made| {
            let (nfa, subsets) = maker.search(budget)?.ok_or_else(|| {
                let found = if made == 0 {
                    "No machine was".into()
                } else {
                    format!("Only {made} machines with distinct languages were")
                };
                ExerciseError::Impossible(format!(
                    "{found} found for these wishes. Widen min_subsets and max_subsets, or add a state or a symbol."
                ))
            })?;
            budget.allocate(nfa.transition_count() * 8 + subsets * wishes.alphabet.len() * 24 + 2048)?;
            let [accepted, rejected] =
                budget.scope(|budget| first_words(minimal_dfa(&nfa, budget)?.dfa(), WORDS_OF_EACH_SORT, budget))?;
            Ok(Exercise { nfa, subsets, accepted, rejected })
        })
        .collect()
}

impl Wishes {
    fn contradiction(&self) -> Option<String> {
        let Self { states, min_subsets, max_subsets, .. } = *self;
        let most = if states < 32 { (1 << states) - 1 } else { usize::MAX };
        if states < 2 || self.alphabet.is_empty() {
            Some("An NFA that is worth converting needs at least 2 states and 1 symbol.".into())
        } else if min_subsets > max_subsets {
            Some(format!(
                "min_subsets is {min_subsets}, which is more than max_subsets, {max_subsets}. Raise max_subsets."
            ))
        } else if min_subsets > most {
            Some(format!(
                "{states} states have only {most} non-empty subsets, not {min_subsets}. Lower min_subsets, or add states."
            ))
        } else {
            None
        }
    }
}

#[derive(Clone)]
struct Draft {
    transitions: BTreeSet<Transition>,
    accepting: Vec<StateId>,
}

struct Maker<'a> {
    wishes: &'a Wishes,
    random: Random,
    /// The minimal DFAs of the exercises so far.
    languages: HashSet<(Vec<Transition>, Vec<StateId>)>,
}

impl Maker<'_> {
    /// Draws a machine and changes it move by move, keeping each change that takes it no further
    /// from the wanted number of subsets.
    fn search(&mut self, budget: &mut Budget) -> Result<Option<(Nfa, usize)>, OverBudget> {
        let Wishes { states, min_subsets, max_subsets, .. } = *self.wishes;
        let mut cells = 0;
        loop {
            let mut draft = self.draw();
            let mut best_gap = usize::MAX;
            for change in 0..CHANGES * states {
                let candidate = if change == 0 { draft.clone() } else { self.changed(&draft) };
                let nfa = self.build(&candidate);
                budget.work(1000 + (states + self.wishes.alphabet.len()) * 60 + nfa.transition_count() * 40)?;
                let subsets = self.count_subsets(&nfa, budget)?;
                cells += 32 + (states + subsets) * self.wishes.alphabet.len();
                let gap = min_subsets.saturating_sub(subsets) + subsets.saturating_sub(max_subsets);
                if gap == 0 && budget.scope(|budget| self.takes(&nfa, subsets, budget))? {
                    return Ok(Some((nfa, subsets)));
                }
                if cells > PATIENCE {
                    return Ok(None);
                }
                if gap <= best_gap {
                    draft = candidate;
                    best_gap = gap;
                }
            }
        }
    }

    fn state(&mut self, below: usize) -> StateId {
        StateId(self.random.below(below) as u32)
    }

    fn symbol(&mut self) -> Label {
        Symbol(self.random.below(self.wishes.alphabet.len()) as u32).into()
    }

    /// A tree of moves reaches every state, and the rest fall anywhere.
    fn draw(&mut self) -> Draft {
        let (states, symbols) = (self.wishes.states, self.wishes.alphabet.len());
        let mut transitions = BTreeSet::new();
        for to in 1..states {
            transitions.insert(Transition { from: self.state(to), label: self.symbol(), to: StateId(to as u32) });
        }
        let wanted = states * symbols * 3 / 4 + 1 + self.random.below(states);
        for _ in transitions.len()..wanted {
            transitions.insert(Transition { from: self.state(states), label: self.symbol(), to: self.state(states) });
        }
        for _ in 0..if self.wishes.epsilon { 1 + self.random.below(states.div_ceil(3)) } else { 0 } {
            transitions.insert(Transition { from: self.state(states), label: Label::EMPTY, to: self.state(states) });
        }
        let accepting = (0..1 + self.random.below(states.div_ceil(3))).map(|_| self.state(states)).collect();
        Draft { transitions, accepting }
    }

    /// Draws one move afresh, or now and then one accepting state.
    fn changed(&mut self, draft: &Draft) -> Draft {
        let mut draft = draft.clone();
        let states = self.wishes.states;
        let place = self.random.below(draft.transitions.len() + 1);
        match draft.transitions.iter().nth(place).copied() {
            Some(old) => {
                let label = if old.label == Label::EMPTY { old.label } else { self.symbol() };
                if draft.transitions.insert(Transition { from: self.state(states), label, to: self.state(states) }) {
                    draft.transitions.remove(&old);
                }
            }
            None => draft.accepting[0] = self.state(states),
        }
        draft
    }

    fn build(&self, draft: &Draft) -> Nfa {
        let builder = NfaBuilder {
            states: (0..self.wishes.states).map(|number| format!("q{number}")).collect(),
            alphabet: self.wishes.alphabet.clone(),
            initial: vec![StateId(0)],
            accepting: draft.accepting.clone(),
            transitions: draft
                .transitions
                .iter()
                .copied()
                .filter(|t| t.label != Label::EMPTY || t.from != t.to)
                .collect(),
        };
        builder.build().expect("q0 is initial")
    }

    /// Counts up to twice the most that is wanted, which is enough to steer by.
    fn count_subsets(&self, nfa: &Nfa, budget: &mut Budget) -> Result<usize, OverBudget> {
        let cap = self.wishes.max_subsets.saturating_mul(2);
        let mut capped = budget.fork(budget.limits().bytes);
        capped.lower_state_limit(cap);
        let counted = determinize(nfa, Closure::After, &mut capped).map(|subsets| subsets.dfa().state_count());
        budget.work(capped.work_done() as usize)?;
        if counted == Err(OverBudget::States(cap)) { Ok(cap + 1) } else { counted }
    }

    /// Whether a machine with the wanted number of subsets is worth converting, and new.
    fn takes(&mut self, nfa: &Nfa, subsets: usize, budget: &mut Budget) -> Result<bool, OverBudget> {
        let kind = if self.wishes.epsilon { Kind::EpsilonNfa } else { Kind::Nfa };
        let reads = |symbol: Symbol| nfa.transitions().any(|t| t.label == symbol.into());
        if analysis::kind(nfa) != kind || !nfa.symbols().all(reads) || analysis::useful(nfa, budget)?.contains(&false) {
            return Ok(false);
        }
        let built = determinize(nfa, Closure::After, budget)?;
        // A table of single states has nothing to teach.
        if built.dfa().states().filter(|&subset| built.members(subset).len() > 1).count() * 3 < subsets {
            return Ok(false);
        }
        let minimal = minimize(built.dfa(), budget)?.into_dfa();
        let accepts_everything = minimal.state_count() == 1 && minimal.is_complete();
        // Where most subsets mean the same, the table is long and the language dull.
        if accepts_everything || minimal.state_count() * 2 < subsets {
            return Ok(false);
        }
        let minimal = minimal.to_numbered_nfa(budget)?;
        Ok(self.languages.insert((minimal.transitions().collect(), minimal.accepting().collect())))
    }
}
