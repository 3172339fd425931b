//! The subset construction.

use crate::classes::SymbolClasses;
use crate::subsets::{Subsets, expected_subsets};
use crate::{Budget, Closure, Dfa, Lists, Names, Nfa, OverBudget, StateId, Stepper, Symbol};

/// Subsets that are expanded together.
const BATCH: usize = 64;

/// A DFA whose states are sets of an NFA's states, in order of discovery.
/// It leaves out the empty subset until it is [`completed`](Self::completed).
pub struct SubsetDfa<'a> {
    nfa: &'a Nfa,
    closure: Closure,
    dfa: Dfa,
    store: Subsets<'a>,
    empty: Option<StateId>,
    whole_power_set: bool,
}

/// One entry of the subset table, as it is worked out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// The row's subset.
    pub from: StateId,
    /// The column's symbol.
    pub symbol: Symbol,
    /// The subset that the entry holds.
    pub to: StateId,
    /// Whether `to` is first seen here.
    pub is_new: bool,
}

/// Builds the subsets that the start reaches, breadth first.
///
/// It gives what the textbook's worklist gives, in the same order:
///
/// ```
/// # use powerset_core::{Budget, Closure::After, Nfa, Stepper, determinize};
/// # let mut builder = Nfa::builder();
/// # builder.initial("p").accepting("s").empty_move("p", "q").transition("p", "0", "p").transition("p", "1", "p");
/// # builder.transition("q", "1", "r").transition("r", "0", "s").transition("r", "1", "s");
/// # let nfa = builder.build()?;
/// # let budget = &mut Budget::unlimited();
/// let mut sets = Stepper::new(&nfa);
/// let mut subsets = vec![sets.close(nfa.initial(), budget)?]; // E(I)
/// let mut table: Vec<Vec<usize>> = Vec::new();
/// while table.len() < subsets.len() {
///     let from = subsets[table.len()].clone(); // the first subset with no row yet
///     let mut row = Vec::new();
///     for symbol in nfa.symbols() {
///         let moved = sets.moved(&from, symbol, budget)?; // move(R,a)
///         let to = sets.close(&moved, budget)?; // E(move(R,a))
///         if !subsets.contains(&to) {
///             subsets.push(to.clone());
///         }
///         row.extend(subsets.iter().position(|subset| *subset == to));
///     }
///     table.push(row);
/// }
///
/// let fast = determinize(&nfa, After, budget)?.completed(budget)?;
/// assert_eq!(fast.dfa().state_count(), subsets.len());
/// for state in fast.dfa().states() {
///     assert_eq!(fast.members(state), subsets[state.index()]);
///     assert!(fast.dfa().moves(state).map(|(_, to)| to.index()).eq(table[state.index()].iter().copied()));
///     assert_eq!(fast.dfa().is_accepting(state), nfa.any_accepting(&subsets[state.index()]));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn determinize<'a>(nfa: &'a Nfa, closure: Closure, budget: &mut Budget) -> Result<SubsetDfa<'a>, OverBudget> {
    let classes = SymbolClasses::of(nfa, budget)?;
    let mut store = Subsets::new(nfa, &classes, closure, budget)?;
    store.intern(&Stepper::new(nfa).start(closure, budget)?, budget)?;
    let mut table = Vec::new();
    budget.reserve(&mut table, (expected_subsets(nfa) * classes.len()).min(1 << 20))?;
    let dfa = Dfa { alphabet: nfa.alphabet.clone(), classes, table, accepting: Vec::new(), reachable: 0 };
    let mut subsets = SubsetDfa { nfa, closure, dfa, store, empty: None, whole_power_set: false };
    subsets.fill_rows(budget)?;
    subsets.dfa.reachable = subsets.dfa.state_count();
    Ok(subsets)
}

/// Builds the whole power set: the reachable subsets, then the others by size and state order.
pub fn determinize_all<'a>(nfa: &'a Nfa, closure: Closure, budget: &mut Budget) -> Result<SubsetDfa<'a>, OverBudget> {
    let states = nfa.state_count();
    budget.check_states(if states < 32 { (1 << states) - 1 } else { usize::MAX })?;
    let mut subsets = determinize(nfa, closure, budget)?;
    for size in 1..=states {
        let mut members: Vec<_> = nfa.states().take(size).collect();
        loop {
            budget.work(states)?;
            subsets.store.intern(&members, budget)?;
            let Some(last) = (0..size).rfind(|&i| members[i].index() < states - size + i) else { break };
            for (state, member) in (members[last].0 + 1..).zip(&mut members[last..]) {
                *member = StateId(state);
            }
        }
    }
    subsets.fill_rows(budget)?;
    subsets.whole_power_set = true;
    Ok(subsets)
}

impl SubsetDfa<'_> {
    /// The worklist: every stored subset without a row gets one, which may store more.
    fn fill_rows(&mut self, budget: &mut Budget) -> Result<(), OverBudget> {
        let mut done = self.dfa.state_count();
        while done < self.store.len() {
            let batch: [u32; BATCH] = std::array::from_fn(|position| (done + position) as u32);
            let batch = &batch[..BATCH.min(self.store.len() - done)];
            self.store.expand(batch, &mut self.dfa.table, budget)?;
            done += batch.len();
        }
        budget.allocate(done)?;
        self.dfa.accepting = self.store.accepting().to_vec();
        Ok(())
    }

    /// Adds the empty subset where it belongs, and the moves into it.
    pub fn completed(mut self, budget: &mut Budget) -> Result<Self, OverBudget> {
        let reached = self.dfa.place_for_dead_state();
        let unreached = (self.whole_power_set && self.empty.is_none()).then_some(self.dfa.reachable as u32);
        if let Some(empty) = reached.or(unreached) {
            self.dfa.insert_dead_state(empty, budget)?;
            self.empty = Some(StateId(empty));
            self.dfa.reachable += usize::from(reached.is_some());
        }
        Ok(self)
    }

    /// The machine that was determinised.
    pub fn source(&self) -> &Nfa {
        self.nfa
    }

    /// The table.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The table, without its subsets.
    pub fn into_dfa(self) -> Dfa {
        self.dfa
    }

    /// Whether the start reaches a subset.
    pub fn is_reachable(&self, state: StateId) -> bool {
        state.index() < self.dfa.reachable
    }

    /// The NFA's states in a subset, in state order.
    pub fn members(&self, state: StateId) -> Vec<StateId> {
        let mut members = Vec::new();
        self.members_into(state, &mut members);
        members
    }

    /// As [`members`](Self::members), reusing a buffer.
    pub fn members_into(&self, state: StateId, members: &mut Vec<StateId>) {
        members.clear();
        if self.empty != Some(state) {
            self.store.members(state.0 - u32::from(self.empty.is_some_and(|empty| state > empty)), members);
        }
    }

    /// Names such as `{q0,q1}` and `∅`, with a prime where two subsets would read alike.
    pub fn names(&self, budget: &mut Budget) -> Result<Names, OverBudget> {
        let may_clash = self.names_may_clash();
        let (mut names, mut members, mut name) = (Names::default(), Vec::new(), String::new());
        for state in self.dfa.states() {
            self.members_into(state, &mut members);
            name.clear();
            self.nfa.write_set(&members, &mut name);
            budget.allocate(name.len() * 2 + Names::OVERHEAD)?;
            budget.work(members.len() * 4 + if may_clash { 64 } else { 8 })?;
            if may_clash {
                names.add_unique(&name);
            } else {
                names.push_distinct(&name);
            }
        }
        Ok(names)
    }

    /// Whether two subsets could read alike, so that a name depends on those before it.
    #[doc(hidden)]
    pub fn names_may_clash(&self) -> bool {
        self.nfa.state_names().iter().any(|name| name.contains(','))
    }

    /// The DFA as a machine whose states have the [`names`](Self::names) of their subsets.
    pub fn to_nfa(&self, budget: &mut Budget) -> Result<Nfa, OverBudget> {
        self.dfa.to_nfa(self.names(budget)?, budget)
    }

    /// The entries of the reachable rows in the order in which they are worked out, and for each
    /// the NFA's states just after the symbol, before any closing.
    pub fn steps(&self, budget: &mut Budget) -> Result<(Vec<Step>, Lists<StateId>), OverBudget> {
        let mut steps = Vec::new();
        let mut all_moved = Lists::default();
        let mut walk = self.step_by_step();
        while let Some((step, moved)) = walk.next(budget)? {
            budget.push(&mut steps, step)?;
            all_moved.push(&moved, budget)?;
        }
        Ok((steps, all_moved))
    }

    /// As [`steps`](Self::steps), one at a time.
    #[doc(hidden)]
    pub fn step_by_step(&self) -> Steps<'_> {
        Steps { built: self, stepper: Stepper::new(self.nfa), entry: 0, sources: Vec::new(), newest: Dfa::START }
    }
}

/// A walk through the reachable rows of a subset table.
#[doc(hidden)]
pub struct Steps<'a> {
    built: &'a SubsetDfa<'a>,
    stepper: Stepper<'a>,
    /// The next entry, counted row by row.
    entry: usize,
    /// The states that the current row reads its symbols from.
    sources: Vec<StateId>,
    newest: StateId,
}

impl Steps<'_> {
    /// The next entry, and the NFA's states just after its symbol.
    pub fn next(&mut self, budget: &mut Budget) -> Result<Option<(Step, Vec<StateId>)>, OverBudget> {
        let SubsetDfa { dfa, closure, .. } = self.built;
        let symbols = dfa.alphabet.len();
        while self.entry < dfa.reachable * symbols {
            let from = StateId((self.entry / symbols) as u32);
            let symbol = Symbol((self.entry % symbols) as u32);
            self.entry += 1;
            budget.work(2)?;
            if symbol.0 == 0 {
                self.sources = self.stepper.sources(&self.built.members(from), *closure, budget)?;
            }
            if let Some(to) = dfa.next(from, symbol) {
                let step = Step { from, symbol, to, is_new: to > self.newest };
                self.newest = self.newest.max(to);
                return Ok(Some((step, self.stepper.moved(&self.sources, symbol, budget)?)));
            }
        }
        Ok(None)
    }
}
