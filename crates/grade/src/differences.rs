//! The first words on which two machines differ, by length and then alphabet order.

use powerset_core::{Budget, Nfa, OverBudget, Product, Side, Symbol, first_word_only_in, shortest_word_only_in};

/// Work for listing words in order.
const EFFORT_TO_LIST: u64 = 20_000_000;

/// Work for each inclusion while the verdict hangs on it.
const EFFORT_TO_DECIDE: u64 = 500_000_000;

pub(crate) struct Differences {
    /// For each side, the first words that only it accepts.
    pub words: [Vec<Vec<Symbol>>; 2],
    /// For each side, whether it is proved to have no such word.
    pub is_included: [bool; 2],
}

impl Differences {
    /// `None` if a limit came first.
    pub fn equivalent(&self) -> Option<bool> {
        let differ = self.words.iter().any(|words| !words.is_empty());
        (differ || self.is_included == [true; 2]).then_some(!differ)
    }
}

/// Finds up to `most` words of each sort, and at least one if there is any. The machines must have
/// one alphabet.
pub(crate) fn differences(machines: [&Nfa; 2], most: usize, budget: &mut Budget) -> Result<Differences, OverBudget> {
    let mut words = <[Vec<_>; 2]>::default();
    let listed = budget.attempt(EFFORT_TO_LIST, |budget| list(machines, most.max(1), &mut words, budget))?;
    let mut is_included = words.each_ref().map(|words| listed.is_some() && words.is_empty());
    for (side, yes, no) in [(0, machines[0], machines[1]), (1, machines[1], machines[0])] {
        if listed.is_some() || !words[side].is_empty() {
            continue;
        }
        let effort = if words[1 - side].is_empty() { EFFORT_TO_DECIDE } else { EFFORT_TO_LIST };
        match budget.attempt(effort, |budget| shortest_word_only_in(yes, no, budget))? {
            Some(Some(word)) => {
                let first = budget.attempt(EFFORT_TO_LIST, |budget| first_word_only_in(yes, no, word.len(), budget))?;
                words[side].push(first.unwrap_or(word));
            }
            Some(None) => is_included[side] = true,
            None => {}
        }
    }
    budget.allocate(words.iter().flatten().map(|word| size_of_val(&word[..])).sum())?;
    Ok(Differences { words, is_included })
}

/// Walks all words in order. Only the first `most` that lead to a pair can begin one of the first
/// `most` differences, so the walk ends.
fn list(
    machines: [&Nfa; 2],
    most: usize,
    words: &mut [Vec<Vec<Symbol>>; 2],
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    struct Visit {
        pair: usize,
        parent: usize,
        symbol: Symbol,
    }
    let mut product = Product::new(machines[0], machines[1], budget)?;
    let mut visits = vec![Visit { pair: 0, parent: 0, symbol: Symbol(0) }];
    let mut counts = vec![1];
    let mut note = |visit: usize, visits: &[Visit], product: &Product, budget: &mut Budget| {
        let accepts = product.accepts(visits[visit].pair);
        let found = &mut words[usize::from(accepts[1])];
        if accepts[0] != accepts[1] && found.len() < most {
            let back =
                std::iter::successors(Some(visit), |&visit| Some(visits[visit].parent)).take_while(|&visit| visit != 0);
            let mut word: Vec<_> = back.map(|visit| visits[visit].symbol).collect();
            word.reverse();
            budget.work(word.len() * 4)?;
            budget.allocate(size_of_val(&word[..]))?;
            found.push(word);
        }
        Ok([words[0].len() < most, words[1].len() < most])
    };
    let mut is_open = note(0, &visits, &product, budget)?;
    let mut parent = 0;
    while parent < visits.len() && is_open.contains(&true) {
        for symbol in machines[0].symbols() {
            let pair = product.next(visits[parent].pair, symbol, budget)?;
            counts.resize(product.pair_count(), 0);
            if counts[pair] < most
                && Side::BOTH.iter().any(|&side| is_open[side as usize] && !product.is_stuck(pair, side))
            {
                counts[pair] += 1;
                budget.push(&mut visits, Visit { pair, parent, symbol })?;
                is_open = note(visits.len() - 1, &visits, &product, budget)?;
            }
        }
        parent += 1;
    }
    Ok(())
}
