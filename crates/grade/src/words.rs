//! Listing and counting the words of a language.

use num_bigint::BigUint;
use powerset_core::{Budget, Dfa, OverBudget, StateId, Symbol};

/// The first `most` words that a DFA accepts and the first that it rejects, shorter ones first and then in
/// alphabet order. A minimal DFA is the quickest.
///
/// ```
/// # use powerset_core::{Budget, Nfa, Symbol, minimal_dfa};
/// let budget = &mut Budget::unlimited();
/// let mut even = Nfa::builder();
/// even.initial("p").accepting("p").transition("p", "a", "q").transition("q", "a", "p");
/// let dfa = minimal_dfa(&even.build()?, budget)?.into_dfa();
/// let [accepted, rejected] = powerset_grade::first_words(&dfa, 2, budget)?;
/// assert_eq!((accepted[1].len(), rejected[1].len()), (2, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn first_words(dfa: &Dfa, most: usize, budget: &mut Budget) -> Result<[Vec<Vec<Symbol>>; 2], OverBudget> {
    struct Visit {
        state: Option<StateId>,
        parent: usize,
        symbol: Symbol,
    }
    let mut lists = [Vec::new(), Vec::new()];
    let mut visits = vec![Visit { state: Some(Dfa::START), parent: 0, symbol: Symbol(0) }];
    // Only the first `most` words that lead to a state can begin one of the first `most` of a sort.
    let mut arrivals = budget.filled(0, dfa.state_count() + 1)?;
    let mut current = 0;
    while let Some(&Visit { state, .. }) = visits.get(current).filter(|_| lists.iter().any(|list| list.len() < most)) {
        let list = &mut lists[usize::from(!state.is_some_and(|state| dfa.is_accepting(state)))];
        if list.len() < most {
            let back = std::iter::successors(Some(current), |&visit| Some(visits[visit].parent));
            let mut word: Vec<_> = back.take_while(|&visit| visit != 0).map(|visit| visits[visit].symbol).collect();
            word.reverse();
            budget.work(word.len() * 4)?;
            budget.allocate(size_of_val(&word) + word.capacity() * size_of::<Symbol>())?;
            list.push(word);
        }
        budget.work(4 + dfa.alphabet().len() * 4)?;
        for symbol in dfa.symbols() {
            let state = state.and_then(|state| dfa.next(state, symbol));
            let arrived = &mut arrivals[state.map_or(0, |state| state.index() + 1)];
            if *arrived < most {
                *arrived += 1;
                budget.push(&mut visits, Visit { state, parent: current, symbol })?;
            }
        }
        current += 1;
    }
    Ok(lists)
}

/// How many words a DFA accepts of each length from 0 to `longest`.
pub fn word_counts(dfa: &Dfa, longest: usize, budget: &mut Budget) -> Result<Vec<BigUint>, OverBudget> {
    let mut counts = Vec::new();
    // The states that words of one length lead to, each with how many do.
    let mut level = vec![(Dfa::START, BigUint::from(1u8))];
    let mut places = budget.filled(None, dfa.state_count())?;
    let mut level_bytes = 0;
    loop {
        let count: BigUint = level.iter().filter(|(state, _)| dfa.is_accepting(*state)).map(|(_, ways)| ways).sum();
        budget.allocate(bytes(&count))?;
        counts.push(count);
        if counts.len() > longest {
            budget.release(level_bytes);
            return Ok(counts);
        }
        let mut next: Vec<(StateId, BigUint)> = Vec::new();
        let mut next_bytes = 0;
        for (state, ways) in &level {
            budget.work(2 + dfa.alphabet().len() * (2 + bytes(ways) / 32))?;
            for target in dfa.symbols().filter_map(|symbol| dfa.next(*state, symbol)) {
                let place = *places[target.index()].get_or_insert(next.len());
                if place == next.len() {
                    budget.allocate(2 * bytes(ways))?;
                    next_bytes += 2 * bytes(ways);
                    next.push((target, BigUint::ZERO));
                }
                next[place].1 += ways;
            }
        }
        next.iter().for_each(|(state, _)| places[state.index()] = None);
        budget.release(std::mem::replace(&mut level_bytes, next_bytes));
        level = next;
    }
}

fn bytes(number: &BigUint) -> usize {
    48 + number.bits() as usize / 8
}
