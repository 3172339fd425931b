//! Equivalence and inclusion, with shortest witnesses.

mod answer;
mod antichain;
mod product;

pub use answer::Side;
pub use product::Product;

use self::answer::Answer;
use self::antichain::Antichain;
use crate::{Budget, Closure, Names, Nfa, OverBudget, StateId, Stepper, Symbol};

/// The work that each search does in one turn.
const TURN: u64 = 1 << 12;

/// However hopeless a search seems, it gets one part of the work to this many for the other.
const LEAST_SHARE: u64 = 8;

/// The work that a search has had, and what its queue would take at the same rate.
#[derive(Clone, Copy, Default)]
struct Effort {
    spent: u64,
    left: u64,
}

impl Effort {
    fn record(&mut self, work: u64, (done, waiting): (usize, usize)) {
        self.spent += work;
        self.left = (self.spent / done.max(1) as u64).saturating_mul(waiting as u64);
    }

    fn goes_before(self, other: Self) -> bool {
        let is_starved = |own: Self, other: Self| own.spent * LEAST_SHARE < other.spent;
        is_starved(self, other) || (!is_starved(other, self) && self.left <= other.left)
    }
}

/// How to search for a difference. All give the same verdict and equally long witnesses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// Walk pairs of subsets: best when both DFAs are small.
    Pairs,
    /// Walk single states against minimal subsets: best when a DFA is huge.
    Antichains,
    /// Take turns by counted work, favouring the one that seems nearer its end.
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
    answers: [Answer; 2],
    budget: &mut Budget,
) -> Result<Comparison, OverBudget> {
    let mut attempt = |strategy| budget.scope(|budget| search(left, right, strategy, answers.clone(), budget));
    let mut result = attempt(Strategy::Alternate);
    // The two searches share their limits, so one alone may fit where both did not.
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
    search(left, right, strategy, [Answer::Open, Answer::Open], budget)
}

fn search(
    left: &Nfa,
    right: &Nfa,
    strategy: Strategy,
    mut answers: [Answer; 2],
    budget: &mut Budget,
) -> Result<Comparison, OverBudget> {
    if left.alphabet() != right.alphabet() {
        let right = right.over_alphabet(left.alphabet(), budget)?;
        return search(&left.over_alphabet(right.alphabet(), budget)?, &right, strategy, answers, budget);
    }
    let mut product = Product::new(left, right, budget)?;
    let mut antichains = [Antichain::new(left, budget)?, Antichain::new(right, budget)?];
    let mut on_pairs = Effort::default();
    let mut on_antichains = [Effort::default(); 2];
    while answers.iter().any(Answer::is_open) {
        let open = Side::BOTH.map(|side| side as usize).into_iter().filter(|&side| answers[side].is_open());
        let side = open.clone().min_by_key(|&side| on_antichains[side].spent).unwrap_or_default();
        let antichains_effort = Effort {
            spent: on_antichains[0].spent + on_antichains[1].spent,
            left: open.map(|side| on_antichains[side].left).sum(),
        };
        let began = budget.work_done();
        if strategy == Strategy::Pairs || (strategy == Strategy::Alternate && on_pairs.goes_before(antichains_effort)) {
            product.search(&mut answers, began + TURN, budget)?;
            on_pairs.record(budget.work_done() - began, product.progress());
        } else {
            let (other, classes) = product.machine_and_classes(Side::BOTH[side].other());
            answers[side] = antichains[side].search(other, classes, began + TURN, budget)?;
            on_antichains[side].record(budget.work_done() - began, antichains[side].progress());
        }
    }
    let [only_left, only_right] = answers.map(Answer::into_witness);
    Ok(Comparison { alphabet: left.alphabet().clone(), only_left, only_right })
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
