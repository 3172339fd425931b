//! Equivalence and inclusion, with shortest witnesses.
//!
//! No one search suits all machines, so several take turns until one of them has the answer: a walk over
//! [pairs](product) of subsets, and a search by [antichains](antichain). If they take long, the same two are also
//! run on the machines reversed. Many an NFA with a huge DFA is nearly deterministic when it is read backwards.

mod answer;
mod antichain;
mod effort;
mod product;
mod searches;

pub use answer::Side;
pub use product::Product;

use self::answer::Answer;
use self::antichain::Antichain;
use self::searches::Searches;
use crate::combine::reverse;
use crate::{Budget, Closure, Names, Nfa, OverBudget, StateId, Stepper, Symbol};

/// How to search for a difference. All give the same verdict and equally long witnesses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// Walk pairs of subsets: best when both DFAs are small.
    Pairs,
    /// Walk single states against minimal subsets: best when a DFA is huge.
    Antichains,
    /// Take turns by counted work, favouring the one that seems nearer its end, and in time read backwards too.
    Alternate,
}

/// How two languages relate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comparison {
    /// The left machine's symbols, then the right one's others. Witnesses are over this.
    pub alphabet: Names,
    /// A shortest word that only the left machine accepts.
    pub only_left: Option<Vec<Symbol>>,
    /// A shortest word that only the right machine accepts.
    pub only_right: Option<Vec<Symbol>>,
}

impl Comparison {
    /// Whether the machines accept the same words.
    pub fn is_equivalent(&self) -> bool {
        self.only_left.is_none() && self.only_right.is_none()
    }
}

/// Compares two machines on the fly.
///
/// ```
/// # use powerset_core::{Budget, Nfa, compare};
/// let (mut star, mut plus) = (Nfa::builder(), Nfa::builder());
/// star.initial("p").accepting("p").transition("p", "a", "p");
/// plus.initial("p").accepting("q").transition("p", "a", "q").empty_move("q", "p");
/// let comparison = compare(&star.build()?, &plus.build()?, &mut Budget::unlimited())?;
/// assert_eq!((comparison.only_left, comparison.only_right), (Some(vec![]), None));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn compare(left: &Nfa, right: &Nfa, budget: &mut Budget) -> Result<Comparison, OverBudget> {
    search_somehow(left, right, [Answer::Open, Answer::Open], budget)
}

/// A shortest word that `yes` accepts and `no` does not, over their united alphabet.
pub fn shortest_word_only_in(yes: &Nfa, no: &Nfa, budget: &mut Budget) -> Result<Option<Vec<Symbol>>, OverBudget> {
    Ok(search_somehow(yes, no, [Answer::Open, Answer::Included], budget)?.only_left)
}

fn search_somehow(
    left: &Nfa,
    right: &Nfa,
    mut answers: [Answer; 2],
    budget: &mut Budget,
) -> Result<Comparison, OverBudget> {
    let mut attempt = |strategy| budget.scope(|budget| search(left, right, strategy, &mut answers, budget));
    let mut result = attempt(Strategy::Alternate);
    // The searches share their limits, so one alone may settle what all together left open.
    for strategy in [Strategy::Antichains, Strategy::Pairs] {
        if matches!(result, Err(OverBudget::States(_) | OverBudget::Memory(_))) {
            result = attempt(strategy);
        }
    }
    result
}

/// Compares two machines by one strategy.
pub fn compare_with(
    left: &Nfa,
    right: &Nfa,
    strategy: Strategy,
    budget: &mut Budget,
) -> Result<Comparison, OverBudget> {
    search(left, right, strategy, &mut [Answer::Open, Answer::Open], budget)
}

fn search(
    left: &Nfa,
    right: &Nfa,
    strategy: Strategy,
    answers: &mut [Answer; 2],
    budget: &mut Budget,
) -> Result<Comparison, OverBudget> {
    if left.alphabet() != right.alphabet() {
        let right = right.over_alphabet(left.alphabet(), budget)?;
        return search(&left.over_alphabet(right.alphabet(), budget)?, &right, strategy, answers, budget);
    }
    let head_start = if strategy == Strategy::Alternate { head_start(left, right) } else { u64::MAX };
    search_both_ways([left, right], strategy, head_start, answers, budget)?;
    let [only_left, only_right] = answers.clone().map(Answer::into_witness);
    Ok(Comparison { alphabet: left.alphabet().clone(), only_left, only_right })
}

/// The work that is spent forwards alone: a few times what it takes to reverse the machines and prepare to search
/// them, and more than any course-sized machines need.
fn head_start(left: &Nfa, right: &Nfa) -> u64 {
    let size = |nfa: &Nfa| (nfa.state_count() + nfa.transition_count()) as u64;
    (1 << 17) + 48 * (size(left) + size(right))
}

fn search_both_ways(
    [left, right]: [&Nfa; 2],
    strategy: Strategy,
    head_start: u64,
    answers: &mut [Answer; 2],
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    let is_open = |answers: &[Answer; 2]| answers.iter().any(Answer::is_open);
    let mut forwards = Searches::new(left, right, strategy, budget)?;
    while is_open(answers) && forwards.effort(answers).spent < head_start {
        forwards.take_turn(answers, budget)?;
    }
    if !is_open(answers) {
        return Ok(());
    }
    let reversed = [reverse(left, budget)?, reverse(right, budget)?];
    let mut backwards = Searches::new(&reversed[0], &reversed[1], strategy, budget)?;
    while is_open(answers) {
        if backwards.effort(answers).goes_before(forwards.effort(answers)) {
            answers.iter_mut().for_each(Answer::reverse);
            let turn = backwards.take_turn(answers, budget);
            answers.iter_mut().for_each(Answer::reverse);
            turn?;
        } else {
            forwards.take_turn(answers, budget)?;
        }
    }
    Ok(())
}

/// The first word in alphabet order, among those of the shortest `length` that there is, that `yes`
/// accepts and `no` does not. The machines must have one alphabet.
#[doc(hidden)]
pub fn first_word_only_in(yes: &Nfa, no: &Nfa, length: usize, budget: &mut Budget) -> Result<Vec<Symbol>, OverBudget> {
    let (mut yes_stepper, mut no_stepper) = (Stepper::new(yes), Stepper::new(no));
    let mut yes_set = yes_stepper.start(Closure::After, budget)?;
    let mut no_set = no_stepper.start(Closure::After, budget)?;
    let mut product = Product::new(yes, no, budget)?;
    let (other, classes) = product.machine_and_classes(Side::Right);
    let mut word = Vec::new();
    for remaining in (0..length).rev() {
        for &symbol in classes.firsts() {
            let yes_next = yes_stepper.step(&yes_set, symbol, Closure::After, budget)?;
            let no_next: Vec<StateId> = no_stepper.step(&no_set, symbol, Closure::After, budget)?;
            let subset = other.intern(&no_next, budget)?;
            let mut search = Antichain::starting_at(yes, &yes_next, subset, remaining, budget)?;
            let is_found = search.search(other, classes, u64::MAX, budget)?.into_witness().is_some();
            budget.release(search.bytes());
            if is_found {
                word.push(symbol);
                (yes_set, no_set) = (yes_next, no_next);
                break;
            }
        }
    }
    Ok(word)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Random, Runner};

    fn random_machine(random: &mut Random) -> Nfa {
        let states = 1 + random.below(7);
        let mut builder = Nfa::builder();
        builder.alphabet = ["a", "b"].into_iter().collect();
        builder.initial("0");
        for _ in 0..3 * states {
            let [from, to] = [(); 2].map(|()| random.below(states).to_string());
            match random.below(8) {
                0 => builder.empty_move(&from, &to),
                1 => builder.accepting(&from),
                kind => builder.transition(&from, ["a", "b"][kind % 2], &to),
            };
        }
        builder.build().expect("it has a start")
    }

    /// Small machines are settled within the usual head start, so here there is none.
    #[test]
    fn searching_backwards_agrees_with_the_pairs_forwards() -> Result<(), OverBudget> {
        let budget = &mut Budget::unlimited();
        let mut random = Random::new(17);
        for _ in 0..3000 {
            let machines = [(); 2].map(|()| random_machine(&mut random));
            let mut answers = [Answer::Open, Answer::Open];
            search_both_ways(machines.each_ref(), Strategy::Alternate, 0, &mut answers, budget)?;
            let found = answers.map(Answer::into_witness);
            let expected = compare_with(&machines[0], &machines[1], Strategy::Pairs, budget)?;
            let length = |word: &Option<Vec<Symbol>>| word.as_ref().map(Vec::len);
            assert_eq!(found.each_ref().map(length), [&expected.only_left, &expected.only_right].map(length));
            for (side, word) in found.iter().enumerate() {
                let Some(word) = word else { continue };
                for (position, machine) in machines.iter().enumerate() {
                    assert_eq!(Runner::new(machine, budget)?.accepts(word, budget)?, position == side);
                }
            }
        }
        Ok(())
    }
}
