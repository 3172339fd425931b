//! The first words on which two machines differ, by length and then alphabet order.

use powerset_core::{Budget, Nfa, OverBudget, Product, Side, Symbol, first_word_only_in, shortest_word_only_in};

/// Work for listing words in order.
const EFFORT_TO_LIST: u64 = 20_000_000;

/// Work for each inclusion while the verdict hangs on it.
const EFFORT_TO_DECIDE: u64 = 500_000_000;

#[derive(Default)]
pub(crate) struct Differences {
    /// For each side, the first words that only it accepts.
    pub words: [Vec<Vec<Symbol>>; 2],
    /// `None` if a limit came first.
    pub equivalent: Option<bool>,
}

/// Finds up to `most` words of each sort, and at least one if there is any. The machines must have
/// one alphabet.
pub(crate) fn differences(machines: [&Nfa; 2], most: usize, budget: &mut Budget) -> Result<Differences, OverBudget> {
    let mut words = <[Vec<_>; 2]>::default();
    let listed = budget.attempt(EFFORT_TO_LIST, |budget| list(machines, most.max(1), &mut words, budget))?;
    budget.allocate(words.iter().flatten().map(|word| bytes_as_names(machines[0], word)).sum())?;
    let mut is_decided = true;
    for (side, yes, no) in [(0, machines[0], machines[1]), (1, machines[1], machines[0])] {
        if listed.is_some() || !words[side].is_empty() {
            continue;
        }
        let effort = if words[1 - side].is_empty() { EFFORT_TO_DECIDE } else { EFFORT_TO_LIST };
        match budget.attempt(effort, |budget| shortest_word_only_in(yes, no, budget))? {
            Some(Some(word)) => {
                let first = budget.attempt(EFFORT_TO_LIST, |budget| first_word_only_in(yes, no, word.len(), budget))?;
                let word = first.unwrap_or(word);
                // The other sort's words are enough, if this one is too long to keep.
                match budget.allocate(bytes_as_names(yes, &word)) {
                    Err(OverBudget::Memory(_)) if !words[1 - side].is_empty() => {}
                    kept => kept.map(|()| words[side].push(word))?,
                }
            }
            Some(None) => {}
            None => is_decided = false,
        }
    }
    let differ = words.iter().any(|words| !words.is_empty());
    Ok(Differences { words, equivalent: (differ || is_decided).then_some(!differ) })
}

/// A word is kept as names later, each a string of its own.
fn bytes_as_names(nfa: &Nfa, word: &[Symbol]) -> usize {
    word.iter().map(|&symbol| nfa.symbol_name(symbol).len() + 40).sum()
}

/// Walks all words in order. Only the first `most` that lead to a pair can begin one of the first
/// `most` differences, so the walk ends.
pub(crate) fn list(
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
    let (mut visits, mut counts) = (vec![Visit { pair: 0, parent: 0, symbol: Symbol(0) }], vec![1]);
    let mut note = |visit: usize, visits: &[Visit], product: &Product, budget: &mut Budget| {
        let accepts = product.accepts(visits[visit].pair);
        let found = &mut words[usize::from(accepts[1])];
        if accepts[0] != accepts[1] && found.len() < most {
            let back =
                std::iter::successors(Some(visit), |&visit| Some(visits[visit].parent)).take_while(|&visit| visit != 0);
            let mut word: Vec<_> = back.map(|visit| visits[visit].symbol).collect();
            word.reverse();

            budget.allocate(bytes_as_names(machines[0], &word))?;
            found.push(word);
        }
        Ok([words[0].len() < most, words[1].len() < most])
    };
    let (mut is_open, mut parent) = (note(0, &visits, &product, budget)?, 0);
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
