//! The reference's minimal DFA and the answer's subsets, side by side in one table.

use foldhash::{HashMap, HashMapExt};
use powerset_core::{Budget, Closure, Dfa, Nfa, OverBudget, StateId, SubsetDfa, Symbol, determinize};

/// Where a word leads in both machines.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    /// The reference's state; `None` is the dead one.
    pub state: Option<StateId>,
    /// The answer's subset; `None` is the empty one.
    pub subset: Option<StateId>,
    pub should_accept: bool,
    pub accepts: bool,
    /// The last step of the first word that leads here.
    parent: u32,
    symbol: Symbol,
}

impl Pair {
    pub fn is_wrong(&self) -> bool {
        self.accepts != self.should_accept
    }
}

/// Every pair that a word over both alphabets leads to, in the order of their first words.
pub(super) struct Joint<'a> {
    pub reference: &'a Dfa,
    pub answer: SubsetDfa<'a>,
    pub pairs: Vec<Pair>,
    pub symbols: usize,
    /// By pair, then symbol.
    targets: Vec<u32>,
}

impl<'a> Joint<'a> {
    /// The answer's alphabet must begin with the reference's.
    pub fn of(reference: &'a Dfa, answer: &'a Nfa, budget: &mut Budget) -> Result<Self, OverBudget> {
        let subsets = determinize(answer, Closure::After, budget)?;
        let table = subsets.dfa();
        let pair = |state: Option<StateId>, subset: Option<StateId>, parent, symbol| Pair {
            state,
            subset,
            should_accept: accepts(reference, state),
            accepts: accepts(table, subset),
            parent,
            symbol,
        };
        // A minimal DFA has a dead state only as its start, and it must not count as a second one.
        let is_alive = reference.state_count() > 1 || reference.is_accepting(Dfa::START);
        let mut pairs = vec![pair(is_alive.then_some(Dfa::START), Some(Dfa::START), 0, Symbol(0))];
        let mut numbers = HashMap::with_capacity(28);
        numbers.insert((pairs[0].state, pairs[0].subset), 0);
        let symbols = answer.alphabet().len();
        let mut targets = Vec::new();
        let mut parent = 0;
        while let Some(&from) = pairs.get(parent) {
            budget.work(symbols * 24)?;
            budget.reserve(&mut targets, symbols)?;
            for symbol in answer.symbols() {
                let key = (step(reference, from.state, symbol), step(table, from.subset, symbol));
                let number = *numbers.entry(key).or_insert(pairs.len() as u32);
                if number as usize == pairs.len() {
                    budget.check_states(pairs.len() + 1)?;
                    budget.allocate(48)?;
                    budget.push(&mut pairs, pair(key.0, key.1, parent as u32, symbol))?;
                }
                targets.push(number);
            }
            parent += 1;
        }
        Ok(Self { reference, answer: subsets, pairs, symbols, targets })
    }

    /// The pair that each symbol leads to.
    pub fn row(&self, pair: usize) -> &[u32] {
        &self.targets[pair * self.symbols..][..self.symbols]
    }

    /// The pair that a word leads to from another.
    pub fn after<'w>(&self, pair: usize, word: impl IntoIterator<Item = &'w Symbol>) -> usize {
        word.into_iter().fold(pair, |pair, symbol| self.row(pair)[symbol.index()] as usize)
    }

    /// The first word that leads to a pair.
    pub fn word_to(&self, mut pair: usize) -> Vec<Symbol> {
        let mut word = Vec::new();
        while pair != 0 {
            word.push(self.pairs[pair].symbol);
            pair = self.pairs[pair].parent as usize;
        }
        word.reverse();
        word
    }

    /// The answer's states in a pair.
    pub fn members(&self, pair: &Pair, members: &mut Vec<StateId>, budget: &mut Budget) -> Result<(), OverBudget> {
        match pair.subset {
            Some(subset) => self.answer.members_into(subset, members),
            None => members.clear(),
        }
        budget.work(16 + 2 * members.len())
    }
}

/// One move of a partial DFA, in which `None` is the dead state.
pub(super) fn step(dfa: &Dfa, state: Option<StateId>, symbol: Symbol) -> Option<StateId> {
    dfa.next(state?, symbol)
}

pub(super) fn accepts(dfa: &Dfa, state: Option<StateId>) -> bool {
    state.is_some_and(|state| dfa.is_accepting(state))
}
